package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.bind.BinderFactory;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;

/**
 * Tells the compiler which Java method is behind a field, and how its framework fills the
 * parameters. There is one for each way of writing resolvers.
 */
public interface ResolverReader {

	/**
	 * Returns null if the field's data fetcher is not a method of this framework.
	 * @param wiring what the schema was built from, which still has the framework's own
	 * fetchers where a directive has since wrapped them
	 */
	@Nullable Signature read(GraphQLSchema schema, RuntimeWiring wiring, GraphQLObjectType type, GraphQLFieldDefinition field);

	/**
	 * Returns the methods that find federated entities, by the name of their type or
	 * interface.
	 */
	default Map<String, Signature> entities(GraphQLSchema schema) {
		return Map.of();
	}

	/**
	 * A resolver method, in no framework's terms.
	 *
	 * @param beanType the class of the bean that has the method
	 * @param bean that bean
	 * @param singleton whether asking for the bean again gives the same one
	 * @param method the method
	 * @param parameters its parameters, in order
	 * @param binders bind as the framework does
	 * @param call how the method is called
	 * @param hasHandler whether the application handles constraint violations of this
	 * bean
	 */
	record Signature(Class<?> beanType, Supplier<Object> bean, boolean singleton, Method method,
			List<Parameter> parameters, BinderFactory binders, Call call, boolean hasHandler) {
	}

	/**
	 * One parameter.
	 *
	 * @param declared its declaration, with its name discovered
	 * @param role what it takes
	 * @param argument the argument that it takes; empty for all of them, or none
	 * @param resolver makes its value, as the framework would
	 */
	record Parameter(MethodParameter declared, Role role, String argument, HandlerMethodArgumentResolver resolver) {
	}

	enum Call {

		/** By Spring's own data fetcher, with nothing between it and the starter. */
		CONTROLLER,
		/** By Spring's own data fetcher, inside a wrapper of the application. */
		WRAPPED_CONTROLLER,
		/** By a data fetcher that neither validates nor asks exception handlers. */
		PLAIN,
		/** The same, with a list in each parameter for all entities of a type. */
		BATCH

	}

	enum Role {

		/** Bound from arguments. */
		BOUND,
		/** A projection of arguments. */
		PROJECTED,
		/** Made by code that may read the arguments. */
		READS_ARGUMENTS,
		/** Made without the arguments. */
		INDEPENDENT

	}

}
