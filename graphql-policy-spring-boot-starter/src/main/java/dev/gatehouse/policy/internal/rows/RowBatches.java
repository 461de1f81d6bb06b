package dev.gatehouse.policy.internal.rows;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.internal.entity.Entities;
import graphql.execution.ExecutionContext;
import graphql.execution.ResultPath;
import graphql.execution.instrumentation.dataloader.EmptyDataLoaderRegistryInstance;
import graphql.schema.DataFetchingEnvironment;
import org.dataloader.DataLoader;
import org.dataloader.DataLoaderFactory;
import org.dataloader.DataLoaderRegistry;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Lets the fetches below a list share one query for each level of a response. The engine
 * dispatches its data loaders when it has started all fetches of a level, so a loader
 * serves as the signal that no more will join.
 */
final class RowBatches {

	private static final String SIGNAL = "graphql-policy-rows";

	/** With no fetch joining for so long, the engine is taken not to dispatch. */
	private static final Duration LONGEST_WAIT = Duration.ofMillis(250);

	private final Map<Integer, RowQuery> open = new HashMap<>();

	private volatile long lastJoin;

	/** The same context, with the signal among its data loaders. */
	@SuppressWarnings("ReferenceEquality")
	static ExecutionContext withSignal(ExecutionContext context) {
		boolean none = context.getDataLoaderRegistry() == EmptyDataLoaderRegistryInstance.EMPTY_DATALOADER_REGISTRY;
		DataLoaderRegistry loaders = none ? new DataLoaderRegistry() : context.getDataLoaderRegistry();
		loaders.computeIfAbsent(SIGNAL,
				(name) -> DataLoaderFactory.<Object, Object>newDataLoader(CompletableFuture::completedFuture));
		return none ? context.transform((copy) -> copy.dataLoaderRegistry(loaders)) : context;
	}

	/** A query that is held for this fetch. It must be called while the fetcher runs. */
	RowQuery join(DataFetchingEnvironment environment, Entities entities) {
		ResultPath path = environment.getExecutionStepInfo().getPath();
		DataLoader<Object, Object> signal = isBelowList(path) ? environment.getDataLoader(SIGNAL) : null;
		RowQuery query = new RowQuery(entities, environment.getGraphQlContext());
		if (signal == null) {
			return query;
		}
		this.lastJoin = System.nanoTime();
		synchronized (this.open) {
			RowQuery shared = this.open.putIfAbsent(path.getLevel(), query);
			if (shared != null) {
				shared.hold();
				return shared;
			}
			query.hold();
		}
		Mono<Long> idle = Flux.interval(LONGEST_WAIT.dividedBy(5))
			.filter((tick) -> System.nanoTime() - this.lastJoin >= LONGEST_WAIT.toNanos())
			.next();
		Mono.fromFuture(signal.load(query), true).timeout(idle).onErrorReturn(query).subscribe((dispatched) -> {
			synchronized (this.open) {
				this.open.remove(path.getLevel());
			}
			signal.clear(query);
			query.release();
		});
		return query;
	}

	private static boolean isBelowList(ResultPath path) {
		for (ResultPath step = path; step != null && !step.isRootPath(); step = step.getParent()) {
			if (step.isListSegment()) {
				return true;
			}
		}
		return false;
	}

}
