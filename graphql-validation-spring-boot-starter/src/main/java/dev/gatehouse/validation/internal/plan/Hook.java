package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.bind.ValueBinder;

/**
 * A hook method, ready to call.
 *
 * @param bean the bean that has the method
 * @param method the method
 * @param valueClass the class of its first parameter, boxed
 * @param binder converts a value to the first parameter's type
 * @param extras what its other parameters ask for
 * @param replaces whether its result replaces the value
 * @param converts whether its result is of another type than the value it takes
 * @param suspends whether it is a Kotlin suspend function
 */
public record Hook(Supplier<Object> bean, Method method, Class<?> valueClass, ValueBinder binder, List<Extra> extras,
		boolean replaces, boolean converts, boolean suspends) {

	public enum Extra {

		SIBLINGS, ENVIRONMENT, CONTEXT, LOCALE, PRINCIPAL

	}

}
