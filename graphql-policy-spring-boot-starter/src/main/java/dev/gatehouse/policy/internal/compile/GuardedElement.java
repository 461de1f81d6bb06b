package dev.gatehouse.policy.internal.compile;

import org.jspecify.annotations.Nullable;

/**
 * A place in the schema where a caller can be denied. Output fields and their arguments
 * belong to object types, never to interfaces.
 *
 * @param index its position in {@link GuardedSchema#elements()}
 * @param member a field or enum value, {@code field.argument}, or an action on rows
 * @param guarded whether it needs a grant; if not, it only needs a token
 * @param root whether it is a field of a root type
 * @param isMadeUp whether it is an unmarked field that the validation starter declares,
 * whose made-up values need no grant
 */
public record GuardedElement(int index, Kind kind, String type, String member, boolean guarded, Token token,
		boolean root, boolean isMadeUp) {

	/**
	 * {@code Book.cost}, {@code Query.books.all}, {@code Sort.COST} or {@code Book:read}.
	 */
	public String coordinate() {
		return this.type + ((this.kind == Kind.ROW) ? ":" : ".") + this.member;
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof GuardedElement element && this.index == element.index;
	}

	@Override
	public int hashCode() {
		return this.index;
	}

	@Override
	public String toString() {
		return coordinate();
	}

	/** What kind of schema element an element is. */
	public enum Kind {

		FIELD, ARGUMENT, INPUT_FIELD, ENUM_VALUE, ROW

	}

	/** What the token directives ask for. */
	public enum Token {

		NONE, ACCESS, FRESH

	}

}
