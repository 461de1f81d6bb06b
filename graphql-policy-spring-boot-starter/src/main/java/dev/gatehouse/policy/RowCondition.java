package dev.gatehouse.policy;

import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * What a row must satisfy for one caller. Principals, claims, roles and the time have
 * been settled, so only tests of the row's properties are left.
 * <p>
 * Every node is true or false, never unknown. A test of a null value, or of one behind a
 * null, is false, {@link IsNull} aside, and so its {@link Not} is true. SQL needs
 * {@code column is not null and ...} to give the same answer.
 * <p>
 * A path is a list of property names. It starts at the row, or inside {@link Some} at the
 * element, where the empty path is the element itself. It never crosses a collection.
 */
public sealed interface RowCondition {

	/**
	 * Every row, or none. It is only ever the whole tree or a {@link Some#element()}.
	 */
	enum Constant implements RowCondition {

		/** Every row. */
		TRUE,

		/** No row. */
		FALSE

	}

	/**
	 * All parts hold.
	 *
	 * @param parts two or more
	 */
	record And(List<RowCondition> parts) implements RowCondition {
	}

	/**
	 * At least one part holds.
	 *
	 * @param parts two or more
	 */
	record Or(List<RowCondition> parts) implements RowCondition {
	}

	/**
	 * The part does not hold.
	 *
	 * @param part what must not hold
	 */
	record Not(RowCondition part) implements RowCondition {
	}

	/**
	 * The value is null, or behind a null.
	 *
	 * @param path where the value is
	 */
	record IsNull(List<String> path) implements RowCondition {
	}

	/**
	 * The value equals one of these.
	 *
	 * @param path where the value is
	 * @param values what it may equal
	 */
	record In(List<String> path, Values values) implements RowCondition {
	}

	/**
	 * The value is a number, date or time within the limit.
	 *
	 * @param path where the value is
	 * @param limit what it is compared with, and how
	 */
	record Compare(List<String> path, Limit<?> limit) implements RowCondition {
	}

	/**
	 * The value is a collection with an element that passes. A policy's {@code $every}
	 * comes as "not some element fails".
	 *
	 * @param path where the collection is
	 * @param element what one element must satisfy
	 */
	record Some(List<String> path, RowCondition element) implements RowCondition {
	}

	/** The values of an {@link In}. They may come from a token, so bind them. */
	interface Values {

		/** The values as the policy or the caller gave them; never empty. */
		List<Object> given();

		/**
		 * The values in a property's type, without those that nothing of that type
		 * equals. If none is left, the test is false.
		 * @throws IllegalArgumentException if the type cannot be compared, or a literal
		 * of the policy is not of that type
		 */
		<T> List<T> as(Class<T> type);

	}

	/**
	 * The right-hand side of a {@link Compare}.
	 *
	 * @param <V> the type of its value
	 */
	interface Limit<V> {

		/** How a property must compare with the value. */
		Operator operator();

		/** The value; an {@code Instant} for {@code $now}. */
		V value();

		/**
		 * The same limit in a property's type: for an {@code Integer}, less than 2.5
		 * becomes less than 3.
		 * @return {@code null} if nothing of that type passes, so that the test is false
		 * @throws IllegalArgumentException if the type has no order, or a literal of the
		 * policy is not of that type
		 */
		<T> @Nullable Limit<T> as(Class<T> type);

	}

	/** How a property, on the left, compares with a limit. */
	enum Operator {

		/** Less than, or before. */
		LT,

		/** At most. */
		LTE,

		/** Greater than, or after. */
		GT,

		/** At least. */
		GTE

	}

}
