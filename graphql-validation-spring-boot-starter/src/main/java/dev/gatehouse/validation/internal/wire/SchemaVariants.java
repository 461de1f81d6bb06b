package dev.gatehouse.validation.internal.wire;

import java.util.Map;

import dev.gatehouse.validation.internal.compile.InvalidRulesException;
import dev.gatehouse.validation.internal.plan.Plans;
import graphql.execution.AbortExecutionException;
import graphql.introspection.Introspection;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.StaticDataFetcher;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Refuses a request for which an instrumentation has swapped in a schema that lost a
 * field's checks. They are in the data fetchers, so a variant that keeps those is fine.
 */
final class SchemaVariants {

	/** No such field exists. Its fetcher tells whose checks a code registry has. */
	private static final FieldCoordinates MARK = FieldCoordinates.coordinates("GatehouseValidation", "mark");

	private final GraphQLSchema original;

	private final Plans plans;

	private final boolean dryRuns;

	private final Map<GraphQLCodeRegistry, Boolean> accepted = new ConcurrentReferenceHashMap<>(16,
			ConcurrentReferenceHashMap.ReferenceType.WEAK);

	SchemaVariants(GraphQLSchema original, Plans plans, boolean dryRuns) {
		if (mark(original) == null) {
			throw new InvalidRulesException("GraphQL.Builder.schema",
					"a customizer replaces the schema with one that has no validation",
					"transform the schema with typeVisitorsToTransformSchema, or set graphql.validation.enabled=false");
		}
		this.original = original;
		this.plans = plans;
		this.dryRuns = dryRuns;
	}

	static void putMark(GraphQLCodeRegistry.Builder registry) {
		registry.dataFetcher(MARK, new StaticDataFetcher(MARK));
	}

	static @Nullable DataFetcher<?> mark(GraphQLSchema schema) {
		GraphQLCodeRegistry registry = schema.getCodeRegistry();
		return registry.hasDataFetcher(MARK) ? registry.getDataFetcher(MARK, Introspection.TypeNameMetaFieldDef) : null;
	}

	/**
	 * Checks what the instrumentations made of the schema that they were given.
	 * @throws AbortExecutionException if a check is lost
	 */
	void verify(GraphQLSchema given, GraphQLSchema variant) {
		if (variant.equals(given) || this.accepted.containsKey(variant.getCodeRegistry())) {
			return;
		}
		DataFetcher<?> mark = mark(variant);
		// Another mark is that of another source, with checks of its own.
		if (mark == null || mark.equals(mark(this.original))) {
			this.plans.fields().forEach((type, fields) -> fields.forEach((name, plan) -> {
				DataFetcher<?> fetcher = fetcher(variant, type, name);
				if (fetcher != null && (plan.hasRules() || (this.dryRuns && plan.isMutation()))
						&& !fetcher.equals(fetcher(given, type, name))
						&& !fetcher.equals(fetcher(this.original, type, name))) {
					throw refusal("has another data fetcher for " + plan.coordinate() + ", so its rules may be lost");
				}
			}));
		}
		this.accepted.put(variant.getCodeRegistry(), true);
	}

	private static @Nullable DataFetcher<?> fetcher(GraphQLSchema schema, String type, String name) {
		if (!(schema.getType(type) instanceof GraphQLObjectType object) || object.getFieldDefinition(name) == null) {
			return null;
		}
		return schema.getCodeRegistry().getDataFetcher(object, object.getFieldDefinition(name));
	}

	static AbortExecutionException refusal(String reason) {
		LogFactory.getLog(SchemaVariants.class)
			.error("Refused a request: the schema from instrumentSchema " + reason
					+ ". Derive the variant from the schema that is passed in, and wrap fetchers in instrumentDataFetcher.");
		return new AbortExecutionException("The request cannot be validated");
	}

}
