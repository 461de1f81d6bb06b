package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The rules of one principal, indexed by element. */
public final class RuleSet {

	// Listing a rule under each of its elements would cost rules times elements for
	// wildcards.
	private static final int WIDE = 32;

	// Most principals have a few rules, which are searched sooner than they are indexed.
	private static final int FEW = 4;

	private final List<Rule> searched = new ArrayList<>(2);

	private Map<Integer, List<Rule>> indexed = Map.of();

	RuleSet() {
	}

	void add(Rule rule) {
		if (rule.size() > WIDE || this.searched.size() < FEW) {
			this.searched.add(rule);
			return;
		}
		if (this.indexed.isEmpty()) {
			this.indexed = new HashMap<>();
		}
		for (int i = 0; i < rule.size(); i++) {
			this.indexed.computeIfAbsent(rule.element(i), (key) -> new ArrayList<>(1)).add(rule);
		}
	}

	/** Adds the rules that cover the element. */
	public void collect(GuardedElement element, List<Rule> rules) {
		List<Rule> listed = this.indexed.get(element.index());
		if (listed != null) {
			rules.addAll(listed);
		}
		for (Rule rule : this.searched) {
			if (rule.covers(element)) {
				rules.add(rule);
			}
		}
	}

}
