package dev.gatehouse.validation.internal.check;

import java.util.concurrent.Callable;

import graphql.schema.DataFetchingEnvironment;
import io.micrometer.context.ContextSnapshot;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.ContextPropagationHelper;

/**
 * Carries on after something asynchronous as if on the thread that started: with its
 * thread-locals, and off any event loop unless it started on one.
 */
public final class AsyncContinuation {

	private final DataFetchingEnvironment environment;

	private final ContextSnapshot snapshot;

	private final boolean mayBlock = !Schedulers.isInNonBlockingThread();

	private volatile @Nullable Thread subscribing;

	AsyncContinuation(DataFetchingEnvironment environment) {
		this.environment = environment;
		this.snapshot = ContextPropagationHelper.getInstance(environment.getGraphQlContext())
			.captureAll(environment.getGraphQlContext());
	}

	/**
	 * Runs a step when subscribed to, and then whatever the step returns.
	 */
	public <T> Mono<T> later(Callable<@Nullable Mono<T>> step) {
		Mono<T> resumed = Mono.defer(() -> {
			try {
				Mono<T> next = this.snapshot.wrap(step).call();
				if (!Thread.currentThread().equals(this.subscribing)) {
					// The engine may have dispatched this level already, and would wait
					// for ever.
					this.environment.getDataLoaderRegistry().dispatchAll();
				}
				return (next != null) ? next : Mono.empty();
			}
			catch (Exception ex) {
				return Mono.error(ex);
			}
			catch (LinkageError | StackOverflowError ex) {
				// Reactor would drop these as fatal, and the request would never end.
				return Mono.error(new IllegalStateException("Could not finish a check", ex));
			}
		});
		return Mono.defer(() -> (this.mayBlock && Schedulers.isInNonBlockingThread())
				? resumed.subscribeOn(Schedulers.boundedElastic()) : resumed);
	}

	/**
	 * Notes which steps run while the engine is still subscribing. Those are not late,
	 * and their loads can wait for the batch.
	 */
	public <T> Mono<T> watch(Mono<T> work) {
		return Mono.fromDirect((subscriber) -> {
			this.subscribing = Thread.currentThread();
			try {
				work.subscribe(subscriber);
			}
			finally {
				this.subscribing = null;
			}
		});
	}

}
