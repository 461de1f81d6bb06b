package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.compile.TableIndex;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import graphql.schema.GraphQLType;
import org.jspecify.annotations.Nullable;

/** Asks the evaluator about kinds of caller, with nothing known of the request. */
final class CallerKindEvaluator {

	private final PolicyTable table;

	private final CallerResolver callerResolver;

	private final List<String> staffRole;

	private final TableIndex index;

	private final Map<CallerKind, Evaluator> evaluators = new HashMap<>();

	CallerKindEvaluator(PolicySetup setup, List<String> staffRole) {
		this.table = setup.table();
		this.callerResolver = setup.callerResolver();
		this.staffRole = staffRole;
		this.index = new TableIndex(this.table);
	}

	PolicyTable table() {
		return this.table;
	}

	List<Rule> rules(GuardedElement element) {
		return this.index.rulesOn(element);
	}

	// With no claims known, the time plays no part.
	Evaluator evaluator(CallerKind caller) {
		return this.evaluators.computeIfAbsent(caller,
				(key) -> new Evaluator(this.table, key.caller(this.callerResolver, this.staffRole), Instant.EPOCH));
	}

	/** The root field of an element, where it can only have one. */
	@Nullable List<String> roots(GuardedElement element) {
		GraphQLType type = this.table.schema().schema().getType(element.type());
		return (type != null && this.table.schema().isRoot(type) && !this.table.schema().nestsRoots())
				? List.of(element.member().split("\\.", -1)[0]) : null;
	}

	/** Given a recent sign-in, where the element asks for one. */
	Access access(CallerKind caller, GuardedElement element) {
		Evaluator evaluator = evaluator(caller);
		List<String> roots = roots(element);
		Decision decision = evaluator.decide(element, roots, Facts.UNKNOWN);
		return new Access(decision, (decision.answer() == Decision.Answer.CONDITIONAL)
				? ConditionParts.terms(rules(element), roots, evaluator) : List.of());
	}

}
