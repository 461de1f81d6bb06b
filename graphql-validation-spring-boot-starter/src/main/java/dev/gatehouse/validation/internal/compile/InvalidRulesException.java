package dev.gatehouse.validation.internal.compile;

import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Stops start-up, with every problem that was found.
 */
public final class InvalidRulesException extends IllegalStateException {

	private static final long serialVersionUID = 1L;

	public InvalidRulesException(Collection<Problem> problems) {
		super(problems.stream()
			.map(Problem::toString)
			.sorted()
			.collect(Collectors.joining("\n  - ", "GraphQL validation cannot start:\n  - ", "")));
	}

}
