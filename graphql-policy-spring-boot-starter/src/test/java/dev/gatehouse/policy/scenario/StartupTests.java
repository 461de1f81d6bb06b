package dev.gatehouse.policy.scenario;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import graphql.GraphQL;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.idl.SchemaGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.Resource;
import org.springframework.graphql.execution.GraphQlSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

@ExtendWith(OutputCaptureExtension.class)
class StartupTests extends Scenario {

	private static final String SCHEMA = """
			type Query { books(first: Int, all: Boolean @policy, ids: [ID]): [Book] }
			type Book { title: String, cost: Int @policy }
			type Tag { a: Int @policy }
			type TAG { a: Int @policy }
			union Hit = Book | Tag
			""";

	@Test
	void largeFileIsEnforcedAndCheckedToItsLastLine() {
		String many = "[" + "{'principal': 'role:a', 'allow': {'Book': {'fields': 'cost'}}},\n".repeat(3000);
		String last = "{'principal': 'anyone', 'allow': {'query': {'fields': 'books'}}}]";
		TestApp app = app(SCHEMA).policies(many + last).data("Query.books", List.of(Map.of("cost", 1))).start();
		assertThat(app.run(NOBODY, "{ books { cost } }").data()).isEqualTo("{books=[{cost=null}]}");
		assertThat(app(SCHEMA).policies(many + last.replace("anyone", "anyon").replace("books", "boks")).failure())
			.contains("policies.json:3001:15: Unknown principal", "Unknown field of Query \"boks\"");
	}

	@Test
	void allProblemsComeInOneReportWithPlaceAndNearestName() {
		String report = app(SCHEMA).policies("""
				[{'principal': 'rol:a', 'alow': {},
				  'conditions': {'clam': 1},
				  'allow': {'Bok': {'fields': 'cost'}},
				  'deny': {'book': {'fields': 'cots', 'query': 'boks'}}, 'deny': {}}]
				""").failure();
		assertThat(report.lines().skip(1).map(String::strip)).containsExactly(
				"policies.json:1:16: Unknown principal \"rol\". Did you mean \"role\"?",
				"policies.json:1:25: Unknown key \"alow\". Did you mean \"allow\"?",
				"policies.json:2:18: Unknown condition \"clam\". Did you mean \"claim\"?",
				"policies.json:3:13: Unknown type \"Bok\". Did you mean \"Book\"?",
				"policies.json:4:31: Unknown field of Book \"cots\". Did you mean \"cost\"?",
				"policies.json:4:48: Unknown root field \"boks\". Did you mean \"books\"?",
				"policies.json:4:58: Duplicate key \"deny\"; the first is on line 4. Merge the two.");
	}

	@ParameterizedTest
	@ValueSource(ints = { 1, 5, 6, 7, 8, 9, 10, 30 })
	void everyRepeatedKeyIsReportedHoweverManyKeysItsObjectHas(int keys) {
		List<Integer> numbers = IntStream.range(0, keys).boxed().toList();
		String types = numbers.stream()
			.map((i) -> "type T" + i + " { a: Int @policy }")
			.collect(Collectors.joining("\n"));
		String entries = numbers.stream().map((i) -> "'T" + i + "': {'fields': 'a'},\n").collect(Collectors.joining());
		String report = app(SCHEMA + types).policies("[{'principal': 'anyone', 'deny': {" + entries + entries + "}}]")
			.failure();
		assertThat(report.lines().skip(1).map((line) -> line.strip().replaceFirst(":\\d+: ", " ")))
			.containsExactlyElementsOf(numbers.stream()
				.map((i) -> "policies.json:%d Duplicate key \"T%d\"; the first is on line %d. Merge the two."
					.formatted(keys + i + 1, i, i + 1))
				.toList());
	}

	@Test
	void keysOfAPolicyMayComeInAnyOrder() {
		List<String> keys = new ArrayList<>(List.of("'id': 'x'", "'description': 'y'", "'principal': 'user:ann'",
				"'conditions': {'principals': 'authenticated'}",
				"'allow': {'Book': {'query': 'books', 'fields': 'cost'}, 'Query': {'fields': 'books'}}",
				"'deny': {'Book': {'fields': 'cost', 'query': 'books'}}"));
		for (int turn = 0; turn < keys.size(); turn++) {
			Collections.rotate(keys, 1);
			TestApp app = app(SCHEMA, "{" + String.join(", ", keys) + "}")
				.data("Query.books", List.of(Map.of("cost", 1)))
				.start();
			assertThat(app.run(user("ann"), "{ books { cost } }").data()).isEqualTo("{books=[{cost=null}]}");
			assertThat(app.run(user("bob"), "{ books { cost } }").data()).isEqualTo("{books=null}");
		}
	}

	@Test
	void wrongNameIsReportedAtEachUse() {
		String policy = "{'principal': 'anyone', 'deny': {'Bok': {'fields': 'cost'}, 'Book': {'fields': 'cots'}}},\n";
		assertThat(app(SCHEMA).policies("[\n" + policy + policy + "]").failure()).contains(":2:34: Unknown type",
				":3:34: Unknown type", ":2:80: Unknown field", ":3:80: Unknown field");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			'allow': {'book': {'fields': 'title'}}              | Book.title is not guarded
			'allow': {'*': {'fields': 'title'}}                 | Book.title is not guarded
			'deny': {'book': {'fields': '*'}}                   | Book.title is not guarded
			'deny': {'*': {'fields': 'title'}}                  | Book.title is not guarded
			'deny': {'query': {'arguments': 'books.*'}}         | Query.books.first is not guarded
			'deny': {'book': {'fields': 'x*'}}                  | The pattern "x*" matches no field of Book
			'deny': {'book': {'fields': 'cos*ost'}}             | matches no field
			'deny': {'book': {'fields': '*s*o*'}}               | matches no field
			'deny': {'book': {'fields': 'Cost'}}                | Did you mean "cost"?
			'deny': {'book': {'fields': 'cost', 'query': 'x*'}} | matches no root field
			'deny': {'query': {'arguments': 'all'}}             | Did you mean "books.all"?
			'deny': {'query': {'fields': 'books.all'}}          | Unknown field of Query "books.all"
			'deny': {'book': {'arguments': 'cost'}}             | Unknown argument of Book "cost"
			'deny': {'tag': {'fields': 'a'}}                    | could be TAG or Tag
			'deny': {'hit': {'fields': '*'}}                    | Hit has no fields
			'deny': {'mutation': {'fields': '*'}}               | Unknown type "mutation"
			'deny': {'book': {'query': 'books'}}                | needs "fields" or "arguments"
			'deny': {'book': {'fields': 'cost', 'query': []}}   | The list "query" is empty
			'deny': {'book': {'fields': [1]}}                   | Expected a string in "fields"
			'deny': {'book': ['cost']}                          | Expected an object
			'deny': null                                        | Expected an object
			'deny': {}                                          | The policy has no effect
			""")
	void ruleThatWouldNotDoWhatItSaysStopsStartUp(String rule, String message) {
		assertThat(app(SCHEMA, "{'principal': 'anyone', " + rule + "}").failure()).contains(message).hasLineCount(2);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					'id': 'x'                                                       | The key "principal" is missing
					'principal': []                                                 | The list "principal" is empty
					'principal': 'role'                                             | needs a value
					'principal': 'staff:x'                                          | takes no value
					'principal': 'role: admin'                                      | starts or ends with a space
					'principal': 'role:admin\u200B'                                 | an invisible character
					'principal': 'anyone', 'description': 1                         | Expected a string in "description"
					'principal': 'anyone', 'conditions': null                       | Expected an object
					'principal': 'anyone', 'conditions': {'not': {}}                | An empty object is no condition
					'principal': 'anyone', 'conditions': {'any_of': []}             | The list "any_of" is empty
					'principal': 'anyone', 'conditions': {'owner': {}}              | The key "property" is missing
					'principal': 'anyone', 'conditions': {'owner': {'property': 'a.'}} | is empty
					'principal': 'anyone', 'conditions': {'own': null}              | is null
					'principal': 'anyone', 'conditions': {'claim': {'name': 'a'}}   | The key "includes" is missing
					'principal': 'anyone', 'conditions': {'claim': {'name': 'a', 'includes': [null]}} | Expected a string, number or boolean
					'principal': 'anyone', 'conditions': {'is_claim_present': '/a~b'} | not a JSON Pointer
					'principal': 'anyone', 'conditions': {'not': {'any_of': {'principals': 'Staff'}}} | Did you mean "staff"?
					'principal': 'anyone', 'conditions': {'argument': {'name': 'frist'}} | Did you mean "first"?
					'principal': 'anyone', 'conditions': {'argument': {'name': 'ids'}} | cannot pass through a list
					""")
	void faultyPrincipalOrConditionStopsStartUp(String who, String message) {
		assertThat(app(SCHEMA, "{" + who + ", 'allow': {'query': {'fields': 'books'}}}").failure()).contains(message)
			.hasLineCount(2);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			// nothing              | The file is empty
			[] []                   | More follows the end
			[\u001E ]               | Not valid JSON
			[NaN]                   | Not valid JSON
			[+1]                    | Not valid JSON
			[{]                     | policies.json:1:3: Not valid JSON
			[{'a': 1e99999999999}]  | policies.json:1:
			{'principal': 'anyone'} | Expected a list of policies
			{'polices': []}         | Did you mean "policies"?
			{'policies': {}}        | Expected a list of policies
			""")
	void fileThatHoldsNoListOfPoliciesStopsStartUp(String content, String message) {
		assertThat(app(SCHEMA).policies(content).failure()).contains(message).doesNotContain("Source", "Feature");
	}

	@Test
	void patternsMayCoverUnguardedFieldsWhereNoRestrictionIsExpected() {
		app(SCHEMA, OPEN_QUERIES, "{'principal': 'anyone', 'allow': {'book': {'fields': '*'}, 'TAG': {'fields': 'a'}}}",
				"{'principal': 'user:bob', 'deny': {'*': {'fields': '*'}}}")
			.data("Query.books", List.of(Map.of("cost", 1)))
			.start()
			.run(user("ann"), "{ books { cost } }")
			.is("{books=[{cost=1}]}");
	}

	@Test
	void denyOnAnUnguardedFieldStopsStartUpUnderAnnotatedToo() {
		assertThat(app(SCHEMA, OPEN_QUERIES.replace("allow", "deny")).with("protect=annotated").failure())
			.contains("Query.books is not guarded");
	}

	@Test
	void conditionsNestThirtyTwoDeepAndNoDeeper() {
		IntFunction<String> nested = (depth) -> "{'principal': 'anyone', 'conditions': " + "{'any_of': [".repeat(depth)
				+ "{'principals': 'anyone'}" + "]}".repeat(depth) + ", 'allow': {'query': {'fields': '*'}}}";
		app(SCHEMA, nested.apply(32)).start().run(NOBODY, "{ books { title } }").is("{books=null}");
		assertThat(app(SCHEMA, nested.apply(33)).failure()).contains("may be nested 32 deep");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			locations=classpath:none.json | No policy file is there
			locations=classpath*:none/*.json | No policy file is there
			locations=                    | Name at least one policy file
			guard=Book.titel              | Did you mean "title"?
			guard=Bok.title               | Did you mean "Book"?
			guard=Book                    | Expected Type.field
			max-errors-per-field=0        | at least 1
			fresh-for=0s                  | longer than zero
			reload-interval=-1s           | cannot be negative
			""")
	void faultyPropertyStopsStartUp(String property, String message) {
		assertThat(app(SCHEMA).with(property).failure()).contains(message);
	}

	@Test
	void namesThatAreTakenStopStartUp() {
		String policy = OPEN_QUERIES.replace("{'principal'", "{'id': 'x', 'principal'");
		assertThat(app(SCHEMA, policy, policy).failure()).contains("The id \"x\" is also used at policies.json:1:2");
		assertThat(app(SCHEMA).bean(PolicyPrincipal.class, PolicyPrincipal.ofCaller("staff", (caller, value) -> true))
			.bean(PolicyCondition.class, PolicyCondition.ofCaller("mine", (caller, value) -> true))
			.bean(PolicyCondition.class, PolicyCondition.ofCaller("mine", (caller, value) -> true))
			.failure()).contains("PolicyPrincipal \"staff\"", "PolicyCondition \"mine\"");
	}

	@Test
	void customSourceMustKeepTheStarter() {
		Resource schema = new ByteArrayResource("type Query { a: Int }".getBytes(StandardCharsets.UTF_8));
		assertThat(app(SCHEMA)
			.bean(GraphQlSource.class, GraphQlSource.schemaResourceBuilder().schemaResources(schema).build())
			.failure()).contains("leaves the policy starter out");
		Function<Consumer<GraphQL.Builder>, TestApp> customized = (lastStep) -> {
			TestApp app = app(SCHEMA);
			app.context.registerBean(GraphQlSource.class, () -> {
				GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder()
					.schemaResources(schema);
				app.context.getBeanProvider(GraphQlSourceBuilderCustomizer.class)
					.orderedStream()
					.forEach((customizer) -> customizer.customize(builder));
				GraphQlSource built = builder.build();
				return new TestApp.Source(built.graphQl().transform(lastStep), built.schema());
			});
			return app;
		};
		customized.apply(GraphQL.Builder::build).start().run(NOBODY, "{ a }").is("{a=null}", "JWT_NOT_FOUND a");
		assertThat(customized.apply((engine) -> engine.instrumentation(SimplePerformantInstrumentation.INSTANCE))
			.failure()).contains("leaves the policy starter out");
		assertThat(customized
			.apply((engine) -> engine.schema(engine.build()
				.getGraphQLSchema()
				.transformWithoutTypes((copy) -> copy.codeRegistry(GraphQLCodeRegistry.newCodeRegistry().build()))))
			.failure()).contains("leaves the policy starter out");
		assertThat(customized
			.apply((engine) -> engine.schema(SchemaGenerator.createdMockedSchema("type Query { a: Int }")))
			.failure()).contains("leaves the policy starter out");
	}

	@Test
	void disabledStarterParsesItsDirectivesNeedsNoFileAndWarns(CapturedOutput output) {
		app(SCHEMA).with("enabled=false", "locations=classpath:none.json")
			.data("Query.books", List.of(Map.of("cost", 1)))
			.start()
			.run(NOBODY, "{ books { cost } }")
			.is("{books=[{cost=1}]}");
		assertThat(output).contains("NOT enforced, because graphql.policy.enabled is false");
	}

	@Test
	void otherSpellingsOfTrueAndTyposNeverDisableIt() {
		app(SCHEMA).with("enabled=yes")
			.start()
			.run(NOBODY, "{ books { cost } }")
			.is("{books=null}", "JWT_NOT_FOUND books");
		assertThatThrownBy(() -> app(SCHEMA).with("enabled=ture").start())
			.hasStackTraceContaining("graphql.policy.enabled");
	}

	@Test
	void failureIsShownAsAReportAndNotAStackTrace(CapturedOutput output) {
		assertThatThrownBy(
				() -> new SpringApplicationBuilder(GraphQlAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class)
					.web(WebApplicationType.NONE)
					.run("--spring.graphql.schema.locations=classpath:slice/"))
			.hasRootCauseInstanceOf(InvalidPolicyException.class);
		assertThat(output).contains("APPLICATION FAILED TO START", "classpath:policies.json: No policy file is there")
			.doesNotContain("\tat ");
	}

}
