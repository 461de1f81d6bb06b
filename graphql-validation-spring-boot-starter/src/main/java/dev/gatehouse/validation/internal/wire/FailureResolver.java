package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.function.BiFunction;

import dev.gatehouse.validation.internal.check.CoercionViolations;
import dev.gatehouse.validation.internal.check.ExceptionViolations;
import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.workaround.CatchAllBypass;
import graphql.AssertException;
import graphql.GraphQLError;
import graphql.execution.NonNullableValueCoercedAsNullException;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.core.convert.ConversionException;
import org.springframework.validation.BindException;

/**
 * Reports bad input on fields that have no rules and so are not wrapped: a value that
 * Spring could not bind, or a violation from the resolver or deeper code.
 *
 * @param controllers finds the controller's class by type and field name
 */
public record FailureResolver(FieldChecks checks, Plans plans,
		BiFunction<String, String, @Nullable Class<?>> controllers) implements CatchAllBypass.Reports {

	/**
	 * Resolves an exception for whichever GraphQL source runs the request.
	 */
	public static Mono<List<GraphQLError>> resolve(Throwable failure, DataFetchingEnvironment environment) {
		Object reports = environment.getGraphQlContext().get(CatchAllBypass.Reports.class);
		return (reports instanceof FailureResolver resolver)
				? Mono.fromCallable(() -> resolver.errors(failure, environment)) : Mono.empty();
	}

	private @Nullable List<GraphQLError> errors(Throwable failure, DataFetchingEnvironment environment)
			throws Exception {
		if (failure instanceof RejectedInputException rejected) {
			return rejected.errors();
		}
		FieldPlan plan = plan(environment);
		FoundViolations violations = RequestState.of(environment.getGraphQlContext()).takeViolations(failure);
		if (violations == null && this.checks.formats(failure)) {
			violations = violations(failure, plan, environment);
		}
		return (violations != null)
				? this.checks.reporter().errors(violations, (plan != null) ? plan.arguments() : null, environment)
				: null;
	}

	// Federation resolves the exceptions of its methods itself.
	@Override
	public boolean willReport(Throwable failure, DataFetchingEnvironment environment) throws Exception {
		return !this.checks.setup().settings().reportAsException()
				&& !EntityFetcher.FIELD.equals(environment.getField().getName())
				&& violations(failure, plan(environment), environment) != null;
	}

	@Override
	public @Nullable Class<?> controller(DataFetchingEnvironment environment) {
		return this.controllers.apply(GraphQLTypeUtil.simplePrint(environment.getParentType()),
				environment.getField().getName());
	}

	private @Nullable FieldPlan plan(DataFetchingEnvironment environment) {
		return this.plans.field(GraphQLTypeUtil.simplePrint(environment.getParentType()),
				environment.getField().getName());
	}

	private @Nullable FoundViolations violations(Throwable failure, @Nullable FieldPlan plan,
			DataFetchingEnvironment environment) throws Exception {
		Settings settings = this.checks.setup().settings();
		FoundViolations violations = null;
		if (plan != null && !plan.hasRules() && (failure instanceof BindException
				|| failure instanceof BeanInstantiationException || failure instanceof ConversionException)) {
			// With no rules, this only binds again, to find the exact places.
			FieldCheck check = this.checks.check(plan, environment);
			violations = (check.run() == null && !check.violations().isEmpty()) ? check.violations() : null;
		}
		// The engine has the first for an argument, and fails an assertion for an input
		// field.
		if (failure instanceof NonNullableValueCoercedAsNullException || failure instanceof AssertException) {
			FoundViolations nulls = CoercionViolations.ofNullVariables(environment, settings);
			violations = nulls.isEmpty() ? null : nulls;
		}
		if (violations == null) {
			violations = ExceptionViolations.explain(failure, settings);
		}
		return (violations != null) ? violations : this.checks.cursorAtFault(failure, environment);
	}

}
