package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Constructor;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import dev.gatehouse.validation.internal.bind.CompiledBinder.Mismatches;
import dev.gatehouse.validation.internal.bind.CompiledBinder.Step;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;

/**
 * Makes an object from a map in which each key names a different constructor parameter.
 * With any other key Spring would go on to setters or fields.
 */
final class ObjectStep implements Step {

	/**
	 * One bit of a {@code long} for each parameter records that it was sent.
	 */
	static final int MAX_PARAMETERS = Long.SIZE;

	private final Constructor<?> constructor;

	private final List<String> names;

	private final UnaryOperator<String> resolver;

	private final Map<String, Integer> positions = new HashMap<>();

	private Step[] steps = {};

	ObjectStep(Constructor<?> constructor, List<String> names, UnaryOperator<String> resolver) {
		this.constructor = constructor;
		this.names = names;
		this.resolver = resolver;
		names.forEach((name) -> this.positions.put(name, this.positions.size()));
	}

	/**
	 * Comes after the constructor because a class can hold itself.
	 */
	void fill(IntFunction<Step> stepOfParameter) {
		this.steps = IntStream.range(0, this.names.size()).mapToObj(stepOfParameter).toArray(Step[]::new);
	}

	@Override
	public boolean covers(@Nullable Object value) {
		if (!(value instanceof Map<?, ?> raw)) {
			return false;
		}
		long sent = 0;
		for (Map.Entry<?, ?> entry : raw.entrySet()) {
			int position = position(entry.getKey());
			if (position < 0 || isSet(sent, position) || !this.steps[position].covers(entry.getValue())) {
				return false;
			}
			sent |= 1L << position;
		}
		return true;
	}

	@Override
	public @Nullable Object bind(@Nullable Object value, boolean omitted, Mismatches mismatches, boolean root) {
		Map<?, ?> raw = (Map<?, ?>) Objects.requireNonNull(value);
		@Nullable Object[] arguments = new Object[this.steps.length];
		long sent = 0;
		for (Map.Entry<?, ?> entry : raw.entrySet()) {
			int position = position(entry.getKey());
			arguments[position] = entry.getValue();
			sent |= 1L << position;
		}
		for (int i = 0; i < arguments.length; i++) {
			int before = mismatches.count;
			arguments[i] = this.steps[i].bind(arguments[i], !isSet(sent, i), mismatches, false);
			if (root && mismatches.count > before) {
				mismatches.blame(this.names.get(i));
			}
		}
		try {
			return BeanUtils.instantiateClass(this.constructor, arguments);
		}
		catch (BeanInstantiationException ex) {
			// It may only have refused the null that stands for a failed conversion.
			if (mismatches.count > 0) {
				return null;
			}
			throw ex;
		}
	}

	private int position(@Nullable Object key) {
		Integer position = this.positions.get(key);
		if (position == null && key instanceof String name) {
			position = this.positions.get(this.resolver.apply(name));
		}
		return (position != null) ? position : -1;
	}

	private static boolean isSet(long bits, int position) {
		return (bits & (1L << position)) != 0;
	}

}
