package dev.gatehouse.policy.internal.guard;

import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.function.UnaryOperator;

import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.execution.DataFetcherResult;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;

/**
 * One job at one field: a check before its fetcher runs, or of what that returns. It is
 * bound once for each response, so what the rows of a list share is worked out once.
 */
@FunctionalInterface
public interface FieldInterceptor {

	/** Returns {@code next} itself if there is nothing to do in this response. */
	Fetcher bind(ResponseState response, Fetcher next);

	/** The rest of the way to the field's value. */
	@FunctionalInterface
	interface Fetcher {

		/** Returns whatever a {@code DataFetcher} may, a future included. */
		@Nullable Object fetch(Fetch fetch) throws Exception;

	}

	/** Is asked about each field at start-up. */
	@FunctionalInterface
	interface Factory {

		/** Returns null if the field needs no such interceptor. */
		@Nullable FieldInterceptor create(SchemaField field);

	}

	/** Changes the events of a subscription's value, however the fetcher wrapped them. */
	static @Nullable Object mapEvents(@Nullable Object value, UnaryOperator<Flux<Object>> change) {
		if (value instanceof CompletionStage<?> later) {
			return later.thenApply((done) -> mapEvents(done, change));
		}
		if (value instanceof DataFetcherResult<?> result) {
			return result.map((data) -> mapEvents(data, change));
		}
		if (value instanceof Optional<?> optional) {
			return mapEvents(optional.orElse(null), change);
		}
		if (value instanceof Flow.Publisher<?> events) {
			return mapEvents(JdkFlowAdapter.flowPublisherToFlux(events), change);
		}
		return (value instanceof Publisher<?> events) ? change.apply(Flux.from(events)) : value;
	}

}
