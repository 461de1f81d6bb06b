package dev.gatehouse.policy.internal.review;

import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.decide.Decision;
import org.jspecify.annotations.Nullable;

/**
 * What one kind of caller may do with one element.
 *
 * @param terms what a conditional decision depends on, sorted
 * @param cause the deciding policy or other cause, if there is one
 */
public record Access(Decision decision, List<String> terms, @Nullable String cause) {

	Access(Decision decision, List<String> terms) {
		this(decision, terms, Wording.policy(decision));
	}

	String answer() {
		return Wording.constant(this.decision.answer());
	}

	boolean sameAs(Access other) {
		return this.decision.answer() == other.decision.answer() && this.terms.equals(other.terms);
	}

	Map<String, @Nullable Object> toMap() {
		Map<String, @Nullable Object> map = Wording.toMap(this.decision);
		if (!this.terms.isEmpty()) {
			map.put("terms", this.terms);
		}
		return map;
	}

	@Override
	public String toString() {
		return answer() + ((this.cause != null) ? " (" + this.cause + ")" : "")
				+ (this.terms.isEmpty() ? "" : " [" + String.join("; ", this.terms) + "]");
	}

}
