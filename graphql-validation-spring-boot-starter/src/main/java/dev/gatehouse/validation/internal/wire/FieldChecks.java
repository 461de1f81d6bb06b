package dev.gatehouse.validation.internal.wire;

import java.util.List;

import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import dev.gatehouse.validation.internal.report.Messages;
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
		ResolverMethod resolverMethod = plan.resolverMethod();
		Messages messages = (resolverMethod != null && resolverMethod.hasHandler())
				? this.reporter.messages(environment) : null;
		return new FieldCheck(plan, this.setup, environment,
				ViolationBudget.violations(environment, this.setup.settings()),
				(messages != null) ? (source) -> messages.word(source, null) : null);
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
