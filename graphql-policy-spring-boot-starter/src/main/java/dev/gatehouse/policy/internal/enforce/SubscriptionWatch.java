package dev.gatehouse.policy.internal.enforce;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import dev.gatehouse.policy.internal.guard.AccessCheck;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.load.PolicyVersion;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.GraphQLError;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.SubscriptionPublisherException;

/** Ends a subscription when its token expires or a reload takes its grant away. */
final class SubscriptionWatch {

	/** How soon an idle subscription notices. Events are checked as they pass. */
	private static final Duration TICK = Duration.ofSeconds(1);

	private final PolicyRequest request;

	private final PolicyStore store;

	private final Fetch root;

	private final Lock lock = new ReentrantLock();

	private volatile PolicyVersion checked;

	private volatile @Nullable GraphQLError ending;

	private volatile boolean expiryReported;

	private SubscriptionWatch(PolicyStore store, Fetch root) {
		this.request = PolicyRequest.requiredIn(root.environment().getGraphQlContext());
		this.store = store;
		this.root = root;
		this.checked = this.request.version();
	}

	/** The interceptor of each root field of subscriptions. */
	static @Nullable FieldInterceptor interceptor(SchemaField field, PolicyStore store) {
		return !field.isSubscription() ? null
				: (response, next) -> (fetch) -> fetch.isTopLevel()
						? FieldInterceptor.mapEvents(next.fetch(fetch), new SubscriptionWatch(store, fetch)::watch)
						: next.fetch(fetch);
	}

	private Flux<Object> watch(Flux<Object> events) {
		Flux<Object> watched = events.takeWhile((event) -> !hasEnded());
		if (this.request.canExpire() || this.root.field().schema().properties().getReloadInterval() != null) {
			// The check may run application code that blocks, so it leaves the timer's
			// thread.
			watched = watched.takeUntilOther(Flux.interval(TICK)
				.filter((tick) -> isDue())
				.onBackpressureDrop()
				.concatMap((tick) -> Mono.fromSupplier(this::hasEnded).subscribeOn(Schedulers.boundedElastic()))
				.filter(Boolean::booleanValue));
		}
		return watched.concatWith(Mono.defer(() -> {
			GraphQLError error = this.ending;
			return (error != null) ? Mono.error(new SubscriptionPublisherException(List.of(error), null))
					: Mono.empty();
		}));
	}

	@SuppressWarnings("ReferenceEquality")
	private boolean isDue() {
		return this.checked != this.store.current() || (!this.expiryReported && this.request.hasExpired());
	}

	private boolean hasEnded() {
		this.lock.lock();
		try {
			if (this.ending == null && isDue()) {
				PolicyVersion version = this.store.current();
				this.ending = check(this.request.responseUnder(version));
				this.checked = version;
			}
			return this.ending != null;
		}
		finally {
			this.lock.unlock();
		}
	}

	private @Nullable GraphQLError check(ResponseState response) {
		if (!this.expiryReported && this.request.hasExpired()) {
			this.expiryReported = true;
			return OperationChecks.reportExpiry(response) ? DenialError.of(DenialCode.JWT_EXPIRED) : null;
		}
		Denial denial = new AccessCheck(this.root.field(), response).check(this.root);
		if (denial == null || !response.count(denial)) {
			return null;
		}
		response.publish(denial, this.root.access());
		return DenialError.at(this.root.environment(), denial.code());
	}

}
