package dev.gatehouse.validation.internal.compile;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.rule.BeanValidation;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorFactory;
import jakarta.validation.UnexpectedTypeException;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.ConstructorDescriptor;
import jakarta.validation.metadata.ContainerDescriptor;
import jakarta.validation.metadata.ContainerElementTypeDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.ExecutableDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Reads Bean Validation metadata, and reports annotations that could only fail later.
 */
final class ConstraintReader {

	private final Set<Class<?>> checked = new HashSet<>();

	private final Map<Class<?>, Class<?>> validatedTypes = new HashMap<>();

	private final BeanValidation beanValidation;

	private final Problems problems;

	ConstraintReader(BeanValidation beanValidation, Problems problems) {
		this.beanValidation = beanValidation;
		this.problems = problems;
	}

	@Nullable BeanDescriptor ofClass(Class<?> type) {
		BeanDescriptor bean = describe(type);
		if (bean != null && this.checked.add(type)) {
			check(bean, type.getName(), (validator, groups) -> validator.validate(Beans.blank(type), groups));
			bean.getConstrainedProperties()
				.forEach((property) -> check(property, type.getName() + "." + property.getPropertyName(), (validator,
						groups) -> validator.validateValue(type, property.getPropertyName(), null, groups)));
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
			check(parameter, bean.getElementClass().getName() + "." + parameter.getName(),
					(validator, groups) -> validator.forExecutables()
						.validateConstructorParameters(constructor, new Object[constructor.getParameterCount()],
								groups));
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

	// Each with its place among the type arguments: a list's size is not its elements'.
	private static List<List<?>> annotations(@Nullable ElementDescriptor element) {
		List<List<?>> annotations = new ArrayList<>();
		if (element != null) {
			element.getConstraintDescriptors()
				.forEach((constraint) -> annotations.add(List.of(constraint.getAnnotation())));
		}
		if (element instanceof ContainerDescriptor container) {
			for (ContainerElementTypeDescriptor inner : container.getConstrainedContainerElementTypes()) {
				annotations(inner)
					.forEach((each) -> annotations.add(Arrays.asList(inner.getTypeArgumentIndex(), each)));
			}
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
			.forEach((parameter) -> check(parameter,
					Beans.place(method).replace("$$Validated", "") + "(" + parameter.getName() + ")",
					(validator, groups) -> validator.forExecutables()
						.validateParameters(Beans.blank(controller), method, new Object[method.getParameterCount()],
								groups)));
		return descriptor;
	}

	private @Nullable BeanDescriptor describe(Class<?> type) {
		try {
			return this.beanValidation.validator().getConstraintsForClass(type);
		}
		catch (ValidationException ex) {
			this.problems.add(type.getName(), "its constraints are not well declared: " + ex.getMessage(),
					"correct the annotations");
			return null;
		}
	}

	/**
	 * Checks an element's constraints.
	 * @param trial has a validator check the element with no value; null for a type
	 * argument
	 */
	private void check(ElementDescriptor element, String place, @Nullable BiConsumer<Validator, Class<?>[]> trial) {
		// A level that only leads to deeper ones has no element class.
		if (element.hasConstraints()) {
			Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(element.getElementClass());
			element.getConstraintDescriptors().forEach((constraint) -> check(constraint, type, place, trial));
		}
		if (element instanceof ContainerDescriptor container) {
			container.getConstrainedContainerElementTypes().forEach((inner) -> check(inner, place, null));
		}
	}

	private void check(ConstraintDescriptor<?> constraint, Class<?> type, String place,
			@Nullable BiConsumer<Validator, Class<?>[]> trial) {
		List<? extends Class<?>> validators = constraint.getConstraintValidatorClasses();
		boolean composedOnly = validators.isEmpty() && !constraint.getComposingConstraints().isEmpty();
		if (!composedOnly && validators.stream().noneMatch((each) -> validatedType(each).isAssignableFrom(type))
				&& providerRefuses(constraint, BeanUtils.isSimpleValueType(type), trial)) {
			this.problems.add(place,
					"@" + constraint.getAnnotation().annotationType().getSimpleName() + " has no validator for "
							+ type.getSimpleName(),
					"use a constraint that fits the type; for a list or Optional, put it on the type argument");
		}
		if (constraint.getAnnotation() instanceof Pattern pattern) {
			checkPattern(pattern, place);
		}
		constraint.getComposingConstraints().forEach((part) -> check(part, type, place, trial));
	}

	// Any class may be a container that the provider unwraps, and only the provider
	// knows. Where it cannot tell us, a simple value is taken to be none.
	private boolean providerRefuses(ConstraintDescriptor<?> constraint, boolean simple,
			@Nullable BiConsumer<Validator, Class<?>[]> trial) {
		if (trial == null || !this.beanValidation.derivable()) {
			return simple;
		}
		try {
			trial.accept(this.beanValidation.factory()
				.usingContext()
				.constraintValidatorFactory(new IdleValidators())
				.getValidator(), constraint.getGroups().toArray(Class<?>[]::new));
			return false;
		}
		catch (RuntimeException ex) {
			return simple || (ex instanceof UnexpectedTypeException
					&& String.valueOf(ex.getMessage()).contains(constraint.getAnnotation().annotationType().getName()));
		}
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

	/**
	 * Keeps the application's validators from running at start-up.
	 */
	private static final class IdleValidators implements ConstraintValidatorFactory {

		@Override
		@SuppressWarnings("unchecked")
		public <T extends ConstraintValidator<?, ?>> T getInstance(Class<T> type) {
			return (T) (ConstraintValidator<Annotation, Object>) (value, context) -> true;
		}

		@Override
		public void releaseInstance(ConstraintValidator<?, ?> instance) {
			// It holds nothing.
		}

	}

}
