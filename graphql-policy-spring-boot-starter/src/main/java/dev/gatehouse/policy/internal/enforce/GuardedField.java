package dev.gatehouse.policy.internal.enforce;

import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

/**
 * A field whose fetcher has a guard. There is one instance for each.
 */
final class GuardedField {

	final String type;

	final GraphQLFieldDefinition definition;

	/** Null if only its inputs, or what is selected under a mutation, can be denied. */
	final @Nullable GuardedElement element;

	final boolean guardsInputs;

	final boolean root;

	final DataFetcher<?> fetcher;

	GuardedField(GuardedSchema schema, GraphQLObjectType type, GraphQLFieldDefinition definition,
			DataFetcher<?> fetcher) {
		this.type = type.getName();
		this.definition = definition;
		this.element = schema.element(this.type, definition.getName());
		this.guardsInputs = schema.guardsInputs(this.type, definition);
		this.root = schema.isRoot(type);
		this.fetcher = fetcher;
	}

	@Nullable Object fetch(@Nullable Object source, Supplier<DataFetchingEnvironment> environment) throws Exception {
		return (this.fetcher instanceof LightDataFetcher<?> light) ? light.get(this.definition, source, environment)
				: this.fetcher.get(environment.get());
	}

}
