package dev.gatehouse.policy.internal.jpa;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import com.querydsl.core.types.ExpressionUtils;
import com.querydsl.core.types.Ops;
import com.querydsl.core.types.Path;
import com.querydsl.core.types.Predicate;
import com.querydsl.core.types.dsl.Expressions;
import dev.gatehouse.policy.RowCondition;
import jakarta.persistence.metamodel.EntityType;

/** Writes Querydsl predicates that become JPQL. One instance serves one query. */
final class QuerydslSyntax implements QuerySyntax<Path<?>, Predicate> {

	private int aliases;

	@Override
	public Predicate constant(boolean value) {
		return Expressions.booleanTemplate(value ? "(1 = 1)" : "(1 = 0)");
	}

	@Override
	public Predicate and(List<Predicate> parts) {
		return Objects.requireNonNull(ExpressionUtils.allOf(parts));
	}

	@Override
	public Predicate or(List<Predicate> parts) {
		return Objects.requireNonNull(ExpressionUtils.anyOf(parts));
	}

	@Override
	public Predicate not(Predicate part) {
		return Expressions.booleanTemplate("(not ({0}))", part);
	}

	@Override
	public Predicate isNull(Path<?> source, List<String> path, boolean wanted) {
		return ExpressionUtils.predicate(wanted ? Ops.IS_NULL : Ops.IS_NOT_NULL, get(source, path));
	}

	@Override
	public Predicate in(Path<?> source, List<String> path, List<?> values) {
		return ExpressionUtils.in(get(source, path), values);
	}

	@Override
	public Predicate compare(Path<?> source, List<String> path, RowCondition.Operator operator, Object limit) {
		return ExpressionUtils.predicate(switch (operator) {
			case LT -> Ops.LT;
			case LTE -> Ops.LOE;
			case GT -> Ops.GT;
			case GTE -> Ops.GOE;
		}, get(source, path), Expressions.constant(limit));
	}

	@Override
	public Predicate exists(Path<?> source, List<String> path, Function<Path<?>, Predicate> test) {
		Path<?> alias = alias();
		return Expressions.booleanTemplate("exists (select 1 from {0} {1} where {2})", get(source, path), alias,
				test.apply(alias));
	}

	@Override
	public Predicate existsAs(Path<?> source, EntityType<?> subclass, List<List<String>> id,
			Function<Path<?>, Predicate> test) {
		Path<?> alias = alias();
		Predicate sameId = and(
				id.stream().map((path) -> ExpressionUtils.eq(get(alias, path), get(source, path))).toList());
		return Expressions.booleanTemplate("exists (select 1 from {0} {1} where {2} and ({3}))",
				ExpressionUtils.path(Object.class, subclass.getName()), alias, sameId, test.apply(alias));
	}

	private Path<?> alias() {
		return ExpressionUtils.path(Object.class, "allowedRow" + this.aliases++);
	}

	private static Path<Object> get(Path<?> source, List<String> names) {
		@SuppressWarnings("unchecked")
		Path<Object> path = (Path<Object>) source;
		for (String name : names) {
			path = ExpressionUtils.path(Object.class, path, name);
		}
		return path;
	}

}
