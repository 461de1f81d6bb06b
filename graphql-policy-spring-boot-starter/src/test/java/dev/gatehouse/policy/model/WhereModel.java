package dev.gatehouse.policy.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * The tests of {@code where} and {@code where_argument}, written as plainly as possible
 * over their JSON. Objects are maps, or have public fields.
 *
 * @param claims the name is "sub" and the roles are "roles"; empty if nobody is signed in
 */
public record WhereModel(Map<String, Object> claims, Instant now) {

	public boolean holds(Object paths, Object object) {
		return ((Map<?, ?>) paths).entrySet()
			.stream()
			.allMatch((entry) -> passes(entry.getValue(), read(object, entry.getKey().toString())));
	}

	static Object read(Object object, String path) {
		Object value = object;
		for (String step : path.split("\\.")) {
			try {
				if (value != null) {
					value = (value instanceof Map<?, ?> map) ? map.get(step)
							: value.getClass().getField(step).get(value);
				}
			}
			catch (ReflectiveOperationException ex) {
				throw new AssertionError(ex);
			}
		}
		return value;
	}

	private boolean passes(Object test, Object value) {
		if (test == null) {
			return value == null;
		}
		if (!(test instanceof Map<?, ?> operators)) {
			return equalsOneOf(test, value);
		}
		return operators.entrySet().stream().allMatch((operator) -> {
			Object operand = operator.getValue();
			return switch (operator.getKey().toString()) {
				case "$claim" -> equalsOneOf(this.claims.get(operand), value);
				case "$caller" -> equalsOneOf(this.claims.get(operand.equals("name") ? "sub" : "roles"), value);
				case "$some" -> list(value).stream().anyMatch((element) -> passes(operand, element));
				case "$every" -> list(value).stream().allMatch((element) -> passes(operand, element));
				case "$lt" -> isInOrder(value, operand, List.of(-1));
				case "$lte" -> isInOrder(value, operand, List.of(-1, 0));
				case "$gt" -> isInOrder(value, operand, List.of(1));
				case "$gte" -> isInOrder(value, operand, List.of(0, 1));
				default -> passes(operand, read(value, operator.getKey().toString()));
			};
		});
	}

	private static boolean equalsOneOf(Object candidates, Object value) {
		return list(candidates).stream().anyMatch((each) -> Integer.valueOf(0).equals(order(value, each)));
	}

	private boolean isInOrder(Object value, Object operand, List<Integer> wanted) {
		Object limit = operand;
		if (operand instanceof Map<?, ?> map && map.get("$now") instanceof String duration) {
			Instant time = this.now.plus(Duration.parse(duration));
			limit = (value instanceof LocalDate) ? LocalDate.ofInstant(time, ZoneId.systemDefault()) : time;
		}
		else if (operand instanceof Map<?, ?> map) {
			limit = this.claims.get(map.get("$claim"));
		}
		Integer order = order(value, limit);
		return order != null && wanted.contains(Integer.signum(order));
	}

	/** Null if there is no value, or the other one is not of its type. */
	private static Integer order(Object value, Object other) {
		if (value == null || other == null || other instanceof Collection) {
			return null;
		}
		String text = other.toString();
		try {
			if (value instanceof Number) {
				return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?")
						? new BigDecimal(value.toString()).compareTo(new BigDecimal(text)) : null;
			}
			if (value instanceof Instant instant) {
				return instant.compareTo(Instant.parse(text));
			}
			if (value instanceof LocalDate date) {
				return date.compareTo(LocalDate.parse(text));
			}
		}
		catch (DateTimeParseException ex) {
			return null;
		}
		return (value instanceof UUID) ? value.toString().compareToIgnoreCase(text) : value.toString().compareTo(text);
	}

	static Collection<?> list(Object value) {
		return (value instanceof Collection<?> list) ? list : Stream.ofNullable(value).toList();
	}

}
