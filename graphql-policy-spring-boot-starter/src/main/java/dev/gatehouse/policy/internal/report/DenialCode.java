package dev.gatehouse.policy.internal.report;

import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;

import org.springframework.graphql.execution.ErrorType;

/** All that a client learns about a denial. */
public enum DenialCode {

	JWT_NOT_FOUND(ErrorType.UNAUTHORIZED, "Unauthorized"),

	JWT_NOT_FRESH(ErrorType.UNAUTHORIZED, "A recent sign-in is required"),

	JWT_EXPIRED(ErrorType.UNAUTHORIZED, "The token has expired"),

	QUERY_NOT_ALLOWED(ErrorType.FORBIDDEN, "Forbidden"),

	FIELD_NOT_ALLOWED(ErrorType.FORBIDDEN, "Forbidden"),

	ROW_NOT_ALLOWED(ErrorType.FORBIDDEN, "Forbidden"),

	ROW_NOT_FOUND(ErrorType.NOT_FOUND, "Not found");

	private final ErrorType classification;

	private final String message;

	DenialCode(ErrorType classification, String message) {
		this.classification = classification;
		this.message = message;
	}

	public static DenialCode of(Decision decision, ResolvedCaller caller, boolean rootField) {
		if (decision.reason() == Decision.Reason.EXPIRED) {
			return JWT_EXPIRED;
		}
		if (!caller.isAuthenticated()) {
			return JWT_NOT_FOUND;
		}
		if (decision.reason() == Decision.Reason.NOT_FRESH) {
			return JWT_NOT_FRESH;
		}
		return rootField ? QUERY_NOT_ALLOWED : FIELD_NOT_ALLOWED;
	}

	public ErrorType classification() {
		return this.classification;
	}

	public String message() {
		return this.message;
	}

}
