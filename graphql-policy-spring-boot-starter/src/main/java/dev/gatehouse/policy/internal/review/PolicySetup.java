package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.Set;

import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Evaluator;
import org.jspecify.annotations.Nullable;

/**
 * Policies with the application's way of resolving callers.
 *
 * @param hierarchyRoles the roles of the role hierarchy, where they can be listed
 */
public record PolicySetup(PolicyTable table, CallerResolver callerResolver, Set<String> hierarchyRoles) {

	/** Evaluates for a made-up caller, who is anonymous if null. */
	public Evaluator evaluator(@Nullable MockCaller caller, Instant now) {
		return new Evaluator(this.table, this.callerResolver.of(MockCaller.detailsOf(caller)), now);
	}

}
