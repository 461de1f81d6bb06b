package dev.gatehouse.validation.internal.compile;

import java.util.Collection;
import java.util.List;

/**
 * Stops start-up, with every problem that was found.
 */
public final class InvalidRulesException extends IllegalStateException {

	private static final long serialVersionUID = 1L;

	/**
	 * Reports one problem that prevents the other checks.
	 * @param place the schema coordinate, Java member or bean
	 * @param mistake what is wrong there
	 * @param fix what to do about it
	 */
	public InvalidRulesException(String place, String mistake, String fix) {
		this(List.of(describe(place, mistake, fix)));
	}

	InvalidRulesException(Collection<String> problems) {
		super("GraphQL validation cannot start:\n  - " + String.join("\n  - ", problems));
	}

	static String describe(String place, String mistake, String fix) {
		return place + ": " + mistake + ". Fix: " + fix + ".";
	}

}
