package dev.gatehouse.validation.internal.bind;

import org.jspecify.annotations.Nullable;

/**
 * Binds raw values to one Java type. Built at start-up and shared between threads.
 */
public interface ValueBinder {

	/**
	 * Binds one value. Any part of it that already has its target type is kept as it is.
	 * @param raw a scalar, list, map or null
	 * @param omitted whether the client left the value out
	 * @return the bound value
	 * @throws BindFailure if the value is at fault; any other exception means that the
	 * application is
	 */
	@Nullable Object bind(@Nullable Object raw, boolean omitted) throws BindFailure;

	/**
	 * Whether the application has any way to convert a scalar of this class.
	 */
	boolean converts(Class<?> scalar);

	/**
	 * Whether code of the application makes the objects, and so must not be given members
	 * that are already bound.
	 */
	default boolean needsMembersAsSent() {
		return false;
	}

}
