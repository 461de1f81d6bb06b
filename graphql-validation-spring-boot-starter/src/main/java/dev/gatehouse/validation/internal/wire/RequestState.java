package dev.gatehouse.validation.internal.wire;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.report.ViolationBudget;
import dev.gatehouse.validation.internal.workaround.CatchAllBypass;
import graphql.ExecutionInput;
import graphql.GraphQLContext;
import graphql.ParseAndValidate;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.language.Document;
import org.jspecify.annotations.Nullable;

/**
 * What the starter notes of one request. It is kept in the request's context.
 */
final class RequestState {

	private final Map<Throwable, FoundViolations> thrown = new ConcurrentHashMap<>();

	private volatile @Nullable Document document;

	private volatile boolean dryRun;

	/**
	 * Starts a request afresh. One that is sent from inside another inherits that one's
	 * context, and must not share its budget or its dry run.
	 */
	static void begin(GraphQLContext context, CatchAllBypass.Reports reports) {
		context.delete(ViolationBudget.class)
			.put(RequestState.class, new RequestState())
			.put(CatchAllBypass.Reports.class, reports);
	}

	static RequestState of(GraphQLContext context) {
		return Objects.requireNonNull(context.computeIfAbsent(RequestState.class, (key) -> new RequestState()));
	}

	/**
	 * Notes each document that a provider gives, since a persisted query has no text.
	 */
	static PreparsedDocumentProvider notingDocuments(PreparsedDocumentProvider provider) {
		return (input, parser) -> provider.getDocumentAsync(input, parser).thenApply((entry) -> {
			of(input.getGraphQLContext()).document = entry.getDocument();
			return entry;
		});
	}

	/**
	 * Returns the request's document, or null if it does not parse.
	 */
	@Nullable Document document(ExecutionInput input) {
		return (this.document != null) ? this.document : ParseAndValidate.parse(input).getDocument();
	}

	/**
	 * Keeps the violations in an exception, with their paths, in case no exception
	 * resolver of the application takes it.
	 */
	void keepViolations(Throwable failure, FoundViolations violations) {
		this.thrown.put(failure, violations);
	}

	@Nullable FoundViolations takeViolations(Throwable failure) {
		return this.thrown.remove(failure);
	}

	void beginDryRun() {
		this.dryRun = true;
	}

	boolean isDryRun() {
		return this.dryRun;
	}

}
