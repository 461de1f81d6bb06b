package dev.gatehouse.policy.internal.value;

import java.util.Map;
import java.util.Objects;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowCondition.Operator;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a property is compared with, converted once to the type that it turns out to have.
 *
 * @param <V> the type of the value
 */
public final class TypedLimit<V> implements RowCondition.Limit<V> {

	private final Operator operator;

	private final V value;

	private final boolean fromPolicy;

	private volatile @Nullable Converted last;

	/**
	 * Creates a limit.
	 * @param fromPolicy whether a value of another type is the policy's mistake; a claim
	 * of another type just lets nothing pass
	 */
	public TypedLimit(Operator operator, V value, boolean fromPolicy) {
		this.operator = operator;
		this.value = value;
		this.fromPolicy = fromPolicy;
	}

	@Override
	public Operator operator() {
		return this.operator;
	}

	@Override
	public V value() {
		return this.value;
	}

	@Override
	@SuppressWarnings("unchecked")
	public <T> RowCondition.@Nullable Limit<T> as(Class<T> type) {
		ValueType target = ValueType.of(type);
		if (!target.isOrdered()) {
			throw new UnreadableValueException("A " + type.getName() + " is not a number, date or time");
		}
		if (this.fromPolicy && !target.admitsLimit(this.value)) {
			throw new UnreadableValueException(
					"The limit " + Text.quote(this.value.toString()) + " is not of the type " + target);
		}
		Map.Entry<Operator, Object> limit = target.limit(this.operator, this.value);
		return (limit != null) ? new TypedLimit<>(limit.getKey(), (T) limit.getValue(), this.fromPolicy) : null;
	}

	/**
	 * Whether a property's value is within the limit. Text counts as the number or time
	 * that it spells, since JSON has no other way to hold a time.
	 * @throws UnreadableValueException as {@link #as} does
	 */
	@SuppressWarnings("unchecked")
	public boolean admits(Object property) {
		Object value = (property instanceof String) ? spelt(property) : property;
		Converted limit = this.last;
		if (limit == null || limit.of() != value.getClass()) {
			ValueType type = ValueType.of(value.getClass());
			RowCondition.Limit<?> typed = as(value.getClass());
			limit = new Converted(value.getClass(), type, (typed != null) ? typed.operator() : this.operator,
					(typed != null) ? type.key(typed.value()) : null);
			this.last = limit;
		}
		Object key = limit.type().key(value);
		if (limit.key() == null || key == null || (key instanceof Double number && number.isNaN())) {
			return false;
		}
		int order = ((Comparable<Object>) key).compareTo(limit.key());
		return switch (limit.operator()) {
			case LT -> order < 0;
			case LTE -> order <= 0;
			case GT -> order > 0;
			case GTE -> order >= 0;
		};
	}

	private static Object spelt(Object text) {
		Object number = Numbers.parse(text);
		return (number != null) ? number : Objects.requireNonNullElse(Times.parse(text), text);
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof TypedLimit<?> limit && this.operator == limit.operator && this.value.equals(limit.value)
				&& this.fromPolicy == limit.fromPolicy;
	}

	@Override
	public int hashCode() {
		return Objects.hash(this.operator, this.value);
	}

	@Override
	public String toString() {
		return this.operator + " " + this.value;
	}

	private record Converted(Class<?> of, ValueType type, Operator operator, @Nullable Object key) {
	}

}
