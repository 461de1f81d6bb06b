package dev.gatehouse.policy.internal.decide;

/** Three-valued logic, for conditions on facts that may not be known yet. */
public enum Truth {

	TRUE, FALSE, UNKNOWN;

	static Truth of(boolean value) {
		return value ? TRUE : FALSE;
	}

	Truth not() {
		return (this == UNKNOWN) ? UNKNOWN : of(this == FALSE);
	}

	Truth or(Truth other) {
		return not().and(other.not()).not();
	}

	Truth and(Truth other) {
		if (this == FALSE || other == FALSE) {
			return FALSE;
		}
		return (this == TRUE && other == TRUE) ? TRUE : UNKNOWN;
	}

}
