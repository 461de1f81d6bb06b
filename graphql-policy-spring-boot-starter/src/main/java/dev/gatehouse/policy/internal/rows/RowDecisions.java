package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.request.ResponseState;
import org.jspecify.annotations.Nullable;

/**
 * Decides on the rows of one response. A row answers for itself if it can. Otherwise the
 * database is asked by id, in batches, and once for each row below a root field.
 */
public final class RowDecisions {

	static final String READ = "read";

	private final ResponseState response;

	private final Entities entities;

	private final RowBatches batches = new RowBatches();

	private final Map<List<Object>, Answer> asked = new ConcurrentHashMap<>();

	private final Map<List<String>, Predicate<Object>> kept = new ConcurrentHashMap<>();

	/** One that shares no answer with the rest of the response. */
	public RowDecisions(ResponseState response, Entities entities) {
		this.response = response;
		this.entities = entities;
	}

	public static RowDecisions of(ResponseState response, Entities entities) {
		return response.once(RowDecisions.class, (key, own) -> new RowDecisions(own, entities));
	}

	/**
	 * One decision for each row, in order; none is counted or logged. Fetches below a
	 * list share a query if each calls this before its fetcher returns.
	 */
	public CompletableFuture<List<Decision>> decide(Fetch fetch, GuardedElement action, List<?> rows) {
		PartialDecision rule = this.response.evaluator().partial(action, null);
		Asker asker = new Asker(fetch);
		try {
			List<CompletableFuture<Decision>> answers = new ArrayList<>(rows.size());
			for (Object row : rows) {
				Decision own = rule.on(Facts.ofRow(row));
				answers
					.add(own.cannotSay() ? asker.ask(action, rule, row, own) : CompletableFuture.completedFuture(own));
			}
			return CompletableFuture.allOf(answers.toArray(CompletableFuture[]::new))
				.thenApply((done) -> answers.stream().map(CompletableFuture::join).toList());
		}
		finally {
			asker.release();
		}
	}

	/** Below this fetch's root field, the rows that pass the test count as readable. */
	public void keepReadable(Fetch fetch, String type, Predicate<Object> test) {
		this.kept.merge(List.of(rootKey(fetch), type), test, Predicate::or);
	}

	boolean isKept(Fetch fetch, String type, Object row) {
		Predicate<Object> test = this.kept.isEmpty() ? null : this.kept.get(List.of(rootKey(fetch), type));
		return test != null && test.test(row);
	}

	// What one mutation learnt does not hold for the next, which may change the row.
	private static String rootKey(Fetch fetch) {
		return fetch.environment().getExecutionStepInfo().getPath().getKeysOnly().get(0);
	}

	private record Answer(int level, CompletableFuture<Decision> decision) {
	}

	/** One fetch's way to the database. It joins a batch only when it has to. */
	final class Asker {

		private final Fetch fetch;

		private volatile @Nullable RowQuery query;

		Asker(Fetch fetch) {
			this.fetch = fetch;
		}

		/** For a row whose own decision is that it cannot say. */
		CompletableFuture<Decision> ask(GuardedElement action, PartialDecision rule, Object row, Decision own) {
			Throwable cause = own.failure();
			boolean stored = false;
			try {
				stored = RowDecisions.this.entities.classOf(action.type()) != null;
				Object id = stored ? RowDecisions.this.entities.idOf(action.type(), row) : null;
				if (id != null) {
					return askOnce(action, rule, id);
				}
			}
			catch (RuntimeException ex) {
				cause = ex;
			}
			String message = "A " + row.getClass().getName() + " lacks or has not loaded a property that the rule on "
					+ action.type() + " tests, and the database cannot be asked, as "
					+ (stored ? "the object has no id" : "the type has no entity");
			return CompletableFuture.completedFuture(
					new Decision(Decision.Reason.FAILED, own.policy(), new IllegalStateException(message, cause)));
		}

		// The batch of a deeper level may wait for data loaders, which the engine
		// dispatches only when this level is complete.
		private CompletableFuture<Decision> askOnce(GuardedElement action, PartialDecision rule, Object id) {
			List<Object> key = List.of(rootKey(this.fetch), action, id);
			int level = this.fetch.environment().getExecutionStepInfo().getPath().getLevel();
			Answer answer = RowDecisions.this.asked.get(key);
			if (answer == null || (answer.level() > level && !answer.decision().isDone())) {
				answer = new Answer(level, query().ask(action, rule, id));
				RowDecisions.this.asked.put(key, answer);
			}
			return answer.decision();
		}

		/** Keeps the batch open for rows that are still on their way. */
		void hold() {
			query().hold();
		}

		/** Once when the fetcher returns, and once for each {@link #hold}. */
		void release() {
			RowQuery joined = this.query;
			if (joined != null) {
				joined.release();
			}
		}

		private RowQuery query() {
			RowQuery joined = this.query;
			if (joined == null) {
				joined = RowDecisions.this.batches.join(this.fetch.environment(), RowDecisions.this.entities);
				this.query = joined;
			}
			return joined;
		}

	}

}
