package dev.gatehouse.policy.internal.jpa;

import java.util.Map;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.jpa.CriteriaSyntax.Source;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Predicate;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.data.jpa.domain.PredicateSpecification;
import org.springframework.data.jpa.domain.Specification;

/**
 * Makes specifications from the condition of each object type. No conditions at all mean
 * that nothing is enforced.
 */
public final class RowSpecifications {

	private static final Log logger = LogFactory.getLog(RowSpecifications.class);

	private RowSpecifications() {
	}

	public static <T> Specification<T> of(Map<String, RowCondition> byType, Entities entities) {
		return (root, query, builder) -> orNothing(byType, entities, root, query, builder);
	}

	private static Predicate orNothing(Map<String, RowCondition> byType, Entities entities, From<?, ?> root,
			@Nullable CommonAbstractCriteria query, CriteriaBuilder builder) {
		try {
			return predicate(byType, entities, root, query, builder);
		}
		catch (IllegalArgumentException ex) {
			logger.error("The specification for " + byType.keySet() + " matches no row: " + ex.getMessage());
			return builder.disjunction();
		}
	}

	/**
	 * Never null, because Spring Data drops an absent predicate from "or" and "not".
	 * @throws IllegalArgumentException if a query cannot test the conditions
	 */
	static Predicate predicate(Map<String, RowCondition> byType, Entities entities, From<?, ?> root,
			@Nullable CommonAbstractCriteria query, CriteriaBuilder builder) {
		if (byType.isEmpty()) {
			return builder.conjunction();
		}
		// A bulk write gives no query. A subquery belongs to where its predicate is used.
		Source source = new Source(root, (query != null) ? query : builder.createQuery());
		return RootPredicate.of(byType, source, root.getJavaType(), (JpaEntities) entities,
				new CriteriaSyntax(builder));
	}

	/** Loaded only on Spring Data 4, whose bulk writes take no {@code Specification}. */
	public static final class ForBulkWrites {

		private ForBulkWrites() {
		}

		public static Object of(Map<String, RowCondition> byType, Entities entities) {
			return (PredicateSpecification<Object>) (from, builder) -> orNothing(byType, entities, from, null, builder);
		}

	}

}
