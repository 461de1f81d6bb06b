package dev.gatehouse.validation.internal.check;

import java.lang.reflect.InvocationTargetException;
import java.security.Principal;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.plan.Hook;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.core.CoroutinesUtils;
import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.annotation.support.PrincipalMethodArgumentResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Calls hooks one after another, without leaving the thread until one is asynchronous.
 */
final class HookCalls {

	private static final boolean SECURITY = ClassUtils
		.isPresent("org.springframework.security.core.context.SecurityContext", HookCalls.class.getClassLoader());

	private final DataFetchingEnvironment environment;

	private final FoundViolations violations;

	private final AsyncContinuation continuation;

	private boolean principalKnown;

	private @Nullable Object principal;

	HookCalls(DataFetchingEnvironment environment, FoundViolations violations) {
		this.environment = environment;
		this.violations = violations;
		this.continuation = new AsyncContinuation(environment);
	}

	AsyncContinuation continuation() {
		return this.continuation;
	}

	/**
	 * Returns null if all steps are done, or else what finishes them.
	 */
	@Nullable Mono<Void> run(List<Step> steps) throws Exception {
		for (int i = 0; i < steps.size() && !this.violations.isFull(); i++) {
			Mono<Void> pending = steps.get(i).run();
			if (pending != null) {
				return pending
					.thenMany(Flux.fromIterable(steps.subList(i + 1, steps.size()))
						.takeWhile((step) -> !this.violations.isFull())
						.concatMap((step) -> this.continuation.later(step::run), 0))
					.then();
			}
		}
		return null;
	}

	/**
	 * Calls one hook. Returns null if it is done, or else what finishes it.
	 */
	@Nullable Mono<Void> call(Hook hook, Object value, Map<?, ?> siblings, InputPath place, Outcome outcome) throws Exception {
		if (!this.principalKnown && hook.extras().contains(Hook.Extra.PRINCIPAL)) {
			Object found = findPrincipal();
			this.principalKnown = true;
			if (found instanceof Mono<?> later) {
				return later.doOnNext((caller) -> this.principal = caller)
					.then(this.continuation.later(() -> call(hook, value, siblings, place, outcome)));
			}
			this.principal = found;
		}
		Object result;
		try {
			result = invoke(hook, value, siblings);
		}
		catch (Exception ex) {
			if (reject(ex, place, outcome)) {
				return null;
			}
			throw ex;
		}
		Mono<?> pending = (result instanceof CompletionStage<?> stage) ? Mono.fromCompletionStage(stage)
				: ((result instanceof Mono<?> mono) ? mono : null);
		if (pending == null) {
			outcome.returned(result);
			return null;
		}
		return pending.singleOptional()
			.doOnNext((returned) -> outcome.returned(returned.orElse(null)))
			.then()
			.onErrorResume((ex) -> reject(ex, place, outcome) ? Mono.empty() : Mono.error(ex));
	}

	private boolean reject(Throwable failure, InputPath place, Outcome outcome) {
		InvalidInputException rejection = Causes.find(failure, InvalidInputException.class);
		if (rejection != null) {
			this.violations.add(rejection, place);
		}
		else if (failure instanceof BindFailure) {
			this.violations.add(FoundViolation.TYPE_MISMATCH, place);
		}
		else {
			return false;
		}
		outcome.rejected();
		return true;
	}

	private @Nullable Object invoke(Hook hook, Object value, Map<?, ?> siblings) throws Exception {
		@Nullable Object[] values = new Object[hook.extras().size() + 1];
		boolean fits = hook.valueClass().isInstance(value) && !(value instanceof Collection || value instanceof Map);
		values[0] = fits ? value : hook.binder().bind(value, false);
		for (int i = 1; i < values.length; i++) {
			values[i] = switch (hook.extras().get(i - 1)) {
				case SIBLINGS -> Collections.unmodifiableMap(siblings);
				case ENVIRONMENT -> this.environment;
				case CONTEXT -> this.environment.getGraphQlContext();
				case LOCALE -> this.environment.getLocale();
				case PRINCIPAL ->
					hook.method().getParameterTypes()[i].isInstance(this.principal) ? this.principal : null;
			};
		}
		if (hook.suspends()) {
			return Mono.from(CoroutinesUtils.invokeSuspendingFunction(hook.method(), hook.bean().get(), values));
		}
		try {
			return hook.method().invoke(hook.bean().get(), values);
		}
		catch (InvocationTargetException ex) {
			ReflectionUtils.rethrowException(ex.getTargetException());
			throw ex;
		}
	}

	private @Nullable Object findPrincipal() {
		Object given = this.environment.getGraphQlContext().get(Principal.class);
		return (given != null || !SECURITY) ? given : Security.principal(this.environment);
	}

	@FunctionalInterface
	interface Step {

		@Nullable Mono<Void> run() throws Exception;

	}

	interface Outcome {

		void returned(@Nullable Object result);

		void rejected();

	}

	/**
	 * Asks Spring for the caller, as for an optional parameter of a controller.
	 */
	private static final class Security {

		private static final MethodParameter OPTIONAL = new MethodParameter(
				ClassUtils.getMethod(Object.class, "equals", Object.class), 0) {

			@Override
			public boolean isOptional() {
				return true;
			}

		};

		static Object principal(DataFetchingEnvironment environment) {
			return new PrincipalMethodArgumentResolver().resolveArgument(OPTIONAL, environment);
		}

	}

}
