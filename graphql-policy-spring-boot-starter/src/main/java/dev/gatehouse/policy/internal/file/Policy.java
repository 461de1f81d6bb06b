package dev.gatehouse.policy.internal.file;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * One policy as it was written, not yet checked against a schema.
 *
 * @param principals of which any must match
 * @param condition an empty {@link Condition.AllOf} if there are no conditions
 */
public record Policy(@Nullable String id, @Nullable String description, Position position, List<Principal> principals,
		Condition condition, List<Clause> clauses) {

	public boolean isUnconditional() {
		return this.condition instanceof Condition.AllOf all && all.parts().isEmpty();
	}

	/** The id, or else the policy's place. */
	public String label() {
		return (this.id != null) ? this.id : this.position.toString();
	}

}
