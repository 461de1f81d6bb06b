package dev.gatehouse.sample.books;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

import jakarta.validation.Constraint;
import jakarta.validation.OverridesAttribute;
import jakarta.validation.Payload;
import jakarta.validation.ReportAsSingleViolation;
import jakarta.validation.constraints.Pattern;

/**
 * An ISBN of 10 or 13 digits, with blanks and hyphens anywhere. Hibernate Validator's
 * constraint alone skips every other character, and takes an X for any digit. This one
 * has the same name, because the name is the code that clients see.
 */
@org.hibernate.validator.constraints.ISBN
@Pattern(regexp = "[ -]*(?:[0-9][ -]*){9}(?:[0-9X][ -]*|(?:[0-9][ -]*){4})")
@ReportAsSingleViolation
@Constraint(validatedBy = {})
@Target({ ElementType.FIELD, ElementType.TYPE_USE })
@Retention(RetentionPolicy.RUNTIME)
public @interface ISBN {

	@OverridesAttribute(constraint = org.hibernate.validator.constraints.ISBN.class)
	org.hibernate.validator.constraints.ISBN.Type type();

	String message() default "{org.hibernate.validator.constraints.ISBN.message}";

	Class<?>[] groups() default {};

	Class<? extends Payload>[] payload() default {};

}
