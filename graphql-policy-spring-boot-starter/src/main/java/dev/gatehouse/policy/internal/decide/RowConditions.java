package dev.gatehouse.policy.internal.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowCondition.Constant;

/** Builds trees that have no constants inside, and no double negation. */
final class RowConditions {

	private RowConditions() {
	}

	static RowCondition of(boolean value) {
		return value ? Constant.TRUE : Constant.FALSE;
	}

	static RowCondition and(List<RowCondition> parts) {
		return join(parts, Constant.TRUE, RowCondition.And::new);
	}

	static RowCondition or(List<RowCondition> parts) {
		return join(parts, Constant.FALSE, RowCondition.Or::new);
	}

	private static RowCondition join(List<RowCondition> parts, Constant neutral,
			Function<List<RowCondition>, RowCondition> node) {
		List<RowCondition> open = new ArrayList<>(parts.size());
		for (RowCondition part : parts) {
			if (!(part instanceof Constant constant)) {
				open.add(part);
			}
			else if (constant != neutral) {
				return constant;
			}
		}
		if (open.size() <= 1) {
			return open.isEmpty() ? neutral : open.get(0);
		}
		return node.apply(List.copyOf(open));
	}

	static RowCondition not(RowCondition part) {
		if (part instanceof Constant constant) {
			return of(constant == Constant.FALSE);
		}
		// A query reads better as "a or b" than as "not (not a and not b)".
		if (part instanceof RowCondition.And and && and.parts().stream().allMatch(RowCondition.Not.class::isInstance)) {
			return or(and.parts().stream().map(RowConditions::not).toList());
		}
		return (part instanceof RowCondition.Not not) ? not.part() : new RowCondition.Not(part);
	}

	static RowCondition some(List<String> path, RowCondition element) {
		return element.equals(Constant.FALSE) ? element : new RowCondition.Some(path, element);
	}

}
