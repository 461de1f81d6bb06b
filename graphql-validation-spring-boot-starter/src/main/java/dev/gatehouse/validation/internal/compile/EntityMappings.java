package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;

import graphql.schema.GraphQLSchema;
import org.apache.commons.logging.LogFactory;

import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Warns of constraints on federation's entity methods. Spring calls those from inside the
 * one data fetcher of {@code _entities}, where no check can come between.
 */
final class EntityMappings {

	private EntityMappings() {
	}

	static void warnOfConstraints(GraphQLSchema schema, ApplicationContext context, ConstraintReader constraints) {
		if (schema.getQueryType().getFieldDefinition("_entities") == null) {
			return;
		}
		for (String name : context.getBeanNamesForAnnotation(Controller.class)) {
			Class<?> controller = ClassUtils.getUserClass(Objects.requireNonNull(context.getType(name)));
			for (Method method : ReflectionUtils.getUniqueDeclaredMethods(controller)) {
				if (AnnotatedElementUtils.hasAnnotation(method, EntityMapping.class)
						&& (constraints.ofMethod(controller, method) != null
								|| takesConstrainedClass(method, constraints))) {
					LogFactory.getLog(EntityMappings.class)
						.warn(Beans.place(method)
								+ ": constraints on the arguments of an @EntityMapping method are not "
								+ "checked. Pass the arguments to a @Validated service instead.");
				}
			}
		}
	}

	private static boolean takesConstrainedClass(Method method, ConstraintReader constraints) {
		return Stream.of(method.getParameters())
			.filter((parameter) -> parameter.isAnnotationPresent(Argument.class))
			.map((parameter) -> ResolvableType.forType(parameter.getParameterizedType()))
			.flatMap((type) -> Stream.concat(Stream.of(type), Stream.of(type.getGenerics())))
			.map((type) -> constraints.ofClass(type.toClass()))
			.anyMatch((bean) -> bean != null && bean.isBeanConstrained());
	}

}
