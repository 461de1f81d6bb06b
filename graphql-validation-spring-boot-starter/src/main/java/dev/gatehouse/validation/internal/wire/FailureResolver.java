package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.check.CoercionViolations;
import dev.gatehouse.validation.internal.check.ExceptionViolations;
import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.Plans;
import graphql.AssertException;
import graphql.GraphQLError;
import graphql.execution.NonNullableValueCoercedAsNullException;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.validation.BindException;

/**
 * Reports bad input on fields that have no rules and so are not wrapped: a value that
 * Spring could not bind, or a violation from the resolver or deeper code.
 */
record FailureResolver(FieldChecks checks, Supplier<Plans> plans) implements DataFetcherExceptionResolver {

	@Override
	public Mono<List<GraphQLError>> resolveException(Throwable failure, DataFetchingEnvironment environment) {
		return Mono.fromCallable(() -> resolve(failure, environment));
	}

	private @Nullable List<GraphQLError> resolve(Throwable failure, DataFetchingEnvironment environment)
			throws Exception {
		FieldPlan plan = this.plans.get()
			.field(GraphQLTypeUtil.simplePrint(environment.getParentType()), environment.getField().getName());
		InputType arguments = (plan != null) ? plan.arguments() : null;
		FoundViolations violations = null;
		if (plan != null && !plan.hasRules()
				&& (failure instanceof BindException || failure instanceof BeanInstantiationException)) {
			// With no rules, this only binds again, to find the exact places.
			FieldCheck check = this.checks.check(plan, environment);
			violations = (check.run() == null && !check.violations().isEmpty()) ? check.violations() : null;
		}
		// The engine has the first for an argument, and fails an assertion for an input
		// field.
		if (failure instanceof NonNullableValueCoercedAsNullException || failure instanceof AssertException) {
			FoundViolations nulls = CoercionViolations.ofNullVariables(environment, this.checks.setup().settings());
			violations = nulls.isEmpty() ? null : nulls;
		}
		if (violations == null) {
			violations = ExceptionViolations.explain(failure, arguments, this.checks.setup().settings());
		}
		if (violations == null) {
			violations = this.checks.cursorAtFault(failure, environment);
		}
		return (violations != null) ? this.checks.reporter().errors(violations, arguments, environment) : null;
	}

}
