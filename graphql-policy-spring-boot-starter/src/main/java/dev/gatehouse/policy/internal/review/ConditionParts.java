package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.Truth;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import org.jspecify.annotations.Nullable;

/** Takes policies apart into pieces that the evaluator can test one by one. */
final class ConditionParts {

	private ConditionParts() {
	}

	/** True if any of the policy's principals matches. */
	static Condition anyPrincipal(Policy policy) {
		List<Condition> parts = policy.principals().stream().<Condition>map(Condition.Matches::new).toList();
		return (parts.size() == 1) ? parts.get(0) : new Condition.AnyOf(parts);
	}

	/** The parts that must all hold. */
	static List<Condition> required(Condition condition) {
		return (condition instanceof Condition.AllOf all)
				? all.parts().stream().flatMap((part) -> required(part).stream()).toList() : List.of(condition);
	}

	/** What the rules on an element still depend on, once the caller is known. */
	static List<String> terms(List<Rule> rules, @Nullable List<String> roots, Evaluator evaluator) {
		SortedSet<String> allows = new TreeSet<>();
		SortedSet<String> denies = new TreeSet<>();
		boolean certain = false;
		for (Rule rule : rules) {
			List<String> open = (roots == null || rule.holdsUnder(roots)) ? open(rule, evaluator, roots == null) : null;
			if (open != null) {
				certain |= open.isEmpty();
				(rule.denies() ? denies : allows).add(Wording.effect(rule) + " if " + String.join(" and ", open));
			}
		}
		// Beside an allow that is certain, other allows change nothing.
		List<String> terms = new ArrayList<>(certain ? List.of() : allows);
		terms.addAll(denies);
		return terms;
	}

	/** What a rule still waits for, or null if it cannot apply. */
	private static @Nullable List<String> open(Rule rule, Evaluator evaluator, boolean anyRoot) {
		List<Condition> parts = new ArrayList<>(required(rule.policy().condition()));
		parts.add(anyPrincipal(rule.policy()));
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
