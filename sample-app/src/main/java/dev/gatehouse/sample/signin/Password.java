package dev.gatehouse.sample.signin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.nio.charset.StandardCharsets;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import org.jspecify.annotations.Nullable;

/** At least 10 characters, and no more than the 72 bytes that bcrypt reads. */
@Constraint(validatedBy = Password.Check.class)
@Target({ ElementType.FIELD, ElementType.PARAMETER })
@Retention(RetentionPolicy.RUNTIME)
public @interface Password {

	String message() default "must have at least 10 characters and at most 72 bytes";

	Class<?>[] groups() default {};

	Class<? extends Payload>[] payload() default {};

	class Check implements ConstraintValidator<Password, String> {

		@Override
		public boolean isValid(@Nullable String password, ConstraintValidatorContext context) {
			return password == null || (password.length() >= 10 && isReadWhole(password));
		}

		/** Bcrypt compares the first 72 bytes, whatever follows them. */
		static boolean isReadWhole(String password) {
			return password.getBytes(StandardCharsets.UTF_8).length <= 72;
		}

	}

}
