package dev.gatehouse.policy.internal.review;

import java.util.List;
import java.util.stream.Collectors;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.file.PathTest;

/** Puts into words what is left of the rules on rows once the caller is known. */
final class RowWording {

	private RowWording() {
	}

	static String of(RowCondition condition) {
		if (condition instanceof RowCondition.Constant) {
			return (condition == RowCondition.Constant.TRUE) ? "all" : "none";
		}
		return "those where " + words(condition);
	}

	private static String words(RowCondition condition) {
		if (condition instanceof RowCondition.And and) {
			return joined(and.parts(), " and ");
		}
		if (condition instanceof RowCondition.Or or) {
			return joined(or.parts(), " or ");
		}
		if (condition instanceof RowCondition.Not not) {
			return (not.part() instanceof RowCondition.Some some) ? noElement(some) : "not (" + words(not.part()) + ")";
		}
		if (condition instanceof RowCondition.Some some) {
			return PathTest.subject(some.path()) + " has an element" + where(some.element());
		}
		if (condition instanceof RowCondition.In in) {
			List<Object> values = in.values().given();
			return PathTest.subject(in.path()) + ((values.size() > 1) ? " equals one of " : " equals ")
					+ values.stream().map(JsonText::write).collect(Collectors.joining(", "));
		}
		if (condition instanceof RowCondition.Compare compare) {
			return PathTest.subject(compare.path()) + PathTest.symbol(compare.limit().operator())
					+ JsonText.write(compare.limit().value());
		}
		return PathTest.subject(((RowCondition.IsNull) condition).path()) + " is null";
	}

	private static String noElement(RowCondition.Some some) {
		return PathTest.subject(some.path()) + ((some.element() instanceof RowCondition.Not every)
				? " has only elements" + where(every.part()) : " has no element" + where(some.element()));
	}

	private static String where(RowCondition element) {
		return (element instanceof RowCondition.Constant) ? "" : " where (" + words(element) + ")";
	}

	private static String joined(List<RowCondition> parts, String word) {
		return parts.stream()
			.map((part) -> (part instanceof RowCondition.And || part instanceof RowCondition.Or)
					? "(" + words(part) + ")" : words(part))
			.distinct()
			.collect(Collectors.joining(word));
	}

}
