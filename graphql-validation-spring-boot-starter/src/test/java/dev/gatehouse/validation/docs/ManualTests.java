package dev.gatehouse.validation.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.rule.Directives;
import dev.gatehouse.validation.support.App;
import graphql.language.DirectiveDefinition;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.skyscreamer.jsonassert.JSONAssert;
import org.skyscreamer.jsonassert.JSONCompareMode;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Component;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Starts an application from each page's schema, properties and Java examples, sends the
 * page's requests, and compares the responses with those it shows.
 */
class ManualTests {

	private static final Path DOCS = Paths.get("..", "docs");

	private static final JsonMapper JSON = new JsonMapper();

	@ParameterizedTest
	@ValueSource(strings = { "annotations", "directives", "hooks", "errors", "migrating", "reference" })
	void pageShowsWhatTheServerAnswers(String page) throws Exception {
		List<Block> blocks = blocks(page);
		App app = App.of(blocks.stream().filter(Block::isSchema).map(Block::text).collect(Collectors.joining()),
				beans(page));
		blocks.stream()
			.filter((block) -> "properties".equals(block.language()))
			.forEach((block) -> app.with(block.text().replace("graphql.validation.", "").split("\n")));
		int requests = 0;
		for (int i = 0; i < blocks.size(); i++) {
			Block block = blocks.get(i);
			if ("graphql".equals(block.language()) && !block.isSchema()) {
				String answer = JSON.writeValueAsString(app.run(block.text()).body());
				// A page may leave out keys, such as locations, but no element of a list.
				JSONAssert.assertEquals(answer, blocks.get(i + 1).text(), answer, JSONCompareMode.STRICT_ORDER);
				requests++;
			}
			else if ("java".equals(block.language())) {
				assertThat(Files.readString(Paths.get("src/test/java/dev/gatehouse/validation/docs/Examples.java")))
					.containsIgnoringWhitespaces(block.text());
			}
		}
		assertThat(requests).isPositive();
	}

	@Test
	void propertyTableMatchesTheMetadata() throws IOException {
		Map<String, String> declared = new TreeMap<>();
		for (JsonNode property : JSON
			.readTree(Files.readString(Paths.get("target/classes/META-INF/spring-configuration-metadata.json")))
			.get("properties")) {
			assertThat(property.path("description").asString("")).isNotBlank();
			declared.put(property.get("name").asString(), property.path("defaultValue").asString(""));
		}
		Map<String, String> documented = new TreeMap<>();
		Pattern.compile("(?m)^\\| `(graphql\\.validation\\.[a-z.-]+?)(?:\\.<Code>)?` \\| `?([^|`]*?)`? ?\\|")
			.matcher(Files.readString(DOCS.resolve("validation-reference.md")))
			.results()
			.forEach((row) -> documented.put(row.group(1), row.group(2)));
		assertThat(documented).isEqualTo(declared);
	}

	@Test
	void directivesPageNamesEveryDirective() throws IOException {
		String pages = Files.readString(DOCS.resolve("validation-directives.md"));
		Directives directives = new Directives(() -> Assertions.fail("Listing needs no provider"), List.of());
		assertThat(Stream.concat(directives.definitions((name) -> true).stream().map(DirectiveDefinition::getName),
				Stream.of(Directives.EXPRESSION)))
			.hasSize(28)
			.allSatisfy((name) -> assertThat(pages).containsPattern("`@" + name + "\\b"));
	}

	private static Class<?>[] beans(String page) {
		return Stream.of(Examples.class.getDeclaredClasses())
			.filter((type) -> type.getSimpleName().equalsIgnoreCase(page))
			.flatMap((type) -> Stream.concat(Stream.of(type),
					Stream.of(type.getDeclaredClasses())
						.filter((inner) -> inner == Examples.Hooks.Carriers.class
								|| AnnotatedElementUtils.hasAnnotation(inner, Component.class))))
			.toArray(Class<?>[]::new);
	}

	private static List<Block> blocks(String page) throws IOException {
		return Pattern.compile("(?s)```(\\w+)\\R(.*?)```")
			.matcher(Files.readString(DOCS.resolve("validation-" + page + ".md")))
			.results()
			.map((match) -> new Block(match.group(1), match.group(2)))
			.toList();
	}

	private record Block(String language, String text) {

		boolean isSchema() {
			return "graphql".equals(this.language) && this.text.matches("(?s)(type|input|extend|scalar|union) .*");
		}

	}

}
