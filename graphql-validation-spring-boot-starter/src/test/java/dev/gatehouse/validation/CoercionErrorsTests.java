package dev.gatehouse.validation;

import java.util.Collections;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class CoercionErrorsTests {

	private static final String SCHEMA = """
			type Query { team(input: Team!, size: Int): String, node: Node, pick(one: One): String,
				page(size: Int! = 1 @Positive): String }
			interface Node { child(depth: Int!): String }
			type Leaf implements Node { child(depth: Int!): String }
			input Team { name: String!, kind: Kind, people: [Person!], level: Int! = 1 }
			input Person { name: String!, age: Int }
			input One @oneOf { a: Int, b: Int }
			enum Kind { CLUB }
			""";

	private static final App APP = App.of(SCHEMA);

	private static final App STOCK = App.of(SCHEMA.replace("@Positive", "")).withoutStarter();

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
							{ team(input: {}) }                                                  | Required@name
							{ team }                                                             | Required@
							{ team(input: null) }                                                | Required@
							{ team(input: 1) }                                                   | TypeMismatch@
							{ team(input: {name: null, kind: "CLUB"}) }                          | Required@name TypeMismatch@kind
							{ team(input: {name: "a", people: [{name: "a"}, {age: "x"}, null]}) } | Required@people.1.name TypeMismatch@people.1.age Required@people.2
							{ team(input: {name: "a", people: {}}) }                             | Required@people.0.name
							{ team(input: {name: "a", nope: 1}, size: 1.5) }                     | TypeMismatch@ TypeMismatch@size
							{ pick(one: {a: 1, b: 2}) }                                          | TypeMismatch@one
					{ ...F } fragment F on Query { node { child } }                      | Required@depth
							{ node { ... on Leaf { child(depth: "x") } } }                       | TypeMismatch@depth
							""")
	void literalErrorKeepsItsTextAndGainsEntries(String query, String expected) {
		assertGains(query, Map.of(), expected.split(" "));
	}

	@Test
	void variableErrorGainsTheSamePaths() {
		String whole = "query($t: Team!) { team(input: $t) }";
		assertGains(whole, Map.of(), "Required@");
		assertGains(whole, Map.of("t", Map.of("kind", "NONE", "people", List.of(Map.of("name", "a", "age", "x")))),
				"Required@name", "TypeMismatch@kind", "TypeMismatch@people.0.age");
		assertGains(whole, Map.of("t", Map.of("name", "a", "nope", 1)), "TypeMismatch@");
		assertGains(
				"query($n: String!, $a: Int) { ...F } fragment F on Query "
						+ "{ team(input: {name: \"a\", people: [{name: $n, age: $a}]}) }",
				Map.of("a", "x"), "Required@people.0.name", "TypeMismatch@people.0.age");
	}

	@Test
	void validValuesBesideABadOneGetNoEntry() {
		assertGains("{ team(input: {kind: CLUB}) }", Map.of(), "Required@name");
		assertGains("query($t: Team!) { page team(input: $t) }", Map.of("t", Map.of("kind", "CLUB")), "Required@name");
	}

	@Test
	void variableWithADefaultIsCheckedOnlyIfItIsGiven() {
		String query = "query($n: String! = \"a\", $s: Int = 1) { team(input: {name: $n}, size: $s) }";
		assertGains(query, Map.of("s", "x"), "TypeMismatch@size");
	}

	@Test
	void nullVariableInANonNullPlaceWithADefaultIsRequired() {
		String query = "query($l: Int) { team(input: {name: \"a\", level: $l}) }";
		App reading = App.of(SCHEMA).fetcher("Query", "team", (environment) -> environment.getArguments().toString());
		assertThat(reading.run(query).text()).contains("level=1");
		assertThat(reading.run(query, Collections.singletonMap("l", null)).violations())
			.containsExactly("Required@level");
		assertThat(APP.run("query($s: Int) { page(size: $s) }", Collections.singletonMap("s", null)).violations())
			.containsExactly("Required@size");
	}

	@Test
	void otherEngineErrorsAreLeftAlone() {
		for (String query : List.of("{ nope }", "{ team(", "query($a: Int) { node { child(depth: $a) } }")) {
			assertThat(APP.run(query).body()).isEqualTo(STOCK.run(query).body());
		}
	}

	@SuppressWarnings("unchecked")
	private static void assertGains(String query, Map<String, ?> variables, String... expected) {
		Reply reply = APP.run(query, variables);
		List<Map<String, Object>> explained = reply.errors()
			.stream()
			.filter((error) -> error.get("extensions").toString().contains("validationErrors"))
			.toList();
		assertThat(new Reply(Map.of("errors", explained)).violations()).as("%s", reply).containsExactly(expected);
		reply.errors().forEach((error) -> ((Map<String, Object>) error.get("extensions")).remove("validationErrors"));
		assertThat(reply.body()).isEqualTo(STOCK.run(query, variables).body());
	}

}
