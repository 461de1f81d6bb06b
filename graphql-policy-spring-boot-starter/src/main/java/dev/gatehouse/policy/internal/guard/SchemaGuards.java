package dev.gatehouse.policy.internal.guard;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * Puts a guard before each field that has interceptors: in the application's schema, and
 * in each variant of it that an instrumentation has a request run on.
 */
public final class SchemaGuards {

	private final GuardedSchema schema;

	private final List<FieldInterceptor.Factory> factories;

	private final GraphQLSchema guarded;

	/** Empty for a variant that has its guards: as a value, it would never be dropped. */
	private final Map<GraphQLSchema, Optional<GraphQLSchema>> variants = Collections
		.synchronizedMap(new WeakHashMap<>());

	/** The interceptors run in the order of their factories. */
	public SchemaGuards(GuardedSchema schema, List<FieldInterceptor.Factory> factories) {
		this.schema = schema;
		this.factories = factories;
		GraphQLCodeRegistry.Builder code = GraphQLCodeRegistry.newCodeRegistry(schema.schema().getCodeRegistry());
		forEachField(schema.schema(), (type, definition) -> {
			SchemaField field = new SchemaField(schema, type, definition);
			List<FieldInterceptor> interceptors = interceptors(field);
			if (!interceptors.isEmpty()) {
				FieldCoordinates at = coordinates(type, definition);
				code.dataFetcher(at, GuardFetcher.of(field, interceptors, code.getDataFetcher(at, definition)));
			}
		});
		this.guarded = schema.schema().transformWithoutTypes((copy) -> copy.codeRegistry(code.build()));
	}

	/** The application's schema with its guards. */
	public GraphQLSchema guarded() {
		return this.guarded;
	}

	public boolean holdIn(GraphQLSchema variant) {
		return guard(variant).equals(variant);
	}

	/** The variant itself if it lacks no guard, else a copy that has them all. */
	public GraphQLSchema guard(GraphQLSchema variant) {
		if (variant.equals(this.guarded)) {
			return variant;
		}
		Optional<GraphQLSchema> known = this.variants.get(variant);
		if (known == null) {
			known = restoreGuards(variant);
			known.ifPresent((copy) -> this.variants.put(copy, Optional.empty()));
			this.variants.put(variant, known);
		}
		return known.orElse(variant);
	}

	private Optional<GraphQLSchema> restoreGuards(GraphQLSchema variant) {
		Supplier<GuardedSchema> marked = SingletonSupplier
			.of(() -> new GuardedSchema(variant, this.schema.properties()));
		Map<FieldCoordinates, GuardFetcher> missing = new HashMap<>();
		forEachField(variant, (type, definition) -> {
			FieldCoordinates at = coordinates(type, definition);
			DataFetcher<?> fetcher = variant.getCodeRegistry().getDataFetcher(at, definition);
			boolean newRows = hasNewRows(variant, GraphQLTypeUtil.unwrapAll(definition.getType()), marked);
			if (fetcher instanceof GuardFetcher && !newRows) {
				return;
			}
			GraphQLFieldDefinition original = original(type, definition);
			GuardFetcher guard = (original != null
					&& this.guarded.getCodeRegistry().getDataFetcher(at, original) instanceof GuardFetcher own) ? own
							: null;
			if (original == null || newRows || !offersNoMore(definition, original)) {
				if (guard != null || !interceptors(new SchemaField(marked.get(), type, definition)).isEmpty()) {
					// A guard that held the variant would keep it in the map for ever.
					missing.put(at, GuardFetcher.of(new SchemaField(this.schema, type, definition),
							List.of(SchemaGuards::denyUnknown), fetcher));
				}
			}
			else if (guard != null) {
				missing.put(at, guard.before(fetcher));
			}
		});
		if (missing.isEmpty()) {
			return Optional.empty();
		}
		GraphQLCodeRegistry code = variant.getCodeRegistry().transform((copy) -> missing.forEach(copy::dataFetcher));
		return Optional.of(variant.transformWithoutTypes((copy) -> copy.codeRegistry(code)));
	}

	/** Whether the variant adds a marked type to this union or interface. */
	private boolean hasNewRows(GraphQLSchema variant, GraphQLNamedType type, Supplier<GuardedSchema> marked) {
		Set<String> added = members(variant, type);
		added.removeAll(members(this.guarded, this.guarded.getType(type.getName())));
		return added.stream().anyMatch((member) -> marked.get().rowTypes().contains(member));
	}

	private static Set<String> members(GraphQLSchema schema, @Nullable GraphQLType type) {
		List<? extends GraphQLNamedType> members = (type instanceof GraphQLInterfaceType abstractType)
				? Objects.requireNonNullElse(schema.getImplementations(abstractType), List.of())
				: (type instanceof GraphQLUnionType union) ? union.getTypes() : List.of();
		return members.stream().map(GraphQLNamedType::getName).collect(Collectors.toCollection(HashSet::new));
	}

	private @Nullable GraphQLFieldDefinition original(GraphQLObjectType type, GraphQLFieldDefinition definition) {
		if (!(this.guarded.getType(type.getName()) instanceof GraphQLObjectType same)) {
			return null;
		}
		return definition.getName().startsWith("__") ? definition : same.getFieldDefinition(definition.getName());
	}

	private static boolean offersNoMore(GraphQLFieldDefinition variant, GraphQLFieldDefinition original) {
		return sameType(variant.getType(), original.getType())
				&& variant.getArguments().stream().allMatch((argument) -> {
					GraphQLArgument known = original.getArgument(argument.getName());
					return known != null && sameType(argument.getType(), known.getType());
				});
	}

	private static boolean sameType(GraphQLType one, GraphQLType other) {
		return one.equals(other) || GraphQLTypeUtil.simplePrint(one).equals(GraphQLTypeUtil.simplePrint(other));
	}

	private static FieldInterceptor.Fetcher denyUnknown(ResponseState response, FieldInterceptor.Fetcher next) {
		return (fetch) -> {
			Decision decision = new Decision(Decision.Reason.FAILED, null, new IllegalStateException(
					"An instrumentation added or changed this field, so the policies were not checked against it"));
			Denial denial = response.denial(fetch.field().coordinate(), decision,
					DenialCode.of(decision, response.evaluator().caller(), fetch.isTopLevel()));
			return response.count(denial) ? fetch.reject(denial, response).result() : next.fetch(fetch);
		};
	}

	private List<FieldInterceptor> interceptors(SchemaField field) {
		List<FieldInterceptor> interceptors = new ArrayList<>();
		for (FieldInterceptor.Factory factory : this.factories) {
			FieldInterceptor interceptor = factory.create(field);
			if (interceptor != null) {
				interceptors.add(interceptor);
			}
		}
		return List.copyOf(interceptors);
	}

	private static void forEachField(GraphQLSchema schema,
			BiConsumer<GraphQLObjectType, GraphQLFieldDefinition> action) {
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType object) {
				object.getFieldDefinitions().forEach((field) -> action.accept(object, field));
			}
		}
		action.accept(schema.getQueryType(), schema.getIntrospectionSchemaFieldDefinition());
		action.accept(schema.getQueryType(), schema.getIntrospectionTypeFieldDefinition());
	}

	private static FieldCoordinates coordinates(GraphQLObjectType type, GraphQLFieldDefinition field) {
		return field.getName().startsWith("__") ? FieldCoordinates.systemCoordinates(field.getName())
				: FieldCoordinates.coordinates(type, field);
	}

}
