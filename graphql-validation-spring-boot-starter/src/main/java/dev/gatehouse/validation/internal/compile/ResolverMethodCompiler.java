package dev.gatehouse.validation.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.gatehouse.validation.SkipValidation;
import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.compile.ResolverReader.Parameter;
import dev.gatehouse.validation.internal.compile.ResolverReader.Role;
import dev.gatehouse.validation.internal.compile.ResolverReader.Signature;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import jakarta.validation.metadata.ElementDescriptor;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.validation.annotation.Validated;

/**
 * Compiles what a {@link ResolverReader} found into a {@link ResolverMethod}.
 */
final class ResolverMethodCompiler {

	private final Map<Binders, ShapeCompiler> shapes = new HashMap<>();

	private final Map<String, InputType> inputTypes;

	private final ConstraintReader constraints;

	ResolverMethodCompiler(Map<String, InputType> inputTypes, ConstraintReader constraints) {
		this.inputTypes = inputTypes;
		this.constraints = constraints;
	}

	ResolverMethod compile(Signature signature, InputType arguments) {
		MethodDescriptor descriptor = this.constraints.ofMethod(signature.beanType(), signature.method());
		ElementDescriptor crossParameter = (descriptor != null
				&& descriptor.getCrossParameterDescriptor().hasConstraints()) ? descriptor.getCrossParameterDescriptor()
						: null;
		ShapeCompiler shapes = this.shapes.computeIfAbsent(signature.binders(),
				(binders) -> new ShapeCompiler(this.inputTypes, binders, this.constraints));
		List<ResolverMethod.Input> inputs = new ArrayList<>();
		List<ResolverMethod.Resolved> others = new ArrayList<>();
		boolean checksAll = signature.direct();
		boolean handsOver = signature.direct();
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
		return new ResolverMethod(signature.bean(), signature.method(), List.copyOf(inputs), List.copyOf(others),
				groups(signature), crossParameter, descriptor != null, checksAll, handsOver, signature.hasHandler());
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
		Member member = name.isEmpty()
				? shapes.member(name, null, property, rules,
						shapes.object(arguments, JavaProperty.unwrap(type), projected))
				: shapes.member(name, arguments.inputValue(name), property, rules, projected);
		Validated validated = declared.getParameterAnnotation(Validated.class);
		return new ResolverMethod.Input(member, (validated != null) ? Groups.of(validated.value()) : null,
				projected ? new ResolverMethod.Resolved(declared, parameter.resolver()) : null);
	}

	private static Groups groups(Signature signature) {
		Validated validated = AnnotationUtils.findAnnotation(signature.method(), Validated.class);
		if (validated == null) {
			validated = AnnotationUtils.findAnnotation(signature.beanType(), Validated.class);
		}
		return (validated != null) ? Groups.of(validated.value()) : Groups.of();
	}

}
