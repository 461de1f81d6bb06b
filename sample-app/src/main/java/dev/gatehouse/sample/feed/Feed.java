package dev.gatehouse.sample.feed;

import java.util.Optional;
import java.util.function.LongFunction;

import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

/** Hands rows of one kind to this instance's subscribers. */
final class Feed<T> {

	/** A subscriber that falls further behind than this is dropped with an error. */
	private static final int BACKLOG = 2000;

	private final Sinks.Many<T> sink = Sinks.many().multicast().directBestEffort();

	private final LongFunction<Optional<T>> rows;

	Feed(LongFunction<Optional<T>> rows) {
		this.rows = rows;
	}

	Flux<T> subscribe() {
		// On a thread of its own, a slow subscriber holds up neither the mutation nor
		// other subscribers.
		return this.sink.asFlux().onBackpressureBuffer(BACKLOG).publishOn(Schedulers.boundedElastic());
	}

	void announce(long key) {
		if (subscribers() > 0) {
			this.rows.apply(key).ifPresent(this::emit);
		}
	}

	int subscribers() {
		return this.sink.currentSubscriberCount();
	}

	synchronized void close() {
		this.sink.tryEmitComplete();
	}

	private synchronized void emit(T row) {
		this.sink.tryEmitNext(row);
	}

}
