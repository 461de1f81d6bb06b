package dev.gatehouse.validation.internal.compile;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/**
 * Gathers the mistakes that stop start-up, so that one report shows them all.
 */
final class Problems {

	private final Set<String> found = new TreeSet<>();

	void add(String place, String mistake, String fix) {
		this.found.add(InvalidRulesException.describe(place, mistake, fix));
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
