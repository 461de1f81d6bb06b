package dev.gatehouse.policy.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.RowDirectives.RowId;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.request.ResponseState;
import dev.gatehouse.policy.internal.rows.RowDecisions;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import dev.gatehouse.policy.internal.workaround.EngineCalls;
import graphql.language.OperationDefinition;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLObjectType;

/** Loads the rows whose ids one fetch was sent, and decides on them. */
final class RowIdCheck {

	private static final String READ = "read";

	private static final CompletableFuture<Optional<Denial>> ALLOWED = CompletableFuture
		.completedFuture(Optional.empty());

	private final ResponseState response;

	private final Fetch fetch;

	private final GuardedSchema schema;

	private final RowLoaders loaders;

	private final Entities entities;

	/** Its own, as what is true of a row before a mutation may be false after it. */
	private final RowDecisions decisions;

	RowIdCheck(ResponseState response, Fetch fetch, RowLoaders loaders, Entities entities) {
		this.response = response;
		this.fetch = fetch;
		this.schema = fetch.field().schema();
		this.loaders = loaders;
		this.entities = entities;
		this.decisions = new RowDecisions(response, entities);
	}

	/** The future never fails: a failure is a denial. */
	CompletableFuture<Optional<Denial>> run() {
		try {
			Map<RowId, Set<Object>> sent = SentIds.of(this.fetch);
			sent.keySet().removeIf(this::allowsEveryRow);
			// The same field of each row in a list asks the same question.
			List<String> place = this.fetch.environment().getExecutionStepInfo().getPath().getKeysOnly();
			return sent.isEmpty() ? ALLOWED : this.response.once(List.of(place, sent), (key, own) -> check(sent));
		}
		catch (RuntimeException ex) {
			return CompletableFuture.completedFuture(failed(this.fetch.field().coordinate(), ex));
		}
	}

	private boolean allowsEveryRow(RowId mark) {
		return this.schema.objectTypes(mark.type())
			.stream()
			.flatMap((type) -> Stream.of(element(type, READ), element(type, mark.action())))
			.map((action) -> this.response.evaluator().partial(action, null).fixed())
			.allMatch((fixed) -> fixed != null && fixed.allows());
	}

	private CompletableFuture<Optional<Denial>> check(Map<RowId, Set<Object>> sent) {
		Map<String, Set<String>> ids = new LinkedHashMap<>();
		sent.forEach((mark, values) -> values.stream()
			.filter(String.class::isInstance)
			.map(String.class::cast)
			.forEach(ids.computeIfAbsent(mark.type(), (type) -> new LinkedHashSet<>())::add));
		Map<String, CompletableFuture<Map<String, ?>>> loaded = new HashMap<>();
		ids.forEach((type, all) -> loaded.put(type,
				this.loaders.load(type, all, this.fetch.environment().getGraphQlContext())));
		CompletableFuture<Optional<Denial>> result = ALLOWED;
		for (Map.Entry<RowId, Set<Object>> entry : sent.entrySet()) {
			RowId mark = entry.getKey();
			result = result.thenCombine(Objects.requireNonNull(loaded.get(mark.type()))
				.thenCompose((rows) -> check(mark, entry.getValue(), rows))
				.exceptionally((ex) -> failed(mark.type() + ":" + READ, ex)), RowIdCheck::lessTelling);
		}
		return result;
	}

	private CompletableFuture<Optional<Denial>> check(RowId mark, Set<Object> sent, Map<String, ?> loaded) {
		Map<String, List<Object>> byType = new LinkedHashMap<>();
		for (Object value : sent) {
			Object row = (value instanceof String id) ? ObjectProperties.unwrap(loaded.get(id)) : value;
			if (row == null) {
				return CompletableFuture
					.completedFuture(notFound(mark.type() + ":" + READ, Decision.of(Decision.Reason.NOT_ALLOWED)));
			}
			byType.computeIfAbsent(typeOf(mark.type(), row), (type) -> new ArrayList<>()).add(row);
		}
		CompletableFuture<Optional<Denial>> result = ALLOWED;
		for (Map.Entry<String, List<Object>> rows : byType.entrySet()) {
			result = result.thenCombine(checkRows(rows.getKey(), mark.action(), rows.getValue()),
					RowIdCheck::lessTelling);
		}
		return result;
	}

	private String typeOf(String declared, Object row) {
		if (this.schema.schema().getType(declared) instanceof GraphQLObjectType) {
			return declared;
		}
		DataFetchingEnvironment environment = this.fetch.environment();
		GraphQLObjectType type = EngineCalls.resolveType(environment, declared, row, environment.getLocalContext());
		return Objects
			.requireNonNull(type,
					() -> "The type resolver of " + declared + " gave no type for a " + row.getClass().getName())
			.getName();
	}

	private CompletableFuture<Optional<Denial>> checkRows(String type, String action, List<Object> rows) {
		return decide(element(type, READ), rows, DenialCode.ROW_NOT_FOUND).thenCompose((hidden) -> {
			if (hidden.isPresent()) {
				return CompletableFuture.completedFuture(hidden);
			}
			if (this.response.operation().kind() == OperationDefinition.Operation.MUTATION) {
				RowDecisions.of(this.response, this.entities)
					.keepReadable(this.fetch, type, new DeletedRows(type, action, rows, this.entities,
							this.fetch.environment().getGraphQlContext())::contains);
			}
			return action.equals(READ) ? ALLOWED : decide(element(type, action), rows, DenialCode.ROW_NOT_ALLOWED);
		});
	}

	private CompletableFuture<Optional<Denial>> decide(GuardedElement action, List<Object> rows, DenialCode code) {
		return this.decisions.decide(this.fetch, action, rows).thenApply((all) -> {
			for (Decision decision : all) {
				if (!decision.allows()) {
					return Optional.of(this.response.denial(action.coordinate(), decision, code));
				}
			}
			this.response.allowed(action, all.get(0));
			return Optional.empty();
		});
	}

	private GuardedElement element(String type, String action) {
		return Objects.requireNonNull(this.schema.rows(type, action), () -> type + " has no action " + action);
	}

	private Optional<Denial> failed(String coordinate, Throwable failure) {
		return notFound(coordinate, new Decision(Decision.Reason.FAILED, null,
				(failure instanceof CompletionException) ? failure.getCause() : failure));
	}

	private Optional<Denial> notFound(String coordinate, Decision decision) {
		return Optional.of(this.response.denial(coordinate, decision, DenialCode.ROW_NOT_FOUND));
	}

	/** Beside any other row, a hidden one must still give the answer of a missing one. */
	private static Optional<Denial> lessTelling(Optional<Denial> first, Optional<Denial> second) {
		return first.filter((denial) -> denial.code() == DenialCode.ROW_NOT_FOUND).or(() -> second).or(() -> first);
	}

}
