package dev.gatehouse.policy.internal.dgs;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

import com.netflix.graphql.dgs.internal.DataFetcherReference;
import com.netflix.graphql.dgs.internal.DgsSchemaProvider;
import dev.gatehouse.policy.internal.query.ResolverMethods;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;

import org.springframework.core.annotation.AnnotatedMethod;

/** Knows the {@code @DgsData} method behind each field. */
public final class DgsMethods implements ResolverMethods {

	private final Iterable<DgsSchemaProvider> providers;

	public DgsMethods(Iterable<DgsSchemaProvider> providers) {
		this.providers = providers;
	}

	@Override
	public Map<FieldCoordinates, AnnotatedMethod> byField(GraphQLSchema schema) {
		Map<FieldCoordinates, AnnotatedMethod> methods = new LinkedHashMap<>();
		for (DgsSchemaProvider provider : this.providers) {
			provider.resolvedDataFetchers().forEach((fetcher) -> add(fetcher, schema, methods));
		}
		return methods;
	}

	/** A method for an interface serves the implementations that have none. */
	private static void add(DataFetcherReference fetcher, GraphQLSchema schema,
			Map<FieldCoordinates, AnnotatedMethod> methods) {
		AnnotatedMethod method = new AnnotatedMethod(fetcher.getMethod());
		GraphQLType parent = schema.getType(fetcher.getParentType());
		if (parent instanceof GraphQLObjectType type && type.getField(fetcher.getField()) != null) {
			methods.put(FieldCoordinates.coordinates(type.getName(), fetcher.getField()), method);
		}
		else if (parent instanceof GraphQLInterfaceType common && common.getField(fetcher.getField()) != null) {
			for (GraphQLObjectType type : Objects.requireNonNull(schema.getImplementations(common))) {
				methods.putIfAbsent(FieldCoordinates.coordinates(type.getName(), fetcher.getField()), method);
			}
		}
	}

}
