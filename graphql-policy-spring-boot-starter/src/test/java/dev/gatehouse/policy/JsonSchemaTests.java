package dev.gatehouse.policy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.PolicyReader;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problems;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

import org.springframework.core.io.ClassPathResource;

import static org.assertj.core.api.Assertions.assertThat;

/** Keeps the JSON Schema that editors use in step with the reader. */
class JsonSchemaTests {

	private static final String FULL = """
			{'$schema': 's', 'policies': [{'id': 'a', 'description': '', 'principal': ['role:a'],
			  'conditions': {'claim': {'name': 'n', 'includes': ['v']}, 'is_claim_present': 'iss', 'principals': 'staff',
			    'owner': {'property': 'a.b', 'claim': 'c'}, 'argument': {'name': 'a', 'claim': 'c'},
			    'where': {'a.b': 'x', 'c': [1], 'd': {'$claim': 'c'}, 'e': {'$caller': 'name'}, 'f': {'$lt': {'$now': '-P1DT2H'}, '$gte': {'$claim': 'c'}}},
			    'where_argument': {'g': {'$some': {'h': null}, '$every': {'$gt': 1}}},
			    'not': {'custom': true}, 'any_of': [{'is_claim_present': ['x']}]},
			  'allow': {'query': {'fields': ['a'], 'arguments': ['a.b'], 'query': ['a']}}, 'deny': {'T': {'fields': 'a', 'rows': ['read']}}},
			  {'principal': 'anyone', 'deny': {'*': {'arguments': '*'}}}]}""";

	private static final List<String> VALUES = List.of("null", "1", "true", "''", "' a'", "'a '", "'a'", "'role'",
			"'role:'", "'role: a'", "'user:a:b'", "'staff:a'", "'own:'", "'a..b'", "'.a'", "'/a~'", "'/a~1b'", "[]",
			"['a']", "[1]", "[[]]", "[{}]", "{}", "{'a': 1}", "{'fields': 'a'}", "{'$now': 'P'}", "{'$now': 'PT1M'}",
			"{'$claim': 'a', '$lt': 1}", "{'$a': 1}", "{'a.': 1}", "[null]");

	private final JsonNode document;

	JsonSchemaTests() throws IOException {
		this.document = JsonMapper.shared()
			.readTree(new ClassPathResource("META-INF/graphql-policy.schema.json")
				.getContentAsString(StandardCharsets.UTF_8));
	}

	private static JsonNode json(String text) {
		return JsonMapper.shared().readTree(text.replace('\'', '"'));
	}

	@Test
	void schemaOffersExactlyTheKeysAndPrincipalsOfTheReader() {
		JsonNode definitions = this.document.get("definitions");
		assertThat(definitions.at("/file/properties").propertyNames()).hasSameElementsAs(PolicyReader.FILE_KEYS);
		assertThat(definitions.at("/policy/properties").propertyNames()).hasSameElementsAs(PolicyReader.POLICY_KEYS);
		assertThat(definitions.at("/rule/properties").propertyNames()).hasSameElementsAs(PolicyReader.CLAUSE_KEYS);
		assertThat(definitions.at("/conditions/properties").propertyNames()).hasSameElementsAs(Condition.BUILT_IN);
		assertThat(definitions.at("/principal/examples").values()).map((example) -> example.asString().split(":")[0])
			.hasSameElementsAs(Principal.Kind.builtInNames());
	}

	@Test
	void schemaAndReaderAgreeOnEverySingleChangeToAFullFile() {
		Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(this.document);
		JsonNode full = json(FULL);
		List<JsonNode> files = new ArrayList<>(List.of(full, full.get("policies")));
		VALUES.forEach((value) -> files.add(json(value)));
		pointers(full, JsonPointer.empty()).forEach((pointer) -> {
			VALUES.forEach((value) -> files.add(changed(full, pointer, json(value))));
			files.add(changed(full, pointer, null));
			if (full.at(pointer).isObject()) {
				files.add(changed(full, pointer.appendProperty("extra"), json("1")));
			}
		});
		List<Boolean> decisions = new ArrayList<>();
		for (JsonNode file : files) {
			Problems problems = new Problems();
			PolicyReader.read(PolicyFile.of("file", file.toString()), (name) -> false, problems);
			decisions.add(problems.toList().isEmpty());
			assertThat(schema.validate(file).isEmpty()).as("%s %s", file, problems.toList())
				.isEqualTo(problems.toList().isEmpty());
		}
		assertThat(decisions).hasSizeGreaterThan(900).startsWith(true, true, false);
	}

	private static Stream<JsonPointer> pointers(JsonNode node, JsonPointer at) {
		List<JsonPointer> children = new ArrayList<>();
		node.propertyNames().forEach((name) -> children.add(at.appendProperty(name)));
		for (int i = 0; node.isArray() && i < node.size(); i++) {
			children.add(at.appendIndex(i));
		}
		return children.stream()
			.flatMap((child) -> Stream.concat(Stream.of(child), pointers(node.at(child.last()), child)));
	}

	private static JsonNode changed(JsonNode original, JsonPointer at, JsonNode value) {
		JsonNode copy = original.deepCopy();
		if (copy.at(at.head()) instanceof ObjectNode object) {
			object.remove(at.last().getMatchingProperty());
			if (value != null) {
				object.set(at.last().getMatchingProperty(), value);
			}
		}
		else if (copy.at(at.head()) instanceof ArrayNode array) {
			array.remove(at.last().getMatchingIndex());
			if (value != null) {
				array.add(value);
			}
		}
		return copy;
	}

}
