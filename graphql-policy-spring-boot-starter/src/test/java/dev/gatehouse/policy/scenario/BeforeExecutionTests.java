package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class BeforeExecutionTests extends Scenario {

	private static final String SCHEMA = """
			type Query { book: Book, secret: Int @policy }
			type Mutation { create: Book, wrapped: Payload, many: [Book], strict: [Book!], either: Result, item: Item,
				count: Int!, forbidden: Int! @policy }
			union Result = Book | Payload
			interface Item { title: String }
			type Payload { book: Book!, maybe: Book }
			type Book implements Item { title: String, cost: Int! @policy, note: String @policy, mine: Int! @policy,
				price(net: Boolean @policy): Int! }
			""";

	private static final Map<String, Object> BOOK = Map.of("type", "Book", "title", "T", "cost", 5, "mine", 6, "owner",
			"ann", "price", 7);

	private TestApp shop() {
		TestApp app = app(SCHEMA, "{'principal': 'staff', 'allow': {'*': {'fields': '*'}}}",
				"{'principal': 'anyone', 'conditions': {'owner': {'property': 'owner'}}, 'allow': {'book': {'fields': 'mine'}}}")
			.with("protect=annotated");
		List.of("Query.book", "Mutation.create", "Mutation.either", "Mutation.item")
			.forEach((field) -> app.data(field, BOOK));
		return app.data("Mutation.wrapped", Map.of("book", BOOK, "maybe", BOOK))
			.data("Mutation.many", List.of(BOOK))
			.data("Mutation.strict", List.of(BOOK))
			.data("Mutation.count", 1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "create { title cost }", "create { price(net: true) }",
			"create { ... @include(if: true) { cost } }", "wrapped { book { cost } }", "strict { cost }",
			"either { ... on Book { cost } }", "item { ... on Book { cost } }" })
	void mutationWhoseResultWouldBeNulledDoesNotRun(String selection) {
		TestApp app = shop().start();
		Reply reply = app.run(token("{}"), "mutation { ...M } fragment M on Mutation { m: " + selection + " }");
		reply.is("{m=null}", "FIELD_NOT_ALLOWED m");
		assertThat(reply.whole()).contains("did not run");
		assertThat(app.calls).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "create { title note }", "create { title cost @skip(if: true) }", "create { mine price }",
			"wrapped { maybe { cost } }", "many { cost }" })
	void mutationRunsIfSomeOfItsResultMaySurvive(String selection) {
		TestApp app = shop().start();
		assertThat(app.run(token("{}"), "mutation { m: " + selection + " }").data()).isNotEqualTo("{m=null}");
		assertThat(app.calls).hasSize(1);
	}

	@Test
	void onlyTheDoomedMutationIsRefusedAndVariablesSteerSkip() {
		TestApp app = shop().start();
		String document = "mutation($skip: Boolean!) { a: create { title cost @skip(if: $skip) } b: create { title } }";
		app.run(token("{}"), document, Map.of("skip", false)).is("{a=null, b={title=T}}", "FIELD_NOT_ALLOWED a");
		assertThat(app.calls).hasSize(1);
		app.run(token("{}"), document, Map.of("skip", true)).is("{a={title=T}, b={title=T}}");
		app.run(token("{'roles': 'staff'}"), document, Map.of("skip", false)).is("{a={title=T, cost=5}, b={title=T}}");
	}

	@Test
	void noMutationRunsIfALaterNonNullOneWouldNullTheData() {
		TestApp app = shop().start();
		app.run(token("{}"), "mutation { create { title } forbidden }").is("null", "QUERY_NOT_ALLOWED forbidden");
		assertThat(app.calls).isEmpty();
		app.run(token("{}"), "mutation { create { title } count }").is("{create={title=T}, count=1}");
	}

	@Test
	void rejectRefusesTheWholeOperationBeforeAnythingRuns() {
		TestApp app = shop().with("on-denied=reject").start();
		app.run(token("{}"), "{ secret b: book { title ...F } } fragment F on Book { note price(net: true) }")
			.is("null", "QUERY_NOT_ALLOWED secret", "FIELD_NOT_ALLOWED b.note", "FIELD_NOT_ALLOWED b.price");
		app.run(NOBODY, "mutation { count create { mine } }").is("null", "JWT_NOT_FOUND create.mine");
		assertThat(app.calls).isEmpty();
		app.run(token("{}"), "{ secret @include(if: false) book { title ... @skip(if: true) { note } } }")
			.is("{book={title=T}}");
	}

	@Test
	void rejectLeavesWhatDependsOnTheObjectToTheRequest() {
		TestApp app = shop().with("on-denied=reject").start();
		app.run(token("{}"), "{ book { mine } }").is("{book={mine=6}}");
		app.run(token("{'sub': 'bob'}"), "{ book { mine } }").is("{book=null}", "FIELD_NOT_ALLOWED book.mine");
	}

	@Test
	void rejectKnowsArgumentsAndRootFieldsAndSparesMadeUpTypes() {
		TestApp app = app(
				"type Query { a(of: ID): Result, b(of: ID): Result } union Result = Row | ValidationFailure type Row { n: Int } type ValidationFailure { errors: [String!]! }",
				"{'principal': 'anyone', 'conditions': {'argument': {'name': 'of'}}, 'allow': {'query': {'fields': '*'}}}",
				"{'principal': 'anyone', 'allow': {'row': {'fields': 'n', 'query': 'a'}}}")
			.with("on-denied=reject", "protect=everything")
			.data("Query.a", Map.of("type", "Row", "n", 1))
			.start();
		String below = " { ... on Row { n } ... on ValidationFailure { errors } } }";
		app.run(token("{}"), "{ a(of: \"ann\")" + below).is("{a={n=1}}");
		app.run(token("{}"), "{ a(of: \"bob\")" + below).is("null", "QUERY_NOT_ALLOWED a");
		app.run(token("{}"), "{ a: b(of: \"ann\")" + below).is("null", "FIELD_NOT_ALLOWED a.n");
	}

	@Test
	void markedFieldOfTheApplicationsOwnValidationErrorTypeIsForeseen() {
		TestApp app = app(
				"type Query { a: Int } type Mutation { log: ValidationError } type ValidationError { message: String! @policy }")
			.with("protect=annotated")
			.data("Mutation.log", Map.of("message", "m"))
			.start();
		app.run(user("ann"), "mutation { log { message } }").is("{log=null}", "FIELD_NOT_ALLOWED log");
		assertThat(app.calls).isEmpty();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			type Out { a: Int! @policy }                                  | { a }
			type Out { a(b: Int @policy): Int! }                          | { a(b: 1) }
			type Out { a: Inner! } type Inner { b: Int! @policy }         | { a { b } }
			type Out { self: Out!, a: Int! @access_token_required }       | { a }
			""")
	void eachWayToLoseAResultRefusesTheMutationByItself(String types, String selection) {
		TestApp app = app("type Query { a: Int } type Mutation { save: Out } " + types).with("protect=annotated")
			.data("Mutation.save", Map.of())
			.start();
		app.run(NOBODY, "mutation { save " + selection + " }").is("{save=null}", "JWT_NOT_FOUND save");
		assertThat(app.calls).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "Int", "Int!" })
	void deniedNonNullMutationStopsTheOthersThoughNoneReturnsAnObject(String type) {
		TestApp app = app("type Query { a: Int } type Mutation { count: " + type + ", forbidden: Int! @policy }")
			.with("protect=annotated")
			.data("Mutation.count", 1)
			.start();
		app.run(user("ann"), "mutation { count forbidden }").is("null", "QUERY_NOT_ALLOWED forbidden");
		assertThat(app.calls).isEmpty();
		assertThat(app.run(user("ann"), "mutation { forbidden }").whole()).contains("data=null", "Forbidden");
	}

	@Test
	void loneNonNullMutationIsRefusedAsAFieldAndPointsAtTheDeniedSelection() {
		TestApp app = app("type Query { a: Int } type Mutation { save: Out! } type Out { a: Int! @policy }")
			.with("protect=annotated")
			.data("Mutation.save", Map.of())
			.start();
		assertThat(app.run(user("ann"), "mutation { save { a } }").whole()).contains("data=null", "line=1, column=19");
		assertThat(app.calls).isEmpty();
	}

	@Test
	void refusalLeavesANestedFieldWithTheSameResponseKeyAlone() {
		TestApp app = app(
				"type Query { n: Int } type Mutation { save: Out } type Out { a: Int! @policy, query: Query }",
				OPEN_QUERIES, OPEN_QUERIES.replace("query", "mutation"))
			.data("Mutation.save", Map.of("query", Map.of("n", 1)))
			.start();
		app.run(user("ann"), "mutation { x: save { a } y: save { query { x: n } } }")
			.is("{x=null, y={query={x=1}}}", "FIELD_NOT_ALLOWED x");
	}

	@Test
	void rejectJudgesADeepSelectionUnderItsRootFieldsAlone() {
		TestApp app = app(
				"type Query { open: Row, closed: Row } type Row { open: Row, closed: Row, query: Query, n: Int @policy }",
				OPEN_QUERIES, "{'principal': 'anyone', 'allow': {'row': {'fields': 'n', 'query': 'open'}}}")
			.with("on-denied=reject")
			.data("Query.closed", Map.of())
			.data("Query.open", Map.of("closed", Map.of("n", 1)))
			.start();
		app.run(user("ann"), "{ closed { open { n } } }").is("null", "FIELD_NOT_ALLOWED closed.open.n");
		app.run(user("ann"), "{ open { query { closed { n } } } }").is("null", "FIELD_NOT_ALLOWED open.query.closed.n");
		assertThat(app.calls).isEmpty();
		app.run(user("ann"), "{ open { closed { n } } }").is("{open={closed={n=1}}}");
	}

}
