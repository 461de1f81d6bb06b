package dev.gatehouse.validation.internal.compile;

import java.io.IOException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.gatehouse.validation.SkipValidation;
import dev.gatehouse.validation.internal.bind.BinderFactory;
import dev.gatehouse.validation.internal.compile.ResolverReader.Call;
import dev.gatehouse.validation.internal.compile.ResolverReader.Parameter;
import dev.gatehouse.validation.internal.compile.ResolverReader.Role;
import dev.gatehouse.validation.internal.compile.ResolverReader.Signature;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import dev.gatehouse.validation.internal.workaround.StaticMethodCopy;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.validation.annotation.Validated;

/**
 * Compiles what a {@link ResolverReader} found into a {@link ResolverMethod}.
 */
final class ResolverMethodCompiler {

	private final Map<BinderFactory, ShapeCompiler> shapes = new HashMap<>();

	private final Map<String, InputType> inputTypes;

	private final ConstraintReader constraints;

	private final OptOutCheck optOuts;

	private final Problems problems;

	ResolverMethodCompiler(Map<String, InputType> inputTypes, BeanValidation beanValidation, Problems problems) {
		this.inputTypes = inputTypes;
		this.constraints = new ConstraintReader(beanValidation, problems);
		this.optOuts = new OptOutCheck(beanValidation, problems);
		this.problems = problems;
	}

	/**
	 * Compiles one method.
	 * @param throwing whether its violations are thrown, whatever handlers there are
	 */
	ResolverMethod compile(Signature signature, InputType arguments, boolean throwing) {
		StaticMethodCopy copy = copy(signature.method());
		Method method = (copy != null) ? copy.method() : signature.method();
		MethodDescriptor descriptor = this.constraints
			.ofMethod((copy != null) ? method.getDeclaringClass() : signature.beanType(), method);
		ElementDescriptor crossParameter = (descriptor != null
				&& descriptor.getCrossParameterDescriptor().hasConstraints()) ? descriptor.getCrossParameterDescriptor()
						: null;
		ShapeCompiler shapes = this.shapes.computeIfAbsent(signature.binders(),
				(binders) -> new ShapeCompiler(this.inputTypes, binders, this.constraints));
		List<ResolverMethod.Input> inputs = new ArrayList<>();
		List<ResolverMethod.Resolved> others = new ArrayList<>();
		boolean checksAll = signature.call() == Call.CONTROLLER;
		boolean handsOver = signature.call() == Call.CONTROLLER;
		boolean readerSeen = false;
		for (Parameter parameter : signature.parameters()) {
			MethodParameter declared = parameter.declared();
			Role role = parameter.role();
			ParameterDescriptor rules = (descriptor != null)
					? descriptor.getParameterDescriptors().get(declared.getParameterIndex()) : null;
			if (role == Role.BOUND || role == Role.PROJECTED) {
				inputs.add(input(parameter, arguments, rules, shapes));
			}
			else {
				checksAll &= !isChecked(declared, rules);
				if (crossParameter != null
						&& !"kotlin.coroutines.Continuation".equals(declared.getParameterType().getName())) {
					others.add(new ResolverMethod.Resolved(declared, parameter.resolver()));
				}
			}
			// What is handed over is taken by the first to ask for it.
			handsOver &= !(readerSeen && role == Role.BOUND);
			readerSeen |= role == Role.PROJECTED || role == Role.READS_ARGUMENTS;
		}
		boolean controller = signature.call() == Call.CONTROLLER || signature.call() == Call.WRAPPED_CONTROLLER;
		ResolverMethod compiled = new ResolverMethod((copy != null) ? copy::instance : validated(signature), method,
				controller ? signature.bean() : null, List.copyOf(inputs), List.copyOf(others), groups(signature),
				crossParameter, descriptor != null, checksAll, handsOver, throwing || signature.hasHandler());
		this.optOuts.check(compiled, signature.beanType());
		return compiled;
	}

	// The provider only needs the bean's class, which is no reason to create another.
	private static Supplier<Object> validated(Signature signature) {
		return (signature.singleton() || signature.beanType().isInterface()) ? signature.bean()
				: SingletonSupplier.of(() -> Beans.blank(signature.beanType()))::obtain;
	}

	private @Nullable StaticMethodCopy copy(Method method) {
		try {
			return StaticMethodCopy.isNeeded(method) ? StaticMethodCopy.of(method) : null;
		}
		catch (IOException | ReflectiveOperationException | LinkageError ex) {
			this.problems.add(Beans.place(method), "the constraints of this static method cannot be read: " + ex,
					"make it an instance method");
			return null;
		}
	}

	private static boolean isChecked(MethodParameter parameter, @Nullable ParameterDescriptor rules) {
		return parameter.hasParameterAnnotation(Validated.class) || (rules != null && (rules.hasConstraints()
				|| rules.isCascaded() || !rules.getConstrainedContainerElementTypes().isEmpty()));
	}

	private static ResolverMethod.Input input(Parameter parameter, InputType arguments,
			@Nullable ParameterDescriptor rules, ShapeCompiler shapes) {
		MethodParameter declared = parameter.declared();
		boolean projected = parameter.role() == Role.PROJECTED;
		ResolvableType type = ResolvableType.forMethodParameter(declared);
		JavaProperty property = JavaProperty.of(declared, Objects.requireNonNullElse(declared.getParameterName(), "?"),
				type, declared.hasMethodAnnotation(SkipValidation.class));
		String name = parameter.argument();
		Member member = (name.isEmpty() && !arguments.inputValues().isEmpty())
				? shapes.member(name, null, property, rules,
						shapes.object(arguments, JavaProperty.unwrap(type), projected))
				: shapes.member(name, arguments.inputValue(name), property, rules, projected);
		Validated validated = declared.getParameterAnnotation(Validated.class);
		return new ResolverMethod.Input(member, (validated != null) ? Groups.of(validated.value()) : null,
				new ResolverMethod.Resolved(declared, parameter.resolver()), projected);
	}

	private static Groups groups(Signature signature) {
		Validated validated = AnnotationUtils.findAnnotation(signature.method(), Validated.class);
		if (validated == null) {
			validated = AnnotationUtils.findAnnotation(signature.beanType(), Validated.class);
		}
		return (validated != null) ? Groups.of(validated.value()) : Groups.of();
	}

}
