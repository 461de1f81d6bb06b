package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Position;
import org.jspecify.annotations.Nullable;

/**
 * One caller, one field or action and the expected result, from a test table.
 *
 * @param caller null for an anonymous one
 * @param policy the id of the policy that must decide, or null for any
 */
public record TableCase(String name, Position position, @Nullable MockCaller caller, AccessQuestion question,
		Decision.Answer expected, @Nullable String policy) {

	/** The function resolves a caller, and null for an anonymous one. */
	public Outcome run(PolicyTable table, Function<@Nullable MockCaller, ResolvedCaller> signIn, Instant now) {
		Evaluator evaluator = new Evaluator(table,
				signIn.apply((this.caller != null) ? this.caller.issuedAt(now) : null), now);
		List<Explanation> explanations = this.question.explain(evaluator);
		Decision decision = Explanation.deciding(explanations).decision();
		// A check that throws denies, but not for the reason that the test is about.
		boolean passed = decision.answer() == this.expected && decision.failure() == null
				&& (this.policy == null || this.policy.equals(Wording.policy(decision)));
		return new Outcome(this, explanations, decision, passed);
	}

	/** The policies that applied in none of the outcomes, in file order. */
	public static List<Policy> unreached(PolicyTable table, List<Outcome> outcomes) {
		Set<Policy> reached = Collections.newSetFromMap(new IdentityHashMap<>());
		outcomes.forEach((outcome) -> reached.addAll(outcome.reached()));
		return table.policies().stream().filter((policy) -> !reached.contains(policy)).toList();
	}

	/** What came of a case. */
	public record Outcome(TableCase test, List<Explanation> explanations, Decision decision, boolean passed) {

		/** What was expected, what came, and why. */
		public String report() {
			String by = (this.test.policy() != null) ? " by " + this.test.policy() : "";
			return this.test.position() + ": " + this.test.name() + "\n  Expected "
					+ Wording.constant(this.test.expected()) + by + ", but got:"
					+ this.explanations.stream()
						.flatMap((explanation) -> explanation.lines().stream())
						.collect(Collectors.joining("\n  ", "\n  ", ""));
		}

		/** The policies that applied, and the one that a conditional result waits for. */
		List<Policy> reached() {
			return this.explanations.stream()
				.flatMap((explanation) -> explanation.notes()
					.stream()
					.filter((note) -> note.standing() == Explanation.Standing.APPLIES
							|| note.policy().label().equals(Wording.policy(explanation.decision()))))
				.map(Explanation.Note::policy)
				.toList();
		}

	}

}
