package dev.gatehouse.policy.internal.compat;

import graphql.ExecutionInput;

import org.springframework.util.ClassUtils;

/** Stops a running request, which GraphQL Java can do since version 25. */
public final class Cancellation {

	public static final boolean POSSIBLE = ClassUtils.hasMethod(ExecutionInput.class, "cancel");

	private Cancellation() {
	}

	public static void cancel(ExecutionInput request) {
		if (POSSIBLE) {
			request.cancel();
		}
	}

}
