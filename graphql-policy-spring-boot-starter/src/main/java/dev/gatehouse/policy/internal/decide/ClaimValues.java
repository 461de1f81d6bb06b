package dev.gatehouse.policy.internal.decide;

import java.lang.reflect.Array;
import java.time.Instant;
import java.util.Collection;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

import dev.gatehouse.policy.internal.file.ClaimName;
import org.jspecify.annotations.Nullable;

/** Reads a claim, or what is compared with one, as text, a list or a time. */
public final class ClaimValues {

	private ClaimValues() {
	}

	/** A single value as text; null for null and for anything with several values. */
	public static @Nullable String text(@Nullable Object value) {
		if (value instanceof String text) {
			return text;
		}
		if (value instanceof Number) {
			return value.toString();
		}
		if (value instanceof Optional<?> optional) {
			return text(optional.orElse(null));
		}
		if (value == null || !isSingle(value)) {
			return null;
		}
		if (value instanceof Instant instant) {
			return Long.toString(instant.getEpochSecond());
		}
		return (value instanceof Enum<?> constant) ? constant.name() : value.toString();
	}

	/** A claim's values: one value is a list of one, and a scope string is split. */
	public static Set<String> listed(Map<String, Object> claims, ClaimName name) {
		return listed(claims, name, () -> {
		});
	}

	/** Also runs {@code unreadable}, once, if any part has no known shape. */
	static Set<String> listed(Map<String, Object> claims, ClaimName name, Runnable unreadable) {
		Object claim = name.in(claims);
		if (claim == null) {
			return Set.of();
		}
		String last = name.steps().get(name.steps().size() - 1);
		if (claim instanceof String scopes && (last.equals("scope") || last.equals("scp"))) {
			claim = scopes.split(" ", -1);
		}
		Set<String> values = new HashSet<>();
		boolean dropped = false;
		for (Object item : items(claim)) {
			String text = (item instanceof String plain) ? plain : text(valueOf(item));
			dropped |= text == null && item != null;
			if (text != null && !text.isEmpty()) {
				values.add(text);
			}
		}
		if (dropped) {
			unreadable.run();
		}
		return values;
	}

	/** RFC 9068 gives roles, groups and entitlements as objects with a "value". */
	static @Nullable Object valueOf(@Nullable Object item) {
		return (item instanceof Map<?, ?> object) ? object.get("value") : item;
	}

	static boolean isSingle(@Nullable Object value) {
		return value != null && !(value instanceof Map) && !(value instanceof Collection)
				&& !value.getClass().isArray();
	}

	static Collection<?> items(Object value) {
		if (value.getClass().isArray()) {
			return IntStream.range(0, Array.getLength(value)).mapToObj((i) -> Array.get(value, i)).toList();
		}
		return (value instanceof Collection<?> collection) ? collection : List.of(value);
	}

	/** A time claim in any form that Spring Security leaves it in; else null. */
	static @Nullable Instant instant(@Nullable Object claim) {
		if (claim instanceof Instant instant) {
			return instant;
		}
		if (claim instanceof Date date) {
			return date.toInstant();
		}
		if (claim instanceof Number seconds) {
			return Instant.ofEpochSecond(seconds.longValue());
		}
		return (claim instanceof String text && text.matches("[0-9]{1,12}"))
				? Instant.ofEpochSecond(Long.parseLong(text)) : null;
	}

}
