package dev.gatehouse.validation.internal.compile;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.plan.Cascade;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ConstructorDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.ExecutableDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import jakarta.validation.metadata.ValidateUnwrappedValue;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.ClassUtils;

/**
 * Reads Bean Validation metadata, and reports annotations that could only fail later.
 */
final class ConstraintReader {

	private static final Set<Class<?>> UNWRAPPED = Set.of(ArgumentValue.class, OptionalInt.class, OptionalLong.class,
			OptionalDouble.class);

	private final Set<Class<?>> checked = new HashSet<>();

	private final Map<Class<?>, Class<?>> validatedTypes = new HashMap<>();

	private final Validator validator;

	private final Problems problems;

	ConstraintReader(Validator validator, Problems problems) {
		this.validator = validator;
		this.problems = problems;
	}

	@Nullable BeanDescriptor ofClass(Class<?> type) {
		BeanDescriptor bean = describe(type);
		if (bean != null && this.checked.add(type)) {
			check(bean, type.getName());
			bean.getConstrainedProperties()
				.forEach((property) -> check(property, type.getName() + "." + property.getPropertyName()));
		}
		return bean;
	}

	/**
	 * Returns the constructor's constraints, unless the properties repeat them all.
	 */
	@Nullable ConstructorDescriptor ofConstructor(@Nullable BeanDescriptor bean, @Nullable Constructor<?> constructor) {
		if (bean == null || constructor == null) {
			return null;
		}
		ConstructorDescriptor descriptor = bean.getConstraintsForConstructor(constructor.getParameterTypes());
		if (descriptor == null || !constrainsParameters(descriptor)) {
			return null;
		}
		boolean repeated = true;
		for (ParameterDescriptor parameter : descriptor.getParameterDescriptors()) {
			check(parameter, bean.getElementClass().getName() + "." + parameter.getName());
			repeated &= annotations(bean.getConstraintsForProperty(parameter.getName()))
				.containsAll(annotations(parameter));
		}
		return (repeated && !descriptor.getCrossParameterDescriptor().hasConstraints()) ? null : descriptor;
	}

	/**
	 * Returns the constraints of a setter's parameter, unless its property repeats them.
	 */
	@Nullable ParameterDescriptor ofSetter(Class<?> type, @Nullable Method setter, @Nullable ElementDescriptor property) {
		MethodDescriptor method = (setter != null) ? ofMethod(type, setter) : null;
		ParameterDescriptor parameter = (method != null) ? method.getParameterDescriptors().get(0) : null;
		return annotations(property).containsAll(annotations(parameter)) ? null : parameter;
	}

	// The descriptor's own answer overlooks constraints on type arguments.
	private static boolean constrainsParameters(ExecutableDescriptor executable) {
		return executable.hasConstrainedParameters() || executable.getParameterDescriptors()
			.stream()
			.anyMatch((parameter) -> !parameter.getConstrainedContainerElementTypes().isEmpty());
	}

	private static List<Annotation> annotations(@Nullable ElementDescriptor element) {
		List<Annotation> annotations = new ArrayList<>();
		for (ElementDescriptor level = element; level != null; level = Cascade.inside(level)) {
			level.getConstraintDescriptors().forEach((constraint) -> annotations.add(constraint.getAnnotation()));
		}
		return annotations;
	}

	@Nullable MethodDescriptor ofMethod(Class<?> controller, Method method) {
		BeanDescriptor bean = describe(controller);
		MethodDescriptor descriptor = (bean != null)
				? bean.getConstraintsForMethod(method.getName(), method.getParameterTypes()) : null;
		if (descriptor == null || !constrainsParameters(descriptor)) {
			return null;
		}
		descriptor.getParameterDescriptors()
			.forEach((parameter) -> check(parameter, Beans.place(method) + "(" + parameter.getName() + ")"));
		return descriptor;
	}

	private @Nullable BeanDescriptor describe(Class<?> type) {
		try {
			return this.validator.getConstraintsForClass(type);
		}
		catch (ValidationException ex) {
			this.problems.add(type.getName(), "its constraints are not well declared: " + ex.getMessage(),
					"correct the annotations");
			return null;
		}
	}

	private void check(ElementDescriptor element, String place) {
		// A level that only leads to deeper ones has no element class.
		if (element.hasConstraints() && !UNWRAPPED.contains(element.getElementClass())) {
			Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(element.getElementClass());
			element.getConstraintDescriptors().forEach((constraint) -> check(constraint, type, place));
		}
		if (element instanceof ContainerDescriptor container) {
			container.getConstrainedContainerElementTypes().forEach((inner) -> check(inner, place));
		}
	}

	// Decided from the validators' declared types, so that none runs at start-up.
	private void check(ConstraintDescriptor<?> constraint, Class<?> type, String place) {
		if (constraint.getValueUnwrapping() == ValidateUnwrappedValue.UNWRAP) {
			return;
		}
		List<? extends Class<?>> validators = constraint.getConstraintValidatorClasses();
		boolean composedOnly = validators.isEmpty() && !constraint.getComposingConstraints().isEmpty();
		if (!composedOnly && validators.stream().noneMatch((each) -> validatedType(each).isAssignableFrom(type))) {
			this.problems.add(place,
					"@" + constraint.getAnnotation().annotationType().getSimpleName() + " has no validator for "
							+ type.getSimpleName(),
					"use a constraint that fits the type; for a list or Optional, put it on the type argument");
		}
		if (constraint.getAnnotation() instanceof Pattern pattern) {
			checkPattern(pattern, place);
		}
		constraint.getComposingConstraints().forEach((part) -> check(part, type, place));
	}

	private void checkPattern(Pattern pattern, String place) {
		try {
			java.util.regex.Pattern.compile(pattern.regexp(),
					Stream.of(pattern.flags()).mapToInt(Pattern.Flag::getValue).reduce(0, (a, b) -> a | b));
		}
		catch (IllegalArgumentException ex) {
			this.problems.add(place, "\"" + pattern.regexp() + "\" is not a regular expression",
					"correct the @Pattern");
		}
	}

	private Class<?> validatedType(Class<?> validatorClass) {
		return this.validatedTypes.computeIfAbsent(validatorClass,
				(type) -> ResolvableType.forClass(ConstraintValidator.class, type).getGeneric(1).toClass());
	}

}
