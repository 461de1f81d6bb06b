package dev.gatehouse.validation.internal.rule;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * The directives shared with graphql-java-extended-validation.
 */
final class StandardDirectives {

	private static final String BOUNDS = "min: Int = 0, max: Int = " + Integer.MAX_VALUE;

	/** Parsing a decimal is quadratic in its length, so longer text is not a number. */
	private static final int LONGEST_NUMBER = 10_000;

	private StandardDirectives() {
	}

	static List<BuiltInDirective> all() {
		return List.of(standard("AssertTrue", "", AcceptedTypes.BOOLEANS, (args) -> Boolean.TRUE::equals),
				standard("AssertFalse", "", AcceptedTypes.BOOLEANS, (args) -> Boolean.FALSE::equals),
				standard("Min", "value: Int! = 0", AcceptedTypes.NUMBERS,
						(args) -> compare(decimal(args, "value"), (sign) -> sign >= 0)),
				standard("Max", "value: Int! = " + Integer.MAX_VALUE, AcceptedTypes.NUMBERS,
						(args) -> compare(decimal(args, "value"), (sign) -> sign <= 0)),
				sign("Positive", (sign) -> sign > 0), sign("PositiveOrZero", (sign) -> sign >= 0),
				sign("Negative", (sign) -> sign < 0), sign("NegativeOrZero", (sign) -> sign <= 0),
				decimalBound("DecimalMin", 1), decimalBound("DecimalMax", -1),
				standard("Digits", "integer: Int!, fraction: Int", AcceptedTypes.NUMBERS_OR_TEXT,
						StandardDirectives::digits),
				new BuiltInDirective("Range", BOUNDS, BuiltInDirective.hibernate("Range"),
						AcceptedTypes.NUMBERS_OR_TEXT, StandardDirectives::range),
				standard("NotBlank", "", AcceptedTypes.TEXT, (args) -> (value) -> !value.toString().trim().isEmpty()),
				standard("NotEmpty", "", AcceptedTypes.TEXT, (args) -> (value) -> size(value) > 0),
				standard("Pattern", "regexp: String! = \".*\"", AcceptedTypes.TEXT,
						(args) -> matches(String.valueOf(args.get("regexp")))),
				standard("Size", BOUNDS, AcceptedTypes.TEXT, StandardDirectives::sized),
				new BuiltInDirective("ContainerSize", BOUNDS, BuiltInDirective.jakarta("Size"),
						AcceptedTypes.CONTAINERS, StandardDirectives::sized),
				new BuiltInDirective("ContainerNotEmpty", "", BuiltInDirective.jakarta("NotEmpty"),
						AcceptedTypes.CONTAINERS, (args) -> (value) -> size(value) > 0));
	}

	static Predicate<Object> matches(String regexp) {
		Pattern pattern;
		try {
			pattern = Pattern.compile(regexp);
		}
		catch (PatternSyntaxException ex) {
			throw new IllegalArgumentException(
					"\"" + regexp + "\" is not a regular expression (" + ex.getDescription() + ")", ex);
		}
		return (value) -> {
			try {
				return pattern.matcher(value.toString()).matches();
			}
			catch (StackOverflowError ex) {
				// Java's matcher recurses on repeated groups, so long text can exhaust
				// it.
				return false;
			}
		};
	}

	private static BuiltInDirective standard(String name, String arguments, AcceptedTypes accepts,
			Function<Map<String, Object>, Predicate<Object>> compiler) {
		return new BuiltInDirective(name, arguments, BuiltInDirective.jakarta(name), accepts, compiler);
	}

	private static BuiltInDirective sign(String name, IntPredicate allowed) {
		return standard(name, "", AcceptedTypes.NUMBERS, (args) -> compare(BigDecimal.ZERO, allowed));
	}

	private static BuiltInDirective decimalBound(String name, int side) {
		return standard(name, "value: String!, inclusive: Boolean! = true", AcceptedTypes.NUMBERS_OR_TEXT, (args) -> {
			boolean inclusive = !Boolean.FALSE.equals(args.get("inclusive"));
			return compare(decimal(args, "value"), (sign) -> sign == side || (inclusive && sign == 0));
		});
	}

	private static Predicate<Object> compare(BigDecimal bound, IntPredicate allowed) {
		int whole = bound.intValue();
		boolean isWhole = bound.compareTo(BigDecimal.valueOf(whole)) == 0;
		return (value) -> {
			if (isWhole && value instanceof Integer number) {
				return allowed.test(Integer.compare(number, whole));
			}
			BigDecimal number = parse(value);
			return number != null && allowed.test(number.compareTo(bound));
		};
	}

	private static Predicate<Object> range(Map<String, Object> args) {
		requireOrderedBounds(args);
		return compare(decimal(args, "min"), (sign) -> sign >= 0)
			.and(compare(decimal(args, "max"), (sign) -> sign <= 0));
	}

	private static Predicate<Object> digits(Map<String, Object> args) {
		int integer = decimal(args, "integer").intValue();
		int fraction = args.containsKey("fraction") ? decimal(args, "fraction").intValue() : Integer.MAX_VALUE;
		Assert.isTrue(integer >= 0 && fraction >= 0, "a number of digits cannot be negative");
		return (value) -> {
			BigDecimal number = parse(value);
			return number != null && (long) number.precision() - number.scale() <= integer
					&& number.scale() <= fraction;
		};
	}

	private static Predicate<Object> sized(Map<String, Object> args) {
		requireOrderedBounds(args);
		int min = decimal(args, "min").intValue();
		int max = decimal(args, "max").intValue();
		Assert.isTrue(min >= 0, "a size cannot be negative");
		return (value) -> {
			int size = size(value);
			return size >= min && size <= max;
		};
	}

	private static void requireOrderedBounds(Map<String, Object> args) {
		Assert.isTrue(decimal(args, "min").compareTo(decimal(args, "max")) <= 0, "min is greater than max");
	}

	private static int size(Object value) {
		if (value instanceof String text) {
			return text.length();
		}
		if (value instanceof Collection<?> list) {
			return list.size();
		}
		return (value instanceof Map<?, ?> map) ? map.size() : -1;
	}

	private static BigDecimal decimal(Map<String, Object> args, String name) {
		BigDecimal number = parse(args.getOrDefault(name, ""));
		Assert.notNull(number, () -> "its argument '" + name + "' must be a number");
		return number;
	}

	private static @Nullable BigDecimal parse(Object value) {
		if (value instanceof BigDecimal number) {
			return number;
		}
		String text = value.toString();
		try {
			return (text.length() <= LONGEST_NUMBER) ? new BigDecimal(text) : null;
		}
		catch (NumberFormatException ex) {
			return null;
		}
	}

}
