package dev.gatehouse.policy.internal.jpa;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;

/**
 * Turns a row condition into a predicate for one query.
 * <p>
 * SQL has "unknown" and a rule does not. So negations are pushed down to the tests, and a
 * negated test also holds for null. Each association is an {@code exists}, which is never
 * unknown and neither drops nor repeats a row.
 */
final class ConditionTranslator<S, P> {

	/** Just under what PostgreSQL's protocol allowed for a long time. */
	private static final int MAX_VALUES = 32_000;

	private final EntityModel model;

	private final QuerySyntax<S, P> syntax;

	private int values;

	ConditionTranslator(EntityModel model, QuerySyntax<S, P> syntax) {
		this.model = model;
		this.syntax = syntax;
	}

	/**
	 * True exactly where the condition holds. Elsewhere it is false or unknown.
	 * @throws IllegalArgumentException if a query cannot test the condition
	 */
	P translate(RowCondition condition, S source, Class<?> type) {
		return translate(condition, source, type, true);
	}

	private P translate(RowCondition condition, S source, Class<?> type, boolean wanted) {
		if (condition instanceof RowCondition.And and) {
			return combine(wanted, and.parts().stream().map((part) -> translate(part, source, type, wanted)));
		}
		if (condition instanceof RowCondition.Or or) {
			return combine(!wanted, or.parts().stream().map((part) -> translate(part, source, type, wanted)));
		}
		if (condition instanceof RowCondition.Not not) {
			return translate(not.part(), source, type, !wanted);
		}
		if (condition instanceof RowCondition.IsNull isNull) {
			return isPresent(source, type, isNull.path(), !wanted);
		}
		if (condition instanceof RowCondition.In in) {
			return in(ColumnValues.of(in, type, this.model), source, type, wanted);
		}
		if (condition instanceof RowCondition.Compare compare) {
			return compare(compare, source, type, wanted);
		}
		if (condition instanceof RowCondition.Some some) {
			return some(some, source, type, wanted);
		}
		return this.syntax.constant((condition == RowCondition.Constant.TRUE) == wanted);
	}

	private P combine(boolean all, Stream<P> parts) {
		return all ? this.syntax.and(parts.toList()) : this.syntax.or(parts.toList());
	}

	private P in(ColumnValues in, S source, Class<?> type, boolean wanted) {
		if (in.values().isEmpty()) {
			return this.syntax.constant(!wanted);
		}
		this.values += in.values().size();
		if (this.values > MAX_VALUES) {
			throw new IllegalArgumentException("The rule compares with more than " + MAX_VALUES
					+ " values, which is more than a query can bind. Keep such a list in a table, and test it with $some");
		}
		return test(source, type, in.path(), wanted, (at, path) -> this.syntax.in(at, path, in.values()));
	}

	private P compare(RowCondition.Compare compare, S source, Class<?> type, boolean wanted) {
		RowCondition.Limit<?> limit = compare.limit().as(this.model.typeAt(type, compare.path()));
		return (limit == null) ? this.syntax.constant(!wanted) : test(source, type, compare.path(), wanted,
				(at, path) -> this.syntax.compare(at, path, limit.operator(), limit.value()));
	}

	private P test(S source, Class<?> type, List<String> path, boolean wanted, BiFunction<S, List<String>, P> test) {
		List<Step> steps = this.model.steps(type, path);
		int join = firstJoin(steps);
		if (join >= 0) {
			return exists(source, path.subList(0, join + 1), wanted,
					(target) -> test(target, steps.get(join).type(), after(path, join), true, test));
		}
		P passes = test.apply(source, path);
		return wanted ? passes
				: this.syntax.or(List.of(this.syntax.isNull(source, path, true), this.syntax.not(passes)));
	}

	private P some(RowCondition.Some some, S source, Class<?> type, boolean wanted) {
		Class<?> element = this.model.elementAt(type, some.path());
		return exists(source, some.path(), wanted, (each) -> translate(some.element(), each, element, true));
	}

	/** Whether the value is there: neither null nor behind a null. Never unknown. */
	P isPresent(S source, Class<?> type, List<String> path, boolean wanted) {
		List<Step> steps = this.model.steps(type, path);
		int join = firstJoin(steps);
		if (join >= 0) {
			return exists(source, path.subList(0, join + 1), wanted,
					(target) -> isPresent(target, steps.get(join).type(), after(path, join), true));
		}
		if (path.isEmpty() && this.model.isEntity(type)) {
			return this.syntax.constant(wanted);
		}
		if (!path.isEmpty() && steps.get(steps.size() - 1).kind() == Step.Kind.COLLECTION) {
			// A stored collection is never null, nor is an embeddable that holds one.
			return this.syntax.constant(wanted);
		}
		Class<?> last = this.model.typeAt(type, path);
		if (!this.model.isEmbeddable(last)) {
			return this.syntax.isNull(source, path, !wanted);
		}
		return combine(!wanted, this.model.properties(last)
			.stream()
			.map((name) -> isPresent(source, type, Stream.concat(path.stream(), Stream.of(name)).toList(), wanted)));
	}

	/** The first association that the path needs a join for, or -1. */
	private int firstJoin(List<Step> steps) {
		for (int i = 0; i < steps.size(); i++) {
			Step step = steps.get(i);
			List<Step> rest = after(steps, i);
			boolean keySuffices = step.kind() == Step.Kind.FOREIGN_KEY && this.model.idColumns(step.type()).size() == 1
					&& (rest.isEmpty() || this.model.idColumns(step.type()).contains(rest));
			if (step.isToOne() && !keySuffices) {
				return i;
			}
		}
		return -1;
	}

	private P exists(S source, List<String> path, boolean wanted, Function<S, P> test) {
		P exists = this.syntax.exists(source, path, test);
		return wanted ? exists : this.syntax.not(exists);
	}

	private static <T> List<T> after(List<T> list, int index) {
		return list.subList(index + 1, list.size());
	}

}
