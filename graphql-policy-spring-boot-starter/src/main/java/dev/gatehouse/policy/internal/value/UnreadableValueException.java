package dev.gatehouse.policy.internal.value;

import org.jspecify.annotations.Nullable;

/**
 * An object lacks a property that a condition reads, or the property does not fit the
 * test. The message names classes and properties, never a row's values.
 */
@SuppressWarnings("serial")
public final class UnreadableValueException extends IllegalArgumentException {

	public UnreadableValueException(String message) {
		super(message);
	}

	UnreadableValueException(String message, @Nullable Throwable cause) {
		super(message, cause);
	}

	// Each row of a list of projections throws one, and the message says it all.
	@Override
	public synchronized Throwable fillInStackTrace() {
		return this;
	}

}
