package dev.gatehouse.policy.scenario;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;

/** Files as people save them, under a Turkish locale and in a folder with a space. */
class FileFormTests extends Scenario {

	private static final String CLEAN = """
			[
				{"principal": ["role:Müdür-İı-管理"], "allow": {"QUERY": {"fields": ["item"]}, "ITEM": {"fields": ["id"]}}}
			]
			""";

	private final Locale usual = Locale.getDefault();

	@BeforeEach
	void speakTurkish() {
		Locale.setDefault(Locale.forLanguageTag("tr-TR"));
	}

	@AfterEach
	void speakAsBefore() {
		Locale.setDefault(this.usual);
	}

	private TestApp saved(byte[] content) {
		return app("type Query { item: Item } type Item { id: ID @policy }").file("policies.json", content)
			.data("Query.item", Map.of("id", 1));
	}

	static Stream<Arguments> forms() {
		Stream<Arguments> encodings = Stream.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")
			.flatMap((charset) -> Stream.of(Arguments.of(charset, CLEAN), Arguments.of(charset, "\uFEFF" + CLEAN)));
		Stream<String> texts = Stream.of(CLEAN.replace("\n", "\r\n"), "// who\r" + CLEAN.replace("\n", "\r"),
				"// who\n# may\n" + CLEAN.replace("{\"fields", "/* read */ {\"fields") + "// end",
				CLEAN.replace("\"]", "\",]").replace("}}}", "},},},"), CLEAN.replace("[\"", "\"").replace("\"]", "\""),
				CLEAN.replace("ü", "\\u00fc"), "{\"$schema\": \"policies.schema.json\", \"policies\": " + CLEAN + "}");
		return Stream.concat(encodings, texts.map((text) -> Arguments.of("UTF-8", text)));
	}

	@ParameterizedTest
	@MethodSource("forms")
	void everyFormGivesTheCleanFilesDecisions(String charset, String text) {
		TestApp app = saved(text.getBytes(Charset.forName(charset))).with("introspection=filtered").start();
		app.run(token("{'roles': ['Müdür-İı-管理']}"), "{ item { id } }").is("{item={id=1}}");
		app.run(token("{'roles': ['Müdür-Ii-管理']}"), "{ item { id } }").is("null", "ValidationError");
	}

	@Test
	void byteOrderMarkTakesNoColumn() {
		assertThat(saved("\uFEFF[1]".getBytes(StandardCharsets.UTF_8)).failure())
			.contains("policies.json:1:2: Expected an object");
	}

	@Test
	void bytesThatDoNotFitTheEncodingAreNamed() {
		assertThat(saved(CLEAN.getBytes(StandardCharsets.ISO_8859_1)).failure())
			.contains("policies.json:2:24: The byte 0xFC is not valid UTF-8 here. Save the file as UTF-8.");
		byte[] wide = CLEAN.getBytes(StandardCharsets.UTF_16LE);
		assertThat(saved(Arrays.copyOf(wide, wide.length - 1)).failure()).contains("not valid UTF-16LE");
	}

}
