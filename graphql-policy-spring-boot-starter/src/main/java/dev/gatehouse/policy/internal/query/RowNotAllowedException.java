package dev.gatehouse.policy.internal.query;

import dev.gatehouse.policy.internal.decide.Decision;

import org.springframework.security.access.AccessDeniedException;

/** Thrown by {@code RowFilter.require}. The message tells nothing of the row. */
@SuppressWarnings("serial")
public final class RowNotAllowedException extends AccessDeniedException {

	private final String type;

	private final String action;

	private final transient Decision decision;

	RowNotAllowedException(String type, String action, Decision decision) {
		super("Forbidden");
		this.type = type;
		this.action = action;
		this.decision = decision;
	}

	public String type() {
		return this.type;
	}

	public String action() {
		return this.action;
	}

	public Decision decision() {
		return this.decision;
	}

}
