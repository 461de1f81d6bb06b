package dev.gatehouse.validation.internal.wire;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolation;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.execution.ExecutionStepInfo;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLObjectType;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.graphql.execution.ReactiveAdapterRegistryHelper;

/**
 * Checks the representations of federation's {@code _entities} field. Spring calls the
 * {@code @EntityMapping} methods from inside that field's one data fetcher, so it is
 * given only the representations that pass, and each of the others gets an error of its
 * own.
 */
record EntityFetcher(DataFetcher<?> delegate, Map<String, Plans.Entity> entities,
		FieldChecks checks) implements DataFetcher<Object> {

	static final String FIELD = "_entities";

	private static final String ARGUMENT = "representations";

	@Override
	public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		List<Map<String, Object>> sent = environment.getArgumentOrDefault(ARGUMENT, List.of());
		List<Call> calls = calls(sent, environment);
		Mono<Void> pending = null;
		for (Call call : calls) {
			Mono<Void> rest = call.check().run();
			pending = (pending == null) ? rest : ((rest != null) ? pending.then(rest) : pending);
		}
		return (pending == null) ? fetch(sent, calls, environment)
				: pending.then(calls.get(0)
					.check()
					.continuation()
					.later(() -> ReactiveAdapterRegistryHelper.toMono(fetch(sent, calls, environment))));
	}

	private List<Call> calls(List<Map<String, Object>> sent, DataFetchingEnvironment environment) {
		Map<Object, List<Integer>> groups = new LinkedHashMap<>();
		for (int i = 0; i < sent.size(); i++) {
			Object type = sent.get(i).get("__typename");
			Plans.Entity entity = entity(type, environment);
			if (entity != null && entity.plan().hasRules()) {
				groups.computeIfAbsent(entity.batch() ? type : Integer.valueOf(i), (key) -> new ArrayList<>()).add(i);
			}
		}
		List<Call> calls = new ArrayList<>();
		for (List<Integer> positions : groups.values()) {
			List<Map<String, Object>> own = positions.stream().map(sent::get).toList();
			Plans.Entity entity = Objects.requireNonNull(entity(own.get(0).get("__typename"), environment));
			Map<String, Object> arguments = entity.batch() ? columns(entity.plan(), own) : own.get(0);
			calls.add(new Call(entity, positions,
					this.checks.check(entity.plan(), with(environment).arguments(arguments).build())));
		}
		return calls;
	}

	private Plans.@Nullable Entity entity(@Nullable Object type, DataFetchingEnvironment environment) {
		Plans.Entity entity = this.entities.get(type);
		if (entity == null && type instanceof String name
				&& environment.getGraphQLSchema().getType(name) instanceof GraphQLObjectType object) {
			return object.getInterfaces()
				.stream()
				.map((each) -> this.entities.get(each.getName()))
				.filter(Objects::nonNull)
				.findFirst()
				.orElse(null);
		}
		return entity;
	}

	// A batch method's idList holds the id of each representation.
	private static Map<String, Object> columns(FieldPlan plan, List<Map<String, Object>> representations) {
		Map<String, Object> columns = new HashMap<>();
		for (ResolverMethod.Input input : Objects.requireNonNull(plan.resolverMethod()).inputs()) {
			String name = input.member().name();
			columns.put(name, "*".equals(name) ? representations
					: representations.stream().map((each) -> each.get(key(name))).toList());
		}
		return columns;
	}

	private static String key(String parameter) {
		return parameter.endsWith("List") ? parameter.substring(0, parameter.length() - "List".length()) : parameter;
	}

	private @Nullable Object fetch(List<Map<String, Object>> sent, List<Call> calls,
			DataFetchingEnvironment environment) throws Exception {
		Map<Integer, Mono<List<GraphQLError>>> rejected = new TreeMap<>();
		for (Call call : calls) {
			violations(call).forEach(
					(position, violations) -> rejected.put(position, errors(call, position, violations, environment)));
		}
		if (rejected.isEmpty()) {
			return this.delegate.get(environment);
		}
		List<Integer> passed = IntStream.range(0, sent.size()).filter((i) -> !rejected.containsKey(i)).boxed().toList();
		Object fetched = this.delegate
			.get(with(environment).arguments(Map.of(ARGUMENT, passed.stream().map(sent::get).toList())).build());
		return ReactiveAdapterRegistryHelper.<DataFetcherResult<List<Object>>>toMono(fetched)
			.zipWith(Flux.concat(rejected.values()).flatMapIterable((errors) -> errors).collectList(),
					(result, errors) -> {
						List<@Nullable Object> data = new ArrayList<>(Collections.nCopies(sent.size(), null));
						for (int i = 0; i < passed.size(); i++) {
							data.set(passed.get(i), Objects.requireNonNull(result.getData()).get(i));
						}
						return DataFetcherResult.newResult()
							.data(data)
							.errors(errors)
							.errors(result.getErrors().stream().map((error) -> moved(error, passed)).toList())
							.build();
					});
	}

	/**
	 * Returns the violations of each rejected representation, by its position.
	 */
	private Map<Integer, FoundViolations> violations(Call call) {
		FoundViolations found = call.check().violations();
		Map<Integer, FoundViolations> rejected = new HashMap<>();
		boolean all = found.isFull();
		for (FoundViolation violation : found.list()) {
			List<Object> path = violation.path();
			if (call.entity().batch() && path != null && path.size() > 1 && path.get(1) instanceof Integer index) {
				List<Object> own = new ArrayList<>(path.subList(2, path.size()));
				if (!"*".equals(path.get(0))) {
					own.add(0, key(path.get(0).toString()));
				}
				rejected
					.computeIfAbsent(call.positions().get(index),
							(key) -> new FoundViolations(this.checks.setup().settings()))
					.add(new FoundViolation(violation.code(), own, violation.source()));
			}
			else {
				all = true;
			}
		}
		if (all) {
			call.positions().forEach((position) -> rejected.putIfAbsent(position, found));
		}
		return rejected;
	}

	private Mono<List<GraphQLError>> errors(Call call, int position, FoundViolations violations,
			DataFetchingEnvironment environment) {
		ExecutionStepInfo step = environment.getExecutionStepInfo();
		DataFetchingEnvironment own = with(environment)
			.executionStepInfo(
					ExecutionStepInfo.newExecutionStepInfo(step).path(step.getPath().segment(position)).build())
			.build();
		Mono<List<GraphQLError>> ours = Mono.fromSupplier(() -> this.checks.reporter().errors(violations, null, own));
		return call.check().forHandler().isEmpty() ? ours
				: this.checks.handle(new ConstraintViolationException(call.check().forHandler()), own, null)
					.switchIfEmpty(ours);
	}

	// Spring counted only the representations that it was given.
	private static GraphQLError moved(GraphQLError error, List<Integer> passed) {
		List<Object> path = error.getPath();
		if (path == null || path.size() < 2 || !(path.get(1) instanceof Integer index) || index >= passed.size()
				|| passed.get(index).equals(index)) {
			return error;
		}
		List<Object> own = new ArrayList<>(path);
		own.set(1, passed.get(index));
		return GraphQLError.newError()
			.message("%s", error.getMessage())
			.locations(error.getLocations())
			.errorType(error.getErrorType())
			.extensions(error.getExtensions())
			.path(own)
			.build();
	}

	private static DataFetchingEnvironmentImpl.Builder with(DataFetchingEnvironment environment) {
		return DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment);
	}

	/**
	 * One call that Spring would make, for the representations at these positions.
	 */
	private record Call(Plans.Entity entity, List<Integer> positions, FieldCheck check) {
	}

}
