package dev.gatehouse.validation;

import java.util.Arrays;
import java.util.List;

import dev.gatehouse.validation.support.App;
import graphql.scalars.ExtendedScalars;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Primary;
import org.springframework.data.web.ProjectedPayload;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.pagination.CursorStrategy;
import org.springframework.graphql.data.pagination.Subrange;
import org.springframework.graphql.data.query.ScrollSubrange;
import org.springframework.stereotype.Controller;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A mistake of the client is a violation, and one of the application is a logged error.
 */
@ExtendWith(OutputCaptureExtension.class)
class WhoseFaultTests {

	private static final App APP = App.of("""
			type Query {
				page(first: Int, after: String, last: Int, before: String): String
				checkedPage(first: Int @Max(value: 5), after: String): String
				ownCursor(after: String): String
				inherited(input: Palette): String
				unchecked(input: Palette): String
				pick(input: Pick): String
				unconvertible(value: String): String
				json(input: Json): String
				projected(input: Pick): String
				paint(color: Color): String
			}
			input Palette { name: String, values: [Color], main: Color }
			input Pick { color: Color, id: ID }
			enum Color { RED, GREEN, BLUE }
			scalar Json
			""", Resolvers.class)
		.wiring((wiring) -> wiring.scalar(ExtendedScalars.Json.transform((scalar) -> scalar.name("Json"))));

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			page(after: "abc")           | after
			page(after: "%%%")           | after
			page(after: "")              | after
			page(after: "T19h")          | after
			page(after: "S197")          | after
			page(last: 2, before: "abc") | before
			checkedPage(after: "abc")    | after
			json(input: {count: [1]})    | input.count
			json(input: {count: {a: 1}}) | input.count
			json(input: {count: true})   | input.count
			projected(input: {id: "x"})  | id
			""")
	void valueThatCannotBeReadIsTheClients(String field, String path) {
		assertThat(APP.run("{ " + field + " }").violations()).containsExactly("TypeMismatch@" + path);
	}

	@ParameterizedTest
	@ValueSource(strings = { "page(after: \"T18x\", first: 13)", "ownCursor(after: \"abc\")",
			"unchecked(input: {values: [RED]})", "unconvertible(value: \"a\")", "paint(color: BLUE)",
			"inherited(input: {name: \"a\", values: [BLUE]})" })
	void failureOnValidInputIsLoggedAsTheServers(String field, CapturedOutput log) {
		APP.run("{ " + field + " }").assertInternalError();
		assertThat(log).contains("ERROR");
	}

	@Test
	void typeVariablesStandForTheirArguments() {
		assertThat(APP.run("{ inherited(input: {name: \"a\", values: [RED, GREEN], main: RED}) }").text())
			.isEqualTo("[RED, GREEN] RED");
		assertThat(APP.run("{ pick(input: {color: RED, id: \"12\"}) }").text()).isEqualTo("0 12");
	}

	@Test
	void cursorThatTheApplicationsOwnParserRefusesIsTheClients() {
		try (App app = App.of("type Query { keyed(after: String): String }", Keyed.class, JsonCursors.class)) {
			assertThat(app.run("{ keyed(after: \"[1]\") }").text()).isEqualTo("1");
			assertThat(app.run("{ keyed(after: \"[1\") }").violations()).containsExactly("TypeMismatch@after");
			app.run("{ keyed(after: \"stored\") }").assertInternalError();
		}
	}

	@Primary
	static class JsonCursors implements CursorStrategy<long[]> {

		@Override
		public boolean supports(Class<?> type) {
			return type == long[].class;
		}

		@Override
		public String toCursor(long[] position) {
			return Arrays.toString(position);
		}

		@Override
		public long[] fromCursor(String cursor) {
			Assert.state(!"stored".equals(cursor), "secret store is down");
			return new JsonMapper().readValue(cursor, long[].class);
		}

	}

	@Controller
	static class Keyed {

		@QueryMapping
		long keyed(Subrange<long[]> range) {
			return range.position().orElseThrow()[0];
		}

	}

	@ProjectedPayload
	interface Picked {

		Long getId();

	}

	enum Color {

		RED, GREEN

	}

	public abstract static class Choices<E extends Enum<E>> {

		List<E> values;

		E main;

		public List<E> getValues() {
			return this.values;
		}

		public void setValues(List<E> values) {
			this.values = values;
		}

		public void setMain(E main) {
			this.main = main;
		}

	}

	public static class Unchecked extends Choices<Color> {

	}

	public static class Palette extends Choices<Color> {

		public void setName(@NotBlank String name) {
		}

	}

	record Pick<E extends Enum<E>, N extends Number>(@NotNull E color, N id) {

	}

	record Counted(@Min(1) Integer count) {

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String page(ScrollSubrange range) {
			Assert.isTrue(range.count().orElse(0) != 13, "secret");
			return "ok";
		}

		@QueryMapping
		String checkedPage(ScrollSubrange range) {
			return "ok";
		}

		@QueryMapping
		String ownCursor(@Argument String after) {
			throw new IllegalArgumentException("secret");
		}

		@QueryMapping
		String inherited(@Argument Palette input) {
			return input.values.stream().map(Color::name).toList() + " " + input.main.name();
		}

		@QueryMapping
		String unchecked(@Argument Unchecked input) {
			return "ok";
		}

		@QueryMapping
		String pick(@Argument Pick<Color, Long> input) {
			Long id = input.id();
			return input.color().ordinal() + " " + id;
		}

		@QueryMapping
		String unconvertible(@Argument @NotNull Runnable value) {
			return "ok";
		}

		@QueryMapping
		Long projected(@Argument Picked input) {
			return input.getId();
		}

		@QueryMapping
		String paint(@Argument Color color) {
			return "ok";
		}

		@QueryMapping
		String json(@Argument Counted input) {
			return "ok";
		}

	}

}
