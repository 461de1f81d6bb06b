package dev.gatehouse.validation.internal.check;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.plan.Settings;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Measures a field's arguments before any rule looks at them.
 */
final class InputLimits {

	/** Past this size each variable is measured once, since aliases can share it. */
	private static final int SMALL = 10_000;

	private final int maxDepth;

	private final long maxValues;

	private final @Nullable IdentityHashMap<Object, InputLimits> variables;

	private long values;

	private int depth;

	private InputLimits(int maxDepth, long maxValues, @Nullable IdentityHashMap<Object, InputLimits> variables) {
		this.maxDepth = maxDepth;
		this.maxValues = maxValues;
		this.variables = variables;
	}

	static @Nullable FoundViolation check(Settings settings, Map<String, Object> arguments,
			DataFetchingEnvironment environment) {
		InputLimits quick = new InputLimits(settings.maxDepth(), Math.min(SMALL, settings.maxValues()), null);
		FoundViolation violation = quick.check(arguments);
		if (quick.values <= quick.maxValues || settings.maxValues() <= SMALL) {
			return violation;
		}
		IdentityHashMap<Object, InputLimits> variables = environment.getGraphQlContext()
			.computeIfAbsent(InputLimits.class, (key) -> measure(environment.getVariables().values(), settings));
		return new InputLimits(settings.maxDepth(), settings.maxValues(), variables).check(arguments);
	}

	private static IdentityHashMap<Object, InputLimits> measure(Collection<Object> variables, Settings settings) {
		IdentityHashMap<Object, InputLimits> measured = new IdentityHashMap<>();
		for (Object variable : variables) {
			InputLimits size = new InputLimits(settings.maxDepth(), settings.maxValues(), null);
			size.count(variable, 1);
			measured.put(variable, size);
		}
		return measured;
	}

	private @Nullable FoundViolation check(Map<String, Object> arguments) {
		for (Map.Entry<String, Object> argument : arguments.entrySet()) {
			if (!count(argument.getValue(), 1)) {
				return (this.depth > this.maxDepth)
						? FoundViolation.of(Violation.of("InputTooDeep").withMeta("max", this.maxDepth),
								List.of(argument.getKey()))
						: FoundViolation.of(Violation.of("InputTooLarge").withMeta("max", (int) this.maxValues),
								List.of());
			}
		}
		return null;
	}

	private boolean count(@Nullable Object value, int level) {
		Collection<?> inside = inside(value);
		InputLimits known = (inside != null && this.variables != null) ? this.variables.get(value) : null;
		this.values += (known != null) ? known.values : 1;
		if (inside != null) {
			this.depth = Math.max(this.depth, (known != null) ? level - 1 + known.depth : level);
		}
		if (this.values > this.maxValues || this.depth > this.maxDepth) {
			return false;
		}
		if (inside != null && known == null) {
			for (Object inner : inside) {
				if (!count(inner, level + 1)) {
					return false;
				}
			}
		}
		return true;
	}

	private static @Nullable Collection<?> inside(@Nullable Object value) {
		// Testing for a class is far cheaper than failing a test for an interface.
		if (value instanceof String || value instanceof Number) {
			return null;
		}
		return (value instanceof Map<?, ?> map) ? map.values() : ((value instanceof Collection<?> list) ? list : null);
	}

}
