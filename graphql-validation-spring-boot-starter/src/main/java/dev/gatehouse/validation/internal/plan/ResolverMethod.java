package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

import graphql.schema.GraphQLTypeUtil;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.metadata.ElementDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;

/**
 * The controller method behind a field.
 *
 * @param bean the controller
 * @param method the method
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
public record ResolverMethod(Supplier<Object> bean, Method method, List<Input> inputs, List<Resolved> others,
		Groups groups, @Nullable ElementDescriptor crossParameter, boolean constrained, boolean checksAll,
		boolean handsOver, boolean hasHandler) {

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
	 * @param projection makes the value, if it is a projection
	 */
	public record Input(Member member, @Nullable Groups groups, @Nullable Resolved projection) {

		public boolean takesAll() {
			return this.member.name().isEmpty();
		}

	}

	/**
	 * A parameter whose value one of Spring's resolvers makes.
	 */
	public record Resolved(MethodParameter parameter, HandlerMethodArgumentResolver resolver) {

	}

}
