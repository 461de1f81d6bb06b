package dev.gatehouse.policy.cli;

import java.util.List;

import com.apollographql.federation.graphqljava.Federation;
import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.schema.GraphQLSchema;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class SchemaLoadingTests extends CliFixture {

	private Result matrix(String schema, String config, String... more) {
		return run("matrix", List.of("-s", file("schema.graphqls", schema), "-p", file("p.json", "[]"), "-c",
				file("a.yml", "graphql.policy.protect: everything\n" + config)), more);
	}

	private static List<String> fields(Result result) {
		return result.is(0).out().lines().skip(1).map((line) -> line.split(" ")[0]).toList();
	}

	@Test
	void connectionTypesAndCustomScalarsNeedNoApplication() {
		assertThat(fields(
				matrix("""
						scalar Date interface Node { id: ID } union Any = Book
						type Query { books(since: Date = '2020-01-01'): BookConnection } type Book implements Node { id: ID }""",
						"")))
			.contains("BookConnection.edges", "BookEdge.node", "PageInfo.endCursor");
	}

	@Test
	void valueOfACustomScalarIsComparedAsItWasSent() {
		List<String> options = List.of("-s", file("s.graphqls", "scalar Key type Query { of(user: Key): Int }"), "-p",
				file("p.json", """
						[{'principal': 'anyone', 'conditions': {'argument': {'name': 'user'}},
						  'allow': {'query': {'fields': 'of'}}}]"""), "--claims", "{'sub': '7'}");
		run("explain", options, "--query", file("q.graphql", "{ a: of(user: 7) b: of(user: '7') c: of(user: 8) }"))
			.is(1, "at a: ALLOW", "at b: ALLOW", "at c: DENY");
	}

	@Test
	void whatTheValidationStarterDeclaresIsKnown() {
		String schema = """
				schema { query: Root mutation: Mutation } type Root { a: Int } scalar Sku @Size(min: 8)
				type Mutation { add(name: String @Size(max: 3) @nonNullInput): Result @validationErrors }
				union Result = Root | ValidationFailure""";
		assertThat(fields(matrix(schema, ""))).contains("ValidationFailure.errors", "ValidationError.meta")
			.doesNotContain("Root.validationSchema");
		assertThat(fields(matrix(schema, "graphql.validation.catalog.enabled: true")))
			.contains("Root.validationErrorCodes", "Root.validationSchema", "ValidationErrorCode.metaKeys");
	}

	@Test
	void subgraphGetsTheRootFieldsOfFederation() {
		assertThat(fields(matrix("extend type Book @key(fields: 'id') { id: ID! @federation__tag(name: 'a') }", "")))
			.containsExactlyInAnyOrder("Book.id", "Query._entities", "Query._service", "_Service.sdl");
	}

	// The federation library does not run on later versions of GraphQL Java.
	@Tag("graphql-java-25")
	@ParameterizedTest
	@ValueSource(strings = { "type Query { a: Int } extend type Book @key(fields: 'id') { id: ID! @external x: Int }",
			"""
					extend schema @link(url: 'https://specs.apollo.dev/federation/v2.3',
					  import: [{name: '@key', as: '@id'}, '@shareable'])
					type Book @id(fields: 'id') { id: ID! x: Int @shareable }""",
			"extend schema @link(url: 'https://specs.apollo.dev/federation/v2.3', import: ['@key']) type Book @key(fields: 'id') { id: ID! }",
			"extend schema @link(url: 'https://specs.apollo.dev/federation/v2.3') type Query { a: Int }" })
	void subgraphHasTheFieldsThatFederationGivesIt(String sdl) {
		// Federation itself needs the extended type to be there.
		String whole = sdl.replace('\'', '"').replace("extend type", "type");
		GraphQLSchema real = Federation.transform(whole)
			.fetchEntities((environment) -> null)
			.resolveEntityType((environment) -> null)
			.build();
		GraphQlPolicyProperties properties = new GraphQlPolicyProperties();
		properties.setProtect(GraphQlPolicyProperties.Protect.EVERYTHING);
		assertThat(fields(matrix(sdl, ""))).contains("Query._service")
			.hasSameElementsAs(
					new GuardedSchema(real, properties).elements().stream().map(GuardedElement::coordinate).toList());
	}

	@Test
	void misspeltGuardIsNeverTakenForNoGuard() {
		String schema = "type Query {\n a: Int @polcy }";
		matrix(schema, "").is(2, "schema.graphqls:2:9: Unknown directive @polcy. Did you mean \"policy\"?",
				"--custom-directive");
		matrix(schema, "", "--custom-directive", "polcy").is(0, "Query.a");
	}

	@Test
	void brokenSchemaIsAWrongCallWithItsPlace() {
		matrix("type Query {\n a: }", "").is(2, "schema.graphqls", "line 2");
		matrix("type Query { a: Missing }", "").is(2, "schema.graphqls:1:1", "Missing", "pass that with --schema");
		matrix("type Book { a: Int }", "").is(2, "query");
		matrix("type Query { a: Int } { a }", "").is(2, "schema.graphqls");
		matrix("type Query { a(n: Int = 'x'): Int }", "").is(2, "default value");
		library("check", "-s", file("more.gqls", new byte[] { '#', (byte) 0xE9 })).is(2, "is not UTF-8");
	}

}
