package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

import dev.gatehouse.validation.internal.bind.CompiledBinder.Mismatches;
import dev.gatehouse.validation.internal.bind.CompiledBinder.Step;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.util.ClassUtils;

/**
 * Makes an object from a map in which each key names a constructor parameter or a setter.
 * Any other key Spring would ignore, or write to a field.
 */
final class ObjectStep implements Step {

	/**
	 * One bit of a {@code long} for each parameter records that it was sent.
	 */
	static final int MAX_PARAMETERS = Long.SIZE;

	private final Constructor<?> constructor;

	private final UnaryOperator<String> names;

	private final List<Parameter> parameters = new ArrayList<>();

	private final Map<String, Destination> destinations = new HashMap<>();

	ObjectStep(Constructor<?> constructor, UnaryOperator<String> names) {
		this.constructor = constructor;
		this.names = names;
	}

	void addParameter(String name, Step step) {
		Parameter parameter = new Parameter(name, step, this.parameters.size());
		this.parameters.add(parameter);
		this.destinations.put(name, parameter);
	}

	/**
	 * Adds a setter, after the parameters, which Spring prefers.
	 */
	void addSetter(String name, Step step, Method method, Class<?> type) {
		boolean structure = type.isArray() || Collection.class.isAssignableFrom(type)
				|| Map.class.isAssignableFrom(type);
		this.destinations.putIfAbsent(name,
				new Setter(name, step, method, structure ? null : ClassUtils.resolvePrimitiveIfNecessary(type)));
	}

	@Override
	public boolean covers(@Nullable Object value) {
		if (!(value instanceof Map<?, ?> raw)) {
			return false;
		}
		long sent = 0;
		for (Map.Entry<?, ?> entry : raw.entrySet()) {
			Destination destination = destination(entry.getKey());
			long bit = (destination instanceof Parameter parameter) ? 1L << parameter.position() : 0;
			if (destination == null || (sent & bit) != 0 || !destination.step().covers(entry.getValue())) {
				return false;
			}
			sent |= bit;
		}
		return true;
	}

	@Override
	public @Nullable Object bind(@Nullable Object value, boolean omitted, Mismatches mismatches, boolean root) {
		Map<?, ?> raw = (Map<?, ?>) Objects.requireNonNull(value);
		if (this.parameters.isEmpty()) {
			return set(instantiate(), raw, mismatches, root);
		}
		@Nullable Object[] arguments = new Object[this.parameters.size()];
		long sent = 0;
		for (Map.Entry<?, ?> entry : raw.entrySet()) {
			if (destination(entry.getKey()) instanceof Parameter parameter) {
				arguments[parameter.position()] = entry.getValue();
				sent |= 1L << parameter.position();
			}
		}
		for (int i = 0; i < arguments.length; i++) {
			arguments[i] = bind(this.parameters.get(i), arguments[i], (sent & (1L << i)) == 0, mismatches, root);
		}
		Object object;
		try {
			object = instantiate(arguments);
		}
		catch (BeanInstantiationException ex) {
			// It may only have refused the null that stands for a failed conversion.
			if (mismatches.count > 0) {
				return null;
			}
			throw ex;
		}
		// After a constructor, Spring calls setters in the order of a hash map.
		return (Long.bitCount(sent) < raw.size() && mismatches.count == 0)
				? set(object, new HashMap<>(raw), mismatches, root) : object;
	}

	// Only a null needs Spring, for a primitive's zero or a Kotlin parameter's default.
	private Object instantiate(@Nullable Object... arguments) {
		for (Object argument : arguments) {
			if (argument == null) {
				return BeanUtils.instantiateClass(this.constructor, arguments);
			}
		}
		try {
			return this.constructor.newInstance(arguments);
		}
		catch (InvocationTargetException ex) {
			throw new BeanInstantiationException(this.constructor, "Constructor threw exception", ex.getCause());
		}
		catch (ReflectiveOperationException | IllegalArgumentException ex) {
			throw new BeanInstantiationException(this.constructor, "Constructor cannot be called", ex);
		}
	}

	private Object set(Object object, Map<?, ?> raw, Mismatches mismatches, boolean root) {
		for (Map.Entry<?, ?> entry : raw.entrySet()) {
			if (destination(entry.getKey()) instanceof Setter setter) {
				Object value = bind(setter, entry.getValue(), false, mismatches, root);
				if (value != null && !setter.accepts(object, value)) {
					mismatches.count++;
					if (root) {
						mismatches.blame(setter.name());
					}
				}
			}
		}
		return object;
	}

	private static @Nullable Object bind(Destination destination, @Nullable Object raw, boolean omitted,
			Mismatches mismatches, boolean root) {
		int before = mismatches.count;
		Object value = destination.step().bind(raw, omitted, mismatches, false);
		if (root && mismatches.count > before) {
			mismatches.blame(destination.name());
		}
		return value;
	}

	private @Nullable Destination destination(@Nullable Object key) {
		Destination destination = this.destinations.get(key);
		return (destination == null && key instanceof String name) ? this.destinations.get(this.names.apply(name))
				: destination;
	}

	private sealed interface Destination {

		String name();

		Step step();

	}

	private record Parameter(String name, Step step, int position) implements Destination {

	}

	/**
	 * A setter.
	 *
	 * @param fitting the class of the values that Spring's bean wrapper would pass on as
	 * they are; any other goes through a wrapper, which converts it once more
	 */
	private record Setter(String name, Step step, Method method, @Nullable Class<?> fitting) implements Destination {

		boolean accepts(Object object, Object value) {
			try {
				if (value.getClass() == this.fitting) {
					this.method.invoke(object, value);
				}
				else {
					PropertyAccessorFactory.forBeanPropertyAccess(object).setPropertyValue(this.name, value);
				}
				return true;
			}
			catch (ReflectiveOperationException | RuntimeException ex) {
				return false;
			}
		}

	}

}
