package dev.gatehouse.validation.internal.workaround;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.InvalidInputException;
import graphql.GraphQLError;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.util.ClassUtils;
import org.springframework.validation.BindException;
import org.springframework.web.bind.annotation.ControllerAdvice;

/**
 * Keeps an advice that handles every {@code Exception} from turning bad input into a
 * generic error. Spring asks only the first advice that has a matching method, so one
 * that comes first and declines lets the failure through to the starter. It is left out
 * for a failure that an advice of the application names.
 */
public final class CatchAllBypass implements BeanFactoryPostProcessor {

	@Override
	public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
		List<Class<?>> advice = new ArrayList<>();
		for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, Object.class, true, false)) {
			Class<?> type = beans.getType(name, false);
			if (type != null && AnnotatedElementUtils.hasAnnotation(type, ControllerAdvice.class)) {
				advice.add(ClassUtils.getUserClass(type));
			}
		}
		Map<Class<? extends Throwable>, Object> bypasses = Map.of(InvalidInputException.class, new Rejections(),
				ConstraintViolationException.class, new Violations(), BindException.class, new Mismatches());
		bypasses.forEach((failure, bypass) -> {
			if (!advice.isEmpty()
					&& advice.stream().noneMatch((type) -> ExceptionHandlers.declaresHandler(type, failure))) {
				beans.registerSingleton(bypass.getClass().getName(), bypass);
			}
		});
	}

	@ControllerAdvice
	@Order(Ordered.HIGHEST_PRECEDENCE)
	public static final class Rejections implements ExceptionHandlers.Declining {

		@GraphQlExceptionHandler(InvalidInputException.class)
		public @Nullable GraphQLError decline() {
			return null;
		}

	}

	@ControllerAdvice
	@Order(Ordered.HIGHEST_PRECEDENCE)
	public static final class Violations implements ExceptionHandlers.Declining {

		@GraphQlExceptionHandler(ConstraintViolationException.class)
		public @Nullable GraphQLError decline() {
			return null;
		}

	}

	@ControllerAdvice
	@Order(Ordered.HIGHEST_PRECEDENCE)
	public static final class Mismatches implements ExceptionHandlers.Declining {

		@GraphQlExceptionHandler(BindException.class)
		public @Nullable GraphQLError decline() {
			return null;
		}

	}

}
