package dev.gatehouse.policy.internal.enforce;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.decide.Evaluator;
import graphql.GraphQLError;
import graphql.language.OperationDefinition;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/** The decisions behind one response: a query's, a mutation's or one event's. */
final class Scope {

	/** Where the validation starter says which parent objects it made up. */
	private static final String MADE_UP = "dev.gatehouse.madeUp";

	private final PolicyRequest request;

	private final Operation operation;

	private final Supplier<Evaluator> evaluator;

	private final Ledger ledger;

	private final Map<GuardedField, Gate> gates = new ConcurrentHashMap<>();

	private final Set<String> logged = ConcurrentHashMap.newKeySet();

	private volatile Map<String, Supplier<GraphQLError>> refusedMutations = Map.of();

	Scope(PolicyRequest request, Operation operation, Supplier<Evaluator> evaluator) {
		this.request = request;
		this.operation = operation;
		this.evaluator = evaluator;
		this.ledger = new Ledger(request.enforcer().properties().getMaxErrorsPerField());
	}

	PolicyRequest request() {
		return this.request;
	}

	Operation operation() {
		return this.operation;
	}

	Evaluator evaluator() {
		return this.evaluator.get();
	}

	Ledger ledger() {
		return this.ledger;
	}

	// Not computeIfAbsent: making a gate may run application code that blocks.
	Gate gate(GuardedField field) {
		Gate gate = this.gates.get(field);
		if (gate != null) {
			return gate;
		}
		Gate made = new Gate(this, field);
		return Objects.requireNonNullElse(this.gates.putIfAbsent(field, made), made);
	}

	/** Sets the errors of the mutations that must not run, by response key. */
	void refuse(Map<String, Supplier<GraphQLError>> mutations) {
		this.refusedMutations = mutations;
	}

	/** Whether even an allowed root field must go through {@link #enterRootField}. */
	boolean watchesRootFields() {
		return !this.refusedMutations.isEmpty() || this.operation.kind() == OperationDefinition.Operation.SUBSCRIPTION;
	}

	/** Notes an allowed root field, and returns an error if it must still not run. */
	@Nullable GraphQLError enterRootField(GuardedField field, DataFetchingEnvironment environment) {
		if (!watchesRootFields() || environment.getExecutionStepInfo().getPath().getLevel() > 1) {
			return null;
		}
		if (this.operation.kind() == OperationDefinition.Operation.SUBSCRIPTION) {
			this.request
				.subscribe(new Fetch(field, evaluator().table().schema(), environment.getSource(), () -> environment));
		}
		Supplier<GraphQLError> refusal = this.refusedMutations.get(environment.getMergedField().getResultKey());
		return (refusal != null) ? refusal.get() : null;
	}

	boolean isMadeUp(@Nullable Object source) {
		Predicate<Object> madeUp = this.operation.context().getGraphQLContext().get(MADE_UP);
		return madeUp != null && source != null && madeUp.test(source);
	}

	/** Counts a denial, and returns whether it takes effect. */
	boolean count(Denial denial) {
		Enforcer enforcer = this.request.enforcer();
		denial.counter().run();
		boolean failed = denial.decision().failure() != null;
		if ((failed || enforcer.audits()) && this.logged.add(denial.place())) {
			if (failed) {
				enforcer.reporter().failed(evaluator().caller(), denial);
			}
			if (enforcer.audits()) {
				enforcer.reporter().audited(evaluator().caller(), denial);
			}
		}
		return !enforcer.audits();
	}

	void publish(Denial denial, FieldAccess access) {
		this.request.enforcer().reporter().denied(evaluator().caller(), this.request.authentication(), denial, access);
	}

}
