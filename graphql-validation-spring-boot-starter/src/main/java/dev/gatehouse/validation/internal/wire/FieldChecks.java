package dev.gatehouse.validation.internal.wire;

import java.util.List;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.internal.check.Causes;
import dev.gatehouse.validation.internal.check.Cursors;
import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.report.ViolationBudget;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.graphql.data.method.annotation.support.HandlerDataFetcherExceptionResolver;

/**
 * What every checked field of one schema shares.
 *
 * @param handlers the application's {@code @GraphQlExceptionHandler} methods
 */
record FieldChecks(ValidationSetup setup, Reporter reporter, @Nullable HandlerDataFetcherExceptionResolver handlers) {

	FieldCheck check(FieldPlan plan, DataFetchingEnvironment environment) {
		Settings settings = this.setup.settings();
		return new FieldCheck(plan, settings, this.setup.beanValidation(), environment,
				ViolationBudget.violations(environment, settings), this.reporter.messages(environment)::constraint);
	}

	boolean canBeDryRun(FieldPlan plan) {
		return plan.isMutation() && this.setup.settings().validateOnly();
	}

	/**
	 * Whether the starter may format what a resolver threw. With {@code report=exception}
	 * it leaves Spring's exceptions to the application.
	 */
	boolean formats(Throwable failure) {
		return !this.setup.settings().reportAsException() || Causes.find(failure, InvalidInputException.class) != null;
	}

	/**
	 * Returns the violation of a cursor that could not be read, if that is what failed.
	 */
	@Nullable FoundViolations cursorAtFault(Throwable failure, DataFetchingEnvironment environment) {
		return Cursors.explain(failure, environment, this.setup.context());
	}

	/**
	 * Asks the application's handlers, and is empty if none takes the exception.
	 */
	Mono<List<GraphQLError>> handle(Throwable failure, DataFetchingEnvironment environment,
			@Nullable Object controller) {
		return (this.handlers != null) ? this.handlers.resolveException(failure, environment, controller)
				: Mono.empty();
	}

}
