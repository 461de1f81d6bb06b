package dev.gatehouse.validation.internal.check;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.PropertyDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;

/**
 * Stage 4: Bean Validation. The provider follows {@code @Valid} by itself; every other
 * object of the input is handed to it here, so each is validated once.
 */
final class ConstraintStage {

	private final ResolverMethod resolverMethod;

	private final BoundInput bound;

	private final FoundViolations violations;

	private final ValidatorCalls calls;

	ConstraintStage(ResolverMethod resolverMethod, BoundInput bound, FoundViolations violations, ValidatorCalls calls) {
		this.resolverMethod = resolverMethod;
		this.bound = bound;
		this.violations = violations;
		this.calls = calls;
	}

	/**
	 * Runs the stage.
	 * @param values the method's parameters, with those that are not input filled in
	 * @return the violations, if the application has a handler for them
	 */
	Set<ConstraintViolation<?>> run(@Nullable Object[] values) {
		for (BoundValue holder : this.bound.parameters) {
			values[holder.member.property().index()] = holder.value;
		}
		run(this.resolverMethod.groups(), null, values);
		for (ResolverMethod.Input input : this.resolverMethod.inputs()) {
			if (input.groups() != null) {
				run(input.groups(), input, values);
			}
		}
		return this.resolverMethod.hasHandler() ? new LinkedHashSet<>(this.calls.accepted()) : Set.of();
	}

	private void run(Groups groups, ResolverMethod.@Nullable Input only, @Nullable Object[] values) {
		for (List<List<Class<?>>> sequence : groups.sequences()) {
			int before = this.calls.failures();
			for (int i = 0; i < sequence.size() && this.calls.failures() == before; i++) {
				List<Class<?>> step = sequence.get(i);
				Class<?>[] classes = step.toArray(new Class<?>[0]);
				if (only == null && this.resolverMethod.constrained()) {
					parameters(values, classes);
				}
				for (BoundValue node : this.bound.nodes) {
					if ((only != null) ? BoundValue.same(node.input, only) : node.input.groups() == null) {
						object(node, step, classes);
					}
				}
			}
		}
	}

	private void parameters(@Nullable Object[] values, Class<?>[] groups) {
		boolean broken = this.bound.parameters.stream().anyMatch((holder) -> holder.broken);
		this.calls.validate(null, broken, true, (validator) -> validator.forExecutables()
			.validateParameters(this.resolverMethod.bean().get(), this.resolverMethod.method(), values, groups));
	}

	private void object(BoundValue node, List<Class<?>> step, Class<?>[] stepClasses) {
		Object value = node.value;
		if ((value == null && node.suspects.isEmpty()) || node.skipped || !(node.shape instanceof ObjectShape shape)
				|| !shape.constrained() || this.violations.isFull()) {
			return;
		}
		List<Class<?>> converted = node.convert(step);
		Class<?>[] groups = BoundValue.same(converted, step) ? stepClasses : converted.toArray(new Class<?>[0]);
		if (value == null) {
			refused(node, shape, groups);
			return;
		}
		boolean reachedByProvider = node.cascade.explicit()
				&& ((node.owner != null) ? node.owner.value != null : node.input.groups() == null);
		if (!reachedByProvider) {
			this.calls.validate(node, node.broken, shape.cascades(), (validator) -> validator.validate(value, groups));
		}
		if (!node.broken) {
			constructor(node, shape, groups);
		}
		if (!shape.checkedSetters().isEmpty()) {
			shape.members().forEach((member) -> setter(node, shape, member, value, groups));
		}
	}

	// With no object to validate, the values that it was to be made from stand in.
	private void refused(BoundValue node, ObjectShape shape, Class<?>[] groups) {
		Class<?> type = shape.whole().type();
		boolean kotlin = KotlinDetector.isKotlinType(type);
		for (Member member : node.suspects) {
			Object value = valueOf(node, member);
			// Kotlin has a default for a missing value, or it is reported as required.
			if (member.descriptor() instanceof PropertyDescriptor property && !(kotlin && value == null)) {
				this.calls.validate(node, true, true,
						(validator) -> validator.validateValue(type, property.getPropertyName(), value, groups));
			}
			Object blank = shape.checkedSetters().containsKey(member.name()) ? blank(shape) : null;
			if (blank != null) {
				setter(node, shape, member, blank, groups);
			}
		}
		if (!kotlin || shape.members().stream().allMatch((member) -> valueOf(node, member) != null)) {
			constructor(node, shape, groups);
		}
	}

	// The provider checks a method's parameters only for an object.
	private static @Nullable Object blank(ObjectShape shape) {
		try {
			return shape.whole().binder().bind(Map.of(), false);
		}
		catch (BindFailure ex) {
			return null;
		}
	}

	private void constructor(BoundValue node, ObjectShape shape, Class<?>[] groups) {
		Constructor<?> constructor = shape.checkedConstructor();
		if (constructor == null) {
			return;
		}
		// Kotlin puts the parameter's default in the place of a missing value.
		Object defaults = KotlinDetector.isKotlinType(constructor.getDeclaringClass()) ? node.value : null;
		@Nullable Object[] values = new Object[constructor.getParameterCount()];
		for (Member member : shape.members()) {
			if (member.property().index() >= 0) {
				values[member.property().index()] = valueOf(node, member);
			}
		}
		if (defaults != null) {
			@Nullable String[] names = BeanUtils.getParameterNames(constructor);
			for (int i = 0; i < names.length; i++) {
				if (values[i] == null && canStandIn(defaults, names[i], constructor, i)) {
					values[i] = fieldOf(defaults, names[i]);
				}
			}
		}
		this.calls.validate(node, node.broken, true,
				(validator) -> validator.forExecutables().validateConstructorParameters(constructor, values, groups));
	}

	private void setter(BoundValue node, ObjectShape shape, Member member, Object object, Class<?>[] groups) {
		Method setter = shape.checkedSetters().get(member.name());
		if (setter == null || member.property().skipped()) {
			return;
		}
		// For an omitted value the setter is not called, and the field keeps its own.
		boolean omitted = !((Map<?, ?>) Objects.requireNonNull(node.prepared)).containsKey(member.name());
		String name = member.property().name();
		@Nullable Object[] values = { omitted ? fieldOf(object, name) : valueOf(node, member) };
		if (!omitted || values[0] == null || canStandIn(object, name, setter, 0)) {
			this.calls.validate(node, node.broken, true,
					(validator) -> validator.forExecutables().validateParameters(object, setter, values, groups));
		}
	}

	private static @Nullable Object valueOf(BoundValue node, Member member) {
		Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(node.prepared);
		try {
			return member.binder().bind(fields.get(member.name()), !fields.containsKey(member.name()));
		}
		catch (BindFailure | RuntimeException ex) {
			if (node.broken) {
				return null;
			}
			throw new IllegalStateException("A value that was bound once could not be bound again", ex);
		}
	}

	// A field may hold something that was made from the parameter, of another type.
	private static boolean canStandIn(Object object, @Nullable String name, Executable executable, int parameter) {
		TypeDescriptor field = (name != null)
				? PropertyAccessorFactory.forDirectFieldAccess(object).getPropertyTypeDescriptor(name) : null;
		return field != null
				&& field.isAssignableTo(new TypeDescriptor(MethodParameter.forExecutable(executable, parameter)));
	}

	private static @Nullable Object fieldOf(Object object, @Nullable String name) {
		PropertyAccessor fields = PropertyAccessorFactory.forDirectFieldAccess(object);
		return (name != null && fields.isReadableProperty(name)) ? fields.getPropertyValue(name) : null;
	}

}
