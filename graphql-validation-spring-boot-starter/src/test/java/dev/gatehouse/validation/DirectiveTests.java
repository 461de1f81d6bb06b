package dev.gatehouse.validation;

import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import graphql.Scalars;
import graphql.scalars.ExtendedScalars;
import graphql.schema.GraphQLInputType;
import jakarta.validation.Configuration;
import jakarta.validation.Validator;
import jakarta.validation.constraints.Email;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.hibernate.validator.constraints.ISBN;
import org.hibernate.validator.constraints.URL;
import org.hibernate.validator.constraints.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

class DirectiveTests {

	private static final String SCHEMA = """
			scalar Sku @Size(min: 8, max: 8)
			scalar Date
			scalar DateTime
			interface Searchable { find(text: String @Size(min: 2)): String }
			type Shelf implements Searchable { find(text: String @NotBlank): String }
			input Part { title: String @Size(max: 1), inner: Part, skus: [Sku] }
			input Patch { name: String @nonNullInput, note: String, lines: [Patch] }
			type Query {
				part(part: Part): String
				codes(codes: [String] @NotBlank @ContainerSize(max: 3), grid: [[Int]] @Positive): String
				sku(sku: Sku): String
				patch(input: Patch, id: ID @nonNullInput): String @nonNullInput(paths: ["input.lines.note"])
				dates(past: Date @Past, until: Date @PastOrPresent, future: DateTime @Future,
					from: Date @FutureOrPresent): String
				even(numbers: [Int] @MultipleOf(value: 2)): String
				worded(a: Int @Min(value: 1, message: "{path} is below {value}"), b: Int @Min(value: 1, message: "own.key"),
					c: String @Pattern(regexp: "\\\\d{2}\\\\$"), d: Float @DecimalMin(value: "1.5", inclusive: false),
					e: Int @Max(value: 1)): String
				isbn(any: String @ISBN(type: "ANY"), url: String @URL(protocol: "https"), id: ID @UUID(version: [4])): String
				shelf: Shelf
			}
			""";

	private static final App APP = App.of(SCHEMA, MultipleOf.class, FixedClock.class)
		.messages(Map.of("own.key", "at least {value}", "graphql.validation.Max.message", "at most {value}"))
		.fetcher("Query", "shelf", (environment) -> Map.of("find", "found"))
		.wiring((wiring) -> wiring.scalar(ExtendedScalars.Date)
			.scalar(ExtendedScalars.DateTime)
			.scalar(ExtendedScalars.newAliasedScalar("Sku").aliasedScalar(Scalars.GraphQLString).build()));

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					part(part: {inner: {inner: {title: "ab"}}})             | Size@part.inner.inner.title
					codes(codes: ["a", null, ""])                           | NotBlank@codes.2
					codes(codes: ["", "b", "c", "d"])                       | ContainerSize@codes NotBlank@codes.0
					codes(grid: [[1], null, [null, 0]])                     | Positive@grid.2.1
					sku(sku: "short")                                       | Size@sku
					part(part: {skus: ["12345678", "short"]})               | Size@part.skus.1
					shelf { find(text: " ") }                               | NotBlank@text Size@text
					patch(input: {name: null}, id: null)                    | NotNull@name NotNull@id
					patch(input: {lines: [{note: "a"}, {note: null}]})      | NotNull@lines.1.note
					dates(past: "2000-01-02", until: "2000-01-03")          | Past@past PastOrPresent@until
					dates(future: "2000-01-02T13:00:00+01:00", from: "2000-01-01") | Future@future FutureOrPresent@from
					even(numbers: [2, 3])                                   | MultipleOf@numbers.1
					isbn(any: "1523095131", url: "http://example.com", id: "123e4567-e89b-12d3-a456-426614174000") | ISBN@any URL@url UUID@id
					""")
	void directiveRejectsAtItsPlace(String field, String expected) {
		assertThat(APP.run("{ " + field + " }").violations()).containsExactly(expected.split(" "));
	}

	@ParameterizedTest
	@ValueSource(strings = { "part", "part(part: null)", "part(part: {inner: null, title: null, skus: [null]})",
			"patch(input: {note: null, lines: [null, {}]})", "patch(input: null)", "shelf { find(text: \"ab\") }",
			"dates(past: \"2000-01-01\", until: \"2000-01-02\", future: \"2000-01-02T12:00:01Z\", from: \"2000-01-02\")",
			"isbn(any: \"152309513X\", url: \"https://example.com\", id: \"123e4567-e89b-42d3-a456-426614174000\")" })
	void validNullAndOmittedValuesPass(String field) {
		assertThat(APP.run("{ " + field + " }").errors()).isEmpty();
	}

	@Test
	void nonNullInputHoldsForVariables() {
		String query = "query($name: String, $id: ID) { patch(input: {name: $name}, id: $id) }";
		assertThat(APP.run(query).errors()).isEmpty();
		assertThat(APP.run(query, Collections.singletonMap("name", null)).violations()).containsExactly("NotNull@name");
		assertThat(APP.run(query, Collections.singletonMap("id", null)).violations()).containsExactly("NotNull@id");
		assertThat(APP.run("query($i: Patch) { patch(input: $i) }", Map.of("i", Collections.singletonMap("name", null)))
			.violations()).containsExactly("NotNull@name");
	}

	@Test
	void messagesComeFromTheDirectiveTheApplicationOrTheProvider() {
		assertThat(APP.run("{ worded(a: 0, b: 0, c: \"x\", d: 1.5, e: 2) even(numbers: [1]) }").messages())
			.containsExactly("a is below 1", "at least 1", "must match \"\\d{2}\\$\"", "must be greater than 1.5",
					"at most 1", "must be a multiple of 2");
		assertThat(APP.run("{ codes(codes: \"\") }", Map.of(), Locale.GERMAN).messages())
			.containsExactly("darf nicht leer sein");
	}

	@Test
	void metaHoldsOnlyArgumentsThatDifferFromTheirDefaults() {
		assertThat(APP.run("{ part(part: {title: \"ab\"}) worded(a: 0) codes(codes: \"\") }").entries())
			.extracting((entry) -> entry.get("meta"))
			.containsExactly(Map.of("max", 1), Map.of("value", 1), null);
	}

	@Test
	void usesOfOneDirectiveKeepTheirOwnArgumentsAndPlaces() {
		App app = App.of("""
				type Query { f(a: String @Size(max: 1), b: String @Size(max: 1), c: String @Size(max: 2),
					d: String @Size(max: 1, message: "long"), e: [String] @Size(max: 1)): String }""");
		Reply reply = app.run("{ f(a: \"ab\", b: \"ab\", c: \"ab\", d: \"ab\", e: [\"a\", \"ab\"]) }");
		assertThat(reply.violations()).containsExactly("Size@a", "Size@b", "Size@d", "Size@e.1");
		assertThat(reply.messages()).containsOnlyOnce("long");
	}

	@Test
	void directiveThatSuitsOneTypeIsStillRefusedOnAnother() {
		App app = App.of("type Query { f(a: String @Email, b: Int @Email, c: Int @Email): String }");
		assertThat(app.startUpReport()).contains("Query.f(b:): @Email cannot", "Query.f(c:): @Email cannot")
			.doesNotContain("Query.f(a:)");
	}

	@Test
	void schemaMayDeclareTheDirectivesItself() {
		App app = App
			.of("""
					directive @Size(max: Int = 2, message: String = "graphql.validation.Size.message") on ARGUMENT_DEFINITION
					type Query { f(a: String @Size): String }
					""");
		assertThat(app.run("{ f(a: \"abc\") }").messages()).containsExactly("size must be between 0 and 2");
	}

	@ParameterizedTest
	@ValueSource(strings = { "type Other { f(a: String @Size(max: 1)): Int }",
			"extend type Query { g(a: String @Size(max: 1)): Int }", "input In { a: String @Size(max: 1) }",
			"input In { a: Int } extend input In { b: String @Size(max: 1) }",
			"interface Face { f(a: String @Size(max: 1)): Int }",
			"interface Face { f: Int } extend interface Face { g(a: String @Size(max: 1)): Int }",
			"scalar Date @Size(max: 1)", "scalar Date extend scalar Date @Size(max: 1)" })
	void directiveIsDeclaredOnlyIfTheSchemaUsesIt(String use) {
		App app = App.of("type Query { f: Int } " + use)
			.wiring((wiring) -> wiring
				.scalar(ExtendedScalars.newAliasedScalar("Date").aliasedScalar(Scalars.GraphQLString).build()));
		assertThat(app.run("{ __schema { directives { name } } }").text()).contains("name=Size")
			.doesNotContain("name=Email", "name=Expression");
	}

	@Test
	void formatDirectivesAgreeWithTheirAnnotations() {
		App app = App.of("""
				type Query { f(email: String @Email, url: String @URL, uuid: String @UUID, isbn: String @ISBN,
					card: String @CreditCardNumber): String }""");
		List<String> seeds = List.of("ada@example.com", "https://example.com/a?b", "9780306406157", "4000000000000002",
				"123e4567-e89b-12d3-a456-426614174000", "", "https://a/\n");
		Random random = new Random(7);
		Set<String> verdicts = new HashSet<>();
		for (int i = 0; i < 300; i++) {
			StringBuilder text = new StringBuilder(seeds.get(i % seeds.size()));
			if (i >= seeds.size()) {
				text.insert(random.nextInt(text.length() + 1), "@.-0A :/\u00e9".charAt(random.nextInt(9)));
			}
			String value = text.toString();
			List<String> expected = app.get(Validator.class)
				.validate(new Formats(value, value, value, value, value))
				.stream()
				.map((violation) -> violation.getConstraintDescriptor().getAnnotation().annotationType().getSimpleName()
						+ "@" + violation.getPropertyPath())
				.toList();
			verdicts.add(new TreeSet<>(expected).toString());
			assertThat(app
				.run("query($v: String) { f(email: $v, url: $v, uuid: $v, isbn: $v, card: $v) }", Map.of("v", value))
				.violations()).as(value).containsExactlyInAnyOrderElementsOf(expected);
		}
		assertThat(verdicts).hasSizeGreaterThan(5);
	}

	@Test
	void hugeExponentHasTooManyDigits() {
		App app = App.of("type Query { f(a: String @Digits(integer: 8, fraction: 2)): String }");
		assertThat(app.run("{ f(a: \"1e2147483647\") }").violations()).containsExactly("Digits@a");
	}

	@Test
	void textThatExhaustsTheMatcherIsRejected() {
		App app = App.of("type Query { f(a: String @Pattern(regexp: \"(a|b)*\")): String }");
		assertThat(app.run("query($a: String) { f(a: $a) }", Map.of("a", "ab".repeat(500_000))).violations())
			.containsExactly("Pattern@a");
	}

	record Formats(@Email String email, @URL String url, @UUID String uuid, @ISBN String isbn,
			@CreditCardNumber String card) {
	}

	static class MultipleOf implements ConstraintDirective {

		@Override
		public String definition() {
			return "directive @MultipleOf(value: Int!) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION";
		}

		@Override
		public Predicate<Object> compile(Map<String, Object> arguments, GraphQLInputType type) {
			Assert.isTrue(type == Scalars.GraphQLInt, "it applies to Int");
			int step = (Integer) arguments.get("value");
			return (value) -> (Integer) value % step == 0;
		}

		@Override
		public String message() {
			return "must be a multiple of {value}";
		}

	}

	static class FixedClock implements ValidationConfigurationCustomizer {

		@Override
		public void customize(Configuration<?> configuration) {
			configuration.clockProvider(() -> Clock.fixed(Instant.parse("2000-01-02T12:00:00Z"), ZoneOffset.UTC));
		}

	}

}
