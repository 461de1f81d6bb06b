package dev.gatehouse.validation.internal.check;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * What a message and meta are made from, once a violation is known to be reported.
 */
public sealed interface ViolationSource {

	/**
	 * A directive, and the value that broke it.
	 */
	record Directive(DirectiveRule rule, @Nullable Object value) implements ViolationSource {

	}

	/**
	 * A violation from application code, from binding or from a limit.
	 */
	record Thrown(Violation violation) implements ViolationSource {

	}

	/**
	 * A constraint annotation.
	 *
	 * @param value the invalid value
	 * @param localized whether the message was worded in the request's locale
	 */
	record Constraint(ConstraintDescriptor<?> descriptor, String template, String message, @Nullable Object value,
			boolean localized) implements ViolationSource {

		static Constraint of(ConstraintViolation<?> violation, boolean localized) {
			return new Constraint(violation.getConstraintDescriptor(), violation.getMessageTemplate(),
					violation.getMessage(), violation.getInvalidValue(), localized);
		}

	}

}
