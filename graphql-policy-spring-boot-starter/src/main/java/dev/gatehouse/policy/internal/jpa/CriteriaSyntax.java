package dev.gatehouse.policy.internal.jpa;

import java.util.List;
import java.util.function.Function;

import dev.gatehouse.policy.RowCondition;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.criteria.Root;
import jakarta.persistence.criteria.Subquery;
import jakarta.persistence.metamodel.EntityType;

/** Writes predicates with JPA's criteria API. */
record CriteriaSyntax(CriteriaBuilder builder) implements QuerySyntax<CriteriaSyntax.Source, Predicate> {

	@Override
	public Predicate constant(boolean value) {
		return value ? this.builder.conjunction() : this.builder.disjunction();
	}

	@Override
	public Predicate and(List<Predicate> parts) {
		return this.builder.and(parts.toArray(Predicate[]::new));
	}

	@Override
	public Predicate or(List<Predicate> parts) {
		return this.builder.or(parts.toArray(Predicate[]::new));
	}

	@Override
	public Predicate not(Predicate part) {
		return this.builder.not(part);
	}

	@Override
	public Predicate isNull(Source source, List<String> path, boolean wanted) {
		return wanted ? source.get(path).isNull() : source.get(path).isNotNull();
	}

	@Override
	public Predicate in(Source source, List<String> path, List<?> values) {
		return (values.size() == 1) ? this.builder.equal(source.get(path), values.get(0)) : source.get(path).in(values);
	}

	@Override
	@SuppressWarnings("unchecked")
	public Predicate compare(Source source, List<String> path, RowCondition.Operator operator, Object limit) {
		Expression<Comparable<Object>> column = (Expression<Comparable<Object>>) source.get(path);
		Comparable<Object> value = (Comparable<Object>) limit;
		return switch (operator) {
			case LT -> this.builder.lessThan(column, value);
			case LTE -> this.builder.lessThanOrEqualTo(column, value);
			case GT -> this.builder.greaterThan(column, value);
			case GTE -> this.builder.greaterThanOrEqualTo(column, value);
		};
	}

	@Override
	public Predicate exists(Source source, List<String> path, Function<Source, Predicate> test) {
		Subquery<Integer> subquery = source.query().subquery(Integer.class);
		From<?, ?> from = (source.from() instanceof Root<?> root) ? subquery.correlate(root)
				: subquery.correlate((Join<?, ?>) source.from());
		for (String name : path) {
			from = from.join(name);
		}
		return exists(subquery, test.apply(new Source(from, subquery)));
	}

	@Override
	public Predicate existsAs(Source source, EntityType<?> subclass, List<List<String>> id,
			Function<Source, Predicate> test) {
		Subquery<Integer> subquery = source.query().subquery(Integer.class);
		Source same = new Source(subquery.from(subclass.getJavaType()), subquery);
		Predicate sameId = and(
				id.stream().map((path) -> this.builder.equal(same.get(path), source.get(path))).toList());
		return exists(subquery, this.builder.and(sameId, test.apply(same)));
	}

	private Predicate exists(Subquery<Integer> subquery, Predicate where) {
		return this.builder.exists(subquery.select(this.builder.literal(1)).where(where));
	}

	/** A root or join, with the query that it is in. */
	record Source(From<?, ?> from, CommonAbstractCriteria query) {

		Path<?> get(List<String> names) {
			Path<?> path = this.from;
			for (String name : names) {
				path = path.get(name);
			}
			return path;
		}

	}

}
