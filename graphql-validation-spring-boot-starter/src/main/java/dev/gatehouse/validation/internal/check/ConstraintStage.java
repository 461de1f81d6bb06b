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
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.rule.BeanValidation;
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

	private final ResolverMethod resolverMethod;

	private final BeanValidation beanValidation;

	private final BoundInput bound;

	private final FoundViolations violations;

	private final ViolationInterceptor interceptor;

	private final @Nullable Validator[] validators = new Validator[2];

	private final Set<ConstraintViolation<?>> forHandler = new LinkedHashSet<>();

	private Set<List<?>> reported = Set.of();

	private int failures;

	ConstraintStage(ResolverMethod resolverMethod, BeanValidation beanValidation, BoundInput bound,
			FoundViolations violations, @Nullable Function<ViolationSource.Unworded, String> wording) {
		this.resolverMethod = resolverMethod;
		this.beanValidation = beanValidation;
		this.bound = bound;
		this.violations = violations;
		this.interceptor = new ViolationInterceptor(beanValidation.factory(), bound, violations.capacity(), wording);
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
		return this.forHandler;
	}

	private void run(Groups groups, ResolverMethod.@Nullable Input only, @Nullable Object[] values) {
		for (List<List<Class<?>>> sequence : groups.sequences()) {
			int before = this.failures;
			for (int i = 0; i < sequence.size() && this.failures == before; i++) {
				List<Class<?>> step = sequence.get(i);
				Class<?>[] classes = step.toArray(new Class<?>[0]);
				if (only == null && this.resolverMethod.constrained()) {
					parameters(values, classes);
				}
				for (BoundValue node : this.bound.nodes) {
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
			.validateParameters(this.resolverMethod.bean().get(), this.resolverMethod.method(), values, groups));
	}

	private void object(BoundValue node, List<Class<?>> step, Class<?>[] stepClasses) {
		Object value = node.value;
		if (value == null || node.skipped || !(node.shape instanceof ObjectShape shape) || !shape.constrained()
				|| this.violations.isFull()) {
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

	private Validator validator(boolean cascading) {
		int index = cascading ? 1 : 0;
		Validator validator = this.validators[index];
		if (validator == null) {
			validator = this.beanValidation.derivable() ? this.interceptor.validator(cascading)
					: this.beanValidation.validator();
			this.validators[index] = validator;
		}
		return validator;
	}

	private void validate(@Nullable BoundValue start, boolean broken,
			Supplier<Set<? extends ConstraintViolation<?>>> call) {
		// What a call on a broken value finds counts only if the call ends well.
		this.interceptor.begin((source) -> !broken && add(start, false, source, false));
		try {
			Set<? extends ConstraintViolation<?>> found = call.get();
			for (ConstraintViolation<?> violation : this.beanValidation.derivable() ? this.interceptor.left(found)
					: found) {
				ViolationSource source = this.beanValidation.derivable() ? this.interceptor.source(violation)
						: new ViolationSource.Worded(violation, true);
				if (add(start, broken, violation.getPropertyPath(), leaf(start, violation.getLeafBean()),
						violation.getInvalidValue(), violation.getConstraintDescriptor(),
						violation.getMessageTemplate(), source) && this.resolverMethod.hasHandler()) {
					this.forHandler.add(violation);
				}
			}
		}
		catch (ViolationInterceptor.Overflow ex) {
			this.interceptor.sources().forEach((source) -> add(start, broken, source, true));
		}
		catch (ValidationException ex) {
			// A validator may trip over the null that stands for a value which failed to
			// bind.
			if (!broken) {
				throw ex;
			}
		}
		if (this.interceptor.isFull()) {
			// Were all of those opted out, the rest of the input would go unchecked.
			Assert.state(!this.violations.isEmpty(), "Too many violations under @SkipValidation; remove its @Valid");
			this.violations.cutShort();
		}
	}

	/**
	 * Adds a violation before the provider has returned it.
	 * @param anyway whether to add it even if its path does not show which object has it
	 * @return whether it has been dealt with
	 */
	private boolean add(@Nullable BoundValue start, boolean broken, ViolationSource.Unworded source, boolean anyway) {
		HibernateMessageInterpolatorContext context = source.context()
			.unwrap(HibernateMessageInterpolatorContext.class);
		Path path = context.getPropertyPath();
		BoundValue from = (start != null) ? start : parameter(path);
		BoundValue leaf = (from != null) ? new PathTranslator(this.bound).innermost(from, path) : null;
		if (leaf == null && !anyway) {
			return false;
		}
		add(from, broken, path, leaf, context.getValidatedValue(), context.getConstraintDescriptor(), source.template(),
				source);
		return true;
	}

	private boolean add(@Nullable BoundValue object, boolean broken, Path path, @Nullable BoundValue leaf,
			@Nullable Object invalid, ConstraintDescriptor<?> constraint, String template, ViolationSource source) {
		BoundValue start = (object != null) ? object : parameter(path);
		PathTranslator.Location location;
		if (start != null) {
			location = new PathTranslator(this.bound).locate(start, path, leaf, invalid);
		}
		else if (isCrossParameter(path) && !broken) {
			location = new PathTranslator.Location(List.of(), false);
		}
		else {
			return false;
		}
		if (location.skipped() || (broken && isAboutBrokenValue(location.path(), leaf, invalid))) {
			return false;
		}
		if (this.failures++ == 0) {
			this.reported = CollectionUtils.newHashSet(Math.min(this.bound.nodes.size(), this.violations.capacity()));
		}
		if (this.reported.add(List.of(location.path(), constraint.getAnnotation().annotationType(),
				constraint.getAttributes(), template))) {
			this.violations.addFound(new FoundViolation(Attributes.code(constraint), location.path(), source));
		}
		return true;
	}

	// A rule on a whole object or list would judge the stand-in, not what the client
	// sent.
	private boolean isAboutBrokenValue(List<Object> path, @Nullable BoundValue leaf, @Nullable Object invalid) {
		return (leaf != null && leaf.broken && !BindingStage.differs(leaf.value, invalid)) || this.bound.isBroken(path);
	}

	private @Nullable BoundValue leaf(@Nullable BoundValue start, @Nullable Object bean) {
		return (start != null && !BindingStage.differs(start.value, bean)) ? start : this.bound.withValue(bean);
	}

	private @Nullable BoundValue parameter(Path path) {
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
