package dev.gatehouse.policy.internal.decide;

import java.util.Map;

import dev.gatehouse.policy.FieldAccess;
import org.jspecify.annotations.Nullable;

/** What is known about one use of a field. By default nothing is. */
public interface Facts {

	/** Nothing is known. */
	Facts UNKNOWN = new Facts() {
	};

	default boolean sourceKnown() {
		return false;
	}

	default @Nullable Object source() {
		return null;
	}

	/** The arguments, or null if they are not known. */
	default @Nullable Map<String, Object> arguments() {
		return null;
	}

	/** The whole use, for custom code; null unless all of it is known. */
	default @Nullable FieldAccess access() {
		return null;
	}

	/** Whether reading the source may load what is lazy. */
	default boolean mayLoad() {
		return true;
	}

	/** A row that is tested as it is, with no session and no query. */
	static Facts ofRow(Object row) {
		return new Row(row, false);
	}

	/** A row that application code tests inside its own transaction. */
	static Facts ofRowInSession(Object row) {
		return new Row(row, true);
	}

	static Facts ofArguments(Map<String, Object> arguments) {
		return new Partial(false, null, arguments, null);
	}

	/** A row, for a rule on rows. */
	record Row(Object source, boolean mayLoad) implements Facts {

		@Override
		public boolean sourceKnown() {
			return true;
		}

	}

	/** Facts given one by one. */
	record Partial(boolean sourceKnown, @Nullable Object source, @Nullable Map<String, Object> arguments,
			@Nullable FieldAccess access) implements Facts {
	}

}
