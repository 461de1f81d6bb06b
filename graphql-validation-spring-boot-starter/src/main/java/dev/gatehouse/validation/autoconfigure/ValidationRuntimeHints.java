package dev.gatehouse.validation.autoconfigure;

import java.util.List;

import dev.gatehouse.validation.internal.catalog.Codes;
import dev.gatehouse.validation.internal.compile.OptOutCheck;
import dev.gatehouse.validation.internal.report.Messages;
import dev.gatehouse.validation.internal.rule.FormatDirectives;
import dev.gatehouse.validation.internal.workaround.ArgumentResolverProbe;
import dev.gatehouse.validation.internal.workaround.CatchAllBypass;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import jakarta.validation.executable.ExecutableValidator;
import org.jspecify.annotations.Nullable;

import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.aot.hint.TypeReference;
import org.springframework.aot.hint.annotation.Reflective;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ReflectionUtils;

/**
 * What the starter itself reaches by reflection or proxy. Hook methods register
 * themselves, through {@link Reflective}.
 */
final class ValidationRuntimeHints implements RuntimeHintsRegistrar {

	private static final String CONSTRAINTS = "org.hibernate.validator.constraints.";

	private static final String VALIDATORS = "org.hibernate.validator.internal.constraintvalidators.";

	@Override
	public void registerHints(RuntimeHints hints, @Nullable ClassLoader loader) {
		for (Class<?> type : List.of(ConfigurableApplicationContext.class, Validator.class,
				ExecutableValidator.class)) {
			hints.proxies().registerJdkProxy(type);
			hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
		}
		for (Class<?> type : List.of(FormatDirectives.Samples.class, Messages.Neutral.class, Codes.Code.class,
				CatchAllBypass.class, ArgumentResolverProbe.class, OptOutCheck.TwoViolations.class)) {
			hints.reflection().registerType(type, MemberCategory.INVOKE_PUBLIC_METHODS);
			ReflectionUtils.doWithLocalFields(type, hints.reflection()::registerField);
		}
		for (String annotation : List.of(Email.class.getName(), CONSTRAINTS + "URL", CONSTRAINTS + "UUID",
				CONSTRAINTS + "ISBN", CONSTRAINTS + "CreditCardNumber", CONSTRAINTS + "LuhnCheck")) {
			hints.proxies().registerJdkProxy(TypeReference.of(annotation));
			hints.reflection().registerTypeIfPresent(loader, annotation, MemberCategory.INVOKE_PUBLIC_METHODS);
		}
		for (String validator : List.of("bv.EmailValidator", "hv.URLValidator", "hv.UUIDValidator", "hv.ISBNValidator",
				"hv.LuhnCheckValidator")) {
			hints.reflection()
				.registerTypeIfPresent(loader, VALIDATORS + validator, MemberCategory.INVOKE_PUBLIC_CONSTRUCTORS);
		}
		hints.resources()
			.registerPattern("META-INF/services/jakarta.validation.spi.ValidationProvider")
			// A bundle's hint alone covers only the locales that the image is built for.
			.registerPattern("dev/gatehouse/validation/*.properties")
			.registerPattern("org/hibernate/validator/ValidationMessages*.properties")
			.registerResourceBundle("dev.gatehouse.validation.messages")
			.registerResourceBundle("dev.gatehouse.validation.provider")
			.registerResourceBundle("org.hibernate.validator.ValidationMessages");
	}

}
