package dev.gatehouse.validation.internal.plan;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The properties under {@code graphql.validation}, as the engine reads them.
 */
public record Settings(Set<String> wrapperArguments, Map<String, String> codes, boolean includeMessages,
		boolean reportInPayload, boolean reportAsException, String payloadField, int maxViolations, int maxDepth,
		int maxValues, boolean catalog, boolean describe, boolean validateOnly) {

	/**
	 * Returns a code as the client sees it.
	 */
	public String rename(String code) {
		String renamed = this.codes.get(code);
		// Environment variables reach us in lower case.
		return (renamed != null || this.codes.isEmpty()) ? Objects.requireNonNullElse(renamed, code)
				: this.codes.getOrDefault(code.toLowerCase(Locale.ROOT), code);
	}

	/**
	 * Whether an argument's name is left out of paths.
	 */
	public boolean isWrapper(InputValue argument) {
		return this.wrapperArguments.contains(argument.name()) && argument.object() != null
				&& argument.listDepth() == 0;
	}

}
