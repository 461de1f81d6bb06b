package dev.gatehouse.policy.internal.request;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.compat.Cancellation;
import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.report.DecisionReporter;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import graphql.execution.ResultPath;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.security.core.Authentication;

/**
 * What the decisions behind one response share. A query or mutation has one response, and
 * a subscription another for each event.
 */
public final class ResponseState {

	/** Where the validation starter says which parent objects it made up. */
	private static final String MADE_UP = "dev.gatehouse.madeUp";

	private final Operation operation;

	private final Supplier<Evaluator> evaluator;

	private final @Nullable Authentication authentication;

	private final DecisionReporter reporter;

	private final boolean audits;

	private final ErrorBudget errors;

	private final Map<Object, Object> shared = new ConcurrentHashMap<>();

	private final Set<String> logged = ConcurrentHashMap.newKeySet();

	ResponseState(Operation operation, Supplier<Evaluator> evaluator, @Nullable Authentication authentication,
			DecisionReporter reporter, GraphQlPolicyProperties properties) {
		this.operation = operation;
		this.evaluator = evaluator;
		this.authentication = authentication;
		this.reporter = reporter;
		this.audits = properties.getMode() == GraphQlPolicyProperties.Mode.AUDIT;
		this.errors = new ErrorBudget(properties.getMaxErrorsPerField());
	}

	public Operation operation() {
		return this.operation;
	}

	public Evaluator evaluator() {
		return this.evaluator.get();
	}

	/** Whether denials are only logged and counted. */
	public boolean audits() {
		return this.audits;
	}

	public ErrorBudget errors() {
		return this.errors;
	}

	/** This response's value for the key, made when it is first asked for. */
	@SuppressWarnings("unchecked")
	public <K, V> V once(K key, BiFunction<K, ResponseState, V> maker) {
		Object known = this.shared.get(key);
		if (known != null) {
			return (V) known;
		}
		// Not computeIfAbsent: the maker may run application code that blocks.
		V made = maker.apply(key, this);
		return (V) Objects.requireNonNullElse(this.shared.putIfAbsent(key, made), made);
	}

	public boolean isMadeUp(@Nullable Object source) {
		Predicate<Object> madeUp = this.operation.context().getGraphQLContext().get(MADE_UP);
		return madeUp != null && source != null && madeUp.test(source);
	}

	public void allowed(GuardedElement element, Decision decision) {
		this.reporter.allowed(this.evaluator, element, decision);
	}

	public Denial denial(String coordinate, Decision decision, DenialCode code) {
		return this.reporter.denial(coordinate, decision, code);
	}

	/**
	 * Counts a denial, and returns whether it takes effect: in audit mode it does not.
	 */
	public boolean count(Denial denial) {
		denial.counter().run();
		boolean failed = denial.decision().failure() != null;
		if ((failed || this.audits) && this.logged.add(denial.coordinate())) {
			if (failed) {
				this.reporter.failed(evaluator().caller(), denial);
			}
			if (this.audits) {
				this.reporter.audited(evaluator().caller(), denial);
			}
		}
		return !this.audits;
	}

	/** Gives a counted denial its error and publishes it, as far as the budget allows. */
	public ErrorBudget.Entry reject(Denial denial, Supplier<FieldAccess> access, DataFetchingEnvironment environment,
			ResultPath path, boolean nonNull) {
		ErrorBudget.Entry entry = this.errors.add(denial.code(), denial.code().message(),
				environment.getField().getSourceLocation(), path, nonNull);
		if (!entry.omitted()) {
			publish(denial, access.get());
		}
		else if (nonNull && this.errors.exhaustion() != null) {
			Cancellation.cancel(this.operation.context().getExecutionInput());
		}
		return entry;
	}

	/** Tells the decision log and the application's listeners. */
	public void publish(Denial denial, FieldAccess access) {
		this.reporter.denied(evaluator().caller(), this.authentication, denial, access);
	}

}
