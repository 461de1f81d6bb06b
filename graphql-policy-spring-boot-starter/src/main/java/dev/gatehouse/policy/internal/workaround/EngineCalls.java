package dev.gatehouse.policy.internal.workaround;

import java.util.Map;
import java.util.Objects;

import graphql.execution.MergedField;
import graphql.execution.TypeResolutionParameters;
import graphql.language.Field;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLUnionType;
import graphql.schema.TypeResolver;
import org.jspecify.annotations.Nullable;

/**
 * Makes two calls ahead of the engine: a row must be hidden before the engine resolves
 * its type, and an edge before the engine fetches its node. Type resolvers and fetchers
 * are public API, but only internal builders make what they take. See
 * {@code HiddenRowTests}.
 */
public final class EngineCalls {

	private EngineCalls() {
	}

	/** The type that the engine will find for a value of an interface or union. */
	@SuppressWarnings("deprecation")
	public static @Nullable GraphQLObjectType resolveType(DataFetchingEnvironment environment, String abstractType,
			Object value, @Nullable Object localContext) {
		GraphQLSchema schema = environment.getGraphQLSchema();
		GraphQLType type = Objects.requireNonNull(schema.getType(abstractType));
		TypeResolver resolver = (type instanceof GraphQLUnionType union)
				? schema.getCodeRegistry().getTypeResolver(union)
				: schema.getCodeRegistry().getTypeResolver((GraphQLInterfaceType) type);
		return resolver.getType(TypeResolutionParameters.newParameters()
			.value(value)
			.field(environment.getMergedField())
			.fieldType(type)
			.argumentValues(environment::getArguments)
			.selectionSet(environment.getSelectionSet())
			.context(environment.getContext())
			.graphQLContext(environment.getGraphQlContext())
			.localContext(localContext)
			.schema(schema)
			.build());
	}

	/** The environment of another field in the same request, with no arguments. */
	public static DataFetchingEnvironment environment(DataFetchingEnvironment near, GraphQLObjectType type,
			GraphQLFieldDefinition field, @Nullable Object source, @Nullable Object localContext) {
		return DataFetchingEnvironmentImpl.newDataFetchingEnvironment(near)
			.parentType(type)
			.fieldDefinition(field)
			.fieldType(field.getType())
			.mergedField(MergedField.newMergedField(new Field(field.getName())).build())
			.arguments(Map.of())
			.source(source)
			.localContext(localContext)
			.build();
	}

}
