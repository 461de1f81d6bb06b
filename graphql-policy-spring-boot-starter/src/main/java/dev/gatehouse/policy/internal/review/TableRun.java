package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.Policy;

/**
 * Runs the cases of test tables.
 *
 * @param signIn makes the subject of a caller who is not anonymous
 */
public record TableRun(PolicyTable table, CallerResolver callerResolver, Function<MockCaller, ResolvedCaller> signIn) {

	public TableRun(PolicyTable table, CallerResolver callerResolver) {
		this(table, callerResolver, (mockCaller) -> callerResolver.of(mockCaller.details()));
	}

	public TableCase.Outcome run(TableCase test, Instant now) {
		MockCaller mockCaller = test.caller();
		ResolvedCaller caller = (mockCaller != null) ? this.signIn.apply(mockCaller.issuedAt(now))
				: this.callerResolver.of(CallerDetails.ANONYMOUS);
		return test.run(new Evaluator(this.table, caller, now));
	}

	/** The policies that applied in none of the outcomes, in file order. */
	public List<Policy> unreached(List<TableCase.Outcome> outcomes) {
		Set<Policy> reached = Collections.newSetFromMap(new IdentityHashMap<>());
		outcomes.forEach((outcome) -> reached.addAll(outcome.reached()));
		return this.table.policies().stream().filter((policy) -> !reached.contains(policy)).toList();
	}

}
