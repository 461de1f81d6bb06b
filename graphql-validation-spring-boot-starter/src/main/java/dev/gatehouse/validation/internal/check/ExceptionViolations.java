package dev.gatehouse.validation.internal.check;

import java.util.Comparator;
import java.util.Set;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.plan.Settings;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.ElementKind;
import org.jspecify.annotations.Nullable;

/**
 * Turns exceptions from resolvers and deeper code into violations.
 */
public final class ExceptionViolations {

	private ExceptionViolations() {
	}

	/**
	 * Explains a failure of a field whose arguments the starter did not bind.
	 */
	public static @Nullable FoundViolations explain(Throwable failure, Settings settings) {
		return explain(failure, settings, new BoundInput());
	}

	static @Nullable FoundViolations explain(Throwable failure, Settings settings, BoundInput bound) {
		FoundViolations violations = new FoundViolations(settings);
		InvalidInputException rejection = Causes.find(failure, InvalidInputException.class);
		if (rejection != null) {
			violations.add(rejection, InputPath.ROOT);
			return violations;
		}
		ConstraintViolationException invalid = Causes.find(failure, ConstraintViolationException.class);
		Set<ConstraintViolation<?>> thrown = (invalid != null) ? invalid.getConstraintViolations() : null;
		if (thrown == null || thrown.isEmpty() || thrown.stream()
			.anyMatch((violation) -> PathTranslator.has(violation.getPropertyPath(), ElementKind.RETURN_VALUE))) {
			return null;
		}
		PathTranslator translator = new PathTranslator(bound);
		// A set has no order, and violations without a path have nothing else to go by.
		thrown.stream()
			.sorted(Comparator.comparing((violation) -> violation.getPropertyPath().toString()))
			.limit(violations.capacity())
			.forEach((violation) -> violations
				.add(new FoundViolation(Attributes.code(violation.getConstraintDescriptor()),
						translator.locate(violation), ViolationSource.Constraint.of(violation, false))));
		return violations;
	}

}
