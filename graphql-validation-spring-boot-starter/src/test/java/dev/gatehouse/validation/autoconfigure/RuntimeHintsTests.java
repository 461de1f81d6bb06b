package dev.gatehouse.validation.autoconfigure;

import java.util.List;

import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.ValidateInput;
import dev.gatehouse.validation.internal.plan.Descriptors;
import dev.gatehouse.validation.internal.rule.FormatDirectives;
import jakarta.validation.Validation;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.junit.jupiter.api.Test;

import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.annotation.ReflectiveRuntimeHintsRegistrar;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.beans.factory.aot.AotServices;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

class RuntimeHintsTests {

	private final RuntimeHints hints = new RuntimeHints();

	@Test
	void startersOwnProxiesAndValidatorsAreRegistered() {
		new ValidationRuntimeHints().registerHints(this.hints, getClass().getClassLoader());
		assertThat(RuntimeHintsPredicates.proxies().forInterfaces(ConfigurableApplicationContext.class))
			.accepts(this.hints);
		try (ValidatorFactory factory = Validation.buildDefaultValidatorFactory()) {
			assertThat(Descriptors
				.constraints(factory.getValidator().getConstraintsForClass(FormatDirectives.Samples.class))).hasSize(5)
				.flatMap(ConstraintDescriptor::getConstraintValidatorClasses)
				.allMatch((validator) -> this.hints.reflection().getTypeHint((Class<?>) validator) != null);
		}
	}

	@Test
	void textsOfEveryLanguageAreRegistered() {
		new ValidationRuntimeHints().registerHints(this.hints, getClass().getClassLoader());
		assertThat(List.of("dev/gatehouse/validation/messages_ja", "dev/gatehouse/validation/provider_zh_TW",
				"org/hibernate/validator/ValidationMessages_de"))
			.allMatch((name) -> RuntimeHintsPredicates.resource().forResource(name + ".properties").test(this.hints));
	}

	@Test
	void hookMethodsAreRegistered() throws NoSuchMethodException {
		new ReflectiveRuntimeHintsRegistrar().registerRuntimeHints(this.hints, Rules.class);
		assertThat(RuntimeHintsPredicates.reflection()
			.onMethodInvocation(Rules.class.getDeclaredMethod("check", Team.class))).accepts(this.hints);
	}

	@Test
	void inputClassesAndTheirValidatorsAreRegisteredWithoutValid() {
		InputAotProcessor.register(Rules.class, this.hints.reflection());
		assertThat(this.hints.reflection().typeHints().map((hint) -> hint.getType().getSimpleName())).contains("Team",
				"Person", "NotBlank", "NotBlankValidator");
	}

	@Test
	void springFindsTheProcessor() {
		assertThat(AotServices.factories().load(BeanRegistrationAotProcessor.class))
			.hasAtLeastOneElementOfType(InputAotProcessor.class);
	}

	record Team(List<Person> people) {
	}

	record Person(@NotBlank String name) {
	}

	@InputValidator("Team")
	static class Rules {

		@ValidateInput
		void check(Team team) {
		}

	}

}
