package dev.gatehouse.validation.internal.check;

import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;

/**
 * One run of the five stages over one field's arguments.
 */
public final class FieldCheck {

	private final FieldPlan plan;

	private final Settings settings;

	private final BeanValidation beanValidation;

	private final BiFunction<String, MessageInterpolator.Context, String> wording;

	private final FoundViolations violations;

	private final BoundInput bound = new BoundInput();

	private DataFetchingEnvironment environment;

	private Map<String, Object> arguments;

	private @Nullable HookCalls calls;

	private @Nullable ReplacedArguments replaced;

	private Set<ConstraintViolation<?>> forHandler = Set.of();

	private boolean overLimit;

	/**
	 * Creates a run.
	 * @param wording turns a constraint's template into its message
	 */
	public FieldCheck(FieldPlan plan, Settings settings, BeanValidation beanValidation,
			DataFetchingEnvironment environment, FoundViolations violations,
			BiFunction<String, MessageInterpolator.Context, String> wording) {
		this.plan = plan;
		this.settings = settings;
		this.beanValidation = beanValidation;
		this.environment = environment;
		this.wording = wording;
		this.arguments = environment.getArguments();
		this.violations = violations;
	}

	/**
	 * Runs the stages. Returns null if they are done, or else what finishes them.
	 */
	public @Nullable Mono<Void> run() throws Exception {
		FoundViolation limit = InputLimits.check(this.settings, this.arguments, this.environment);
		if (limit != null) {
			this.overLimit = true;
			this.violations.add(limit);
			return null;
		}
		this.replaced = ReplacedArguments.watch(this.plan.arguments(), this.environment);
		DirectiveStage.run(this.plan, this.arguments, this.violations);
		if (!this.plan.arguments().has(InputType.Feature.FIELD_HOOKS) || this.violations.isFull()) {
			return bind();
		}
		this.violations.nextStage();
		FieldHookStage stage = new FieldHookStage(calls(), this.violations);
		this.arguments = stage.prepare(this.plan.arguments(), this.arguments, InputPath.ROOT);
		return then(calls().run(stage.steps()), () -> {
			this.environment = CheckedEnvironment.withArguments(this.environment, this.arguments);
			return bind();
		});
	}

	private @Nullable Mono<Void> bind() throws Exception {
		ResolverMethod resolverMethod = this.plan.resolverMethod();
		if (resolverMethod == null || this.violations.isFull()) {
			return inputHooks();
		}
		this.violations.nextStage();
		new BindingStage(this.bound, this.violations).run(resolverMethod, this.arguments, this.environment);
		@Nullable Object[] values = new Object[resolverMethod.method().getParameterCount()];
		return then(resolveOthers(resolverMethod, values), () -> {
			validate(resolverMethod, values);
			this.violations.addUnexplainedRefusals();
			return inputHooks();
		});
	}

	private @Nullable Mono<Void> resolveOthers(ResolverMethod resolverMethod, @Nullable Object[] values)
			throws Exception {
		Mono<Void> pending = null;
		for (ResolverMethod.Resolved other : resolverMethod.others()) {
			int index = other.parameter().getParameterIndex();
			Object value = other.resolve(this.environment);
			if (value instanceof Mono<?> later) {
				Mono<Void> filled = later.doOnNext((resolved) -> values[index] = resolved).then();
				pending = (pending != null) ? pending.then(filled) : filled;
			}
			else {
				values[index] = value;
			}
		}
		return pending;
	}

	private void validate(ResolverMethod resolverMethod, @Nullable Object[] values) {
		this.violations.nextStage();
		ConstraintStage stage = new ConstraintStage(resolverMethod, this.bound, this.violations,
				new ValidatorCalls(this.beanValidation, this.bound, this.violations, this.wording));
		if (this.beanValidation.derivable()) {
			this.forHandler = stage.run(values);
			return;
		}
		// Such a validator words its own messages, and this is how Spring's learn the
		// locale.
		LocaleContext previous = LocaleContextHolder.getLocaleContext();
		LocaleContextHolder.setLocale(this.environment.getLocale());
		try {
			this.forHandler = stage.run(values);
		}
		finally {
			LocaleContextHolder.setLocaleContext(previous);
		}
	}

	private @Nullable Mono<Void> inputHooks() throws Exception {
		InputType type = this.plan.arguments();
		if (!this.violations.isEmpty() || !type.has(InputType.Feature.INPUT_HOOKS)) {
			return checkReplaced();
		}
		if (this.replaced != null) {
			this.replaced.beforeInputHooks(this.arguments, this.bound);
		}
		return then(calls().run(InputHookStage.steps(type, this.arguments, calls(), this.bound)), this::checkReplaced);
	}

	private @Nullable Mono<Void> checkReplaced() throws Exception {
		return (this.replaced != null && this.violations.isEmpty()) ? calls().run(this.replaced.steps(this.environment))
				: null;
	}

	private @Nullable Mono<Void> then(@Nullable Mono<Void> pending, HookCalls.Step next) throws Exception {
		return (pending != null) ? pending.then(continuation().later(next::run)) : next.run();
	}

	private HookCalls calls() {
		if (this.calls == null) {
			this.calls = new HookCalls(this.environment, this.violations);
		}
		return this.calls;
	}

	public AsyncContinuation continuation() {
		return calls().continuation();
	}

	public FoundViolations violations() {
		return this.violations;
	}

	/**
	 * Returns the constraint violations, if the application has a handler for them.
	 */
	public Set<ConstraintViolation<?>> forHandler() {
		return this.forHandler;
	}

	/**
	 * Returns the environment for the resolver, once the check has passed.
	 */
	public DataFetchingEnvironment forResolver() {
		ResolverMethod resolverMethod = this.plan.resolverMethod();
		if (resolverMethod != null && resolverMethod.handsOver()) {
			for (BoundValue holder : this.bound.parameters) {
				Object raw = holder.input.takesAll() ? this.arguments : this.arguments.get(holder.member.name());
				if (!holder.input.projected() && !BoundValue.same(holder.prepared, raw)) {
					return new CheckedEnvironment(this.environment, this.arguments, this.bound.parameters);
				}
			}
		}
		return this.environment;
	}

	/**
	 * Whether the input was too deep or too large to be looked at.
	 */
	public boolean isOverLimit() {
		return this.overLimit;
	}

	/**
	 * Reads what the resolver threw. Returns null if it is not about the input.
	 */
	public @Nullable FoundViolations explain(Throwable failure) {
		return ExceptionViolations.explain(failure, this.settings, this.bound);
	}

}
