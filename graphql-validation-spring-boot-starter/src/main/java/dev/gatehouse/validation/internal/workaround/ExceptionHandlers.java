package dev.gatehouse.validation.internal.workaround;

import java.util.stream.Stream;

import jakarta.validation.ValidationException;

import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.util.ReflectionUtils;

/**
 * Reads {@link GraphQlExceptionHandler} methods.
 */
public final class ExceptionHandlers {

	private ExceptionHandlers() {
	}

	/**
	 * Whether a class has a handler meant for this kind of failure. One for any
	 * {@code Exception} is a last resort, not a wish to format violations.
	 */
	public static boolean declaresHandler(Class<?> type, Class<? extends Throwable> failure) {
		return !MethodIntrospector.selectMethods(type, (ReflectionUtils.MethodFilter) (method) -> {
			GraphQlExceptionHandler handler = AnnotatedElementUtils.findMergedAnnotation(method,
					GraphQlExceptionHandler.class);
			return handler != null
					&& Stream.of((handler.value().length > 0) ? handler.value() : method.getParameterTypes())
						.anyMatch((handled) -> failure.isAssignableFrom(handled)
								|| (handled == ValidationException.class && handled.isAssignableFrom(failure)));
		}).isEmpty() && !Declining.class.isAssignableFrom(type);
	}

	/**
	 * Marks the starter's own advice, which handles nothing.
	 */
	public interface Declining {

	}

}
