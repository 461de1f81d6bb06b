package dev.gatehouse.validation.internal.check;

import java.lang.annotation.ElementType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.TraversableResolver;
import jakarta.validation.ValidationException;
import jakarta.validation.Validator;
import jakarta.validation.ValidatorContext;
import jakarta.validation.ValidatorFactory;
import org.hibernate.validator.HibernateValidatorContext;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the provider's interpolator during one field's check. It puts off wording
 * a message until the violation is known to be reported, and stops a single call from
 * piling up violations without bound. Each violation is offered as it is found, because
 * after a long call it would have to be read back from memory.
 */
final class ViolationInterceptor implements MessageInterpolator, TraversableResolver {

	/** The message of a violation that was taken when it was offered. */
	private static final String TAKEN = "";

	private final List<ViolationSource.Unworded> sources = new ArrayList<>();

	private final ValidatorFactory factory;

	private final BoundInput bound;

	private final int capacity;

	private final @Nullable Function<ViolationSource.Unworded, String> wording;

	private Predicate<ViolationSource.Unworded> taker = (source) -> false;

	private int count;

	/**
	 * Creates an interceptor.
	 * @param wording given if the application will see the violations, and so needs their
	 * messages
	 */
	ViolationInterceptor(ValidatorFactory factory, BoundInput bound, int capacity,
			@Nullable Function<ViolationSource.Unworded, String> wording) {
		this.factory = factory;
		this.bound = bound;
		this.capacity = capacity;
		this.wording = wording;
	}

	/**
	 * Makes a validator that equals the application's but for messages.
	 * @param cascading whether one call can reach many objects, and so needs a brake
	 */
	Validator validator(boolean cascading) {
		ValidatorContext context = this.factory.usingContext().messageInterpolator(this);
		if ((cascading || this.bound.optsOut) && context instanceof HibernateValidatorContext hibernate) {
			hibernate.traversableResolver(this).enableTraversableResolverResultCache(false);
			if (this.bound.optsOut) {
				// A violation that is then dropped must not be the one to end the call.
				hibernate.failFast(false);
			}
		}
		return context.getValidator();
	}

	/**
	 * Begins a call to the provider.
	 * @param taker is offered each violation that the application will not see, and says
	 * whether it has dealt with it
	 */
	void begin(Predicate<ViolationSource.Unworded> taker) {
		this.taker = taker;
		this.count = 0;
		this.sources.clear();
	}

	/**
	 * Returns what the last call found and the taker left.
	 */
	List<ViolationSource.Unworded> sources() {
		return this.sources;
	}

	/**
	 * Returns the violations that the taker left, in the order in which they were found.
	 * The provider's hash order would make every later step jump about in memory.
	 */
	Collection<? extends ConstraintViolation<?>> left(Set<? extends ConstraintViolation<?>> violations) {
		if (this.wording != null) {
			return violations;
		}
		if (this.sources.isEmpty()) {
			return List.of();
		}
		List<ConstraintViolation<?>> ordered = new ArrayList<>(Collections.nCopies(this.sources.size(), null));
		for (ConstraintViolation<?> violation : violations) {
			if (!TAKEN.equals(violation.getMessage())) {
				ordered.set(Integer.parseInt(violation.getMessage()), violation);
			}
		}
		ordered.removeIf(Objects::isNull);
		return ordered;
	}

	ViolationSource source(ConstraintViolation<?> violation) {
		return (this.wording != null) ? new ViolationSource.Worded(violation, true)
				: this.sources.get(Integer.parseInt(violation.getMessage()));
	}

	boolean isFull() {
		return this.count >= this.capacity;
	}

	@Override
	public String interpolate(String template, Context context) {
		if (this.count >= 2 * this.capacity) {
			throw new Overflow();
		}
		this.count++;
		ViolationSource.Unworded source = new ViolationSource.Unworded(template, context);
		if (this.wording == null && this.taker.test(source)) {
			return TAKEN;
		}
		this.sources.add(source);
		return (this.wording != null) ? this.wording.apply(source) : Integer.toString(this.sources.size() - 1);
	}

	@Override
	public String interpolate(String template, Context context, Locale locale) {
		return interpolate(template, context);
	}

	@Override
	public boolean isReachable(Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
		// Dropping its violations afterwards is too late: they would end a group
		// sequence.
		return !isFull() && !this.bound.isOptedOut(bean, property.getName())
				&& this.factory.getTraversableResolver().isReachable(bean, property, root, path, type);
	}

	@Override
	public boolean isCascadable(Object bean, Path.Node property, Class<?> root, Path path, ElementType type) {
		return !isFull() && this.factory.getTraversableResolver().isCascadable(bean, property, root, path, type);
	}

	/**
	 * Ends a call that the brake cannot slow, such as one over a long list of scalars.
	 */
	static final class Overflow extends ValidationException {

		private static final long serialVersionUID = 1L;

		@Override
		public synchronized Throwable fillInStackTrace() {
			return this;
		}

	}

}
