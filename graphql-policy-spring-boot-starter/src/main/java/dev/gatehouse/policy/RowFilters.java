package dev.gatehouse.policy;

import graphql.GraphQLContext;
import org.jspecify.annotations.Nullable;

import org.springframework.data.jpa.domain.Specification;
import org.springframework.security.core.Authentication;

/**
 * The bean that gives a caller's rule on rows to code that cannot have an
 * {@link AllowedRows} parameter: batch loaders, data fetchers, services and REST
 * controllers. Applications do not implement it.
 *
 * <pre>{@code posts.findAll(rowFilters.forRequest(context, "Post", "read").specification())}</pre>
 */
public interface RowFilters {

	/**
	 * For the caller of a running GraphQL request, by the policies that it started with.
	 * @throws IllegalArgumentException if the type is not marked or lacks the action
	 * @throws IllegalStateException if the context is not that of a running request
	 */
	Rows forRequest(GraphQLContext context, String type, String action);

	/**
	 * For any caller, by the policies in force now.
	 * @param authentication {@code null} for a caller who is not signed in
	 * @throws IllegalArgumentException if the type is not marked or lacks the action
	 */
	Rows forCaller(@Nullable Authentication authentication, String type, String action);

	/**
	 * The rows that one caller may use for one action. In audit mode, and with policies
	 * switched off, those are all rows.
	 */
	interface Rows {

		/** The rule as a test of objects, and as a tree. */
		RowFilter filter();

		/**
		 * The rule for Spring Data JPA. Its predicate is never absent, and it needs no
		 * {@code CriteriaQuery}. If a query cannot test the rule, it matches no row and
		 * the log says why.
		 */
		<T> Specification<T> specification();

	}

}
