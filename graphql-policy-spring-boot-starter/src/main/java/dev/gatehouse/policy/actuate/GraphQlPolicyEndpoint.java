package dev.gatehouse.policy.actuate;

import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.load.PolicyVersion;
import dev.gatehouse.policy.internal.review.AccessQuestion;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.Explanation;
import dev.gatehouse.policy.internal.review.FieldQuestion;
import dev.gatehouse.policy.internal.review.JsonText;
import dev.gatehouse.policy.internal.review.Matrix;
import dev.gatehouse.policy.internal.review.MockCaller;
import dev.gatehouse.policy.internal.review.PolicySetup;
import dev.gatehouse.policy.internal.review.RowQuestion;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.actuate.endpoint.InvalidEndpointRequestException;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;

/** Shows the policies in force. It changes nothing, and counts and logs no denial. */
@Endpoint(id = "graphqlpolicy")
public final class GraphQlPolicyEndpoint {

	private final PolicyStore store;

	private final CallerReader callerReader;

	private final Clock clock;

	GraphQlPolicyEndpoint(PolicyStore store, CallerReader callerReader, Clock clock) {
		this.store = store;
		this.callerReader = callerReader;
		this.clock = clock;
	}

	/** The loaded version, or null until a schema has been built. */
	@ReadOperation
	public @Nullable Map<String, @Nullable Object> version() {
		if (!this.store.isOpen()) {
			return null;
		}
		PolicyVersion version = this.store.current();
		Map<String, @Nullable Object> body = body(version);
		body.put("loadedAt", version.loadedAt().toString());
		body.put("files", version.files());
		body.put("mode", version.table().schema().properties().getMode().name().toLowerCase(Locale.ROOT));
		body.put("policies", version.table().policies().stream().map(Policy::label).toList());
		body.put("warnings", this.store.warnings().stream().map(Problem::toString).toList());
		body.put("reloadFailure", this.store.reloadFailure());
		return body;
	}

	/** The view {@code matrix} or {@code explain}; null for any other. */
	// Boot 3.5 takes a parameter as optional only with Spring's own annotation.
	@SuppressWarnings("deprecation")
	@ReadOperation
	public @Nullable Map<String, @Nullable Object> view(@Selector String view,
			@org.springframework.lang.Nullable String field, @org.springframework.lang.Nullable String claims,
			@org.springframework.lang.Nullable String under, @org.springframework.lang.Nullable String source,
			@org.springframework.lang.Nullable String arguments, @org.springframework.lang.Nullable String rows,
			@org.springframework.lang.Nullable String action) {
		if (!this.store.isOpen() || !List.of("matrix", "explain").contains(view)) {
			return null;
		}
		PolicyVersion version = this.store.current();
		PolicyTable table = version.table();
		Map<String, @Nullable Object> body = body(version);
		try {
			if (view.equals("matrix")) {
				body.putAll(
						Matrix.of(new PolicySetup(table.withoutBeans(), this.callerReader.callerResolver(), Set.of()))
							.toMap());
			}
			else if (field != null && rows == null && action == null) {
				body.putAll(explain(table, claims, new FieldQuestion(table.schema(), field, under,
						object("source", source), object("arguments", arguments))));
			}
			else if (rows != null && field == null && under == null && arguments == null) {
				body.putAll(explain(table, claims,
						new RowQuestion(table.schema(), rows, action, object("source", source))));
			}
			else {
				throw new BadInputException("Name a field, as in explain?field=Book.cost, "
						+ "or rows, as in explain?rows=Post&action=update.");
			}
			return body;
		}
		catch (BadInputException ex) {
			String message = String.valueOf(ex.getMessage());
			throw new InvalidEndpointRequestException(message, message, ex);
		}
	}

	private Map<String, @Nullable Object> explain(PolicyTable table, @Nullable String claims, AccessQuestion question) {
		CallerDetails caller = (claims != null)
				? MockCaller.BLANK.withClaims(JsonText.object("claims", claims)).details() : CallerDetails.ANONYMOUS;
		Instant now = this.clock.instant();
		List<Explanation> explanations = question
			.explain(new Evaluator(table, this.callerReader.callerResolver().of(caller), now));
		return Explanation.deciding(explanations).toMap();
	}

	private static @Nullable Map<String, Object> object(String name, @Nullable String json) {
		return (json != null) ? JsonText.object(name, json) : null;
	}

	private static Map<String, @Nullable Object> body(PolicyVersion version) {
		Map<String, @Nullable Object> body = new LinkedHashMap<>();
		body.put("version", version.id());
		return body;
	}

}
