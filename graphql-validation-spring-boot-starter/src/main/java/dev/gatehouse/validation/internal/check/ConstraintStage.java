package dev.gatehouse.validation.internal.check;

import java.lang.reflect.Constructor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import jakarta.validation.ConstraintViolation;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.KotlinDetector;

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
			values[holder.input.member().property().index()] = holder.value;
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
		if (value == null || node.skipped || !(node.shape instanceof ObjectShape shape) || !shape.constrained()
				|| this.violations.isFull()) {
			return;
		}
		List<Class<?>> converted = node.convert(step);
		Class<?>[] groups = BoundValue.same(converted, step) ? stepClasses : converted.toArray(new Class<?>[0]);
		boolean reachedByProvider = node.cascade.explicit()
				&& ((node.owner != null) ? node.owner.value != null : node.input.groups() == null);
		if (!reachedByProvider) {
			this.calls.validate(node, node.broken, shape.cascades(), (validator) -> validator.validate(value, groups));
		}
		Constructor<?> constructor = shape.checkedConstructor();
		if (constructor != null && !node.broken) {
			this.calls.validate(node, false, true, (validator) -> validator.forExecutables()
				.validateConstructorParameters(constructor, constructorValues(node, shape, constructor), groups));
		}
	}

	private static @Nullable Object[] constructorValues(BoundValue node, ObjectShape shape,
			Constructor<?> constructor) {
		@Nullable Object[] values = new Object[constructor.getParameterCount()];
		Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(node.prepared);
		for (Member member : shape.members()) {
			JavaProperty property = member.property();
			if (property.index() >= 0) {
				try {
					values[property.index()] = member.binder()
						.bind(fields.get(member.name()), !fields.containsKey(member.name()));
				}
				catch (BindFailure ex) {
					throw new IllegalStateException("A value that was bound once could not be bound again", ex);
				}
			}
		}
		if (KotlinDetector.isKotlinType(constructor.getDeclaringClass())) {
			// Kotlin puts the parameter's default in the place of a missing value.
			PropertyAccessor object = PropertyAccessorFactory.forDirectFieldAccess(Objects.requireNonNull(node.value));
			@Nullable String[] names = BeanUtils.getParameterNames(constructor);
			for (int i = 0; i < names.length; i++) {
				String name = names[i];
				if (values[i] == null && name != null && object.isReadableProperty(name)) {
					values[i] = object.getPropertyValue(name);
				}
			}
		}
		return values;
	}

}
