package dev.gatehouse.policy.internal.request;

import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.filter.SchemaView;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.load.PolicyVersion;
import dev.gatehouse.policy.internal.report.DecisionReporter;
import graphql.ExecutionInput;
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
public final class PolicyRequest {

	private static final String SHARED = "Two requests that overlap in time share one GraphQLContext. Give each request its own.";

	private final Factory factory;

	private final @Nullable Authentication authentication;

	private final @Nullable Throwable failure;

	private final PolicyVersion version;

	private final Instant start;

	private @Nullable Supplier<Evaluator> evaluator;

	/** By the context that the engine makes for an event, and drops afterwards. */
	private @Nullable Map<Object, ResponseState> events;

	/** Tells this request from another one that was given the same GraphQL context. */
	private volatile @Nullable InstrumentationState state;

	private volatile @Nullable ExecutionInput validated;

	private volatile @Nullable ExecutionContext context;

	private volatile @Nullable ResponseState first;

	private volatile @Nullable Supplier<Evaluator> latestEvent;

	private volatile @Nullable SchemaView view;

	private PolicyRequest(Factory factory, @Nullable Authentication authentication, @Nullable Throwable failure) {
		this.factory = factory;
		this.authentication = authentication;
		this.failure = failure;
		this.version = factory.store().current();
		this.start = factory.clock().instant();
	}

	public static @Nullable PolicyRequest in(GraphQLContext context) {
		return context.get(PolicyRequest.class);
	}

	public static PolicyRequest requiredIn(GraphQLContext context) {
		return Objects.requireNonNull(in(context), "The GraphQL context of the request was replaced or cleared");
	}

	public InstrumentationState belongTo(InstrumentationState own) {
		this.state = own;
		return own;
	}

	public void validates(ExecutionInput input) {
		this.validated = input;
	}

	/**
	 * The input with the changes of the document cache and of the instrumentations; null
	 * if the document was cached, and so none were made.
	 */
	public @Nullable ExecutionInput validatedInput() {
		return this.validated;
	}

	public void begin(ExecutionContext operation, @Nullable InstrumentationState given) {
		if (!Objects.equals(this.state, given)) {
			throw new AbortExecutionException(SHARED);
		}
		this.context = operation;
	}

	public boolean hasBegun() {
		return this.context != null;
	}

	/** Decides as at the start of the request. The caller is read on first use. */
	public Evaluator evaluator() {
		return firstEvaluator().get();
	}

	private synchronized Supplier<Evaluator> firstEvaluator() {
		if (this.evaluator == null) {
			this.evaluator = evaluator(this.version, this.start);
		}
		return this.evaluator;
	}

	private Supplier<Evaluator> evaluator(PolicyVersion policies, Instant now) {
		CallerReader callers = this.factory.callers();
		return SingletonSupplier.of(() -> new Evaluator(policies.table(), (this.failure != null)
				? callers.callerResolver().unreadable(this.failure) : callers.read(this.authentication), now));
	}

	/** False until it is asked for: a query that meets no guard never makes one. */
	public boolean hasResponse() {
		return this.first != null;
	}

	public ResponseState firstResponse() {
		ResponseState known = this.first;
		return (known != null) ? known : makeFirstResponse();
	}

	private synchronized ResponseState makeFirstResponse() {
		ResponseState known = this.first;
		if (known == null) {
			known = response(new Operation(Objects.requireNonNull(this.context), schema()), firstEvaluator());
			this.first = known;
		}
		return known;
	}

	/** For a subscription's event: by the policies and the time of that event. */
	public ResponseState newResponse() {
		Supplier<Evaluator> latest = this.latestEvent;
		return response(firstResponse().operation(), (latest != null) ? latest : evaluatorNow());
	}

	/**
	 * For deciding on each event before the engine has it. The event's fields then share
	 * its evaluator, so that the application's beans are asked once.
	 */
	public Supplier<ResponseState> eventsAfter(ResponseState subscribed) {
		// A request that this one displaced goes on denying.
		return !subscribed.equals(this.first) ? () -> subscribed : () -> {
			this.latestEvent = evaluatorNow();
			return newResponse();
		};
	}

	private Supplier<Evaluator> evaluatorNow() {
		return evaluator(this.factory.store().current(), this.factory.clock().instant());
	}

	/** Decides as at the start of the request, but by another version of the policies. */
	public ResponseState responseUnder(PolicyVersion policies) {
		return response(firstResponse().operation(), evaluator(policies, this.start));
	}

	public ResponseState responseOf(ExecutionContext asking) {
		ExecutionContext own = this.context;
		return asking.equals(own) ? firstResponse() : otherResponse(asking, own);
	}

	private synchronized ResponseState otherResponse(ExecutionContext asking, @Nullable ExecutionContext own) {
		if (this.events == null) {
			this.events = new WeakHashMap<>(2);
		}
		if (own != null && Objects.equals(own.getInstrumentationState(), asking.getInstrumentationState())) {
			return this.events.computeIfAbsent(asking, (key) -> newResponse());
		}
		// This request displaced the one that is asking, whose caller is now unknown.
		ResolvedCaller unknown = this.factory.callers().callerResolver().unreadable(new IllegalStateException(SHARED));
		Evaluator denying = new Evaluator(this.version.table(), unknown, this.start);
		// Its response holds the context, which as a key would never be dropped.
		return this.events.computeIfAbsent(asking.getInstrumentationState(),
				(key) -> response(new Operation(asking, schema()), () -> denying));
	}

	/** For code that has only an environment; null if that is another operation's. */
	public @Nullable ResponseState responseOf(DataFetchingEnvironment environment) {
		ExecutionContext own = this.context;
		if (own == null || !own.getOperationDefinition().equals(environment.getOperationDefinition())) {
			return null;
		}
		boolean event = own.getOperationDefinition().getOperation() == OperationDefinition.Operation.SUBSCRIPTION
				&& environment.getExecutionStepInfo().getPath().getLevel() > 1;
		return event ? newResponse() : firstResponse();
	}

	private ResponseState response(Operation operation, Supplier<Evaluator> deciding) {
		return new ResponseState(operation, deciding, this.authentication, this.factory.reporter(),
				schema().properties());
	}

	private GuardedSchema schema() {
		return this.version.table().schema();
	}

	public PolicyVersion version() {
		return this.version;
	}

	public boolean canExpire() {
		return CallerReader.expiry(this.authentication) != null;
	}

	public boolean hasExpired() {
		Instant expiry = CallerReader.expiry(this.authentication);
		return expiry != null && !this.factory.clock().instant().isBefore(expiry);
	}

	public SchemaView view(SchemaViews views) {
		SchemaView found = this.view;
		if (found == null) {
			found = views.of(evaluator());
			this.view = found;
		}
		return found;
	}

	/** Starts requests, and hands each what outlives it. */
	public record Factory(PolicyStore store, CallerReader callers, DecisionReporter reporter, Clock clock) {

		/** Finds the authentication, and puts a new request into the context. */
		public CompletableFuture<PolicyRequest> start(GraphQLContext context) {
			return this.callers.authentication(context).handle((found, failure) -> {
				PolicyRequest request = new PolicyRequest(this, (found != null) ? found.orElse(null) : null, failure);
				context.put(PolicyRequest.class, request);
				return request;
			});
		}

	}

}
