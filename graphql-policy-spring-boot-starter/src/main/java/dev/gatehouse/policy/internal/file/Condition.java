package dev.gatehouse.policy.internal.file;

import java.util.List;
import java.util.function.Consumer;

/** A node of a policy's condition tree. */
public sealed interface Condition {

	/** The keys that the reader understands without a bean. */
	List<String> BUILT_IN = List.of("claim", "is_claim_present", "principals", "owner", "argument", "not", "any_of",
			"where", "where_argument");

	/** The built-in keys that a bean may have taken before they were built in. */
	List<String> YIELDING = List.of("where", "where_argument");

	/** The keys of one object, or the entries of {@code principals}; true if empty. */
	record AllOf(List<Condition> parts) implements Condition {
	}

	/** {@code any_of}. */
	record AnyOf(List<Condition> parts) implements Condition {
	}

	/** {@code not}. */
	record Not(Condition part) implements Condition {
	}

	/** {@code claim}. */
	record ClaimIncludes(ClaimName claim, List<String> values) implements Condition {
	}

	/** {@code is_claim_present}. */
	record ClaimPresent(ClaimName claim) implements Condition {
	}

	/** One entry of the "principals" condition. */
	record Matches(Principal principal) implements Condition {
	}

	/** {@code owner}; the path is the property split at its dots. */
	record Owner(List<String> path, ClaimName claim, Position position) implements Condition {
	}

	/** {@code argument}; the path is the name split at its dots. */
	record Argument(List<String> path, ClaimName claim, Position position) implements Condition {
	}

	/** One test of {@code where}, or of {@code where_argument}. */
	record Where(boolean arguments, PathTest test) implements Condition {

		/** All of it in words, without its position. */
		public String words() {
			return (this.arguments ? "argument " : "the object's ") + this.test.words();
		}

	}

	/** Any other key, for a bean to answer. */
	record Custom(String name, Object value, Position position) implements Condition {
	}

	/** Visits every node under this one that has no parts. */
	default void forEachLeaf(Consumer<Condition> visitor) {
		if (this instanceof AllOf all) {
			all.parts().forEach((part) -> part.forEachLeaf(visitor));
		}
		else if (this instanceof AnyOf any) {
			any.parts().forEach((part) -> part.forEachLeaf(visitor));
		}
		else if (this instanceof Not not) {
			not.part().forEachLeaf(visitor);
		}
		else {
			visitor.accept(this);
		}
	}

}
