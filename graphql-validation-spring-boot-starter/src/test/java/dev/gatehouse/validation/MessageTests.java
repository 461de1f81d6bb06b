package dev.gatehouse.validation;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

import dev.gatehouse.validation.support.App;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Size;
import org.hibernate.validator.constraints.Length;
import org.hibernate.validator.constraints.Normalized;
import org.hibernate.validator.constraints.Range;
import org.hibernate.validator.constraints.time.DurationMin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.MessageSource;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.EncodedResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class MessageTests {

	private static final String SCHEMA = """
			type Query {
				quoted(a: String @Size(min: 30, message: "got ${validatedValue}")): String
				formatted(a: [Float] @Max(value: 1, message: "${formatter.format('%1$.2f', validatedValue)}")): String
				migrated(a: [String] @Size(min: 30, message: "{path}: {validatedValue} has {size}, not {min}")): String
				counted(a: [Int] @ContainerSize(max: 1, message: "{size} of {max}")): String
				keyed(a: String @Size(min: 30, message: "too.short")): String
				open(text: String @Size(min: 2), list: [Int] @ContainerSize(min: 2), number: Float @Range(min: 2)): String
				annotated(size: String, length: String, range: Int, own: String): String
				digits(a: Float @Digits(integer: 1)): String
				gaps(low: Int @DecimalMin(value: "5"), price: Float @Digits(integer: 1, fraction: 1), key: String @UUID,
					high: Int, time: String, text: String): String
				mixed(id: ID, name: String, key: String @UUID): String
			}
			""";

	private static final App APP = App.of(SCHEMA, Resolvers.class)
		.messages(Map.of("too.short", "${validatedValue} or {validatedValue}"));

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			quoted(a: "ab")                     | got ab
			formatted(a: [1.234, 1, 2.5])       | 1.23;2.50
			migrated(a: ["ab", "c"])            | a[0]: ab has 2, not 30;a[1]: c has 1, not 30
			counted(a: [1, 2, 3])               | 3 of 1
			keyed(a: "ab")                      | ab or ab
			open(text: "a", list: [], number: 1) | size must be at least 2;size must be at least 2;must be at least 2
			digits(a: 12.5)                     | must have at most 1 digits before the decimal point
			open(number: 3e9)                   | must be between 2 and 2147483647
			annotated(size: "a", length: "a")   | size must be at least 2;length must be at least 2
			annotated(range: 1, own: "a")       | must be at least 2;2 to 2147483647
			""")
	void messageSaysWhatItsTemplateAndBoundsSay(String field, String expected) {
		assertThat(APP.run("{ " + field + " }").messages()).containsExactly((Object[]) expected.split(";"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "${1+1}", "{min}", "{path}{size}", "\\{ $1 \\\\", "{too.short}" })
	void valueStaysText(String value) {
		assertThat(APP.run("query($a: String) { quoted(a: $a) keyed(a: $a) }", Map.of("a", value)).messages())
			.containsExactly("got " + value, value + " or " + value);
	}

	@Test
	void applicationsWordingOfAnOpenRangeIsKept() {
		try (App app = App.of(SCHEMA, Resolvers.class)
			.messages(Map.of("jakarta.validation.constraints.Size.message", "{min}-{max}"))) {
			assertThat(app.run("{ annotated(size: \"a\") open(text: \"a\") }").messages())
				.containsExactly("2-2147483647", "2-2147483647");
		}
	}

	@ParameterizedTest
	@CsvSource({ "de-CH, de", "fr, fr", "es-MX, es", "pt-BR, pt", "zh-CN, zh", "zh-TW, zh_TW", "ja, ja" })
	void responseIsInOneLanguage(String tag, String bundle) throws IOException {
		String query = "{ mixed(id: \"x\", name: \"a\", key: \"x\") }";
		List<Object> messages = APP.run(query, Map.of(), Locale.forLanguageTag(tag)).messages();
		Properties texts = bundle(bundle);
		assertThat(messages).hasSize(3)
			.startsWith(texts.getProperty("TypeMismatch"), texts.getProperty("SizeAtLeast").replace("{min}", "2"))
			.doesNotContainAnyElementsOf(APP.run(query).messages());
	}

	@ParameterizedTest
	@ValueSource(strings = { "de", "fr-CA", "es", "pt", "pt-PT", "zh", "zh-CN", "zh-Hant", "zh-TW", "ja" })
	void englishInTheProvidersTranslationIsReplaced(String tag) {
		String query = "{ gaps(low: 1, price: 12.5, key: \"x\", high: 9, time: \"PT1S\", text: \"e\\u0301\") }";
		assertThat(APP.run(query, Map.of(), Locale.forLanguageTag(tag)).messages()).hasSize(6)
			.map(String::valueOf)
			.allSatisfy((message) -> assertThat(message).doesNotContain("must", "equal to", "digits", "days", "{"));
	}

	@Test
	void applicationsOwnBundleComesBeforeATranslation() {
		StaticMessageSource own = new StaticMessageSource();
		own.addMessages(Map.of("jakarta.validation.constraints.DecimalMin.message", "above or equal to {value}",
				"graphql.validation.TypeMismatch.message", "错"), Locale.CHINESE);
		try (App app = App.of(SCHEMA, Resolvers.class).bean("messageSource", MessageSource.class, own)) {
			assertThat(app.run("{ gaps(low: 1, high: 9) mixed(id: \"x\") }", Map.of(), Locale.CHINESE).messages())
				.containsExactly("above or equal to 5", "必须小于 5", "错");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "de", "fr", "es", "pt", "zh", "zh_TW", "ja" })
	void gapIsFilledUnderAKeyOfTheProviderAndWithItsPlaceholders(String language) throws IOException {
		ResourceBundle provider = ResourceBundle.getBundle("org.hibernate.validator.ValidationMessages",
				Locale.ENGLISH);
		assertThat(load("provider_" + language)).isNotEmpty()
			.allSatisfy((key, text) -> assertThat(placeholders(text))
				.isEqualTo(placeholders(provider.getString(key.toString()))));
	}

	@Test
	void otherLanguageKeepsTheProvidersTranslation() {
		assertThat(APP.run("{ mixed(id: \"x\", name: \"a\") }", Map.of(), Locale.ITALIAN).messages())
			.startsWith("is not of the expected type or format")
			.noneMatch((message) -> message.toString().contains("at least"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "de", "fr", "es", "pt", "zh", "zh_TW", "ja" })
	void translationHasTheKeysAndPlaceholdersOfEnglish(String language) throws IOException {
		Properties english = bundle("en");
		Properties translated = bundle(language);
		assertThat(translated.keySet()).isEqualTo(english.keySet());
		english.forEach((key, text) -> {
			assertThat(translated.get(key)).isNotEqualTo(text);
			assertThat(placeholders(translated.get(key))).as("%s", key).isEqualTo(placeholders(text));
		});
	}

	private static List<String> placeholders(Object text) {
		return Pattern.compile("[${}]\\w*")
			.matcher(text.toString())
			.results()
			.map(MatchResult::group)
			.sorted()
			.toList();
	}

	private static Properties bundle(String language) throws IOException {
		return load("messages_" + language);
	}

	private static Properties load(String name) throws IOException {
		return PropertiesLoaderUtils.loadProperties(
				new EncodedResource(new ClassPathResource(name + ".properties", MessageTests.class), "UTF-8"));
	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String annotated(@Argument @Size(min = 2) String size, @Argument @Length(min = 2) String length,
				@Argument @Range(min = 2) Integer range,
				@Argument @Size(min = 2, message = "{min} to {max}") String own) {
			return "ok";
		}

		@QueryMapping
		String gaps(@Argument @DecimalMax(value = "5", inclusive = false) Integer high,
				@Argument @DurationMin(days = 2) Duration time, @Argument @Normalized String text) {
			return "ok";
		}

		@QueryMapping
		String mixed(@Argument Long id, @Argument @Size(min = 2) String name) {
			return "ok";
		}

	}

}
