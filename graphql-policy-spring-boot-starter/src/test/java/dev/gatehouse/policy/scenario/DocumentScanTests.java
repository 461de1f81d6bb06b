package dev.gatehouse.policy.scenario;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.OperationEvaluator;
import dev.gatehouse.policy.internal.decide.SentInputs;
import dev.gatehouse.policy.internal.filter.DocumentScan;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.load.PolicyStore;
import graphql.ExecutionInput;
import graphql.ParseAndValidate;
import graphql.execution.RawVariables;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.normalized.ExecutableNormalizedOperationFactory;
import graphql.parser.Parser;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/** The quick look at a document never passes what the full checks would stop. */
class DocumentScanTests extends Scenario {

	private static final String SCHEMA = """
			type Query {
				books(deleted: Boolean @policy, sort: Sort! = COST, filter: Filter): [Book]
				item: Item, search: [Hit], salary: Salary, payroll(key: Key): Int, self: Query
			}
			type Mutation { wipe: Int }
			interface Node { id: ID }
			interface Item implements Node { id: ID, next: Node }
			union Hit = Book | Salary
			type Book implements Item & Node { id: ID, next: Node, state: State, price(in: String): Int }
			type Pen implements Item & Node { id: ID, next: Node }
			type Salary implements Node { id: ID }
			input Filter { cost: Int @policy, state: State @policy, and: [Filter] @policy }
			input Key { pin: Int! @policy, hint: String }
			enum Sort { TITLE @policy, COST @policy }
			enum State { OPEN @policy, DRAFT @policy }
			""";

	private static final List<String> GRANTS = List.of("Query.books", "Query.item", "Query.search", "Query.salary",
			"Query.payroll", "Query.self", "Mutation.wipe", "Book.id", "Book.next", "Book.state", "Book.price",
			"Pen.id", "Pen.next", "Salary.id", "Filter.cost", "Filter.state", "Filter.and", "Key.pin", "Sort.TITLE",
			"Sort.COST", "State.OPEN", "State.DRAFT");

	private static final List<String> DOCUMENTS = List.of("{ books { id state } }", "{ books { __typename } }",
			"{ books(deleted: true) { id } }", "{ books(sort: TITLE) { id } }", "{ books(filter: {}) { id } }",
			"{ books(filter: null) { id } }", "{ books(filter: {and: {state: OPEN}}) { id } }",
			"{ books { price(in: \"EUR\") } }", "query($unset: Int) { books(filter: {cost: $unset}) { id } }",
			"query($unset: Sort) { books(sort: $unset) { id } }",
			"query($unset: Sort = TITLE) { books(sort: $unset) { id } }",
			"query($filter: Filter) { books(filter: $filter) { id } }", "query($unset: Key) { payroll(key: $unset) }",
			"{ payroll(key: {pin: 1}) }", "{ item { id next { id } } }", "{ item { ... on Book { id } } }",
			"{ item { ... on Pen { __typename } ... on Book { id } } }", "{ item { ... on Node { id } } }",
			"{ search { __typename ...S } } fragment S on Salary { id }",
			"{ salary { ...S } search { ...S } } fragment S on Salary { id }",
			"{ books { ... on Node { ... on Pen { id } } } }", "{ self { salary { id } } }", "mutation { wipe }",
			"{ search { ... on Node { id } } }", "{ books { ...N } } fragment N on Node { __typename id }",
			"{ search { ... on Item { next { id } ... on Pen { id } } } }", "mutation { __typename }",
			"query A { books { id } } query B { salary { id } }");

	private static final Map<String, Object> VARIABLES = Map.of("filter",
			Map.of("and", List.of(Map.of("state", "DRAFT"))));

	@Test
	void whatPassesHasNoErrorInTheViewAndNoKnownDenial() {
		List<String> policies = new ArrayList<>(GRANTS.stream()
			.map((grant) -> "{'principal': 'perm:" + grant + "', 'allow': {'" + grant.replace(".", "': {'fields': '")
					+ "'}}}")
			.toList());
		policies.add("{'principal': 'perm:scoped', 'deny': {'Salary': {'fields': 'id', 'query': 'search'}}}");
		policies.add(
				"{'principal': 'perm:euro', 'conditions': {'where_argument': {'in': 'EUR'}}, 'deny': {'Book': {'fields': 'price'}}}");
		TestApp app = app(SCHEMA, policies.toArray(String[]::new)).with("protect=everything").start();
		PolicyTable table = app.context.getBean(PolicyStore.class).current().table();
		SchemaViews views = new SchemaViews(table.schema());
		Random random = new Random(1);
		Set<String> visible = new HashSet<>();
		Set<String> undenied = new HashSet<>();
		for (int round = 0; round < 150; round++) {
			int odds = 2 + round % 6;
			String[] held = Stream.concat(GRANTS.stream(), Stream.of("scoped", "euro"))
				.filter((grant) -> random.nextInt(odds) > 0)
				.toArray(String[]::new);
			Evaluator evaluator = new Evaluator(table, app.context.getBean(CallerReader.class).read(user("ann", held)),
					TestClock.START);
			for (String text : DOCUMENTS) {
				Document document = Parser.parse(text);
				OperationDefinition operation = document.getDefinitionsOfType(OperationDefinition.class).get(0);
				assertThat(ParseAndValidate.validate(table.schema().schema(), document)).as(text).isEmpty();
				if (DocumentScan.isVisible(evaluator, document, VARIABLES)) {
					visible.add(text);
					ExecutionInput input = ExecutionInput.newExecutionInput(text)
						.operationName(operation.getName())
						.variables(VARIABLES)
						.build();
					assertThat(views.of(evaluator).errors(input, document).join()).as("%s for %s", text, List.of(held))
						.isEmpty();
				}
				if (DocumentScan.isUndenied(evaluator, document, operation, VARIABLES)) {
					undenied.add(text);
					SentInputs inputs = new SentInputs(table.schema(), operation.getVariableDefinitions(), VARIABLES);
					assertThat(new OperationEvaluator(evaluator, inputs).decisions(ExecutableNormalizedOperationFactory
						.createExecutableNormalizedOperationWithRawVariables(table.schema().schema(), document,
								operation.getName(), RawVariables.of(VARIABLES))))
						.as("%s for %s", text, List.of(held))
						.noneMatch(OperationEvaluator.SelectionDecision::denies);
				}
			}
		}
		assertThat(visible).as("documents that some caller's scan passed")
			.contains("{ search { ... on Node { id } } }")
			.hasSizeGreaterThan(18)
			.isEqualTo(undenied);
	}

}
