package dev.gatehouse.policy.internal.query;

import java.util.Map;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.jpa.RowSpecifications;
import org.jspecify.annotations.Nullable;

import org.springframework.data.jpa.domain.Specification;

/**
 * A caller's rule in each form. No bean may have a method that names
 * {@code Specification}, since Spring could not inspect it without Spring Data.
 *
 * @param own null if policies are switched off
 */
record RowsOfCaller(@Nullable CallerRowFilter own, Entities entities) implements RowFilters.Rows {

	static final RowsOfCaller ALL = new RowsOfCaller(null, Entities.NONE);

	@Override
	public RowFilter filter() {
		return (this.own != null) ? this.own : new EveryRow();
	}

	@Override
	public <T> Specification<T> specification() {
		return RowSpecifications.of(conditions(), this.entities);
	}

	Object predicateSpecification() {
		return RowSpecifications.ForBulkWrites.of(conditions(), this.entities);
	}

	/** The condition of each object type; empty if nothing is enforced. */
	Map<String, RowCondition> conditions() {
		return (this.own != null) ? this.own.conditions() : Map.of();
	}

	private static final class EveryRow implements RowFilter {

		@Override
		public boolean test(@Nullable Object row) {
			return true;
		}

		@Override
		public <T> T require(T row) {
			return row;
		}

		@Override
		public RowCondition condition() {
			return RowCondition.Constant.TRUE;
		}

	}

}
