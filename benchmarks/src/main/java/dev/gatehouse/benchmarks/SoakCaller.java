package dev.gatehouse.benchmarks;

import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One caller in {@link SampleSoak}, who checks each answer. */
@SuppressWarnings("AnnotateFormatMethod") // That annotation is not on the class path
record SoakCaller(SampleServer server, String name, @Nullable String token, LongAdder requests) {

	/** The value of the only root field, in a response that must have no error. */
	JsonNode ask(String query, Object... values) {
		JsonNode response = post(query.formatted(values));
		check(!response.has("errors"), query, response);
		return response.get("data").iterator().next();
	}

	void expect(Predicate<JsonNode> right, String query, Object... values) {
		JsonNode value = ask(query, values);
		check(right.test(value), query, value);
	}

	void expectError(String classification, String query, Object... values) {
		JsonNode response = post(query.formatted(values));
		check(response.at("/errors/0/extensions/classification").asString("").equals(classification), query, response);
	}

	/** Whatever the others are doing, the newest reviews must all be for this caller. */
	void readReviews() {
		JsonNode page = ask(
				"{ reviews(first: 5) { edges { node { writer status viewerCanUpdate book { title } } } } }");
		for (JsonNode review : page.findValues("node")) {
			boolean own = review.get("writer").asString().equals(this.name);
			String status = review.get("status").asString();
			check(own || status.equals("PUBLISHED") || (status.equals("HIDDEN") && this.name.equals("staff")),
					"reviews", review);
			check(review.get("viewerCanUpdate").asBoolean() == (own && !status.equals("HIDDEN")), "reviews", review);
		}
	}

	void check(boolean right, String query, JsonNode answer) {
		if (!right) {
			throw new IllegalStateException("Wrong answer to %s for %s: %s".formatted(this.name, query, answer));
		}
	}

	private JsonNode post(String query) {
		this.requests.increment();
		return this.server.post(this.token, query);
	}

}
