package dev.gatehouse.validation.internal.workaround;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ValidationException;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.ControllerAdviceBean;

/**
 * Says which {@link GraphQlExceptionHandler} Spring would choose. Spring has no way to
 * ask that without calling the handler. {@code HandlerTests} compares the answers with
 * stock.
 */
public final class ExceptionHandlers {

	private static final Set<Class<?>> CATCH_ALL = Set.of(Throwable.class, Exception.class, RuntimeException.class);

	private final Map<Class<?>, List<Class<?>>> handled = new ConcurrentHashMap<>();

	private final List<ControllerAdviceBean> advice;

	public ExceptionHandlers(ApplicationContext context) {
		this.advice = ControllerAdviceBean.findAnnotatedBeans(context)
			.stream()
			.filter((bean) -> !type(bean).getPackageName().equals(getClass().getPackageName())
					&& !handledBy(type(bean)).isEmpty())
			.toList();
	}

	/**
	 * Whether a handler is meant for this controller's constraint violations. One for any
	 * {@code Exception} is a last resort, not a wish to format them.
	 */
	public boolean handleViolations(Class<?> controller) {
		return Stream.concat(Stream.of(controller), applicable(controller).map(ExceptionHandlers::type))
			.flatMap((type) -> handledBy(type).stream())
			.anyMatch((type) -> type == ValidationException.class
					|| ConstraintViolationException.class.isAssignableFrom(type));
	}

	/**
	 * Returns the first advice with a handler for the failure or one of its causes.
	 * @param controller null for every advice
	 * @param catchAll whether a handler for any exception counts
	 */
	@Nullable Match first(Throwable failure, @Nullable Class<?> controller, boolean catchAll) {
		for (ControllerAdviceBean bean : applicable(controller).toList()) {
			Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
			for (Throwable cause = failure; cause != null && seen.add(cause); cause = cause.getCause()) {
				for (Class<?> type : handledBy(type(bean))) {
					if (type.isInstance(cause) && (catchAll || !CATCH_ALL.contains(type))) {
						return new Match(bean, cause);
					}
				}
			}
		}
		return null;
	}

	boolean isAdvice(Class<?> type) {
		return applicable(null).anyMatch((bean) -> type(bean) == ClassUtils.getUserClass(type));
	}

	private Stream<ControllerAdviceBean> applicable(@Nullable Class<?> controller) {
		return this.advice.stream().filter((bean) -> controller == null || bean.isApplicableToBeanType(controller));
	}

	private static Class<?> type(ControllerAdviceBean bean) {
		return Objects.requireNonNullElse(bean.getBeanType(), Object.class);
	}

	private List<Class<?>> handledBy(Class<?> bean) {
		return this.handled.computeIfAbsent(bean, (type) -> MethodIntrospector
			.selectMethods(type,
					(MethodIntrospector.MetadataLookup<GraphQlExceptionHandler>) (method) -> AnnotatedElementUtils
						.findMergedAnnotation(method, GraphQlExceptionHandler.class))
			.entrySet()
			.stream()
			.flatMap((handler) -> Stream.<Class<?>>of((handler.getValue().value().length > 0)
					? handler.getValue().value() : handler.getKey().getParameterTypes()))
			.filter(Throwable.class::isAssignableFrom)
			.toList());
	}

	record Match(ControllerAdviceBean advice, Throwable cause) {
	}

}
