package dev.gatehouse.policy.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

import dev.gatehouse.policy.RowCondition.Operator;
import org.jspecify.annotations.Nullable;

/**
 * One of Java's number classes. Numbers compare by value.
 *
 * @param min the least value, or null if there is no bound
 */
record Numbers(boolean whole, @Nullable BigDecimal min, @Nullable BigDecimal max, Function<BigDecimal, Object> narrow) {

	// Only the plain spelling: an id such as "007" or "1e3" must not equal another row's.
	private static final Pattern PLAIN = Pattern.compile("-?(0|[1-9][0-9]{0,99})(\\.[0-9]{1,100})?");

	// Rounding 1e999999999 to a whole number would take minutes.
	private static final int MAX_SCALE = 400;

	static final Map<Class<?>, Numbers> BY_CLASS = Map.of(Byte.class,
			bounded(true, Byte.MIN_VALUE, Byte.MAX_VALUE, BigDecimal::byteValue), Short.class,
			bounded(true, Short.MIN_VALUE, Short.MAX_VALUE, BigDecimal::shortValue), Integer.class,
			bounded(true, Integer.MIN_VALUE, Integer.MAX_VALUE, BigDecimal::intValue), Long.class,
			bounded(true, Long.MIN_VALUE, Long.MAX_VALUE, BigDecimal::longValue), Float.class,
			bounded(false, -Float.MAX_VALUE, Float.MAX_VALUE, BigDecimal::floatValue), Double.class,
			bounded(false, -Double.MAX_VALUE, Double.MAX_VALUE, BigDecimal::doubleValue), BigInteger.class,
			new Numbers(true, null, null, BigDecimal::toBigInteger), BigDecimal.class,
			new Numbers(false, null, null, (number) -> number));

	private static Numbers bounded(boolean whole, Number min, Number max, Function<BigDecimal, Object> narrow) {
		return new Numbers(whole, new BigDecimal(min.toString()), new BigDecimal(max.toString()), narrow);
	}

	/** A number, or text that spells one; else null. */
	static @Nullable BigDecimal parse(Object given) {
		if (given instanceof String text) {
			return PLAIN.matcher(text).matches() ? new BigDecimal(text) : null;
		}
		try {
			BigDecimal number = (given instanceof Number) ? new BigDecimal(given.toString()) : null;
			return (number != null && Math.abs((long) number.scale()) <= MAX_SCALE) ? number : null;
		}
		catch (NumberFormatException ex) {
			return null;
		}
	}

	/** A form of a number whose {@code equals} and {@code compareTo} go by value. */
	static Object key(Object number) {
		if (number instanceof BigDecimal decimal) {
			return decimal.stripTrailingZeros();
		}
		// Adding zero turns -0.0 into 0.0.
		if (number instanceof Double || number instanceof Float) {
			return ((Number) number).doubleValue() + 0.0;
		}
		return number;
	}

	@Nullable Object exactly(BigDecimal number) {
		boolean fraction = this.whole && number.stripTrailingZeros().scale() > 0;
		return (fraction || isBelow(number) || isAbove(number)) ? null : this.narrow.apply(number);
	}

	/** The limit that the same values of this class pass, or null if none does. */
	Map.@Nullable Entry<Operator, Object> limit(Operator operator, BigDecimal number) {
		boolean upper = operator == Operator.LT || operator == Operator.LTE;
		BigDecimal rounded = !this.whole ? number : number.setScale(0,
				(operator == Operator.LT || operator == Operator.GTE) ? RoundingMode.CEILING : RoundingMode.FLOOR);
		if (this.max != null && isAbove(rounded)) {
			return upper ? Map.entry(Operator.LTE, this.narrow.apply(this.max)) : null;
		}
		if (this.min != null && isBelow(rounded)) {
			return upper ? null : Map.entry(Operator.GTE, this.narrow.apply(this.min));
		}
		return Map.entry(operator, this.narrow.apply(rounded));
	}

	private boolean isBelow(BigDecimal number) {
		return this.min != null && number.compareTo(this.min) < 0;
	}

	private boolean isAbove(BigDecimal number) {
		return this.max != null && number.compareTo(this.max) > 0;
	}

}
