package dev.gatehouse.policy.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import graphql.GraphQL;
import graphql.Scalars;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitor;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.LightDataFetcher;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.FileSystemResource;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class GuardTests extends Scenario {

	private static final String BOOKS = """
			type Query { book: Book, books: [Book] }
			type Mutation { login: Int, wipe: Int }
			type Book { title: String, cost: Int @policy }
			""";

	private static final Map<String, Object> BOOK = Map.of("type", "Book", "title", "T", "cost", 5);

	private static final String STAFF_COST = "{'principal': 'staff', 'allow': {'book': {'fields': 'cost'}}}";

	private static final Authentication STAFF = user("sam", "ROLE_staff");

	private TestApp books(String... policies) {
		return app(BOOKS, policies).data("Query.book", BOOK)
			.data("Query.books", List.of(BOOK))
			.data("Mutation.login", 1)
			.data("Mutation.wipe", 2);
	}

	@Test
	void deniedPlainPropertyIsNullAndItsSiblingsAreServed() {
		TestApp app = books(OPEN_QUERIES, STAFF_COST).start();
		assertThat(app.run(user("ann"), "{ book { title cost } }").whole()).isEqualTo(
				"{errors=[{message=Forbidden, locations=[{line=1, column=16}], path=[book, cost], extensions={classification=FORBIDDEN, code=FIELD_NOT_ALLOWED}}], data={book={title=T, cost=null}}}");
		assertThat(app.run(NOBODY, "{ book { cost } }").whole())
			.contains("classification=UNAUTHORIZED, code=JWT_NOT_FOUND");
		app.run(STAFF, "{ book { title cost } }").is("{book={title=T, cost=5}}");
	}

	@Test
	void mutationThatNoPolicyNamesIsDeniedAndDoesNotRun() {
		TestApp app = books("{'principal': 'anyone', 'allow': {'mutation': {'fields': 'login'}}}").start();
		app.run(STAFF, "mutation { login wipe }").is("{login=1, wipe=null}", "QUERY_NOT_ALLOWED wipe");
		assertThat(app.calls).containsExactly("Mutation.login");
	}

	@Test
	void operationNameOpensNothingAndTypenameIsAlwaysAllowed() {
		books().with("protect=everything")
			.start()
			.run(NOBODY, "query IntrospectionQuery { __typename book { title } }")
			.is("{__typename=Query, book=null}", "JWT_NOT_FOUND book");
	}

	@Test
	void queryMatchesTheRootFieldsSchemaNameAndNeverAnAlias() {
		TestApp app = books(OPEN_QUERIES, STAFF_COST,
				"{'principal': 'anyone', 'deny': {'book': {'fields': 'cost', 'query': ['book']}}}")
			.start();
		app.run(STAFF, "{ x: book { cost } }").is("{x={cost=null}}", "FIELD_NOT_ALLOWED x.cost");
		app.run(STAFF, "{ book: books { cost } ... { books: book { cost } } }")
			.is("{book=[{cost=5}], books={cost=null}}", "FIELD_NOT_ALLOWED books.cost");
	}

	@ParameterizedTest
	@ValueSource(strings = { "book", "books" })
	void onePolicyMayAllowAFieldUnderOneRootFieldAndDenyItUnderAnother(String closed) {
		TestApp app = books(OPEN_QUERIES,
				"{'principal': 'anyone', 'allow': {'book': {'fields': 'cost'}}, 'deny': {'book': {'fields': 'cost', 'query': '"
						+ closed + "'}}}")
			.start();
		assertThat(app.run(STAFF, "{ book { cost } books { cost } }").errors())
			.containsExactly(closed.equals("book") ? "FIELD_NOT_ALLOWED book.cost" : "FIELD_NOT_ALLOWED books.0.cost");
	}

	@Test
	void detourThroughANestedRootTypeGainsNothing() {
		TestApp app = app(
				"type Query { open: Book, closed: Book, other: Book } type Book { cost: Int @policy, query: Query }",
				OPEN_QUERIES,
				"{'principal': 'anyone', 'allow': {'book': {'fields': 'cost', 'query': ['open', 'closed']}}, 'deny': {'book': {'fields': 'cost', 'query': 'closed'}}}")
			.data("Query.open", BOOK)
			.data("Query.closed", BOOK)
			.data("Query.other", BOOK)
			.data("Book.query", Map.of())
			.start();
		app.run(STAFF, "{ open { cost query { closed { cost } other { cost } open { cost } } } }")
			.is("{open={cost=5, query={closed={cost=null}, other={cost=null}, open={cost=5}}}}",
					"FIELD_NOT_ALLOWED open.query.closed.cost", "FIELD_NOT_ALLOWED open.query.other.cost");
		app.run(STAFF, "{ closed { query { open { cost } } } }")
			.is("{closed={query={open={cost=null}}}}", "FIELD_NOT_ALLOWED closed.query.open.cost");
	}

	@Test
	void annotatedGuardsOnlyWhatIsMarkedAndWarnsOfAnIdleAllow(CapturedOutput output) {
		books("{'principal': 'staff', 'allow': {'query': {'fields': 'book'}}}").with("protect=annotated")
			.start()
			.run(NOBODY, "{ book { title cost } }")
			.is("{book={title=T, cost=null}}", "JWT_NOT_FOUND book.cost");
		assertThat(output).contains("Query.book is not guarded");
	}

	@ParameterizedTest
	@ValueSource(strings = { "protect=everything", "guard=Book.title", "guard=book.*", "guard=*.t*e" })
	void propertiesGuardFieldsWithoutADirective(String property) {
		books(OPEN_QUERIES).with(property)
			.start()
			.run(STAFF, "{ book { title } }")
			.is("{book={title=null}}", "FIELD_NOT_ALLOWED book.title");
	}

	@ParameterizedTest
	@ValueSource(strings = { "interface Item { cost: Int } type Book implements Item { cost: Int @policy }",
			"interface Item { cost: Int @policy } type Book implements Item { cost: Int }",
			"interface Item @policy { cost: Int } type Book implements Item { cost: Int }",
			"interface Item { cost: Int } type Book implements Item @policy { cost: Int }",
			"interface Item { cost: Int } type Book implements Item { cost: Int } extend type Book @policy",
			"directive @policy on FIELD_DEFINITION interface Item { cost: Int } type Book implements Item { cost: Int @policy }" })
	void guardsAndRulesReachTheRuntimeTypeThroughAnInterface(String types) {
		TestApp app = app("type Query { item: Item } " + types, OPEN_QUERIES,
				"{'principal': 'staff', 'allow': {'ITEM': {'fields': 'cost'}}}")
			.data("Query.item", BOOK)
			.start();
		app.run(NOBODY, "{ item { cost ... on Book { c: cost } } }")
			.is("{item={cost=null, c=null}}", "JWT_NOT_FOUND item.cost", "JWT_NOT_FOUND item.c");
		app.run(STAFF, "{ item { cost } }").is("{item={cost=5}}");
	}

	@Test
	void rootKeysMeanTheRootTypesWhateverTheyAreCalled() {
		TestApp app = app("schema { query: Root } type Root { q: Query } type Query { a: Int @policy }", OPEN_QUERIES,
				"{'principal': 'staff', 'allow': {'Query': {'fields': 'a'}}}")
			.data("Root.q", Map.of("a", 1))
			.start();
		app.run(NOBODY, "{ q { a } }").is("{q={a=null}}", "JWT_NOT_FOUND q.a");
		app.run(STAFF, "{ q { a } }").is("{q={a=1}}");
	}

	@Test
	void tokenDirectivesRestrictAndNeverGrant() {
		TestApp app = app(
				"type Query { me: Me, guarded: Int @access_token_required } type Me { a: Int @access_token_required, f: Int @fresh_token_required }",
				"{'principal': 'anyone', 'allow': {'query': {'fields': 'me'}}}")
			.data("Query.me", Map.of("a", 1, "f", 2))
			.with("fresh-for=2m")
			.start();
		long now = TestClock.START.getEpochSecond();
		app.run(NOBODY, "{ me { a f } }").is("{me={a=null, f=null}}", "JWT_NOT_FOUND me.a", "JWT_NOT_FOUND me.f");
		app.run(token("{'iat': -120}"), "{ me { a f } guarded }")
			.is("{me={a=1, f=2}, guarded=null}", "QUERY_NOT_ALLOWED guarded");
		app.run(token("{'iat': -900, 'auth_time': " + now + "}"), "{ me { f } }").is("{me={f=2}}");
		for (String stale : List.of("{'iat': -121}", "{}", "{'iat': 0, 'auth_time': " + (now - 121) + "}",
				"{'iat': 0, 'auth_time': 'soon'}", "{'auth_time': " + now * 1000 + "}",
				"{'auth_time': " + Long.MAX_VALUE + "}")) {
			app.run(token(stale), "{ me { a f } }").is("{me={a=1, f=null}}", "JWT_NOT_FRESH me.f");
		}
	}

	@Test
	void directivesOnAFieldItsTypeAndItsInterfacesAllHold() {
		TestApp app = app("""
				type Query { me: Me }
				interface Fresh @fresh_token_required { a: Int }
				interface Plain { b: Int @access_token_required, c: Int @deprecated }
				type Me implements Fresh & Plain @access_token_required {
					a: Int @access_token_required
					b: Int @fresh_token_required
					c: Int @policy
					d: Int @deprecated
				}
				""", OPEN_QUERIES).data("Query.me", Map.of("a", 1, "b", 2, "c", 3, "d", 4))
			.with("fresh-for=2m")
			.start();
		app.run(NOBODY, "{ me { d } }").is("{me={d=null}}", "JWT_NOT_FOUND me.d");
		app.run(token("{'iat': -121}"), "{ me { a b c d } }")
			.is("{me={a=null, b=null, c=null, d=4}}", "JWT_NOT_FRESH me.a", "JWT_NOT_FRESH me.b",
					"FIELD_NOT_ALLOWED me.c");
		app.run(token("{'iat': 0}"), "{ me { a b } }").is("{me={a=1, b=2}}");
	}

	@Test
	void guardIsOutsideOtherWrappersOfTheFetcher() {
		TestApp app = books();
		GraphQLTypeVisitor validation = new GraphQLTypeVisitorStub() {

			@Override
			public TraversalControl visitGraphQLFieldDefinition(GraphQLFieldDefinition field,
					TraverserContext<GraphQLSchemaElement> context) {
				context.getVarFromParents(GraphQLCodeRegistry.Builder.class)
					.dataFetcher(FieldCoordinates.coordinates("Mutation", "wipe"),
							(DataFetcher<?>) (environment) -> app.calls.add("validation"));
				return TraversalControl.CONTINUE;
			}

		};
		app.bean(GraphQlSourceBuilderCustomizer.class, (builder) -> builder.typeVisitors(List.of(validation))).start();
		app.run(STAFF, "mutation { wipe }").is("{wipe=null}", "QUERY_NOT_ALLOWED wipe");
		assertThat(app.calls).isEmpty();
	}

	@Test
	void guardHoldsWhenAnotherInstrumentationHidesItOrOursIsMissing() {
		TestApp app = books(OPEN_QUERIES, STAFF_COST).start();
		GraphQL engine = app.context.getBean(GraphQlSource.class).graphQl();
		GraphQL hidden = engine.transform((builder) -> builder
			.instrumentation(new ChainedInstrumentation(new WrappingInstrumentation(), engine.getInstrumentation())));
		runOn(hidden, STAFF).is("{book={cost=5}}");
		runOn(hidden, user("ann")).is("{book={cost=null}}", "FIELD_NOT_ALLOWED book.cost");
		runOn(GraphQL.newGraphQL(engine.getGraphQLSchema()).build(), STAFF).is("{book=null}", "QUERY_NOT_ALLOWED book");
	}

	@Test
	void allowedRowsGetTheOriginalFetcherAndGuardedOnesStayLight() {
		List<DataFetcher<?>> used = new ArrayList<>();
		TestApp app = books(OPEN_QUERIES, STAFF_COST)
			.bean(Instrumentation.class, new SimplePerformantInstrumentation() {

				@Override
				public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher,
						InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
					used.add(fetcher);
					return fetcher;
				}

			})
			.start();
		app.run(STAFF, "{ book { title cost } }").is("{book={title=T, cost=5}}");
		assertThat(used.get(2)).isSameAs(used.get(1));
		app.run(user("ann"), "{ book { cost } }").is("{book={cost=null}}", "FIELD_NOT_ALLOWED book.cost");
		assertThat(used.get(4)).isInstanceOf(LightDataFetcher.class).isNotSameAs(used.get(1));
	}

	private static Reply runOn(GraphQL engine, Authentication caller) {
		return new Reply(engine.execute((input) -> input.query("{ book { cost } }")
			.graphQLContext(Map.of(SecurityContext.class.getName(), new SecurityContextImpl(caller)))));
	}

	@Test
	void madeUpValuesNeedNoGrantAndOthersStillDo() {
		Map<String, Object> madeUp = Map.of("cost", 0);
		TestApp app = app(BOOKS, OPEN_QUERIES).fetcher("Query.books", (environment) -> {
			environment.getGraphQlContext().put("dev.gatehouse.madeUp", (Predicate<Object>) madeUp::equals);
			return List.of(BOOK, madeUp);
		}).start();
		app.run(STAFF, "{ books { cost } }").is("{books=[{cost=null}, {cost=0}]}", "FIELD_NOT_ALLOWED books.0.cost");
	}

	@Test
	void lazyInitializationStillGuardsAndStillChecksTheFileAtStartUp() {
		TestApp app = books(OPEN_QUERIES);
		app.context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
		app.start().run(STAFF, "{ book { cost } }").is("{book={cost=null}}", "FIELD_NOT_ALLOWED book.cost");
		TestApp faulty = books(STAFF_COST.replace("cost", "cots"));
		faulty.context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
		assertThat(faulty.failure()).contains("cots");
	}

	@Test
	void rootFieldThatIsAddedAfterTheGuardsStopsStartUp() {
		TestApp app = books(OPEN_QUERIES);
		app.context.registerBean(GraphQlSource.class, () -> {
			GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder()
				.schemaResources(new FileSystemResource(app.folder.resolve("schema.graphqls")));
			app.context.getBean("graphQlPolicyCustomizer", GraphQlSourceBuilderCustomizer.class).customize(builder);
			GraphQL built = builder.build().graphQl();
			GraphQLSchema late = withLateField(built.getGraphQLSchema());
			return new TestApp.Source(built.transform((engine) -> engine.schema(late)), late);
		});
		assertThat(app.failure()).contains("leaves the policy starter out");
	}

	private static GraphQLSchema withLateField(GraphQLSchema schema) {
		return schema.transform((copy) -> copy.query(schema.getQueryType()
			.transform((query) -> query.field((field) -> field.name("late").type(Scalars.GraphQLInt)))));
	}

}
