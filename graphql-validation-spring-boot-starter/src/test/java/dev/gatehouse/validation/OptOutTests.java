package dev.gatehouse.validation;

import java.util.Collections;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import graphql.GraphQLError;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import org.hibernate.validator.HibernateValidator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.ContextValue;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;
import org.springframework.web.bind.annotation.ControllerAdvice;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What is opted out must not take the rules around it along.
 */
class OptOutTests {

	private static final String SCHEMA = """
			type Query {
				staged(input: Row): String
				nested(input: Rows): String
				plain(input: Row): String
				loose(notes: [String], name: String): String
				tenant(name: String): String
			  many(rows: [Row], name: String): String
			}
			input Row { id: ID, name: String }
			input Rows { rows: [Row] }
			""";

	private static final App APP = App.of(SCHEMA, Resolvers.class);

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			staged(input: {name: ""})           | NotBlank@name
			nested(input: {rows: [{name: ""}]}) | NotBlank@rows.0.name
			""")
	void optedOutPropertyDoesNotEndAGroupSequence(String field, String expected) {
		assertThat(APP.run("{ " + field + " }").violations()).containsExactly(expected.split(" "));
	}

	@Test
	void optedOutValueDoesNotEndAFailFastCheck() {
		App app = App.of(SCHEMA, Resolvers.class)
			.bean(ValidationConfigurationCustomizer.class,
					(configuration) -> configuration.addProperty("hibernate.validator.fail_fast", "true"));
		assertThat(app.run("{ plain(input: {name: \"\"}) }").violations()).containsExactly("NotBlank@name");
		assertThat(app.run("{ loose(notes: [\"\"], name: \"\") }").violations()).containsExactly("NotBlank@name");
		assertThat(app.run("{ loose(notes: [\"\"]) }").violations()).containsExactly("NotBlank@name");
		assertThat(app.run("{ plain(input: {name: \"a\"}) }").text()).isEqualTo("ok");
		assertThat(app.run("{ tenant(name: \"\") }").violations()).hasSize(1);
	}

	@Test
	void propertyIsOptedOutInAnyNumberOfRows() {
		assertThat(APP
			.run("query($r: [Row]) { nested(input: {rows: $r}) }",
					Map.of("r", Collections.nCopies(2500, Map.of("name", "a"))))
			.text()).isEqualTo("ok");
	}

	@Test
	void floodOfOptedOutViolationsChangesNothing() {
		for (App app : List.of(APP, App.of(SCHEMA, Loose.class).bean(Validator.class, validator(false)))) {
			Map<String, Object> flood = Map.of("n", Collections.nCopies(2500, ""));
			assertThat(app.run("query($n: [String]) { loose(notes: $n, name: \"\") }", flood).violations())
				.containsExactly("NotBlank@name");
			assertThat(app.run("query($n: [String]) { loose(notes: $n, name: \"a\") }", flood).text()).isEqualTo("ok");
		}
		assertThat(App.of(SCHEMA, Loose.class)
			.run("query($r: [Row]) { many(rows: $r, name: \"a\") }", Map.of("r", Collections.nCopies(2500, Map.of())))
			.text()).isEqualTo("ok");
	}

	@Test
	void optOutThatAValidatorOfOnesOwnWouldStopAtIsRefused() {
		assertThat(App.of(SCHEMA, Resolvers.class).bean(Validator.class, validator(true)).startUpReport()).contains(
				"Plain.id: a violation under this @SkipValidation would end the validator's fail-fast check",
				"Resolvers#loose.notes", "LocalValidatorFactoryBean");
		assertThat(App.of(SCHEMA, Resolvers.class).bean(Validator.class, validator(false)).startUpReport())
			.contains("Staged.id: a violation under this @SkipValidation would end a group sequence")
			.doesNotContain("Plain.id", "loose");
	}

	@Test
	void optedOutParameterOfAControllerWithAGroupSequenceIsRefused() {
		assertThat(App.of(SCHEMA, Sequenced.class).startUpReport()).contains("Sequenced#loose.notes",
				"the group sequence of its class");
	}

	@Test
	void springDoesNotRejectAnOptedOutValueThroughAnAdapter() {
		App app = App.of(SCHEMA, Loose.class).bean(Validator.class, new SpringValidatorAdapter(validator(false)));
		assertThat(app.run("{ loose(notes: [\"\"], name: \"a\") }").text()).isEqualTo("ok");
	}

	private static Validator validator(boolean failFast) {
		return Validation.byProvider(HibernateValidator.class)
			.configure()
			.failFast(failFast)
			.buildValidatorFactory()
			.getValidator();
	}

	@Test
	void handlerGetsOnlyTheViolationsThatCount() {
		App app = App.of(SCHEMA, Resolvers.class, Counting.class);
		assertThat(app.run("{ loose(notes: [\"\"], name: \"\") tenant(name: \"\") }").errors())
			.extracting((error) -> error.get("message"))
			.containsExactly("[loose.name]", "[tenant.name]");
	}

	interface Later {

	}

	@GroupSequence({ Staged.class, Later.class })
	record Staged(@SkipValidation @NotNull Long id, @NotBlank(groups = Later.class) String name) {
	}

	record Rows(List<@Valid Staged> rows) {
	}

	record Plain(@SkipValidation @NotNull Long id, @NotBlank String name) {
	}

	@Controller
	static class Loose {

		@QueryMapping
		String loose(@Argument @SkipValidation List<@NotBlank String> notes, @Argument @NotBlank String name) {
			return "ok";
		}

		@QueryMapping
		String many(@Argument @SkipValidation List<@Valid Plain> rows, @Argument @NotBlank String name) {
			return "ok";
		}

	}

	@Controller
	@GroupSequence({ Sequenced.class, Later.class })
	static class Sequenced {

		@QueryMapping
		String loose(@Argument @SkipValidation @NotNull List<String> notes,
				@Argument @NotBlank(groups = Later.class) String name) {
			return "ok";
		}

	}

	@ControllerAdvice
	static class Counting {

		@GraphQlExceptionHandler
		GraphQLError paths(ConstraintViolationException ex) {
			List<String> paths = ex.getConstraintViolations()
				.stream()
				.map((each) -> each.getPropertyPath().toString())
				.toList();
			return GraphQLError.newError().message(paths.toString()).build();
		}

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String staged(@Argument Staged input) {
			return "ok";
		}

		@QueryMapping
		String nested(@Argument Rows input) {
			return "ok";
		}

		@QueryMapping
		String plain(@Argument Plain input) {
			return "ok";
		}

		@QueryMapping
		String loose(@Argument @SkipValidation List<@NotBlank String> notes, @Argument @NotBlank String name) {
			return "ok";
		}

		@QueryMapping
		String tenant(@ContextValue(required = false) @NotNull String tenant, @Argument @NotBlank String name) {
			return "ok";
		}

	}

}
