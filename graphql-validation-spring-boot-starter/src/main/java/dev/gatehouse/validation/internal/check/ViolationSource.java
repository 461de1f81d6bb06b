package dev.gatehouse.validation.internal.check;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;

/**
 * What a message and meta are made from, once a violation is known to be reported.
 */
public sealed interface ViolationSource {

	/**
	 * A directive.
	 */
	record Directive(DirectiveRule rule) implements ViolationSource {

	}

	/**
	 * A violation from application code, from binding or from a limit.
	 */
	record Thrown(Violation violation) implements ViolationSource {

	}

	/**
	 * An annotation whose message has not been interpolated yet.
	 */
	record Unworded(String template, MessageInterpolator.Context context) implements ViolationSource {

	}

	/**
	 * An annotation whose message the provider has interpolated.
	 *
	 * @param violation what the provider reported
	 * @param localized whether it used the request's locale
	 */
	record Worded(ConstraintViolation<?> violation, boolean localized) implements ViolationSource {

	}

}
