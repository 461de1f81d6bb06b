package dev.gatehouse.policy.internal.value;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** What a property may equal, converted once to the type that it turns out to have. */
public final class TypedValues implements RowCondition.Values {

	private final List<Object> given;

	private final Origin origin;

	private volatile @Nullable Keys last;

	public TypedValues(List<Object> given, Origin origin) {
		this.given = List.copyOf(given);
		this.origin = origin;
	}

	@Override
	public List<Object> given() {
		return this.given;
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> List<T> as(Class<T> type) {
		ValueType target = ValueType.of(type);
		if (!target.isComparable()) {
			throw new UnreadableValueException("A " + type.getName() + " is not one value that can be compared");
		}
		Map<@Nullable Object, Object> values = new LinkedHashMap<>();
		for (Object each : this.given) {
			Object value = target.convert(each);
			if (value == null && this.origin == Origin.LITERAL && !target.admits(each)) {
				throw new UnreadableValueException(
						"The literal " + Text.quote(each.toString()) + " is not of the type " + target);
			}
			if (value != null && (this.origin != Origin.OWNER || each.equals(String.valueOf(name(target, value))))) {
				values.putIfAbsent(target.key(value), value);
			}
		}
		return (List<T>) new ArrayList<>(values.values());
	}

	private static @Nullable Object name(ValueType type, Object value) {
		Object plain = type.plain(value);
		return (plain instanceof Enum<?> constant) ? constant.name() : plain;
	}

	/**
	 * Whether a property's value equals one of these.
	 * @throws UnreadableValueException as {@link #as} does
	 */
	public boolean contains(Object value) {
		Keys keys = this.last;
		if (keys == null || keys.of() != value.getClass()) {
			ValueType type = ValueType.of(value.getClass());
			keys = new Keys(value.getClass(), type, new HashSet<>());
			for (Object each : as(value.getClass())) {
				keys.all().add(type.key(each));
			}
			this.last = keys;
		}
		return keys.all().contains(keys.type().key(value));
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof TypedValues values && this.given.equals(values.given) && this.origin == values.origin;
	}

	@Override
	public int hashCode() {
		return this.given.hashCode();
	}

	@Override
	public String toString() {
		return this.given.toString();
	}

	/** Where the values come from, which says what becomes of one of another type. */
	public enum Origin {

		/** From the policy. One of another type is the policy's mistake, and fails. */
		LITERAL,

		/** From the caller. One of another type equals nothing. */
		CALLER,

		/** The claim of an {@code owner} condition, which must match letter by letter. */
		OWNER

	}

	private record Keys(Class<?> of, ValueType type, Set<@Nullable Object> all) {
	}

}
