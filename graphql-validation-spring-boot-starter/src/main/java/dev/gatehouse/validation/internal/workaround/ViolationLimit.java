package dev.gatehouse.validation.internal.workaround;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Predicate;

import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.hibernate.validator.path.ContainerElementNode;
import org.hibernate.validator.path.PropertyNode;

/**
 * Ends a call to Hibernate Validator that finds too many violations.
 * <p>
 * Bean Validation can stop at the first violation or at none, and a million invalid
 * strings in one list would fill the heap. The message interpolator is the only part that
 * hears of each violation while the call runs, so this one counts them and throws. The
 * call then returns nothing, and its violations are read from what the interpolator was
 * told. {@code ViolationLimitTests} has what that assumes of the provider.
 */
public final class ViolationLimit implements MessageInterpolator {

	private final List<Seen> seen = new ArrayList<>();

	private final BiFunction<String, Context, String> wording;

	private final Predicate<Path> dropped;

	private final int limit;

	public ViolationLimit(int limit, BiFunction<String, Context, String> wording, Predicate<Path> dropped) {
		this.dropped = dropped;
		this.limit = limit;
		this.wording = wording;
	}

	/**
	 * Returns the violations of the current call. Clear it before the next.
	 */
	public List<Seen> seen() {
		return this.seen;
	}

	@Override
	public String interpolate(String template, Context context) {
		HibernateMessageInterpolatorContext known = context.unwrap(HibernateMessageInterpolatorContext.class);
		// A violation that will not be reported needs no message, and does not count.
		if (this.dropped.test(known.getPropertyPath())) {
			return template;
		}
		if (this.seen.size() >= this.limit) {
			throw new Exceeded();
		}
		String message = this.wording.apply(template, context);
		this.seen.add(new Seen(template, message, known));
		return message;
	}

	@Override
	public String interpolate(String template, Context context, Locale locale) {
		return interpolate(template, context);
	}

	/**
	 * A violation as the interpolator knows it.
	 */
	public record Seen(String template, String message, HibernateMessageInterpolatorContext context) {

		/**
		 * Stands in for the leaf bean, which an interpolator is not told: returns the
		 * objects that the path's nodes hold on the way to its last, innermost first.
		 */
		public List<Object> enclosingObjects() {
			List<Object> objects = new ArrayList<>();
			for (Iterator<Path.Node> nodes = this.context.getPropertyPath().iterator(); nodes.hasNext();) {
				Path.Node node = nodes.next();
				Object value = switch (node.getKind()) {
					case PROPERTY -> node.as(PropertyNode.class).getValue();
					case CONTAINER_ELEMENT -> node.as(ContainerElementNode.class).getValue();
					default -> null;
				};
				if (value != null && nodes.hasNext()) {
					objects.add(0, value);
				}
			}
			return objects;
		}

	}

	/**
	 * The provider wraps any exception but a {@link ValidationException}.
	 */
	public static final class Exceeded extends ValidationException {

		private static final long serialVersionUID = 1L;

		@Override
		public synchronized Throwable fillInStackTrace() {
			return this;
		}

	}

}
