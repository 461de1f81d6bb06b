package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.function.Function;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.workaround.EngineCalls;
import graphql.execution.DataFetcherResult;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Mono;

/**
 * Goes through what one fetch returned as the engine will, and finds the rows that the
 * caller may not read. It changes none of the application's objects.
 * <p>
 * Each step gives a value, a {@link RowReader.Hidden} in its place, or a future of
 * either.
 */
final class ResultFilter {

	private final RowReader reader;

	private final Fetch fetch;

	private final RowDecisions.Asker asker;

	private volatile boolean nodesPending;

	ResultFilter(RowReader reader, Fetch fetch) {
		this.reader = reader;
		this.fetch = fetch;
		this.asker = reader.decisions().new Asker(fetch);
	}

	/**
	 * The outermost list keeps a {@link RowReader.Hidden} for each row; those within it
	 * do not.
	 */
	@Nullable Object filter(@Nullable Object value, GraphQLType type) {
		try {
			return value(value, type, null, true);
		}
		finally {
			letGo();
		}
	}

	/** Applies a step to a result now, or when it is there. */
	static @Nullable Object then(@Nullable Object result, Function<@Nullable Object, @Nullable Object> step) {
		return (result instanceof CompletableFuture<?> later) ? later.thenCompose((done) -> future(step.apply(done)))
				: step.apply(result);
	}

	@SuppressWarnings("unchecked")
	static CompletableFuture<@Nullable Object> future(@Nullable Object result) {
		return (result instanceof CompletionStage<?> later)
				? (CompletableFuture<@Nullable Object>) later.toCompletableFuture()
				: CompletableFuture.completedFuture(result);
	}

	@SuppressWarnings("FutureReturnValueIgnored") // The engine awaits it
	private @Nullable Object value(@Nullable Object value, GraphQLType type, @Nullable Object local,
			boolean outermost) {
		if (value instanceof CompletionStage<?> later) {
			return await(later, (done) -> value(done, type, local, outermost));
		}
		if (value instanceof Publisher<?> later) {
			return value(Mono.from(later).toFuture(), type, local, outermost);
		}
		if (value instanceof Flow.Publisher<?> later) {
			return value(JdkFlowAdapter.flowPublisherToFlux(later), type, local, outermost);
		}
		if (value instanceof DataFetcherResult<?> result) {
			Object inner = value(result.getData(), type,
					(result.getLocalContext() != null) ? result.getLocalContext() : local, outermost);
			return then(inner, (data) -> (data instanceof RowReader.Hidden hidden)
					? new RowReader.Hidden(hidden.denial(), result) : result.map((old) -> data));
		}
		Object plain = this.reader.unbox(value);
		if (plain == null) {
			return value;
		}
		GraphQLType nullable = GraphQLTypeUtil.unwrapNonNull(type);
		if (nullable instanceof GraphQLList list) {
			Iterable<?> items = this.reader.items(plain);
			// An instrumentation may yet turn it into a list, whose rows nobody has seen.
			return (items != null) ? list(items, list.getWrappedType(), local, outermost)
					: failed(plain, new IllegalStateException(
							"Expected a list that may hold rows, not a " + plain.getClass().getName()));
		}
		try {
			return object(plain, (GraphQLNamedType) nullable, local);
		}
		catch (Exception ex) {
			return failed(plain, ex);
		}
	}

	private @Nullable Object list(Iterable<?> items, GraphQLType type, @Nullable Object local, boolean outermost) {
		List<@Nullable Object> results = (items instanceof Collection<?> sized) ? new ArrayList<>(sized.size())
				: new ArrayList<>();
		List<CompletableFuture<?>> pending = new ArrayList<>(0);
		for (Object item : items) {
			Object result = value(item, type, local, false);
			results.add(result);
			if (result instanceof CompletableFuture<?> later) {
				pending.add(later);
			}
		}
		return then(pending.isEmpty() ? null : CompletableFuture.allOf(pending.toArray(CompletableFuture[]::new)),
				(done) -> {
					if (!pending.isEmpty()) {
						results.replaceAll(
								(result) -> (result instanceof CompletableFuture<?> later) ? later.join() : result);
					}
					if (!outermost) {
						results.removeIf(RowReader.Hidden.class::isInstance);
					}
					return results;
				});
	}

	private @Nullable Object object(Object object, GraphQLNamedType declared, @Nullable Object local) throws Exception {
		GraphQLNamedType type = (declared instanceof GraphQLObjectType) ? declared
				: EngineCalls.resolveType(this.fetch.environment(), declared.getName(), object, localContext(local));
		if (type == null) {
			throw new IllegalStateException("The type resolver of " + declared.getName() + " gave no type for a "
					+ object.getClass().getName() + ", which may be a row");
		}
		RowReader.Reading reading = this.reader.reading(type.getName());
		Object own = object;
		GuardedElement action = reading.action();
		PartialDecision rule = reading.rule();
		if (action != null && rule != null) {
			Decision decision = rule.on(Facts.ofRow(object));
			own = (decision.cannotSay() && !this.reader.response().isMadeUp(object))
					? this.asker.ask(action, rule, object, decision)
						.thenApply((answer) -> decided(object, action, reading.coordinate(), answer))
					: decided(object, action, reading.coordinate(), decision);
		}
		RowRoutes.Edge edge = reading.edge();
		return (edge == null) ? own : edge(object, own, edge.node(), local);
	}

	private @Nullable Object edge(Object edge, Object own, RowRoutes.Member member, @Nullable Object local)
			throws Exception {
		Object node = member.read(this.fetch, edge, () -> localContext(local));
		this.nodesPending |= node instanceof CompletableFuture<?> later && !later.isDone();
		Object result = value(node, member.type(), local, false);
		if (result instanceof CompletableFuture<?>) {
			result = future(result).exceptionally((ex) -> failed(edge, ex));
		}
		return then(result, (found) -> (found instanceof RowReader.Hidden hidden)
				? new RowReader.Hidden(hidden.denial(), null) : own);
	}

	private Object decided(Object row, GuardedElement action, String coordinate, Decision decision) {
		if (decision.allows()) {
			this.reader.response().allowed(action, decision);
			return row;
		}
		return (this.reader.response().isMadeUp(row) || this.reader.decisions().isKept(this.fetch, action.type(), row))
				? row : this.reader.hide(row, coordinate, decision);
	}

	private Object failed(Object object, Throwable failure) {
		return this.reader.hide(object, this.fetch.field().coordinate(),
				new Decision(Decision.Reason.FAILED, null, failure));
	}

	private @Nullable Object localContext(@Nullable Object own) {
		return (own != null) ? own : this.fetch.environment().getLocalContext();
	}

	private CompletableFuture<@Nullable Object> await(CompletionStage<?> later,
			Function<@Nullable Object, @Nullable Object> step) {
		if (this.reader.mayAsk()) {
			this.asker.hold();
		}
		return later.toCompletableFuture()
			.thenApply(step)
			.whenComplete((result, ex) -> letGo())
			.thenCompose(ResultFilter::future);
	}

	private void letGo() {
		// The engine does not know of the nodes that were asked of a data loader here.
		if (this.nodesPending) {
			this.nodesPending = false;
			this.fetch.environment().getDataLoaderRegistry().dispatchAll();
		}
		this.asker.release();
	}

}
