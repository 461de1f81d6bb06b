package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.metadata.ElementDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;

/**
 * The Java method behind a field.
 *
 * @param bean the object that has the method
 * @param method the method
 * @param controller the bean to ask for exception handlers, if Spring's own data fetcher
 * calls the method
 * @param inputs the parameters that take arguments, in order
 * @param others the other parameters, listed only if a cross-parameter constraint needs
 * their values
 * @param groups the groups of the method or its class
 * @param crossParameter its cross-parameter constraints, if it has any
 * @param constrained whether the method has constraints or cascades on its parameters
 * @param checksAll whether every such constraint is checked by the starter, so that
 * Spring need not repeat them
 * @param handsOver whether Spring can be given the bound values in place of the raw ones
 * @param hasHandler whether the application handles {@link ConstraintViolationException}
 */
public record ResolverMethod(Supplier<Object> bean, Method method, @Nullable Supplier<Object> controller,
		List<Input> inputs, List<Resolved> others, Groups groups, @Nullable ElementDescriptor crossParameter,
		boolean constrained, boolean checksAll, boolean handsOver, boolean hasHandler) {

	public boolean hasRules() {
		Set<ObjectShape> seen = new HashSet<>();
		return this.constrained || this.inputs.stream().anyMatch((input) -> hasRules(input.member(), seen));
	}

	/**
	 * Whether anything under a member has a constraint, or needs a value that the schema
	 * lets the client leave out.
	 */
	private static boolean hasRules(Member member, Set<ObjectShape> seen) {
		InputValue inputValue = member.inputValue();
		if (member.property().required() && (inputValue == null || !GraphQLTypeUtil.isNonNull(inputValue.type()))) {
			return true;
		}
		ObjectShape object = Shape.objectIn(member.shape());
		return object != null && seen.add(object)
				&& (object.constrained() || object.members().stream().anyMatch((inner) -> hasRules(inner, seen)));
	}

	/**
	 * A parameter that takes one argument, or all of them.
	 *
	 * @param member the parameter and its argument
	 * @param groups the parameter's own {@code @Validated} groups, if it has any
	 * @param source makes the value as the framework would
	 * @param projected whether the value is a projection
	 */
	public record Input(Member member, @Nullable Groups groups, Resolved source, boolean projected) {

		public boolean takesAll() {
			return this.member.name().isEmpty();
		}

	}

	/**
	 * A parameter whose value one of the framework's resolvers makes.
	 */
	public record Resolved(MethodParameter parameter, HandlerMethodArgumentResolver resolver) {

		public @Nullable Object resolve(DataFetchingEnvironment environment) throws Exception {
			return this.resolver.resolveArgument(this.parameter, environment);
		}

	}

}
