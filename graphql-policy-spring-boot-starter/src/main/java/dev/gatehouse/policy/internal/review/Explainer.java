package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.decide.Truth;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.review.Explanation.Note;
import dev.gatehouse.policy.internal.review.Explanation.Standing;
import org.jspecify.annotations.Nullable;

/** Gives the reasons for a decision. The decision itself is always the evaluator's. */
final class Explainer {

	private final Evaluator evaluator;

	private final @Nullable List<String> roots;

	private final Facts facts;

	Explainer(Evaluator evaluator, @Nullable List<String> roots, Facts facts) {
		this.evaluator = evaluator;
		this.roots = roots;
		this.facts = facts;
	}

	Explanation explain(GuardedElement element) {
		Decision decision = this.evaluator.decide(element, this.roots, this.facts);
		if (!element.guarded()) {
			return new Explanation(element.coordinate(), decision);
		}
		IdentityHashMap<Policy, List<Rule>> covering = new IdentityHashMap<>();
		for (Rule rule : this.evaluator.table().rules()) {
			if (rule.covers(element)) {
				covering.computeIfAbsent(rule.policy(), (policy) -> new ArrayList<>()).add(rule);
			}
		}
		List<Note> notes = new ArrayList<>();
		for (Policy policy : this.evaluator.table().policies()) {
			List<Rule> rules = covering.getOrDefault(policy, List.of());
			if (rules.isEmpty()) {
				notes.add(new Note(policy, null, Standing.UNRELATED, List.of()));
			}
			for (boolean deny : List.of(false, true)) {
				List<Note> ofEffect = rules.stream().filter((rule) -> rule.denies() == deny).map(this::note).toList();
				if (!ofEffect.isEmpty()) {
					notes.add(Collections.min(ofEffect, Comparator.comparing(Note::standing)));
				}
			}
		}
		return new Explanation(element.coordinate(), decision, notes,
				(element.kind() == GuardedElement.Kind.ROW) ? allowedRows(element, covering.keySet()) : null);
	}

	// Without its bean a custom condition is unknown, which the filter counts as a no.
	private String allowedRows(GuardedElement element, Set<Policy> policies) {
		PartialDecision partial = this.evaluator.partial(element, null);
		boolean open = partial.fixed() == null && policies.stream().anyMatch(this::waitsForBean);
		return RowWording.of(partial.condition()) + (open ? "; a bean of the application may allow more" : "");
	}

	private boolean waitsForBean(Policy policy) {
		Extensions extensions = this.evaluator.table().extensions();
		Condition whole = new Condition.AllOf(List.of(ConditionParts.anyPrincipal(policy), policy.condition()));
		List<Condition> leaves = new ArrayList<>();
		whole.forEachLeaf(leaves::add);
		return leaves.stream()
			.anyMatch((leaf) -> (leaf instanceof Condition.Custom custom
					&& extensions.absentConditions().contains(custom.name()))
					|| (leaf instanceof Condition.Matches matches
							&& extensions.absentPrincipals().contains(matches.principal().name())))
				&& this.evaluator.test(whole, Facts.UNKNOWN) == Truth.UNKNOWN;
	}

	private Note note(Rule rule) {
		Policy policy = rule.policy();
		List<String> against = new ArrayList<>();
		List<String> open = new ArrayList<>();
		if (this.roots == null && rule.isScoped()) {
			open.add("it holds only " + Wording.scope(rule) + ", and the root field is not given");
		}
		else if (this.roots != null && !rule.holdsUnder(this.roots)) {
			against.add("it holds only " + Wording.scope(rule) + ", not under " + String.join(" > ", this.roots));
		}
		try {
			// As on the server, conditions run only where a principal matches.
			if (weigh(ConditionParts.anyPrincipal(policy), against, open) != Truth.FALSE) {
				ConditionParts.required(policy.condition()).forEach((part) -> weigh(part, against, open));
			}
		}
		catch (IllegalStateException ex) {
			return new Note(policy, Wording.effect(rule), Standing.FAILED, List.of("it threw " + ex.getCause()));
		}
		if (!against.isEmpty()) {
			return new Note(policy, Wording.effect(rule), Standing.DOES_NOT_APPLY, against);
		}
		return new Note(policy, Wording.effect(rule), open.isEmpty() ? Standing.APPLIES : Standing.MAY_APPLY, open);
	}

	private Truth weigh(Condition condition, List<String> against, List<String> open) {
		Truth truth = this.evaluator.test(condition, this.facts);
		if (truth == Truth.FALSE) {
			against.add("false: " + Wording.condition(condition));
			against.addAll(new NearMisses(this.evaluator, this.facts).of(condition));
		}
		else if (truth == Truth.UNKNOWN) {
			open.add("not known: " + Wording.condition(condition));
		}
		return truth;
	}

}
