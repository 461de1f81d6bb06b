package dev.gatehouse.policy.internal.decide;

import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.value.ClassProperties;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import dev.gatehouse.policy.internal.value.ObjectProperties.Access;
import dev.gatehouse.policy.internal.value.TypedLimit;
import dev.gatehouse.policy.internal.value.TypedValues;
import dev.gatehouse.policy.internal.value.UnreadableValueException;
import org.jspecify.annotations.Nullable;

/**
 * Tests an object in memory. The answer is unknown if it hangs on something that is not
 * loaded. Every part is run, so that whether a failure is seen never depends on order.
 *
 * @param projected whether the object stands for an entity, so that a key that a map
 * lacks was left out rather than null
 */
record ObjectMatcher(Access access, boolean projected) {

	/**
	 * Runs the test.
	 * @throws UnreadableValueException if a path, literal or operator does not fit
	 */
	Truth test(RowCondition condition, @Nullable Object object) {
		if (condition instanceof RowCondition.In in) {
			return compare(in.path(), in.values(), object);
		}
		if (condition instanceof RowCondition.Compare compare) {
			return compare(compare.path(), compare.limit(), object);
		}
		if (condition instanceof RowCondition.IsNull isNull) {
			Object value = read(isNull.path(), object);
			return ObjectProperties.NOT_LOADED.equals(value) ? Truth.UNKNOWN : Truth.of(value == null);
		}
		if (condition instanceof RowCondition.Some some) {
			return some(some, read(some.path(), object));
		}
		if (condition instanceof RowCondition.Not not) {
			return test(not.part(), object).not();
		}
		Truth result = Truth.of(condition instanceof RowCondition.And || condition.equals(RowCondition.Constant.TRUE));
		if (condition instanceof RowCondition.And and) {
			for (RowCondition part : and.parts()) {
				result = result.and(test(part, object));
			}
		}
		else if (condition instanceof RowCondition.Or or) {
			for (RowCondition part : or.parts()) {
				result = result.or(test(part, object));
			}
		}
		return result;
	}

	private Truth compare(List<String> path, Object with, @Nullable Object object) {
		Object value = read(path, object);
		if (value == null || ObjectProperties.NOT_LOADED.equals(value)) {
			return (value == null) ? Truth.FALSE : Truth.UNKNOWN;
		}
		try {
			return Truth.of((with instanceof TypedValues values) ? values.contains(value)
					: ((TypedLimit<?>) with).admits(value));
		}
		catch (UnreadableValueException ex) {
			throw misfit(path, String.valueOf(ex.getMessage()));
		}
	}

	private Truth some(RowCondition.Some some, @Nullable Object collection) {
		if (collection == null) {
			return Truth.FALSE;
		}
		if (ObjectProperties.NOT_LOADED.equals(collection)
				|| (this.access == Access.LOADED_ONLY && !ObjectProperties.isLoaded(collection))) {
			return Truth.UNKNOWN;
		}
		Truth result = Truth.FALSE;
		for (Object element : elements(some.path(), collection)) {
			result = result.or(test(some.element(), ObjectProperties.unwrap(element)));
		}
		return result;
	}

	private static Iterable<?> elements(List<String> path, Object collection) {
		if (collection instanceof Iterable<?> iterable) {
			return iterable;
		}
		if (collection.getClass().isArray()) {
			return ClaimValues.items(collection);
		}
		throw misfit(path, "A " + collection.getClass().getName() + " is not a collection, as $some and $every need");
	}

	@Nullable Object read(List<String> path, @Nullable Object object) {
		Object value = object;
		for (int i = 0; i < path.size() && value != null && !ObjectProperties.NOT_LOADED.equals(value); i++) {
			Object parent = value;
			value = ObjectProperties.read(parent, path.get(i), this.access);
			if (value == null && this.projected && parent instanceof Map<?, ?> map && !map.containsKey(path.get(i))
					&& !isEntity(object)) {
				throw misfit(path, "The map has no key " + Text.quote(path.get(i)));
			}
		}
		return value;
	}

	// A map that an entity holds is whole, so what it lacks is null.
	private static boolean isEntity(@Nullable Object object) {
		return object != null && ClassProperties.of(object.getClass()).isMapped();
	}

	private static UnreadableValueException misfit(List<String> path, String reason) {
		return new UnreadableValueException(
				"Cannot test " + (path.isEmpty() ? "an element" : Text.quote(String.join(".", path))) + ": " + reason);
	}

}
