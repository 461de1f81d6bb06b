package dev.gatehouse.policy.internal.rows;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.entity.Entities;
import graphql.GraphQLContext;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.graphql.execution.ContextPropagationHelper;

/**
 * Collects the ids of rows that have no answer of their own, and asks the database when
 * the last fetch that may add to them has let go: one statement for each type and action.
 */
final class RowQuery {

	private static final Decision ALLOWED = Decision.of(Decision.Reason.ALLOWED);

	private static final Decision NOT_ALLOWED = Decision.of(Decision.Reason.NOT_ALLOWED);

	private final Entities entities;

	private final GraphQLContext context;

	private final Map<GuardedElement, Question> questions = new ConcurrentHashMap<>();

	private final AtomicInteger holds = new AtomicInteger(1);

	/** It starts with one hold. */
	RowQuery(Entities entities, GraphQLContext context) {
		this.entities = entities;
		this.context = context;
	}

	/** Only while it is held. The future never fails: a failure is a decision. */
	CompletableFuture<Decision> ask(GuardedElement action, PartialDecision rule, Object id) {
		return this.questions.computeIfAbsent(action, (key) -> new Question(rule, new ConcurrentHashMap<>()))
			.answers()
			.computeIfAbsent(id, (key) -> new CompletableFuture<>());
	}

	void hold() {
		this.holds.incrementAndGet();
	}

	void release() {
		if (this.holds.decrementAndGet() != 0) {
			return;
		}
		this.questions.forEach((action, question) -> {
			Mono<Set<Object>> passing = Mono.fromCallable(() -> passing(action, question));
			// Where it may block, the request stays on its thread and so with its
			// session.
			(Schedulers.isInNonBlockingThread() ? passing.subscribeOn(Schedulers.boundedElastic()) : passing).subscribe(
					(ids) -> question.answer((id) -> ids.contains(id) ? ALLOWED : NOT_ALLOWED),
					(ex) -> question.answer((id) -> new Decision(Decision.Reason.FAILED, null, ex)));
		});
	}

	// With the request's thread-locals, by which a data source may be chosen.
	private Set<Object> passing(GuardedElement action, Question question) throws Exception {
		Callable<Set<Object>> query = () -> this.entities.passing(action.type(),
				List.copyOf(question.answers().keySet()), question.rule().condition());
		try {
			return ContextPropagationHelper.captureFrom(this.context).wrap(query).call();
		}
		catch (LinkageError | VirtualMachineError ex) {
			// Reactor would throw these on, and leave the request waiting.
			throw new IllegalStateException("The database could not be asked", ex);
		}
	}

	private record Question(PartialDecision rule, Map<Object, CompletableFuture<Decision>> answers) {

		void answer(Function<Object, Decision> decision) {
			this.answers.forEach((id, answer) -> answer.complete(decision.apply(id)));
		}

	}

}
