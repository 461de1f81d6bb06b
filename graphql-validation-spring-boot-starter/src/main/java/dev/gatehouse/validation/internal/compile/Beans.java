package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.function.Supplier;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.function.SingletonSupplier;

/**
 * Small helpers for the application's beans.
 */
public final class Beans {

	private Beans() {
	}

	/**
	 * Looks a bean up when it is first needed, since it may itself depend on the schema.
	 */
	public static Supplier<Object> supplier(BeanFactory beans, String name) {
		Supplier<Object> lookup = () -> beans.getBean(name);
		return beans.isSingleton(name) ? SingletonSupplier.of(lookup)::obtain : lookup;
	}

	/**
	 * Returns an instance that no constructor has run on.
	 */
	static Object blank(Class<?> type) {
		return new SpringObjenesis().newInstance(type);
	}

	static String place(Method method) {
		return method.getDeclaringClass().getName() + "#" + method.getName();
	}

}
