package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;

import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

import org.springframework.util.FileSystemUtils;

/**
 * Runs the sample on a 256 MB heap while customers read and write and the policy file
 * keeps changing. Fails on a wrong answer, a logged error, or a heap that grows.
 */
public final class SampleSoak {

	/** One customer for each, who adds and deletes a book with it. */
	private static final List<String> ISBNS = List.of("9791000000015", "9791000000022", "9791000000039");

	private static final int READINGS = 10;

	/** Growth allowed in the second half of a run. */
	private static final double MAX_GROWTH = 1.05;

	private final LongAdder requests = new LongAdder();

	private final AtomicLong reloads = new AtomicLong();

	private final AtomicLong events = new AtomicLong();

	private final CompletableFuture<Exception> failure = new CompletableFuture<>();

	private final SampleServer server;

	private final SoakCaller anonymous;

	private final SoakCaller staff;

	private SampleSoak(SampleServer server) {
		this.server = server;
		this.anonymous = new SoakCaller(server, "anonymous", null, this.requests);
		this.staff = signIn("staff");
	}

	public static void main(String[] args) throws Exception {
		if (args.length != 2 || !Files.isRegularFile(Path.of(args[0])) || !args[1].matches("[0-9]{1,2}(\\.[0-9]+)?")
				|| Double.parseDouble(args[1]) >= 60) {
			System.err.println("Usage: SampleSoak SAMPLE_JAR MINUTES (under 60, after which the sample ends a stream)");
			System.exit(2);
		}
		Path folder = Files.createTempDirectory("gatehouse-soak");
		Path policies = folder.resolve("policies.json");
		try (FileSystem jar = FileSystems.newFileSystem(Path.of(args[0]))) {
			Files.copy(jar.getPath("BOOT-INF/classes/policies.json"), policies);
		}
		try (SampleServer server = new SampleServer(args[0], "256m", "graphql.policy.locations=" + policies.toUri(),
				"graphql.policy.reload-interval=200ms")) {
			server.awaitStart();
			SampleSoak soak = new SampleSoak(server);
			soak.start(policies);
			soak.watch(Duration.ofMillis((long) (Double.parseDouble(args[1]) * 60_000)));
		}
		finally {
			FileSystemUtils.deleteRecursively(folder);
		}
	}

	private void start(Path policies) throws IOException {
		List<SoakCaller> customers = ISBNS.stream().map((isbn) -> register("reader" + isbn)).toList();
		for (int i = 0; i < customers.size(); i++) {
			SoakCaller customer = customers.get(i);
			SoakCaller other = customers.get((i + 1) % customers.size());
			String isbn = ISBNS.get(i);
			repeat(() -> liveThroughABook(customer, other, isbn));
		}
		SoakCaller librarian = signIn("librarian");
		ArrayNode original = (ArrayNode) JsonMapper.shared().readTree(policies);
		repeat(() -> reload(policies, original, librarian));
		repeat(this::listen);
	}

	private void watch(Duration time) throws IOException, InterruptedException {
		System.out.println("| Seconds | Requests | Reloads | Events | Heap after GC, MB |\n|--:|--:|--:|--:|--:|");
		long start = System.nanoTime();
		List<Long> heap = new ArrayList<>();
		for (int reading = 1; reading <= READINGS; reading++) {
			TimeUnit.NANOSECONDS.sleep(start + time.toNanos() / READINGS * reading - System.nanoTime());
			if (this.failure.isDone() || this.server.log().contains(" ERROR ")) {
				throw new IllegalStateException("The sample failed. Its log:\n" + this.server.log(),
						this.failure.getNow(null));
			}
			heap.add(this.server.liveHeap());
			System.out.printf(Locale.ROOT, "| %.0f | %,d | %d | %,d | %.1f |%n", (System.nanoTime() - start) / 1e9,
					this.requests.sum(), this.reloads.get(), this.events.get(), heap.get(reading - 1) / 1048576.0);
		}
		double growth = (double) heap.get(READINGS - 1) / heap.get(READINGS / 2 - 1);
		System.out.printf(Locale.ROOT, "%nNo error and no wrong row. Heap at the end / at half time: %.3f%n", growth);
		if (this.reloads.get() == 0 || this.events.get() == 0) {
			throw new IllegalStateException("The run saw no reload or no event");
		}
		if (growth > MAX_GROWTH) {
			throw new IllegalStateException("The heap grows. In a run of a minute or two, that may be the warm-up.");
		}
	}

	/** Leaves the database, which is on the same heap, as it was. */
	private void liveThroughABook(SoakCaller customer, SoakCaller other, String isbn) {
		String add = "mutation { importBooks(input: {shipper: 1, books: {title: \"T\", author: \"A\", isbn: \"%s\"}}) { id } }";
		this.staff.expectError("BAD_REQUEST", add, isbn + "x");
		customer.expectError("FORBIDDEN", add, isbn);
		String book = this.staff.ask(add, isbn).at("/0/id").asString();
		customer.expectError("FORBIDDEN", "{ book(id: \"%s\") { priceBought } }", book);
		this.staff.ask("{ books(sort: PRICE_BOUGHT) { edges { node { priceBought borrowings { borrower } } } } }");

		customer.ask("mutation { borrowBook(id: \"%s\") { __typename } }", book);
		customer.expect(
				(page) -> page.get("totalCount").asInt() == 1
						&& page.findValuesAsString("borrower").equals(List.of(customer.name())),
				"{ borrowings { totalCount edges { node { borrower } } } }");
		other.expectError("NOT_FOUND", "mutation { returnBook(id: \"%s\") { id } }", book);

		String id = customer.ask("mutation { createReview(bookId: \"%s\", text: \"Good\", draft: true) { id } }", book)
			.get("id")
			.asString();
		String read = "{ review(id: %s) { text } }";
		String publish = "mutation { updateReview(id: %s, draft: false) { id } }";
		customer.expect(JsonNode::isObject, read, id);
		this.staff.expect(JsonNode::isNull, read, id);
		other.expectError("NOT_FOUND", publish, id);
		customer.ask(publish, id);
		this.anonymous.expect(JsonNode::isObject, read, id);
		other.expectError("FORBIDDEN", publish, id);
		this.staff.ask("mutation { moderateReview(id: %s, hidden: true) { id } }", id);
		other.expect(JsonNode::isNull, read, id);
		List.of(this.anonymous, customer, this.staff).forEach(SoakCaller::readReviews);
		customer.ask("mutation { deleteReview(id: %s) { id } }", id);
		this.staff.ask("mutation { deleteBook(id: \"%s\") { id } }", book);
	}

	/**
	 * Each version is new, and by turns lets the librarian read all borrowings or none.
	 */
	private void reload(Path policies, ArrayNode original, SoakCaller librarian) throws Exception {
		long version = this.reloads.get();
		boolean allowed = version % 2 == 0;
		JsonNode policy = JsonMapper.shared()
			.readTree("""
					{"id": "version-%d", "principal": "role:librarian", "allow": {"Borrowing": {"rows": "%s"}}}"""
				.formatted(version, allowed ? "read" : "create"));
		Path next = Files.writeString(policies.resolveSibling("next"), original.deepCopy().add(policy).toString());
		Files.move(next, policies, StandardCopyOption.ATOMIC_MOVE);
		String query = "{ borrowings { totalCount } }";
		Predicate<JsonNode> applied = (page) -> (page.get("totalCount").asInt() > 0) == allowed;
		for (int attempt = 0; attempt < 100 && !applied.test(librarian.ask(query)); attempt++) {
			Thread.sleep(100);
		}
		for (int i = 0; i < 5; i++) {
			librarian.expect(applied, query);
			Thread.sleep(100);
		}
		this.reloads.incrementAndGet();
	}

	private void listen() throws IOException {
		this.server.subscribe("subscription { reviewSaved { status } }").forEach((event) -> {
			this.anonymous.check(event.at("/data/reviewSaved/status").asString("").equals("PUBLISHED"), "reviewSaved",
					event);
			this.events.incrementAndGet();
		});
		throw new IllegalStateException("The subscription has ended");
	}

	private SoakCaller register(String name) {
		this.anonymous.ask("""
				mutation { register(input: {username: "%s", email: "reader@example.com", password: "%s-password"}) {
				  username } }""", name, name);
		return signIn(name);
	}

	private SoakCaller signIn(String name) {
		return new SoakCaller(this.server, name, this.server.signIn(name), this.requests);
	}

	/** Runs until something fails, as it will when the sample is stopped. */
	private void repeat(Step step) {
		Thread thread = new Thread(() -> {
			try {
				while (!this.failure.isDone()) {
					step.run();
				}
			}
			catch (Exception ex) {
				this.failure.complete(ex);
			}
		});
		thread.setDaemon(true);
		thread.start();
	}

	private interface Step {

		void run() throws Exception;

	}

}
