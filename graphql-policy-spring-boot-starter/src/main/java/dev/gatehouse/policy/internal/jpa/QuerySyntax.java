package dev.gatehouse.policy.internal.jpa;

import java.util.List;
import java.util.function.Function;

import dev.gatehouse.policy.RowCondition;
import jakarta.persistence.metamodel.EntityType;

/**
 * The few things that a row condition needs of a query language. Values are bound.
 *
 * @param <S> a source of rows: the query's root, or what a subquery selects from
 * @param <P> a predicate
 */
interface QuerySyntax<S, P> {

	P constant(boolean value);

	P and(List<P> parts);

	P or(List<P> parts);

	P not(P part);

	P isNull(S source, List<String> path, boolean wanted);

	P in(S source, List<String> path, List<?> values);

	P compare(S source, List<String> path, RowCondition.Operator operator, Object limit);

	/** Whether something that the path leads to passes the test. */
	P exists(S source, List<String> path, Function<S, P> test);

	/**
	 * Whether the row is of that subclass, and as such passes the test.
	 * @param id the paths to the id's columns. Hibernate writes invalid SQL for a
	 * comparison of the entities themselves if their tables are joined.
	 */
	P existsAs(S source, EntityType<?> subclass, List<List<String>> id, Function<S, P> test);

}
