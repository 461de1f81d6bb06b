package dev.gatehouse.policy.internal.write;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.request.ResponseState;
import dev.gatehouse.policy.internal.rows.RowDecisions;
import graphql.language.FieldDefinition;
import graphql.language.ImplementingTypeDefinition;
import graphql.language.ObjectTypeDefinition;
import graphql.language.TypeName;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.StaticDataFetcher;
import graphql.schema.idl.TypeDefinitionRegistry;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.execution.GraphQlSource;

/** Answers the fields that are marked with {@code @rowAllowed}. */
public final class RowAllowedFields {

	private RowAllowedFields() {
	}

	/**
	 * Gives each such field the fetcher that answers when policies are switched off.
	 * Spring's schema inspection then does not report the field as unmapped.
	 */
	public static void wire(GraphQlSource.SchemaResourceBuilder builder) {
		Map<String, Set<String>> marked = new HashMap<>();
		builder.configureTypeDefinitions((registry) -> marked.putAll(markedFields(registry)));
		builder.configureRuntimeWiring((wiring) -> marked.forEach((type, fields) -> {
			Set<String> wired = wiring.build().getDataFetchersForType(type).keySet();
			fields.stream()
				.filter((field) -> !wired.contains(field))
				.forEach((field) -> wiring.type(type, (own) -> own.dataFetcher(field, new StaticDataFetcher(true))));
		}));
	}

	/** The same, for a framework that wires through a code registry. */
	public static void wire(GraphQLCodeRegistry.Builder code, TypeDefinitionRegistry registry) {
		markedFields(registry).forEach((type, fields) -> fields.forEach((field) -> code
			.dataFetcherIfAbsent(FieldCoordinates.coordinates(type, field), new StaticDataFetcher(true))));
	}

	private static Map<String, Set<String>> markedFields(TypeDefinitionRegistry registry) {
		List<ImplementingTypeDefinition<?>> types = new ArrayList<>();
		registry.types().values().forEach((type) -> {
			if (type instanceof ImplementingTypeDefinition<?> withFields) {
				types.add(withFields);
			}
		});
		registry.objectTypeExtensions().values().forEach(types::addAll);
		registry.interfaceTypeExtensions().values().forEach(types::addAll);
		Map<String, Set<String>> own = new HashMap<>();
		for (ImplementingTypeDefinition<?> type : types) {
			for (FieldDefinition field : type.getFieldDefinitions()) {
				if (field.hasDirective(Directives.ROW_ALLOWED)) {
					own.computeIfAbsent(type.getName(), (name) -> new HashSet<>()).add(field.getName());
				}
			}
		}
		if (own.isEmpty()) {
			return Map.of();
		}
		Map<String, Set<String>> marked = new HashMap<>();
		for (ImplementingTypeDefinition<?> type : types) {
			if (type instanceof ObjectTypeDefinition) {
				Stream
					.concat(Stream.of(type.getName()),
							type.getImplements().stream().map((each) -> ((TypeName) each).getName()))
					.flatMap((name) -> own.getOrDefault(name, Set.of()).stream())
					.forEach((field) -> marked.computeIfAbsent(type.getName(), (name) -> new HashSet<>()).add(field));
			}
		}
		return marked;
	}

	/** The interceptor of such a field. It answers in place of the fetcher. */
	public static @Nullable FieldInterceptor interceptor(SchemaField field, Supplier<Entities> entities) {
		String type = field.type().getName();
		String name = field.schema().rowDirectives().allowedAction(type, field.definition().getName());
		GuardedElement action = (name != null) ? field.schema().rows(type, name) : null;
		if (action == null) {
			return null;
		}
		return (response, next) -> (fetch) -> {
			Object row = fetch.source();
			if (row == null || response.isMadeUp(row)) {
				return false;
			}
			CompletableFuture<Boolean> answer = RowDecisions.of(response, entities.get())
				.decide(fetch, action, List.of(row))
				.thenApply((decisions) -> allows(action, decisions.get(0), response));
			return answer.isDone() ? answer.join() : answer;
		};
	}

	// A no is an answer and not a denial, unless it comes from a failure.
	private static boolean allows(GuardedElement action, Decision decision, ResponseState response) {
		if (decision.failure() != null) {
			response.count(response.denial(action.coordinate(), decision, DenialCode.ROW_NOT_ALLOWED));
		}
		return decision.allows();
	}

}
