package dev.gatehouse.policy.internal.enforce;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.filter.SchemaView;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.load.PolicyVersion;
import graphql.GraphQLContext;
import graphql.execution.AbortExecutionException;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.language.OperationDefinition;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.security.core.Authentication;
import org.springframework.util.function.SingletonSupplier;

/** One request's caller and policy version. It lives in the request's GraphQL context. */
final class PolicyRequest {

	private static final String SHARED = "Two requests that overlap in time share one GraphQLContext. Give each request its own.";

	private final Enforcer enforcer;

	private final @Nullable Authentication authentication;

	private final @Nullable Throwable failure;

	private final PolicyVersion version;

	private final Instant start;

	private @Nullable Supplier<Evaluator> evaluator;

	/**
	 * The engine makes a context for each subscription event, and drops it afterwards.
	 */
	private @Nullable Map<Object, Scope> events;

	/** Tells this request from another one that was given the same GraphQL context. */
	private volatile @Nullable InstrumentationState state;

	private volatile @Nullable ExecutionContext context;

	private volatile @Nullable Scope scope;

	private volatile @Nullable Fetch subscription;

	private volatile @Nullable SchemaView view;

	PolicyRequest(Enforcer enforcer, @Nullable Authentication authentication, @Nullable Throwable failure) {
		this.enforcer = enforcer;
		this.authentication = authentication;
		this.failure = failure;
		this.version = enforcer.store().current();
		this.start = enforcer.clock().instant();
	}

	static @Nullable PolicyRequest in(GraphQLContext context) {
		return context.get(PolicyRequest.class);
	}

	static PolicyRequest requiredIn(GraphQLContext context) {
		return Objects.requireNonNull(in(context), "The GraphQL context of the request was replaced or cleared");
	}

	private synchronized Supplier<Evaluator> firstEvaluator() {
		if (this.evaluator == null) {
			this.evaluator = evaluator(this.version, this.start);
		}
		return this.evaluator;
	}

	private Supplier<Evaluator> evaluator(PolicyVersion policies, Instant now) {
		CallerReader callerReader = this.enforcer.callerReader();
		return SingletonSupplier.of(() -> new Evaluator(policies.table(), (this.failure != null)
				? callerReader.callerResolver().unreadable(this.failure) : callerReader.read(this.authentication),
				now));
	}

	InstrumentationState belongTo(InstrumentationState own) {
		this.state = own;
		return own;
	}

	void begin(ExecutionContext operation, @Nullable InstrumentationState given) {
		if (!Objects.equals(this.state, given)) {
			throw new AbortExecutionException(SHARED);
		}
		this.context = operation;
	}

	/** The context of the operation; null before it begins. */
	@Nullable ExecutionContext context() {
		return this.context;
	}

	/** The scope of the first response. A query that meets no guard never makes one. */
	Scope scope() {
		Scope first = this.scope;
		return (first != null) ? first : makeScope();
	}

	private synchronized Scope makeScope() {
		Scope first = this.scope;
		if (first == null) {
			first = new Scope(this, new Operation(Objects.requireNonNull(this.context), this.version.table().schema()),
					firstEvaluator());
			this.scope = first;
		}
		return first;
	}

	boolean hasScope() {
		return this.scope != null;
	}

	Scope scopeOf(ExecutionContext asking) {
		ExecutionContext own = this.context;
		return asking.equals(own) ? scope() : otherScope(asking, own);
	}

	private synchronized Scope otherScope(ExecutionContext asking, @Nullable ExecutionContext own) {
		if (this.events == null) {
			this.events = new WeakHashMap<>(2);
		}
		if (own != null && Objects.equals(own.getInstrumentationState(), asking.getInstrumentationState())) {
			return this.events.computeIfAbsent(asking, (key) -> now(scope().operation()));
		}
		// This request displaced the one that is asking, whose caller is now unknown.
		ResolvedCaller unknown = this.enforcer.callerReader()
			.callerResolver()
			.unreadable(new IllegalStateException(SHARED));
		Evaluator denying = new Evaluator(this.version.table(), unknown, this.start);
		// Its scope holds the context, which as a key would never be dropped.
		return this.events.computeIfAbsent(asking.getInstrumentationState(),
				(key) -> new Scope(this, new Operation(asking, this.version.table().schema()), () -> denying));
	}

	/** For a guard that another instrumentation hid; null before the operation begins. */
	@Nullable Scope scopeOf(DataFetchingEnvironment environment) {
		ExecutionContext own = this.context;
		if (own == null || !own.getOperationDefinition().equals(environment.getOperationDefinition())) {
			return null;
		}
		Scope first = scope();
		boolean event = first.operation().kind() == OperationDefinition.Operation.SUBSCRIPTION
				&& environment.getExecutionStepInfo().getPath().getLevel() > 1;
		return event ? now(first.operation()) : first;
	}

	private Scope now(Operation operation) {
		return new Scope(this, operation, evaluator(this.enforcer.store().current(), this.enforcer.clock().instant()));
	}

	/**
	 * Evaluates as at the start of the request, but by another version of the policies.
	 */
	Scope under(PolicyVersion policies) {
		return new Scope(this, scope().operation(), evaluator(policies, this.start));
	}

	boolean hasExpired() {
		Instant expiry = CallerReader.expiry(this.authentication);
		return expiry != null && !this.enforcer.clock().instant().isBefore(expiry);
	}

	void subscribe(Fetch rootField) {
		this.subscription = rootField;
	}

	/** The subscription's root field, if that has a guard. */
	@Nullable Fetch subscription() {
		return this.subscription;
	}

	SchemaView view(SchemaViews views) {
		SchemaView found = this.view;
		if (found == null) {
			found = views.of(firstEvaluator().get());
			this.view = found;
		}
		return found;
	}

	Enforcer enforcer() {
		return this.enforcer;
	}

	PolicyVersion version() {
		return this.version;
	}

	@Nullable Authentication authentication() {
		return this.authentication;
	}

}
