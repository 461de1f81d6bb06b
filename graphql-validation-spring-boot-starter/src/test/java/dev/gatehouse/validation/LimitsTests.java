package dev.gatehouse.validation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotBlank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class LimitsTests {

	private static final String SCHEMA = """
			type Query { f(input: Part, tags: [String]): String, late(tags: [String], input: Part): String }
			input Part { title: String @NotBlank, inner: Part, tags: [String] }""";

	private static final App APP = App.of(SCHEMA).with("max-depth=3", "max-values=20000");

	@Test
	void inputAtTheDepthLimitIsCheckedAndDeeperInputIsRefusedBeforeAnyRule() {
		assertThat(APP.run("{ f(input: {inner: {inner: {title: \"\"}}}) }").violations())
			.containsExactly("NotBlank@inner.inner.title");
		for (String third : List.of("inner: {}", "tags: []")) {
			assertThat(APP.run("{ f(input: {title: \"\", inner: {inner: {" + third + "}}}) }").entries())
				.containsExactly(Map.of("code", "InputTooDeep", "argument", "input", "path", List.of(), "message",
						"must not be nested more than 3 levels deep", "meta", Map.of("max", 3)));
		}
	}

	@Test
	void valuesOfAllArgumentsCountTogether() {
		String query = "query($t: [String]) { f(input: {tags: $t, title: \"\"}, tags: $t) }";
		assertThat(APP.run(query, Map.of("t", Collections.nCopies(9_998, "a"))).violations())
			.containsExactly("NotBlank@title");
		assertThat(APP.run(query, Map.of("t", Collections.nCopies(9_999, "a"))).violations())
			.containsExactly("InputTooLarge@");
	}

	@Test
	void depthOfALargeVariableCountsFromWhereItIsUsed() {
		Map<String, Object> variables = Map.of("p", Map.of("tags", Collections.nCopies(15_000, "a")));
		assertThat(APP.run("query($p: Part) { f(input: {inner: $p}) }", variables).errors()).isEmpty();
		assertThat(APP
			.run("query($t: [String], $p: Part) { f(input: {tags: $t, inner: {inner: $p}}) }",
					Map.of("t", Collections.nCopies(15_000, "a"), "p", Map.of("tags", List.of())))
			.violations()).containsExactly("InputTooDeep@");
	}

	@Test
	void smallValueLimitIsExact() {
		App app = App.of("type Query { f(a: [Int] @Positive): String }").with("max-values=3");
		assertThat(app.run("{ f(a: [1, 2]) }").errors()).isEmpty();
		assertThat(app.run("{ f(a: [1, 2, 3]) }").violations()).containsExactly("InputTooLarge@");
	}

	@Test
	void depthOfAVariableCountsAfterALargeArgumentToo() {
		String query = "query($t: [String], $p: Part) { late(tags: $t, input: {inner: {inner: $p}}) }";
		List<String> many = Collections.nCopies(15_000, "a");
		assertThat(APP.run(query, Map.of("t", many, "p", Map.of("title", "a"))).errors()).isEmpty();
		assertThat(APP.run(query, Map.of("t", many, "p", Map.of("tags", List.of("a")))).violations())
			.containsExactly("InputTooDeep@");
	}

	@Test
	void tooManyValuesAtTheDepthLimitAreTooLargeAndNotTooDeep() {
		assertThat(APP
			.run("query($t: [String]) { f(input: {inner: {tags: $t}}) }", Map.of("t", Collections.nCopies(20_000, "a")))
			.violations()).containsExactly("InputTooLarge@");
	}

	@Test
	void engineErrorGainsEntriesDownToTheDepthLimitOnly() {
		assertThat(APP.run("{ f(input: {inner: {inner: {title: 1}}}) }").violations())
			.containsExactly("TypeMismatch@inner.inner.title");
		for (String third : List.of("inner: {title: 1}", "tags: [1]")) {
			assertThat(APP.run("{ f(input: {inner: {inner: {" + third + "}}}) }").extensions())
				.doesNotContainKey("validationErrors");
		}
	}

	@Test
	void badVariableIsExplainedWhereItIsWithinTheDepthLimit() {
		String query = "query($s: String) { a: f(input: {inner: {inner: {inner: {title: $s}}}}) b: f(input: {title: $s}) }";
		assertThat(APP.run(query, Map.of("s", 1)).violations()).containsExactly("TypeMismatch@title");
	}

	@ParameterizedTest
	@ValueSource(booleans = { false, true })
	void firstViolationsAreReportedWhenOneCallFindsMoreThanAreKept(boolean ownValidator) {
		App app = App.of("type Query { tags(tags: [String]): Int }", Tags.class);
		if (ownValidator) {
			app.bean(Validator.class, Validation.buildDefaultValidatorFactory().getValidator());
		}
		Reply reply = app.run("query($t: [String]) { tags(tags: $t) }", Map.of("t", Collections.nCopies(1_500, " ")));
		assertThat(reply.violations())
			.isEqualTo(IntStream.range(0, 100).mapToObj((i) -> "NotBlank@tags." + i).toList());
		assertThat(reply.extensions()).containsEntry("truncated", true);
	}

	@Test
	void highestLimitsTurnNothingOff() {
		int most = Integer.MAX_VALUE;
		App app = App.of(SCHEMA).with("max-depth=" + most, "max-values=" + most, "max-violations=" + most);
		assertThat(app.run("{ f(input: {title: 1}) }").violations()).containsExactly("TypeMismatch@title");
		assertThat(
				app.run("{ f(input: " + "{inner: ".repeat(20) + "{title: \"\"}" + "}".repeat(20) + ") }").violations())
			.containsExactly("NotBlank@" + "inner.".repeat(20) + "title");
	}

	@Controller
	static class Tags {

		@QueryMapping
		int tags(@Argument List<@NotBlank String> tags) {
			return tags.size();
		}

	}

}
