package dev.gatehouse.policy.internal.jpa;

import java.util.List;

/**
 * One property on a path through the mapping.
 *
 * @param type its class, or that of a collection's elements; never primitive
 * @param converted whether a converter stands between the value and its column
 */
record Step(String name, Kind kind, Class<?> type, boolean converted) {

	static List<String> names(List<Step> steps) {
		return steps.stream().map(Step::name).toList();
	}

	boolean isToOne() {
		return this.kind == Kind.FOREIGN_KEY || this.kind == Kind.TO_ONE;
	}

	enum Kind {

		COLUMN, EMBEDDED,

		/** To one entity, whose id and presence can be read without a join. */
		FOREIGN_KEY,

		/** To one entity in any other way. */
		TO_ONE,

		COLLECTION

	}

}
