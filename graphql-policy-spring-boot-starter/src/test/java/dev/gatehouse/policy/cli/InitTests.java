package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

class InitTests extends CliFixture {

	private Path written(String name) {
		return this.folder.resolve("new folder").resolve(name);
	}

	private Result init(List<String> options) {
		return run("init", options, "-o", written("").toString());
	}

	private Result onWritten(String command, List<String> options, String... more) {
		return run(command,
				Stream.concat(options.stream(), Stream.of("-p", written("policies.json").toString())).toList(), more);
	}

	private void passesCheckAndTest(List<String> options) {
		onWritten("check", options).is(0, "0 errors, 0 warnings");
		onWritten("test", options, written("policy-tests.json").toString(), "--require-coverage").is(0, " 0 failed");
	}

	@Test
	void filesPassCheckTestAndTheJsonSchemaThatTheyName() throws IOException {
		List<String> options = List.of("-s", file("s.graphqls", """
				schema { query: Root mutation: Writes subscription: Events }
				type Root { me: User!, users(first: Int): [User!]! } type User { name: String! }
				type Writes { rename(name: String!): User! } type Events { renamed: User! }"""));
		init(options)
			.is(0, "Wrote ", "graphql.policy.mode=audit", "graphql.policy.strict=true",
					"graphql-policy check -s '" + options.get(1) + "' -p '")
			.lacks("warning:", "staff");
		passesCheckAndTest(options);
		JsonNode file = JsonMapper.shared().readTree(written("policies.json"));
		assertThat(SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
			.getSchema(JsonMapper.shared().readTree(written(file.get("$schema").asString())))
			.validate(file)).isEmpty();
		assertThat(file.get("policies").values()).allMatch((policy) -> policy.has("description"))
			.map((policy) -> policy.get("id").asString() + " " + policy.get("principal").asString())
			.containsExactly("queries authenticated", "mutations authenticated", "subscriptions authenticated");
	}

	@ParameterizedTest
	@ValueSource(strings = { "protect: operations", "protect: everything", "protect: annotated",
			"introspection: policy", "guard: [Query.book.id]", "staff-roles: [boss]" })
	void whatIsMarkedStaysClosedToOrdinaryCallersUnderAnySettings(String setting) {
		List<String> options = List.of("-s", SCHEMA, "-c", file("a.yml", "graphql.policy: {" + setting + "}"));
		init(options).is(0, "staff only");
		passesCheckAndTest(options);
		onWritten("explain", options, "--field", "Book.cost", "--role", "reader").is(1, "Book.cost: DENY");
	}

	@Test
	void thousandsOfTypesAndOperationsAreGrantedByName() throws IOException {
		String types = IntStream.range(0, 1000)
			.mapToObj((i) -> "type T%d { next: T%d! } extend type Query { t%1$d: T%1$d! }".formatted(i, i / 10))
			.collect(Collectors.joining("\n"));
		List<String> options = List.of("-s", file("s.graphqls", "type Query { a: Int } " + types));
		init(options).is(0);
		passesCheckAndTest(options);
		assertThat(written("policies.json")).content().contains("\"t999\"").doesNotContain("*", "mutations");
	}

	@ParameterizedTest
	@ValueSource(strings = { "policies.json", "policy-tests.json" })
	void existingFileStopsItBeforeAnythingIsWritten(String name) throws IOException {
		Files.createDirectories(written(""));
		Files.writeString(written(name), "mine");
		init(List.of("-s", SCHEMA)).is(2, name + ": The file exists");
		assertThat(written(name)).hasContent("mine");
		assertThat(written("").toFile().list()).containsExactly(name);
	}

	@Test
	void ownCopyOfTheJsonSchemaIsKept() throws IOException {
		Files.createDirectories(written(""));
		Files.writeString(written("graphql-policy.schema.json"), "mine");
		init(List.of("-s", SCHEMA)).is(0);
		assertThat(written("graphql-policy.schema.json")).hasContent("mine");
	}

	@Test
	void badInputWritesNothing() {
		init(List.of("-s", file("s.graphqls", "type Query { a: Missing }"))).is(2, "Missing");
		init(List.of("-s", SCHEMA, "-c", file("a.yml", "graphql.policy.guard: Book.titel"))).is(1, "matches nothing");
		init(List.of("-s", file("s.graphqls", "type Query { a: Int }"), "-c",
				file("a.yml", "graphql.policy.protect: annotated")))
			.is(2, "nothing to grant");
		assertThat(written("")).doesNotExist();
		run("init", "-s", SCHEMA, "-o", file("plain", "text")).is(2, "A file is in the way");
	}

}
