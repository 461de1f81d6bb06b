package dev.gatehouse.policy.internal.decide;

import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.value.UnreadableValueException;
import org.jspecify.annotations.Nullable;

/**
 * An answer with its reason.
 *
 * @param policy the policy that decided, failed or is waited for; the first in file order
 * if there are several
 * @param failure what was thrown, for {@link Reason#FAILED}
 */
public record Decision(Reason reason, @Nullable Policy policy, @Nullable Throwable failure) {

	/** For a place that needs no grant. */
	public static final Decision OPEN = new Decision(Reason.NOT_GUARDED, null, null);

	public static Decision of(Reason reason) {
		return new Decision(reason, null, null);
	}

	public Answer answer() {
		return this.reason.answer;
	}

	/** Whether reason and policy are the same, without comparing condition trees. */
	@SuppressWarnings("ReferenceEquality")
	public boolean sameAs(@Nullable Decision other) {
		return other != null && this.reason == other.reason && this.policy == other.policy;
	}

	public boolean allows() {
		return answer() == Answer.ALLOW;
	}

	public boolean denies() {
		return answer() == Answer.DENY;
	}

	/**
	 * Whether the row itself has no answer, as it lacks a property or has not loaded one.
	 * Its entity may have one.
	 */
	public boolean cannotSay() {
		return this.reason == Reason.DEPENDS || this.failure instanceof UnreadableValueException;
	}

	/** Conditional means that the answer depends on something that is not known. */
	public enum Answer {

		ALLOW, DENY, CONDITIONAL

	}

	/** Why the answer is what it is. */
	public enum Reason {

		NOT_GUARDED(Answer.ALLOW), ALLOWED(Answer.ALLOW), DEPENDS(Answer.CONDITIONAL), DENIED(Answer.DENY),
		NOT_ALLOWED(Answer.DENY), NOT_SIGNED_IN(Answer.DENY), NOT_FRESH(Answer.DENY), EXPIRED(Answer.DENY),
		FAILED(Answer.DENY);

		private final Answer answer;

		Reason(Answer answer) {
			this.answer = answer;
		}

	}

}
