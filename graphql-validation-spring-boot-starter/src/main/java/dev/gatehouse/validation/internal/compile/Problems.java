package dev.gatehouse.validation.internal.compile;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Gathers problems, so that one report shows them all.
 */
final class Problems {

	private final Set<Problem> found = new LinkedHashSet<>();

	void add(String place, String mistake, String fix) {
		this.found.add(new Problem(place, mistake, fix));
	}

	void throwIfAny() {
		if (!this.found.isEmpty()) {
			throw new InvalidRulesException(this.found);
		}
	}

	static String oneOf(Collection<String> names) {
		return names.isEmpty() ? "remove it" : "use one of " + names;
	}

}
