package dev.gatehouse.validation;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import graphql.scalars.ExtendedScalars;
import graphql.schema.GraphQLSchema;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.stereotype.Controller;
import org.springframework.validation.annotation.Validated;

import static org.assertj.core.api.Assertions.assertThat;

class DiscoveryTests {

	private static final String SCHEMA = """
			type Query {
				save(input: Form): String
				create(input: Shared): String
				update(input: Shared): String
				hooked(input: Hooked, "How many." size: Int @Max(value: 9)): String
			}
			input Form {
				"What to call it."
				name: String! @Size(min: 1, max: 3)
				code: String @Pattern(regexp: "[a-c]\\\\s?.|\\\\d+") @nonNullInput
				note: String @NotBlank
				count: Int! = 1 @Range(min: -1, max: 5) @Positive
				price: Float @DecimalMin(value: "0.5", inclusive: false) @Max(value: 3)
				agreed: Boolean @AssertTrue
				kind: Kind
				grid: [[Int!]] @ContainerSize(max: 2) @NegativeOrZero
				lines: [Line!] @ContainerNotEmpty
				next: Form
			}
			input Line { text: String, amount: Int, tags: [String], patch: String }
			enum Kind { A B }
			input Shared { id: ID, mail: String @Email, word: String @Pattern(regexp: "(?i)a") }
			input Hooked { text: String }
			input Either @oneOf { a: Int, b: Int }
			""";

	private static final App APP = App.of(SCHEMA, Resolvers.class, Rules.class)
		.with("catalog.enabled=true", "describe=true", "codes.Email=BadMail");

	private static final List<Object> TEXTS = List.of("a", "ab", "b c", "12", "12\n", "abcd", "", " ", "\u2003", "a\n");

	private final Random random = new Random(11);

	@Test
	void catalogueListsEveryCodeWithItsMetaKeys() {
		Map<Object, Object> codes = new HashMap<>();
		APP.run("{ validationErrorCodes { code metaKeys } }")
			.<List<Map<String, Object>>>value()
			.forEach((code) -> codes.put(code.get("code"), code.get("metaKeys")));
		assertThat(codes).containsEntry("Size", List.of("min", "max"))
			.containsEntry("NotInRange", List.of("min", "max"))
			.containsEntry("Taken", List.of("by"))
			.containsKeys("BadMail", "NotNull", "Null", "Min", "Required", "TypeMismatch", "InputTooDeep", "Rude")
			.doesNotContainKeys("Email", "ISBN");
	}

	@Test
	void exportedSchemaAgreesWithTheServerOnSeededInput() {
		JsonMapper json = new JsonMapper();
		JsonNode document = json.valueToTree(schemaOf("Form"));
		assertThat(document.toString()).doesNotContain("x-unexpressed");
		Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(document);
		int accepted = 0;
		for (int i = 0; i < 2500; i++) {
			Map<String, Object> form = form(0);
			Reply reply = APP.run("query($f: Form) { save(input: $f) }", Map.of("f", form));
			JsonNode instance = json.valueToTree(form);
			assertThat(schema.validate(instance).isEmpty()).as("%s: %s", form, reply)
				.isEqualTo(reply.errors().isEmpty());
			accepted += reply.errors().isEmpty() ? 1 : 0;
		}
		assertThat(accepted).isBetween(250, 2250);
	}

	@Test
	void rulesThatCannotBeExpressedAreListedByCode() {
		assertThat(schemaOf("Shared").get("properties").toString())
			.isEqualTo("{id={type=[string, null], x-unexpressed=[NotNull, Null]}, "
					+ "mail={type=[string, null], format=email, x-unexpressed=[BadMail]}, "
					+ "word={type=[string, null], x-unexpressed=[Pattern]}}");
		assertThat(schemaOf("Hooked")).containsEntry("x-unexpressed", List.of("Taken"))
			.containsEntry("$schema", "https://json-schema.org/draft/2020-12/schema");
		assertThat(schemaOf("Nope")).isNull();
	}

	@Test
	void hookHasTheSameCodesInTheSchemaAsInTheCatalogue() {
		try (App app = App.of("type Query { a(input: Hooked): String } input Hooked { text: String }", Declared.class)
			.with("catalog.enabled=true")) {
			assertThat(app.run("{ validationSchema(type: \"Hooked\") }").text()).contains("x-unexpressed=[Banned]",
					"x-unexpressed=[Hook]");
			assertThat(app.run("{ validationErrorCodes { code } }").text()).contains("code=Banned")
				.doesNotContain("Offensive");
		}
	}

	@Test
	void catalogueJoinsAQueryTypeThatASchemaExtensionNames() {
		try (App app = App.of("""
				schema { mutation: Change } extend schema { query: Root }
				type Root { a: String } type Change { b: String }""").with("catalog.enabled=true")) {
			assertThat(app.run("{ validationErrorCodes { code } }").text()).contains("code=Required");
		}
	}

	@Test
	void emailsUrlsUuidsAndDatesHaveAFormat() {
		try (App app = App.of("""
				type Query { profile(input: Profile): String }
				input Profile {
					mail: String, sites: [String!] @URL, key: ID @UUID, token: ID, born: String
					day: Date @Past, at: DateTime
				}
				scalar Date
				scalar DateTime
				""", Profiles.class)
			.wiring((wiring) -> wiring.scalar(ExtendedScalars.Date).scalar(ExtendedScalars.DateTime))
			.with("catalog.enabled=true")) {
			assertThat(app.run("{ validationSchema(type: \"Profile\") }").text()).contains(
					"mail={type=[string, null], format=email, x-unexpressed=[Email]}",
					"items={type=string, format=uri}, x-unexpressed=[URL]",
					"key={type=[string, null], format=uuid, x-unexpressed=[UUID]}",
					"token={type=[string, null], format=uuid}",
					"born={type=[string, null], format=date, x-unexpressed=[Past]}",
					"day={format=date, x-unexpressed=[Past]}", "at={format=date-time}");
		}
	}

	@Test
	void oneOfTypeTakesExactlyOneValue() {
		JsonMapper json = new JsonMapper();
		JsonNode document = json.valueToTree(schemaOf("Either"));
		Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(document);
		assertThat(Stream.of("{\"a\": 1}", "{}", "{\"a\": null}", "{\"a\": 1, \"b\": 2}")
			.map((text) -> schema.validate(json.readTree(text)).isEmpty())).containsExactly(true, false, false, false);
	}

	@Test
	void descriptionsGainTheRules() {
		assertThat(APP.run("{ __schema { types { inputFields { description } fields { args { description } } } } }")
			.text()).contains("What to call it.\n\nRules: `Size(min: 1, max: 3)`.",
					"How many.\n\nRules: `Max(value: 9)`.", "`Min(value: 2)`", "`NotEmpty` for each element",
					"`NotNull` if sent");
	}

	@Test
	void discoveryIsOffByDefault() {
		GraphQLSchema schema = App.of(SCHEMA).get(GraphQlSource.class).schema();
		assertThat(schema.getQueryType().getFieldDefinition("validationErrorCodes")).isNull();
		assertThat(schema.getQueryType().getFieldDefinition("hooked").getArgument("size").getDescription())
			.isEqualTo("How many.");
	}

	private static Map<String, Object> schemaOf(String type) {
		return APP.run("{ validationSchema(type: \"" + type + "\") }").value();
	}

	private Map<String, Object> form(int depth) {
		Map<String, Object> form = new HashMap<>(Map.of("name", "ok"));
		maybe(form, "name", () -> pick(TEXTS));
		maybe(form, "code", () -> pick(TEXTS));
		maybe(form, "note", () -> pick(TEXTS));
		maybe(form, "count", () -> this.random.nextInt(8) - 1);
		maybe(form, "price", () -> pick(List.of(0.5, 0.51, 1, 3, 3.01)));
		maybe(form, "agreed", this.random::nextBoolean);
		maybe(form, "kind", () -> pick(List.of("A", "B", "C")));
		maybe(form, "grid", () -> list(() -> list(() -> 1 - this.random.nextInt(9))));
		maybe(form, "lines", () -> list(this::line));
		maybe(form, "lines", () -> List.of(line()));
		maybe(form, "next", () -> (depth < 2) ? form(depth + 1) : null);
		return form;
	}

	private Map<String, Object> line() {
		Map<String, Object> line = new HashMap<>(Map.of("text", "ok", "amount", 2));
		maybe(line, "text", () -> pick(TEXTS));
		maybe(line, "amount", () -> this.random.nextInt(5));
		maybe(line, "tags", () -> list(() -> pick(TEXTS)));
		maybe(line, "patch", () -> pick(TEXTS));
		return line;
	}

	private void maybe(Map<String, Object> object, String name, Supplier<Object> value) {
		int roll = this.random.nextInt(40);
		if (roll == 0) {
			object.remove(name);
		}
		else if (roll < 8) {
			object.put(name, (roll == 1) ? null : value.get());
		}
	}

	private List<Object> list(Supplier<Object> element) {
		return Stream.generate(() -> (this.random.nextInt(12) == 0) ? null : element.get())
			.limit(this.random.nextInt(4))
			.toList();
	}

	private Object pick(List<?> values) {
		return values.get(this.random.nextInt(values.size()));
	}

	interface Update {

	}

	record Form(List<Line> lines, Form next) {
	}

	record Line(@NotBlank String text, @Min(2) int amount, @Size(max = 2) List<@NotEmpty String> tags,
			ArgumentValue<@NotNull @Size(max = 2) String> patch) {
	}

	record Shared(@Null @NotNull(groups = Update.class) String id) {
	}

	static class Rude extends InvalidInputException {

	}

	@ViolationCode("Banned")
	static class Offensive extends InvalidInputException {

		Offensive() {
			super(Violation.of("Banned"));
		}

	}

	@InputValidator("Hooked")
	static class Declared {

		@ValidateField
		void text(String text) throws Offensive {
		}

		@ValidateInput
		@ViolationCode
		void whole(Map<String, Object> input) {
		}

	}

	@InputValidator("Hooked")
	static class Rules {

		@ValidateField
		void text(String text) throws Rude {
		}

		@ValidateInput
		@ViolationCode(value = "Taken", meta = "by")
		void free(Map<String, Object> input) {
		}

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String save(@Argument Form input) {
			return "ok";
		}

		@QueryMapping
		String create(@Argument Shared input) {
			return "ok";
		}

		@QueryMapping
		String update(@Argument @Validated(Update.class) Shared input) {
			return "ok";
		}

	}

	record Profile(@Email String mail, UUID token, @Past LocalDate born) {

	}

	@Controller
	static class Profiles {

		@QueryMapping
		String profile(@Argument Profile input) {
			return "ok";
		}

	}

}
