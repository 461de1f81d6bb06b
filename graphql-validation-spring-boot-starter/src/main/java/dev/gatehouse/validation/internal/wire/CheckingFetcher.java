package dev.gatehouse.validation.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.internal.check.AsyncContinuation;
import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.check.ViolationSource;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.workaround.SpringValidation;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.graphql.execution.ReactiveAdapterRegistryHelper;
import org.springframework.graphql.execution.SubscriptionPublisherException;

/**
 * Checks a field's arguments, and calls its data fetcher only if they pass.
 */
final class CheckingFetcher implements DataFetcher<Object> {

	private final DataFetcher<?> delegate;

	private final FieldPlan plan;

	private final FieldChecks checks;

	CheckingFetcher(DataFetcher<?> delegate, FieldPlan plan, FieldChecks checks) {
		this.delegate = delegate;
		this.plan = plan;
		this.checks = checks;
	}

	@Override
	public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		try {
			return check(environment);
		}
		catch (AssertionError | LinkageError | StackOverflowError ex) {
			// The engine would let these end the whole request, where Spring confines
			// them to the field.
			throw new IllegalStateException("Could not check " + this.plan.coordinate(), ex);
		}
	}

	private @Nullable Object check(DataFetchingEnvironment environment) throws Exception {
		FieldCheck check = this.checks.check(this.plan, environment);
		Mono<Void> pending = check.run();
		if (pending == null) {
			return proceed(check, environment, false);
		}
		if (this.plan.isSubscription()) {
			return pending.then(check.continuation().later(() -> Mono.just(toFlux(proceed(check, environment, true)))))
				.flatMapMany(Function.identity());
		}
		AsyncContinuation continuation = check.continuation();
		return continuation.watch(pending.then(continuation.later(() -> toMono(proceed(check, environment, true)))));
	}

	private @Nullable Object proceed(FieldCheck check, DataFetchingEnvironment environment, boolean late)
			throws Exception {
		if (!check.violations().isEmpty()) {
			if (isThrowing()) {
				return raise(check, environment);
			}
			return check.forHandler().isEmpty() ? reject(check.violations(), environment, late)
					: handOver(check, environment);
		}
		if (isDryRun(environment)) {
			return null;
		}
		Object result;
		try {
			result = SpringValidation.without(this.plan.resolverMethod(), this.delegate, check.forResolver());
		}
		catch (Exception ex) {
			result = Mono.error(ex);
		}
		return recovering(result, check, environment);
	}

	// A field that the schema gives a payload keeps it.
	private boolean isThrowing() {
		return this.checks.setup().settings().reportAsException() && this.plan.payload() == null;
	}

	/**
	 * Fails as a controller's own fetcher does: its handlers are asked, then the
	 * exception resolvers.
	 */
	private Mono<Object> raise(FieldCheck check, DataFetchingEnvironment environment) {
		Exception failure = RejectedInputException.springsOwn(this.plan, check, environment);
		Mono<Object> unhandled = null;
		if (failure == null) {
			List<GraphQLError> errors = this.checks.reporter()
				.errors(check.violations(), this.plan.arguments(), environment);
			if (errors.isEmpty()) {
				return toMono(fail(errors, true));
			}
			failure = new RejectedInputException(errors);
			unhandled = this.plan.isSubscription() ? toMono(fail(errors, true)) : null;
		}
		return this.checks.handle(failure, environment, controller())
			.flatMap((errors) -> toMono(fail(errors, true)))
			.switchIfEmpty((unhandled != null) ? unhandled : Mono.error(failure));
	}

	private @Nullable Object controller() {
		ResolverMethod method = this.plan.resolverMethod();
		return (method != null && method.controller() != null) ? method.controller().get() : null;
	}

	private boolean isDryRun(DataFetchingEnvironment environment) {
		return this.checks.canBeDryRun(this.plan) && DryRun.isAsked(environment.getOperationDefinition());
	}

	private @Nullable Object recovering(@Nullable Object result, FieldCheck check,
			DataFetchingEnvironment environment) {
		if (this.plan.isSubscription()) {
			return (result == null || result instanceof DataFetcherResult) ? result
					: toFlux(result).onErrorResume((ex) -> recover(ex, check, environment));
		}
		Object later = ReactiveAdapterRegistryHelper.toMonoIfReactive(result);
		return (later instanceof Mono<?> mono)
				? mono.cast(Object.class).onErrorResume((ex) -> recover(ex, check, environment)) : result;
	}

	private Mono<Object> recover(Throwable failure, FieldCheck check, DataFetchingEnvironment environment) {
		FoundViolations thrown = (failure instanceof SubscriptionPublisherException) ? null : check.explain(failure);
		FoundViolations violations = (thrown != null) ? thrown : this.checks.cursorAtFault(failure, environment);
		if (violations == null || (isThrowing() && !(this.plan.isSubscription() && this.checks.formats(failure)))) {
			return Mono.error(failure);
		}
		if (thrown != null && isApplicationsOwn(failure) && this.plan.payload() == null
				&& !this.plan.isSubscription()) {
			// As on a field without rules, the exception resolvers come first.
			RequestState.of(environment.getGraphQlContext()).keepViolations(failure, thrown);
			return Mono.error(failure);
		}
		Mono<Object> ours = Mono.defer(() -> toMono(reject(violations, environment, true)));
		// A controller's own fetcher has asked the handlers already.
		ResolverMethod method = this.plan.resolverMethod();
		return (method != null && method.controller() != null) ? ours
				: this.checks.handle(failure, environment, null)
					.flatMap((errors) -> toMono(fail(errors, true)))
					.switchIfEmpty(ours);
	}

	// One that only has violations as its cause, and is no framework's wrapper.
	private static boolean isApplicationsOwn(Throwable failure) {
		return !(failure instanceof InvalidInputException || failure instanceof ConstraintViolationException)
				&& Stream.of("java.", "jakarta.", "org.springframework.", "org.hibernate.", "reactor.")
					.noneMatch(failure.getClass().getName()::startsWith);
	}

	private Mono<Object> handOver(FieldCheck check, DataFetchingEnvironment environment) {

		return this.checks.handle(new ConstraintViolationException(check.forHandler()), environment, controller())
			.flatMap((handled) -> {
				FoundViolations others = new FoundViolations(this.checks.setup().settings());
				check.violations()
					.list()
					.stream()
					.filter((each) -> !(each.source() instanceof ViolationSource.Constraint))
					.forEach(others::add);
				List<GraphQLError> errors = new ArrayList<>(handled);
				if (!others.isEmpty()) {
					errors.addAll(this.checks.reporter().errors(others, this.plan.arguments(), environment));
				}
				return toMono(fail(errors, true));
			})
			.switchIfEmpty(Mono.defer(() -> toMono(reject(check.violations(), environment, true))));
	}

	private Object reject(FoundViolations violations, DataFetchingEnvironment environment, boolean late) {
		Payload payload = this.plan.payload();
		Reporter reporter = this.checks.reporter();
		if (payload != null && !isDryRun(environment)) {
			return reporter.payload(violations, this.plan.arguments(), payload, environment);
		}
		return fail(reporter.errors(violations, this.plan.arguments(), environment), late);
	}

	// Once a subscription has been given a publisher, errors can only end that stream.
	private Object fail(List<GraphQLError> errors, boolean late) {
		return (late && this.plan.isSubscription()) ? Mono.error(new SubscriptionPublisherException(errors, null))
				: DataFetcherResult.newResult().errors(errors).build();
	}

	private static Mono<Object> toMono(@Nullable Object result) {
		if (result instanceof DataFetcherResult<?> wrapped
				&& ReactiveAdapterRegistryHelper.toMonoIfReactive(wrapped.getData()) instanceof Mono<?> data) {
			return data.singleOptional().map((value) -> wrapped.map((unused) -> value.orElse(null)));
		}
		return ReactiveAdapterRegistryHelper.toMono(result);
	}

	private static Flux<Object> toFlux(@Nullable Object result) {
		Object stream = (result instanceof DataFetcherResult<?> wrapped) ? wrapped.getData() : result;
		return ReactiveAdapterRegistryHelper.toSubscriptionFlux(stream).cast(Object.class);
	}

}
