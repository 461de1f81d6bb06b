package dev.gatehouse.policy.internal.value;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.value.ClassProperties.Property;
import org.jspecify.annotations.Nullable;

/**
 * Reads a property of a bean, record, map, entity, proxy or projection. What cannot be
 * read is never null, because a null would switch a deny rule off.
 */
public final class ObjectProperties {

	/** Stands for a value that is still in the database. */
	public static final Object NOT_LOADED = new Object();

	private ObjectProperties() {
	}

	/**
	 * Reads without loading anything.
	 * @return the value without its {@code Optional}, or {@link #NOT_LOADED}
	 * @throws UnreadableValueException if there is no such property, or its getter throws
	 */
	public static @Nullable Object read(Object object, String name) {
		return read(object, name, Access.LOADED_ONLY);
	}

	public static @Nullable Object read(Object object, String name, Access access) {
		try {
			return unwrap(readWrapped(object, name, access));
		}
		catch (UnreadableValueException ex) {
			throw ex;
		}
		catch (ReflectiveOperationException | RuntimeException ex) {
			throw new UnreadableValueException(
					"The property " + Text.quote(name) + " of " + object.getClass().getName() + " could not be read",
					(ex instanceof InvocationTargetException) ? ex.getCause() : ex);
		}
	}

	/** Whether a collection can be gone through without loading it. */
	public static boolean isLoaded(Object collection) {
		return LazyLoading.isLoaded(collection);
	}

	/** The content of an {@code Optional}, or else the value itself. */
	public static @Nullable Object unwrap(@Nullable Object value) {
		if (value instanceof Optional<?> optional) {
			return optional.orElse(null);
		}
		if (value instanceof OptionalInt optional) {
			return optional.isPresent() ? optional.getAsInt() : null;
		}
		if (value instanceof OptionalLong optional) {
			return optional.isPresent() ? optional.getAsLong() : null;
		}
		if (value instanceof OptionalDouble optional) {
			return optional.isPresent() ? optional.getAsDouble() : null;
		}
		return value;
	}

	private static @Nullable Object readWrapped(Object object, String name, Access access)
			throws ReflectiveOperationException {
		if (object instanceof Map<?, ?> map) {
			return (access != Access.LOADED_ONLY || LazyLoading.isLoaded(map)) ? map.get(name) : NOT_LOADED;
		}
		if (access != Access.GETTER_FIRST && object instanceof Collection) {
			throw new UnreadableValueException(
					"The path crosses a collection before " + Text.quote(name) + ". Use $some or $every");
		}
		ClassProperties type = ClassProperties.of(object.getClass());
		Property property = type.property(name);
		if (access == Access.GETTER_FIRST && property != null && property.getter() != null) {
			return property.getter().invoke(object);
		}
		if (type.isHibernateProxy()) {
			if (property != null && property.isId()) {
				return LazyLoading.idOf(object);
			}
			return (access == Access.LOADED_ONLY && !LazyLoading.isLoaded(object)) ? NOT_LOADED
					: readWrapped(LazyLoading.entityOf(object), name, access);
		}
		Object target = (type.isProjection() && !name.equals("target")) ? read(object, "target") : null;
		if (target != null && answersForProjection(target, name, property != null)) {
			return readWrapped(target, name, access);
		}
		if (property == null) {
			throw new UnreadableValueException(object.getClass().getName() + " has no property " + Text.quote(name));
		}
		return readOwn(object, name, property, !type.isMapped() || LazyLoading.isLoaded(object, name), access);
	}

	// A projection's getters would load the lazy associations of the entity behind it.
	private static boolean answersForProjection(Object target, String name, boolean projected) {
		ClassProperties type = ClassProperties.of(target.getClass());
		return projected ? type.isMapped() && type.property(name) != null : !(target instanceof Map);
	}

	private static @Nullable Object readOwn(Object object, String name, Property property, boolean loaded,
			Access access) throws ReflectiveOperationException {
		Method getter = property.getter();
		Field field = property.field();
		if (loaded && field != null && (property.inField() || getter == null)) {
			return field.get(object);
		}
		if (!loaded && access == Access.LOADED_ONLY) {
			return NOT_LOADED;
		}
		if (getter == null) {
			throw new UnreadableValueException("The property " + Text.quote(name) + " of " + object.getClass().getName()
					+ " is not loaded and has no getter");
		}
		return getter.invoke(object);
	}

	/** How to get at a value. */
	public enum Access {

		/** As GraphQL Java would: the getter if there is one. It may load. */
		GETTER_FIRST,

		/**
		 * As a query would: the field that JPA stores, or else the getter. It may load.
		 */
		LOADING,

		/** As {@link #LOADING}, but it needs no session and never runs a query. */
		LOADED_ONLY

	}

}
