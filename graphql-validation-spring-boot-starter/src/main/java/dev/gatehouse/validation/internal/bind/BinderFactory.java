package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Constructor;

import org.springframework.core.ResolvableType;

/**
 * How one framework turns arguments into Java objects.
 */
public interface BinderFactory {

	ValueBinder forType(ResolvableType type);

	/**
	 * Returns the constructor with which it creates a class.
	 * @throws IllegalStateException if the class has none that it would use
	 */
	Constructor<?> constructor(Class<?> type);

	String javaName(String schemaName);

	/**
	 * Whether it writes a field that has no setter.
	 */
	boolean writesFields();

}
