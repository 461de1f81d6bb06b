package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.filter.SchemaView;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.load.PolicyStore;
import graphql.ExecutionResult;
import graphql.Scalars;
import graphql.execution.preparsed.NoOpPreparsedDocumentProvider;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.introspection.IntrospectionQuery;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.SchemaPrinter;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import org.junit.jupiter.api.Test;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.core.io.FileSystemResource;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.security.core.Authentication;

import static org.assertj.core.api.Assertions.assertThat;

class IntrospectionTests extends Scenario {

	private static final String SCHEMA = """
			directive @audit(level: Level) on FIELD_DEFINITION
			scalar Code @specifiedBy(url: "https://example.com/code")
			type Query {
				books(deleted: Boolean = false @policy, sort: Sort! = COST, filter: Filter = {cost: 1}): [Book] @audit(level: HIGH)
				item: Item, search(by: Choice): [Hit], salary: Salary, payroll(key: Key!): Int, strict(pin: Int! @policy): Int
			}
			type Mutation { wipe: Int }
			interface Node { id: ID }
			interface Item implements Node { id: ID, cost: Int }
			union Hit = Book | Salary
			type Book implements Item & Node { id: ID, title: String @deprecated(reason: "old"), code: Code, cost: Int @policy, state: State }
			type Pen implements Item & Node { id: ID @policy, cost: Int, next: Node }
			type Salary implements Node @policy { id: ID, amount: Int }
			input Filter { title: String, cost: Int @policy, state: State }
			input Key { pin: Int! @policy, hint: String }
			input Choice @oneOf { a: Int, b: Int @policy }
			enum Sort { TITLE, COST @policy }
			enum State { OPEN, DRAFT @policy }
			enum Level { HIGH }
			""";

	private static final String STAFF = "{'principal': 'staff', 'allow': {'*': {'fields': '*', 'arguments': '*'}}}";

	private static final String USERS = "{'principal': 'authenticated', 'allow': {'query': {'fields': '*'}}}";

	private TestApp shop(String schema, String mode, String... policies) {
		return app(schema, policies).with("introspection=" + mode)
			.bean(RuntimeWiringConfigurer.class, (wiring) -> wiring.scalar(
					GraphQLScalarType.newScalar().name("Code").coercing(Scalars.GraphQLString.getCoercing()).build()))
			.fetcher("Query.books",
					(environment) -> List.of(Map.of("title", environment.getArguments().toString(), "state", "DRAFT")));
	}

	/** Builds a client schema from the standard query, as a client's tools would. */
	private static GraphQLSchema clientSchema(TestApp app, Authentication caller) {
		ExecutionResult result = app.run(caller, IntrospectionQuery.INTROSPECTION_QUERY).result();
		assertThat(result.getErrors()).isEmpty();
		return UnExecutableSchemaGenerator.makeUnExecutableSchema(
				new SchemaParser().buildRegistry(new IntrospectionResultToSchema().createSchemaDefinition(result)));
	}

	private static String print(GraphQLSchema schema) {
		return new SchemaPrinter().print(schema).replaceAll("\\s+", " ");
	}

	@Test
	void openLeavesIntrospectionAloneAndRefusesARuleOnIt() {
		assertThat(clientSchema(shop(SCHEMA, "open").start(), NOBODY).getType("Salary")).isNotNull();
		assertThat(shop(SCHEMA, "open", "{'principal': 'anyone', 'deny': {'query': {'fields': '__schema'}}}").failure())
			.contains("Set graphql.policy.introspection to policy");
	}

	@Test
	void policyModeMakesSchemaAndTypeRootFieldsThatNeedAGrant() {
		TestApp app = shop(SCHEMA, "policy", STAFF,
				"{'principal': 'authenticated', 'allow': {'query': {'fields': '__type'}}}")
			.with("protect=everything")
			.start();
		app.run(NOBODY, "{ __typename t: __type(name: \"Book\") { name } }")
			.is("{__typename=Query, t=null}", "JWT_NOT_FOUND t");
		app.run(user("ann"), "{ __type(name: \"Book\") { name } }").is("{__type={name=Book}}");
		app.run(user("ann"), "{ __schema { types { name } } }").is("null", "QUERY_NOT_ALLOWED __schema");
		assertThat(clientSchema(app, user("sam", "ROLE_staff")).getType("Salary")).isNotNull();
	}

	@Test
	void filteredShowsEachCallerOnlyWhatTheyMightBeGranted() {
		TestApp app = shop(SCHEMA, "filtered", STAFF, USERS).start();
		assertThat(print(clientSchema(app, user("sam", "ROLE_staff"))))
			.isEqualTo(print(clientSchema(shop(SCHEMA, "open").start(), NOBODY)));
		assertThat(print(clientSchema(app, user("ann"))))
			.contains("books(filter: Filter, sort: Sort): [Book]", "union Hit = Book ", "union Item = Book | Pen",
					"enum Sort { TITLE }", "enum State { DRAFT OPEN }", "input Filter { state: State title: String }")
			.doesNotContain("Salary", "salary", "deleted", "payroll", "Key", "strict", "Mutation", "b: Int");
		assertThat(print(clientSchema(app, NOBODY))).contains("_empty").doesNotContain("Book");
		app.run(user("ann"), "{ __type(name: \"Salary\") { name } }").is("{__type=null}");
	}

	@Test
	void fieldThatDependsOnTheObjectIsShownAndOneUnderAHiddenRootIsNot() {
		TestApp app = shop(SCHEMA, "filtered",
				"{'principal': 'anyone', 'allow': {'query': {'fields': ['books', 'search']}, 'salary': {'fields': '*', 'query': 'salary'}}}",
				"{'principal': 'anyone', 'conditions': {'owner': {'property': 'id'}}, 'allow': {'book': {'fields': 'cost'}}}")
			.start();
		assertThat(clientSchema(app, token("{}")).getObjectType("Book").getField("cost")).isNotNull();
		assertThat(clientSchema(app, token("{}")).getType("Salary")).isNull();
		assertThat(clientSchema(app, NOBODY).getObjectType("Book").getField("cost")).isNull();
	}

	@Test
	void hiddenTypesAreNamedNeitherAsImplementationsNorByDirectives() {
		TestApp app = app(
				"type Query { node: Node } interface Node { id: ID } type Book implements Node { id: ID } type Salary implements Node @policy { id: ID }"
						+ " enum Level { HIGH @policy } directive @audit(level: Level) on FIELD_DEFINITION",
				OPEN_QUERIES)
			.with("introspection=filtered")
			.start();
		app.run(user("ann"), "{ __type(name: \"Node\") { possibleTypes { name } } }")
			.is("{__type={possibleTypes=[{name=Book}]}}");
		assertThat(app.run(user("ann"), "{ __schema { directives { name args { type { name } } } } }").data())
			.contains("name=skip")
			.doesNotContain("audit", "Level");
	}

	@Test
	void hiddenNamesFailExactlyAsIfTheSchemaLackedThem() {
		TestApp filtered = shop(SCHEMA, "filtered", USERS).start();
		TestApp lacking = shop(
				"type Query { books(sort: Sort, filter: Filter): [Book] } type Book { title: String } input Filter { title: String } enum Sort { TITLE }",
				"open", USERS)
			.start();
		Map<String, Object> variables = Map.of("f", Map.of("cost", 1), "s", "COST");
		for (String query : List.of("{ books { cost } }", "{ books { cost { x } } }", "{ salary }",
				"{ books(deleted: true) { title } }", "{ books(sort: COST) { title } }",
				"{ books(filter: {cost: 1}) { title } }", "{ books { ... on Salary { id } } }", "mutation { wipe }",
				"query($f: Filter) { books(filter: $f) { title } }",
				"query($s: Sort!) { books(sort: $s) { title } }")) {
			assertThat(filtered.run(user("ann"), query, variables).whole()).as(query)
				.contains("errors")
				.isEqualTo(lacking.run(user("ann"), query, variables).whole());
		}
		assertThat(filtered.calls).isEmpty();
	}

	@Test
	void resolversStillGetTheDefaultsOfHiddenArguments() {
		shop(SCHEMA, "filtered", USERS).start()
			.run(user("ann"), "{ books { title state } }")
			.is("{books=[{title={deleted=false, sort=COST, filter={cost=1}}, state=DRAFT}]}");
	}

	@Test
	void documentCacheNeverCarriesOneCallersViewToAnother() {
		Map<String, PreparsedDocumentEntry> cache = new ConcurrentHashMap<>();
		TestApp app = shop(SCHEMA, "filtered", STAFF, USERS)
			.bean(GraphQlSourceBuilderCustomizer.class, (builder) -> builder
				.configureGraphQl((engine) -> engine.preparsedDocumentProvider((input, parse) -> CompletableFuture
					.completedFuture(cache.computeIfAbsent(input.getQuery(), (query) -> parse.apply(input))))))
			.start();
		for (int round = 0; round < 2; round++) {
			app.run(user("ann"), "{ salary { amount } }").is("null", "ValidationError");
			app.run(user("sam", "ROLE_staff"), "{ salary { amount } }").is("{salary=null}");
		}
		assertThat(cache).hasSize(1);
	}

	@Test
	void viewNeverOutlivesPoliciesRolesOrClaims() {
		String byClaim = "{'principal': 'anyone', 'conditions': {'is_claim_present': 'hr'}, 'allow': {'Salary': {'fields': '*'}}}";
		TestApp app = shop(SCHEMA, "filtered", USERS, STAFF, byClaim).start();
		Predicate<Authentication> seesSalary = (caller) -> {
			boolean named = app.run(caller, "{ __type(name: \"Salary\") { name } }").data().contains("Salary");
			assertThat(app.run(caller, "{ salary { amount } }").errors().isEmpty()).isEqualTo(named);
			return named;
		};
		assertThat(seesSalary).accepts(user("ann", "ROLE_staff"), token("{'hr': 1}")).rejects(user("ann"), token("{}"));
		app.reload(list(USERS));
		assertThat(seesSalary).rejects(user("ann", "ROLE_staff"), token("{'hr': 1}"));
	}

	@Test
	void onlyTheViewsThatWereUsedLastAreKept() {
		List<String> fields = IntStream.range(0, 33).mapToObj((i) -> "f" + i).toList();
		TestApp app = app(fields.stream().collect(Collectors.joining(": Int ", "type Query { ", ": Int }")),
				fields.stream()
					.map("{'principal': 'role:%1$s', 'allow': {'query': {'fields': '%1$s'}}}"::formatted)
					.toArray(String[]::new))
			.start();
		PolicyTable table = app.context.getBean(PolicyStore.class).current().table();
		SchemaViews views = new SchemaViews(table.schema());
		Function<String, SchemaView> viewOf = (role) -> views.of(new Evaluator(table,
				app.context.getBean(CallerReader.class).read(user("ann", "ROLE_" + role)), TestClock.START));
		List<SchemaView> first = fields.stream().map(viewOf).toList();
		assertThat(viewOf.apply("f1")).isSameAs(first.get(1));
		assertThat(viewOf.apply("f0")).isNotSameAs(first.get(0));
	}

	@Test
	void everyMixOfGrantsGivesAValidClientSchema() {
		List<String> places = List.of("Query.books", "Query.item", "Query.search", "Query.salary", "Query.payroll",
				"Query.strict", "Mutation.wipe", "Book.id", "Book.cost", "Book.state", "Pen.id", "Pen.cost", "Pen.next",
				"Salary.id", "Salary.amount", "Filter.cost", "Key.pin", "Choice.b", "Sort.COST", "Sort.TITLE",
				"State.DRAFT");
		TestApp app = shop(SCHEMA, "filtered",
				places.stream()
					.map((place) -> "{'principal': 'perm:" + place + "', 'allow': {'"
							+ place.replace(".", "': {'fields': '") + "'}}}")
					.toArray(String[]::new))
			.with("protect=everything", "guard=Sort.*")
			.start();
		Random random = new Random(1);
		for (int round = 0; round < 120; round++) {
			String[] granted = places.stream().filter((place) -> random.nextInt(3) > 0).toArray(String[]::new);
			GraphQLSchema client = clientSchema(app, user("ann", granted));
			for (GraphQLNamedType type : client.getAllTypesAsList()) {
				if (type instanceof GraphQLObjectType object && !type.getName().startsWith("__")) {
					assertThat(object.getFields()).extracting((field) -> type.getName() + "." + field.getName())
						.isSubsetOf(Stream.concat(Stream.of("Query._empty"), Stream.of(granted)).toList());
				}
			}
		}
	}

	@Test
	void typesThatValidationMakesUpAreShownWithoutAGrant() {
		TestApp app = app(
				"type Query { a: Result } union Result = Row | ValidationFailure type Row { n: Int } type ValidationFailure { errors: [ValidationError!]! } type ValidationError { code: String }",
				USERS)
			.with("introspection=filtered", "protect=everything")
			.start();
		assertThat(print(clientSchema(app, user("ann")))).contains("union Result = ValidationFailure", "code: String")
			.doesNotContain("Row");
	}

	@Test
	void filteredModeRefusesTheSchemaPrinter() {
		assertThat(shop(SCHEMA, "filtered").properties("spring.graphql.schema.printer.enabled=true").failure())
			.contains("spring.graphql.schema.printer.enabled: The printer shows everyone");
	}

	@Test
	void guardedEnumValueIsHiddenUnlessAFieldThatTheCallerSeesReturnsItsEnum() {
		TestApp app = app(
				"type Query { count(of: Grade): Int, salary: Salary @policy } type Salary { grade: Grade } enum Grade { LOW, SECRET @policy }",
				"{'principal': 'staff', 'allow': {'query': {'fields': 'salary'}}}")
			.with("introspection=filtered", "protect=annotated")
			.start();
		assertThat(print(clientSchema(app, user("ann")))).contains("enum Grade { LOW }");
		app.run(user("ann"), "{ count(of: SECRET) }").is("null", "ValidationError");
		assertThat(print(clientSchema(app, user("sam", "ROLE_staff")))).contains("enum Grade { LOW SECRET }");
	}

	@Test
	void applicationsOwnValidationErrorTypeHidesWhatIsMarkedOrAdded() {
		TestApp app = app(
				"type Query { a: ValidationError } type ValidationError { code: String, message: String @policy, field: String @access_token_required, trace: String }",
				OPEN_QUERIES)
			.with("introspection=filtered", "protect=everything")
			.start();
		assertThat(print(clientSchema(app, NOBODY))).contains("type ValidationError { code: String }");
	}

	@Test
	void documentCacheThatReplacesTheFilterStopsStartUp() {
		TestApp app = app("type Query { a: Int }").with("introspection=filtered");
		app.context.registerBean(GraphQlSource.class, () -> {
			GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder()
				.schemaResources(new FileSystemResource(app.folder.resolve("schema.graphqls")));
			app.context.getBean("graphQlPolicyCustomizer", GraphQlSourceBuilderCustomizer.class).customize(builder);
			GraphQlSource built = builder.build();
			return new TestApp.Source(built.graphQl()
				.transform((engine) -> engine.preparsedDocumentProvider(NoOpPreparsedDocumentProvider.INSTANCE)),
					built.schema());
		});
		assertThat(app.failure()).contains("leaves the policy starter out");
	}

}
