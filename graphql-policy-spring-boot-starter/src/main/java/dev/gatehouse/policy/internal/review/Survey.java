package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.Truth;
import dev.gatehouse.policy.internal.file.Condition;
import graphql.schema.GraphQLType;
import org.jspecify.annotations.Nullable;

/** Asks the evaluator about kinds of caller, with nothing known of the request. */
final class Survey {

	private final PolicyTable table;

	private final CallerResolver callerResolver;

	private final List<String> staffRole;

	private final List<List<Rule>> rulesByElement = new ArrayList<>();

	private final Map<Archetype, Evaluator> evaluators = new HashMap<>();

	Survey(PolicyTable table, CallerResolver callerResolver, List<String> staffRole) {
		this.table = table;
		this.callerResolver = callerResolver;
		this.staffRole = staffRole;
		table.schema().elements().forEach((element) -> this.rulesByElement.add(new ArrayList<>()));
		table.rules()
			.forEach((rule) -> rule.elementIndexes().forEach((element) -> this.rulesByElement.get(element).add(rule)));
	}

	PolicyTable table() {
		return this.table;
	}

	List<Rule> rules(GuardedElement element) {
		return this.rulesByElement.get(element.index());
	}

	// With no claims known, the time plays no part.
	Evaluator evaluator(Archetype caller) {
		return this.evaluators.computeIfAbsent(caller,
				(key) -> new Evaluator(this.table, key.caller(this.callerResolver, this.staffRole), Instant.EPOCH));
	}

	/** The root field of an element, where it can only have one. */
	@Nullable List<String> roots(GuardedElement element) {
		GraphQLType type = this.table.schema().schema().getType(element.type());
		return (type != null && this.table.schema().isRoot(type) && !this.table.schema().nestsRoots())
				? List.of(element.member().split("\\.", -1)[0]) : null;
	}

	Matrix.Cell cell(Archetype caller, GuardedElement element) {
		Evaluator evaluator = evaluator(caller);
		List<String> roots = roots(element);
		Decision decision = evaluator.decide(element, roots, Facts.UNKNOWN);
		if (decision.answer() != Decision.Answer.CONDITIONAL) {
			return new Matrix.Cell(decision, List.of());
		}
		SortedSet<String> allows = new TreeSet<>();
		SortedSet<String> denies = new TreeSet<>();
		boolean certain = false;
		for (Rule rule : rules(element)) {
			List<String> open = (roots == null || rule.holdsUnder(roots)) ? open(rule, evaluator, roots == null) : null;
			if (open != null) {
				certain |= open.isEmpty();
				(rule.denies() ? denies : allows).add(Wording.effect(rule) + " if " + String.join(" and ", open));
			}
		}
		// Beside an allow that is certain, other allows change nothing.
		List<String> terms = new ArrayList<>(certain ? List.of() : allows);
		terms.addAll(denies);
		return new Matrix.Cell(decision, terms);
	}

	/** What a rule still waits for, or null if it cannot apply. */
	private static @Nullable List<String> open(Rule rule, Evaluator evaluator, boolean anyRoot) {
		List<Condition> parts = new ArrayList<>(Conditions.required(rule.policy().condition()));
		parts.add(Conditions.anyPrincipal(rule.policy()));
		SortedSet<String> open = new TreeSet<>();
		for (Condition part : parts) {
			Truth truth = evaluator.test(part, Facts.UNKNOWN);
			if (truth == Truth.FALSE) {
				return null;
			}
			if (truth == Truth.UNKNOWN) {
				open.add(Wording.condition(undecided(part, evaluator)));
			}
		}
		if (anyRoot && rule.isScoped()) {
			open.add("reached " + Wording.scope(rule));
		}
		return List.copyOf(open);
	}

	/** Leaves out of an undecided condition the parts that are settled. */
	private static Condition undecided(Condition condition, Evaluator evaluator) {
		if (condition instanceof Condition.Not not) {
			return new Condition.Not(undecided(not.part(), evaluator));
		}
		List<Condition> parts = (condition instanceof Condition.AllOf all) ? all.parts()
				: (condition instanceof Condition.AnyOf any) ? any.parts() : List.of();
		List<Condition> left = parts.stream()
			.filter((part) -> evaluator.test(part, Facts.UNKNOWN) == Truth.UNKNOWN)
			.map((part) -> undecided(part, evaluator))
			.toList();
		if (left.size() <= 1) {
			return left.isEmpty() ? condition : left.get(0);
		}
		return (condition instanceof Condition.AllOf) ? new Condition.AllOf(left) : new Condition.AnyOf(left);
	}

}
