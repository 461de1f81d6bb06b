package dev.gatehouse.validation.internal.rule;

import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;

import jakarta.validation.ConstraintValidator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.metadata.ConstraintDescriptor;
import jakarta.validation.metadata.PropertyDescriptor;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.ISBN;
import org.hibernate.validator.constraints.URL;
import org.hibernate.validator.constraints.UUID;

import org.springframework.core.annotation.AnnotationUtils;

/**
 * Directives for text formats. Each runs the very validator that the provider has for the
 * annotation of the same name, so the two cannot disagree.
 */
public final class FormatDirectives {

	private final Supplier<BeanValidation> beanValidation;

	FormatDirectives(Supplier<BeanValidation> beanValidation) {
		this.beanValidation = beanValidation;
	}

	List<BuiltInDirective> all() {
		return List.of(format("Email", "regexp: String = \".*\"", BuiltInDirective.jakarta("Email")),
				format("URL", "protocol: String = \"\", host: String = \"\", port: Int = -1, regexp: String = \".*\"",
						BuiltInDirective.hibernate("URL")),
				format("UUID",
						"allowEmpty: Boolean = false, allowNil: Boolean = true, version: [Int!], variant: [Int!], "
								+ "letterCase: String = \"LOWER_CASE\"",
						BuiltInDirective.hibernate("UUID")),
				format("ISBN", "type: String = \"ISBN_13\"", BuiltInDirective.hibernate("ISBN")),
				format("CreditCardNumber", "ignoreNonDigitCharacters: Boolean = false",
						BuiltInDirective.hibernate("CreditCardNumber")));
	}

	private BuiltInDirective format(String name, String arguments, String message) {
		return new BuiltInDirective(name, arguments, message, AcceptedTypes.TEXT, (args) -> {
			PropertyDescriptor property = this.beanValidation.get()
				.factory()
				.getValidator()
				.getConstraintsForClass(Samples.class)
				.getConstraintsForProperty(name.toLowerCase(Locale.ROOT));
			return check(property.getConstraintDescriptors().iterator().next(), args);
		});
	}

	private Predicate<Object> check(ConstraintDescriptor<?> descriptor, Map<String, Object> args) {
		if (descriptor.getAnnotation() instanceof Pattern) {
			return StandardDirectives.matches(String.valueOf(args.get("regexp")));
		}
		Predicate<Object> test = (value) -> true;
		for (ConstraintDescriptor<?> part : descriptor.getComposingConstraints()) {
			test = test.and(check(part, args));
		}
		for (Class<? extends ConstraintValidator<?, ?>> type : descriptor.getConstraintValidatorClasses()) {
			test = test.and(validator(type, annotation(descriptor, args)));
		}
		return test;
	}

	@SuppressWarnings({ "unchecked", "NullAway" }) // These validators never use the
													// context.
	private Predicate<Object> validator(Class<? extends ConstraintValidator<?, ?>> type, Annotation annotation) {
		ConstraintValidator<Annotation, Object> validator = (ConstraintValidator<Annotation, Object>) this.beanValidation
			.get()
			.factory()
			.getConstraintValidatorFactory()
			.getInstance(type);
		validator.initialize(annotation);
		return (value) -> validator.isValid(value, null);
	}

	private static Annotation annotation(ConstraintDescriptor<?> descriptor, Map<String, Object> args) {
		Map<String, Object> attributes = new HashMap<>(descriptor.getAttributes());
		attributes
			.replaceAll((name, preset) -> args.containsKey(name) ? convert(name, args.get(name), preset) : preset);
		return AnnotationUtils.synthesizeAnnotation(attributes, descriptor.getAnnotation().annotationType(), null);
	}

	private static Object convert(String name, Object given, Object preset) {
		if (preset instanceof Enum<?> constant) {
			List<Enum<?>> choices = List.of(constant.getDeclaringClass().getEnumConstants());
			return choices.stream()
				.filter((choice) -> choice.name().equals(given.toString()))
				.findFirst()
				.orElseThrow(() -> new IllegalArgumentException("its argument '" + name + "' is one of " + choices));
		}
		if (given instanceof List<?> numbers) {
			return numbers.stream().mapToInt((number) -> ((Number) number).intValue()).toArray();
		}
		return given;
	}

	/**
	 * Carries each annotation, so that the provider can be asked how it checks it.
	 */
	public record Samples(@Email String email, @URL String url, @UUID String uuid, @ISBN String isbn,
			@CreditCardNumber String creditcardnumber) {

	}

}
