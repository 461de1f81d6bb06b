package dev.gatehouse.policy.jooq;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.gatehouse.policy.RowCondition;
import org.jooq.Condition;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;

/**
 * Turns the tree of a {@code RowFilter} into a jOOQ condition. No part of the result is
 * ever SQL's "unknown", so a plain {@code not} is right.
 */
public final class JooqConditions {

	private JooqConditions() {
	}

	public static Condition of(RowCondition condition, Rows rows) {
		if (condition instanceof RowCondition.And and) {
			return DSL.and(and.parts().stream().map((part) -> of(part, rows)).toList());
		}
		if (condition instanceof RowCondition.Or or) {
			return DSL.or(or.parts().stream().map((part) -> of(part, rows)).toList());
		}
		if (condition instanceof RowCondition.Not not) {
			return DSL.not(of(not.part(), rows));
		}
		if (condition instanceof RowCondition.IsNull isNull) {
			return DSL.not(test(rows, isNull.path(), (column) -> DSL.trueCondition()));
		}
		if (condition instanceof RowCondition.In in) {
			return test(rows, in.path(), (column) -> column.in(in.values().as(column.getType())));
		}
		if (condition instanceof RowCondition.Compare compare) {
			return test(rows, compare.path(), (column) -> compare(column, compare.limit()));
		}
		if (condition instanceof RowCondition.Some some) {
			return follow(rows, some.path(), (element, rest) -> of(some.element(), element));
		}
		return (condition == RowCondition.Constant.TRUE) ? DSL.trueCondition() : DSL.falseCondition();
	}

	private static <T> Condition compare(Field<T> column, RowCondition.Limit<?> given) {
		RowCondition.Limit<T> limit = given.as(column.getType());
		return (limit == null) ? DSL.falseCondition() : switch (limit.operator()) {
			case LT -> column.lt(limit.value());
			case LTE -> column.le(limit.value());
			case GT -> column.gt(limit.value());
			case GTE -> column.ge(limit.value());
		};
	}

	private static Condition test(Rows rows, List<String> path, Function<Field<?>, Condition> test) {
		return follow(rows, path, (owner, rest) -> {
			Field<?> column = owner.columns().get(String.join(".", rest));
			if (column == null) {
				throw new IllegalArgumentException("No column for " + path);
			}
			return column.isNotNull().and(test.apply(column));
		});
	}

	/**
	 * Each link on the path becomes an "exists", which neither drops nor repeats a row.
	 */
	private static Condition follow(Rows rows, List<String> path, BiFunction<Rows, List<String>, Condition> test) {
		if (path.isEmpty() || !rows.links().containsKey(path.get(0))) {
			return test.apply(rows, path);
		}
		Link link = rows.links().get(path.get(0)).get();
		return DSL.exists(DSL.selectOne()
			.from(link.rows().table())
			.where(link.on(), follow(link.rows(), path.subList(1, path.size()), test)));
	}

	/**
	 * How one use of a table maps properties.
	 *
	 * @param columns by dotted path. The empty path is the element of a collection of
	 * values, or any column that is never null.
	 * @param links the associations and collections, each time with a new alias
	 */
	public record Rows(Table<?> table, Map<String, Field<?>> columns, Map<String, Supplier<Link>> links) {
	}

	public record Link(Rows rows, Condition on) {
	}

}
