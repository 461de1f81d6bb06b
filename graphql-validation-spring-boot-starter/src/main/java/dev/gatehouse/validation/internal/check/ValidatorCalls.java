package dev.gatehouse.validation.internal.check;

import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;

import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import dev.gatehouse.validation.internal.workaround.ViolationLimit;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorContext;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.hibernate.validator.HibernateValidatorContext;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Calls the application's validator for one field, and adds what it finds at its place in
 * the input. As the traversable resolver, it keeps a call from going on to further
 * objects once there are enough violations.
 */
final class ValidatorCalls implements TraversableResolver {

	private final BeanValidation beanValidation;

	private final BoundInput bound;

	private final FoundViolations violations;

	private final ViolationLimit limit;

	private final @Nullable Validator[] validators = new Validator[2];

	private final List<ConstraintViolation<?>> accepted = new ArrayList<>();

	private final Set<List<?>> reported = new HashSet<>();

	/** Where the current call began; null for the method's parameters. */
	private @Nullable BoundValue callStart;

	private int failures;

	ValidatorCalls(BeanValidation beanValidation, BoundInput bound, FoundViolations violations,
			BiFunction<String, MessageInterpolator.Context, String> wording) {
		this.beanValidation = beanValidation;
		this.bound = bound;
		this.violations = violations;
		// Twice as many, so that a call over objects can end by itself.
		this.limit = new ViolationLimit(2 * violations.capacity(), wording, this::isOptedOut);
	}

	/**
	 * Returns how many violations counted so far, repeated ones included.
	 */
	int failures() {
		return this.failures;
	}

	/**
	 * Returns those violations as the provider gave them.
	 */
	List<ConstraintViolation<?>> accepted() {
		return this.accepted;
	}

	/**
	 * Makes one call.
	 * @param start the object that is validated; null for the method's parameters
	 * @param broken whether something in it could not be bound
	 * @param cascading whether the call can reach many objects
	 */
	void validate(@Nullable BoundValue start, boolean broken, boolean cascading,
			Function<Validator, Set<? extends ConstraintViolation<?>>> call) {
		this.limit.seen().clear();
		this.callStart = start;
		try {
			for (ConstraintViolation<?> violation : call.apply(validator(cascading))) {
				Object bean = violation.getLeafBean();
				BoundValue leaf = (start != null && BoundValue.same(start.value, bean)) ? start
						: this.bound.withValue(bean);
				if (add(start, broken, violation.getPropertyPath(), leaf,
						ViolationSource.Constraint.of(violation, true))) {
					this.accepted.add(violation);
				}
			}
		}
		catch (ViolationLimit.Exceeded ex) {
			this.limit.seen().forEach((seen) -> add(start, broken, seen));
		}
		catch (ValidationException ex) {
			// A validator may trip over the null that stands for a value which failed to
			// bind.
			if (!broken) {
				throw ex;
			}
		}
		if (isCallFull()) {
			// Were all of those opted out, the rest of the input would go unchecked.
			Assert.state(!this.violations.isEmpty(), "Too many violations outside the arguments");
			this.violations.cutShort();
		}
	}

	private Validator validator(boolean cascading) {
		int index = cascading ? 1 : 0;
		Validator validator = this.validators[index];
		if (validator == null) {
			validator = this.beanValidation.derivable() ? derive(cascading) : this.beanValidation.validator();
			this.validators[index] = validator;
		}
		return validator;
	}

	// Equals the application's validator, but words messages for this request.
	private Validator derive(boolean cascading) {
		ValidatorContext context = this.beanValidation.factory().usingContext().messageInterpolator(this.limit);
		if ((cascading || this.bound.optsOut) && context instanceof HibernateValidatorContext hibernate) {
			hibernate.traversableResolver(this).enableTraversableResolverResultCache(false);
			if (this.bound.optsOut) {
				// A violation that is then dropped must not be the one to end the call.
				hibernate.failFast(false);
			}
		}
		return context.getValidator();
	}

	private void add(@Nullable BoundValue start, boolean broken, ViolationLimit.Seen seen) {
		HibernateMessageInterpolatorContext context = seen.context();
		BoundValue leaf = seen.enclosingObjects()
			.stream()
			.map(this.bound::withValue)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(start);
		add(start, broken, context.getPropertyPath(), leaf, new ViolationSource.Constraint(
				context.getConstraintDescriptor(), seen.template(), seen.message(), context.getValidatedValue(), true));
	}

	private boolean add(@Nullable BoundValue object, boolean broken, Path path, @Nullable BoundValue leaf,
			ViolationSource.Constraint source) {
		BoundValue start = (object != null) ? object : parameter(path);
		PathTranslator.Location location;
		if (start != null) {
			location = new PathTranslator(this.bound).locate(start, path, leaf, source.value());
		}
		else if (PathTranslator.has(path, ElementKind.CROSS_PARAMETER) && !broken) {
			location = new PathTranslator.Location(List.of(), false);
		}
		else {
			return false;
		}
		if (location.skipped() || (broken && isAboutBrokenValue(location.path(), leaf, source.value()))) {
			return false;
		}
		this.failures++;
		ConstraintDescriptor<?> constraint = source.descriptor();
		if (this.reported.add(List.of(location.path(), constraint.getAnnotation().annotationType(),
				constraint.getAttributes(), source.template()))) {
			this.violations.addFound(new FoundViolation(Attributes.code(constraint), location.path(), source));
		}
		return true;
	}

	// A rule on a whole object or list would judge the stand-in, not what the client
	// sent.
	private boolean isAboutBrokenValue(List<Object> path, @Nullable BoundValue leaf, @Nullable Object invalid) {
		return (leaf != null && leaf.broken && invalid != null && BoundValue.same(leaf.value, invalid))
				|| this.bound.isBroken(path);
	}

	private boolean isOptedOut(Path path) {
		BoundValue start = !this.bound.optsOut ? null : ((this.callStart != null) ? this.callStart : parameter(path));
		return start != null && new PathTranslator(this.bound).locate(start, path, null, null).skipped();
	}

	private @Nullable BoundValue parameter(Path path) {
		for (Path.Node node : path) {
			if (node.getKind() == ElementKind.PARAMETER) {
				int index = node.as(Path.ParameterNode.class).getParameterIndex();
				return this.bound.parameters.stream()
					.filter((holder) -> holder.member.property().index() == index)
					.findFirst()
					.orElse(null);
			}
		}
		return null;
	}

	@Override
	public boolean isReachable(Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
		// Dropping its violations afterwards is too late: they would end a group
		// sequence.
		return !isCallFull() && !this.bound.isOptedOut(bean, property.getName())
				&& this.beanValidation.factory().getTraversableResolver().isReachable(bean, property, root, path, type);
	}

	@Override
	public boolean isCascadable(Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
		return !isCallFull() && this.beanValidation.factory()
			.getTraversableResolver()
			.isCascadable(bean, property, root, path, type);
	}

	private boolean isCallFull() {
		return this.limit.seen().size() >= this.violations.capacity();
	}

}
