package dev.gatehouse.parity;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.List;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintTarget;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.GroupSequence;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import jakarta.validation.groups.Default;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Component;
import org.springframework.validation.annotation.Validated;

import static dev.gatehouse.parity.Calls.saw;

/** Applications with their own constraints and validators. */
final class ValidatorApps {

	private static final String SCHEMA = """
			type Query { save(input: In, text: String): String } input In { name: String, parts: [In] }""";

	private static final String SAVE = "{ save(input: {name: \"a\", parts: [{name: \"b\"}]}, text: \"c\") }";

	private ValidatorApps() {
	}

	@Constraint(validatedBy = { SeenValidator.class, ParametersValidator.class })
	@Retention(RetentionPolicy.RUNTIME)
	@Target({ ElementType.TYPE, ElementType.FIELD, ElementType.PARAMETER, ElementType.METHOD })
	@interface Seen {

		String message() default "unseen";

		Class<?>[] groups() default {};

		Class<? extends Payload>[] payload() default {};

		ConstraintTarget validationAppliesTo() default ConstraintTarget.IMPLICIT;

	}

	public static class SeenValidator implements ConstraintValidator<Seen, Object> {

		@Autowired(required = false)
		private Environment injected;

		@Override
		public boolean isValid(Object value, ConstraintValidatorContext context) {
			saw((this.injected != null) ? "injected" : "plain", value);
			return true;
		}

	}

	@SupportedValidationTarget(ValidationTarget.PARAMETERS)
	public static class ParametersValidator implements ConstraintValidator<Seen, Object[]> {

		@Override
		public boolean isValid(Object[] values, ConstraintValidatorContext context) {
			saw("parameters", Arrays.asList(values));
			return true;
		}

	}

	@Seen
	static class In {

		@Seen
		private final String name;

		private final List<@Valid In> parts;

		In(String name, List<In> parts) {
			this.name = name;
			this.parts = parts;
		}

		@Override
		public String toString() {
			return "In " + this.name + " " + this.parts;
		}

	}

	@App(schema = SCHEMA, requests = SAVE, anyOrder = true,
			shows = { "injected(a)", "injected(In b null)", "injected(c)", "parameters([In a [In b null], c])" })
	static class CustomConstraints {

		@QueryMapping
		@Seen(validationAppliesTo = ConstraintTarget.PARAMETERS)
		String save(@Argument @Valid In input, @Argument @Seen String text) {
			return text;
		}

	}

	@App(schema = SCHEMA, requests = SAVE, anyOrder = true, shows = "plain(b)")
	static class OwnValidatorBean extends CustomConstraints {

		@Bean
		static Validator validator() {
			return Validation.buildDefaultValidatorFactory().getValidator();
		}

	}

	@App(schema = SCHEMA, requests = SAVE, anyOrder = true, shows = "injected(b)")
	static class FailFast extends CustomConstraints {

		@Bean
		static ValidationConfigurationCustomizer failFast() {
			return (configuration) -> configuration.addProperty("hibernate.validator.fail_fast", "true");
		}

	}

	@App(schema = SCHEMA, requests = SAVE, anyOrder = true, shows = "injected(b)")
	@Validated
	static class ValidatedController {

		@QueryMapping
		public String save(@Argument @Valid In input, @Argument @Seen String text) {
			return text;
		}

	}

	@App(schema = SCHEMA, requests = SAVE, shows = { "injected(a)", "save=c" })
	static class Groups {

		@QueryMapping
		String save(@Argument @Validated(Steps.class) Grouped input, @Argument String text) {
			return text;
		}

		interface Create {

		}

		interface Update {

		}

		@GroupSequence({ Default.class, Create.class })
		interface Steps {

		}

		static class Grouped {

			@Seen(groups = Create.class)
			@Null(groups = Update.class)
			private final String name;

			Grouped(String name) {
				this.name = name;
			}

		}

	}

	@App(schema = SCHEMA, requests = SAVE, shows = { "injected(c)", "save=c" })
	static class ValidatedService {

		@Autowired
		private Notes notes;

		@QueryMapping
		String save(@Argument String text) {
			return this.notes.keep(text);
		}

		@Component
		@Validated
		static class Notes {

			public String keep(@Seen String text) {
				return text;
			}

		}

	}

}
