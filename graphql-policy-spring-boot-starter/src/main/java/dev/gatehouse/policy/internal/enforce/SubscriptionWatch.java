package dev.gatehouse.policy.internal.enforce;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import dev.gatehouse.policy.internal.load.PolicyVersion;
import graphql.GraphQLError;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.SubscriptionPublisherException;

/** Ends a subscription when its token expires or a reload takes its grant away. */
final class SubscriptionWatch {

	/** How soon an idle subscription notices. Events are checked as they pass. */
	private static final Duration TICK = Duration.ofSeconds(1);

	private final PolicyRequest request;

	private final Lock lock = new ReentrantLock();

	private volatile PolicyVersion checked;

	private volatile @Nullable GraphQLError ending;

	private volatile boolean expiryReported;

	SubscriptionWatch(PolicyRequest request) {
		this.request = request;
		this.checked = request.version();
	}

	Flux<Object> watch(Publisher<?> events) {
		Flux<Object> watched = Flux.<Object>from(events).takeWhile((event) -> !hasEnded());
		if (CallerReader.expiry(this.request.authentication()) != null
				|| this.request.enforcer().properties().getReloadInterval() != null) {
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
		return this.checked != this.request.enforcer().store().current()
				|| (!this.expiryReported && this.request.hasExpired());
	}

	private boolean hasEnded() {
		this.lock.lock();
		try {
			if (this.ending == null && isDue()) {
				PolicyVersion version = this.request.enforcer().store().current();
				this.ending = check(this.request.under(version));
				this.checked = version;
			}
			return this.ending != null;
		}
		finally {
			this.lock.unlock();
		}
	}

	private @Nullable GraphQLError check(Scope scope) {
		if (!this.expiryReported && this.request.hasExpired()) {
			this.expiryReported = true;
			return Preflight.reportExpiry(scope) ? DenialError.expired() : null;
		}
		Fetch root = this.request.subscription();
		Denial denial = (root != null) ? scope.gate(root.field()).check(root.source(), root.environment()) : null;
		if (root == null || denial == null || !scope.count(denial)) {
			return null;
		}
		scope.publish(denial, root.access());
		return DenialError.at(root.environment().get(), denial.code());
	}

}
