package dev.gatehouse.policy.internal.query;

import java.util.LinkedHashMap;
import java.util.Map;

import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedMethod;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Knows the controller method behind each field. It asks the wiring, because in the
 * schema Spring's wrapper for connections hides the method.
 */
public final class ControllerMethods implements RuntimeWiringConfigurer, ResolverMethods {

	private RuntimeWiring.@Nullable Builder wiring;

	@Override
	public void configure(RuntimeWiring.Builder builder) {
		this.wiring = builder;
	}

	@Override
	public Map<FieldCoordinates, AnnotatedMethod> byField(GraphQLSchema schema) {
		Map<FieldCoordinates, AnnotatedMethod> methods = new LinkedHashMap<>();
		if (this.wiring != null) {
			this.wiring.build().getDataFetchers().forEach((type, fetchers) -> fetchers.forEach((field, fetcher) -> {
				if (fetcher instanceof SelfDescribingDataFetcher<?> described
						&& described.getReturnType().getSource() instanceof MethodParameter returned
						&& returned.getMethod() != null && objectType(schema, type) instanceof GraphQLObjectType parent
						&& parent.getField(field) != null) {
					methods.put(FieldCoordinates.coordinates(parent.getName(), field),
							new AnnotatedMethod(returned.getMethod()));
				}
			}));
		}
		return methods;
	}

	/** Spring's annotations use the usual names of the root types. */
	private static @Nullable GraphQLType objectType(GraphQLSchema schema, String name) {
		return switch (name) {
			case "Query" -> schema.getQueryType();
			case "Mutation" -> schema.getMutationType();
			case "Subscription" -> schema.getSubscriptionType();
			default -> schema.getType(name);
		};
	}

}
