package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.web.method.ControllerAdviceBean;

/**
 * Finds the controller behind a data fetcher, and its exception handlers.
 */
final class ControllerBeans {

	private final Map<String, Class<?>> types = new LinkedHashMap<>();

	private final Map<Class<?>, List<String>> byDeclaringClass = new HashMap<>();

	private final Map<Class<?>, Boolean> handlers = new HashMap<>();

	private final ApplicationContext context;

	private final List<ControllerAdviceBean> advice;

	ControllerBeans(ApplicationContext context) {
		this.context = context;
		this.advice = ControllerAdviceBean.findAnnotatedBeans(context);
	}

	@Nullable String name(Method method, String description) {
		List<String> names = this.byDeclaringClass.computeIfAbsent(method.getDeclaringClass(),
				(type) -> Stream.of(this.context.getBeanNamesForType(type))
					.filter((name) -> !name.startsWith("scopedTarget."))
					.toList());
		// Controllers can inherit one method; the description names the one that is
		// meant.
		for (String name : names) {
			Class<?> type = type(name);
			if (description.startsWith(type.getName() + "#") || description.startsWith(type.getSimpleName() + "#")) {
				return name;
			}
		}
		return names.isEmpty() ? null : names.get(0);
	}

	Class<?> type(String name) {
		return this.types.computeIfAbsent(name,
				(key) -> ClassUtils.getUserClass(Objects.requireNonNull(this.context.getType(key))));
	}

	BeanFactory beans() {
		return this.context;
	}

	Supplier<Object> supplier(String name) {
		return Beans.supplier(this.context, name);
	}

	boolean handlesViolations(Class<?> controller) {
		return declaresHandler(controller) || this.advice.stream()
			.anyMatch((bean) -> bean.isApplicableToBeanType(controller) && bean.getBeanType() != null
					&& declaresHandler(bean.getBeanType()));
	}

	private boolean declaresHandler(Class<?> type) {
		return this.handlers.computeIfAbsent(type,
				(key) -> ExceptionHandlers.declaresHandler(key, ConstraintViolationException.class));
	}

}
