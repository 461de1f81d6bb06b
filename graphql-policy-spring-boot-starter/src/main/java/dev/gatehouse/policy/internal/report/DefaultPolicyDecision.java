package dev.gatehouse.policy.internal.report;

import dev.gatehouse.policy.PolicyDecision;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Policy;
import org.jspecify.annotations.Nullable;

/** A decision as Spring Security's result type. */
public record DefaultPolicyDecision(boolean isGranted, boolean isConditional,
		@Nullable String policyId) implements PolicyDecision {

	public static DefaultPolicyDecision of(Decision decision) {
		Policy policy = decision.policy();
		return new DefaultPolicyDecision(decision.allows(), decision.answer() == Decision.Answer.CONDITIONAL,
				(policy != null) ? policy.label() : null);
	}

}
