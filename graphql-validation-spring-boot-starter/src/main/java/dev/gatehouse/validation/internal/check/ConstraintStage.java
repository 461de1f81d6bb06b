package dev.gatehouse.validation.internal.check;

import java.lang.reflect.Constructor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.Invocation;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Property;
import dev.gatehouse.validation.internal.rule.Provider;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.KotlinDetector;
import org.springframework.util.Assert;
import org.springframework.util.CollectionUtils;

/**
 * Stage 4: Bean Validation. The provider follows {@code @Valid} by itself; every other
 * object of the input is handed to it here, so each is validated once.
 */
final class ConstraintStage {

	private final Invocation invocation;

	private final Provider provider;

	private final BoundInput bound;

	private final Findings findings;

	private final Capture capture;

	private final @Nullable Validator[] validators = new Validator[2];

	private final Set<ConstraintViolation<?>> forHandler = new LinkedHashSet<>();

	private Set<List<?>> reported = Set.of();

	private int failures;

	ConstraintStage(Invocation invocation, Provider provider, BoundInput bound, Findings findings,
			@Nullable Function<Reason.Unworded, String> wording) {
		this.invocation = invocation;
		this.provider = provider;
		this.bound = bound;
		this.findings = findings;
		this.capture = new Capture(provider.factory(), bound, findings.capacity(), wording);
	}

	/**
	 * Runs the stage.
	 * @param values the method's parameters, with those that are not input filled in
	 * @return the violations, if the application has a handler for them
	 */
	Set<ConstraintViolation<?>> run(@Nullable Object[] values) {
		for (Bound holder : this.bound.parameters) {
			values[holder.input.member().property().index()] = holder.value;
		}
		run(this.invocation.groups(), null, values);
		for (Invocation.Input input : this.invocation.inputs()) {
			if (input.groups() != null) {
				run(input.groups(), input, values);
			}
		}
		return this.forHandler;
	}

	private void run(Groups groups, Invocation.@Nullable Input only, @Nullable Object[] values) {
		for (List<List<Class<?>>> sequence : groups.sequences()) {
			int before = this.failures;
			for (int i = 0; i < sequence.size() && this.failures == before; i++) {
				List<Class<?>> step = sequence.get(i);
				Class<?>[] classes = step.toArray(new Class<?>[0]);
				if (only == null && this.invocation.constrained()) {
					parameters(values, classes);
				}
				for (Bound node : this.bound.nodes) {
					if ((only != null) ? !BindingStage.differs(node.input, only) : node.input.groups() == null) {
						object(node, step, classes);
					}
				}
			}
		}
	}

	private void parameters(@Nullable Object[] values, Class<?>[] groups) {
		boolean broken = this.bound.parameters.stream().anyMatch((holder) -> holder.broken);
		validate(null, broken, () -> validator(true).forExecutables()
			.validateParameters(this.invocation.bean().get(), this.invocation.method(), values, groups));
	}

	private void object(Bound node, List<Class<?>> step, Class<?>[] stepClasses) {
		Object value = node.value;
		if (value == null || node.skipped || !(node.shape instanceof ObjectShape shape) || !shape.constrained()
				|| this.findings.isFull()) {
			return;
		}
		List<Class<?>> converted = node.convert(step);
		Class<?>[] groups = BindingStage.differs(converted, step) ? converted.toArray(new Class<?>[0]) : stepClasses;
		boolean reachedByProvider = node.cascade.explicit()
				&& ((node.owner != null) ? node.owner.value != null : node.input.groups() == null);
		if (!reachedByProvider) {
			validate(node, node.broken, () -> validator(shape.cascades()).validate(value, groups));
		}
		Constructor<?> constructor = shape.checkedConstructor();
		if (constructor != null && !node.broken) {
			validate(node, false, () -> validator(true).forExecutables()
				.validateConstructorParameters(constructor, constructorValues(node, shape, constructor), groups));
		}
	}

	private static @Nullable Object[] constructorValues(Bound node, ObjectShape shape, Constructor<?> constructor) {
		@Nullable Object[] values = new Object[constructor.getParameterCount()];
		Map<?, ?> fields = (Map<?, ?>) Objects.requireNonNull(node.prepared);
		for (Member member : shape.members()) {
			Property property = member.property();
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

	private Validator validator(boolean cascading) {
		int index = cascading ? 1 : 0;
		Validator validator = this.validators[index];
		if (validator == null) {
			validator = this.provider.derivable() ? this.capture.validator(cascading) : this.provider.validator();
			this.validators[index] = validator;
		}
		return validator;
	}

	private void validate(@Nullable Bound start, boolean broken, Supplier<Set<? extends ConstraintViolation<?>>> call) {
		// What a call on a broken value finds counts only if the call ends well.
		this.capture.begin((reason) -> !broken && add(start, false, reason, false));
		try {
			Set<? extends ConstraintViolation<?>> found = call.get();
			for (ConstraintViolation<?> violation : this.provider.derivable() ? this.capture.left(found) : found) {
				Reason reason = this.provider.derivable() ? this.capture.reason(violation)
						: new Reason.Worded(violation, true);
				if (add(start, broken, violation.getPropertyPath(), leaf(start, violation.getLeafBean()),
						violation.getInvalidValue(), violation.getConstraintDescriptor(),
						violation.getMessageTemplate(), reason) && this.invocation.hasHandler()) {
					this.forHandler.add(violation);
				}
			}
		}
		catch (Capture.Overflow ex) {
			this.capture.reasons().forEach((reason) -> add(start, broken, reason, true));
		}
		catch (ValidationException ex) {
			// A validator may trip over the null that stands for a value which failed to
			// bind.
			if (!broken) {
				throw ex;
			}
		}
		if (this.capture.isFull()) {
			// Were all of those opted out, the rest of the input would go unchecked.
			Assert.state(!this.findings.isEmpty(), "Too many violations under @SkipValidation; remove its @Valid");
			this.findings.cutShort();
		}
	}

	/**
	 * Adds a violation before the provider has returned it.
	 * @param anyway whether to add it even if its path does not show which object has it
	 * @return whether it has been dealt with
	 */
	private boolean add(@Nullable Bound start, boolean broken, Reason.Unworded reason, boolean anyway) {
		HibernateMessageInterpolatorContext context = reason.context()
			.unwrap(HibernateMessageInterpolatorContext.class);
		Path path = context.getPropertyPath();
		Bound from = (start != null) ? start : parameter(path);
		Bound leaf = (from != null) ? new Locator(this.bound).innermost(from, path) : null;
		if (leaf == null && !anyway) {
			return false;
		}
		add(from, broken, path, leaf, context.getValidatedValue(), context.getConstraintDescriptor(), reason.template(),
				reason);
		return true;
	}

	private boolean add(@Nullable Bound object, boolean broken, Path path, @Nullable Bound leaf,
			@Nullable Object invalid, ConstraintDescriptor<?> constraint, String template, Reason reason) {
		Bound start = (object != null) ? object : parameter(path);
		Locator.Location location;
		if (start != null) {
			location = new Locator(this.bound).locate(start, path, leaf, invalid);
		}
		else if (isCrossParameter(path) && !broken) {
			location = new Locator.Location(List.of(), false);
		}
		else {
			return false;
		}
		if (location.skipped() || (broken && isAboutBrokenValue(location.path(), leaf, invalid))) {
			return false;
		}
		if (this.failures++ == 0) {
			this.reported = CollectionUtils.newHashSet(Math.min(this.bound.nodes.size(), this.findings.capacity()));
		}
		if (this.reported.add(List.of(location.path(), constraint.getAnnotation().annotationType(),
				constraint.getAttributes(), template))) {
			this.findings.addFound(new Finding(Attributes.code(constraint), location.path(), reason));
		}
		return true;
	}

	// A rule on a whole object or list would judge the stand-in, not what the client
	// sent.
	private boolean isAboutBrokenValue(List<Object> path, @Nullable Bound leaf, @Nullable Object invalid) {
		return (leaf != null && leaf.broken && !BindingStage.differs(leaf.value, invalid)) || this.bound.isBroken(path);
	}

	private @Nullable Bound leaf(@Nullable Bound start, @Nullable Object bean) {
		return (start != null && !BindingStage.differs(start.value, bean)) ? start : this.bound.withValue(bean);
	}

	private @Nullable Bound parameter(Path path) {
		for (Path.Node node : path) {
			if (node.getKind() == ElementKind.PARAMETER) {
				int index = node.as(Path.ParameterNode.class).getParameterIndex();
				return this.bound.parameters.stream()
					.filter((holder) -> holder.input.member().property().index() == index)
					.findFirst()
					.orElse(null);
			}
		}
		return null;
	}

	private static boolean isCrossParameter(Path path) {
		for (Path.Node node : path) {
			if (node.getKind() == ElementKind.CROSS_PARAMETER) {
				return true;
			}
		}
		return false;
	}

}
