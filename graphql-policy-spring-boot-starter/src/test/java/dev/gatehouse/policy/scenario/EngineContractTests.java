package dev.gatehouse.policy.scenario;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import graphql.ExecutionResult;
import graphql.ExperimentalApi;
import graphql.GraphQL;
import graphql.GraphqlErrorBuilder;
import graphql.Scalars;
import graphql.execution.DataFetcherExceptionHandlerResult;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.DocumentAndVariables;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.reactive.SubscriptionPublisher;
import graphql.incremental.IncrementalExecutionResult;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.GraphQLUnionType;
import graphql.schema.SchemaTransformer;
import graphql.schema.idl.SchemaGenerator;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.FileSystemResource;
import org.springframework.graphql.ExecutionGraphQlRequest;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.util.function.SingletonSupplier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** What GraphQL Java and Spring promise an application still holds with the starter. */
@ExtendWith(OutputCaptureExtension.class)
class EngineContractTests extends Scenario {

	private static final String SCHEMA = """
			type Query { book(id: Int): Book, old: Int, broken: Int }
			type Mutation { pay: Receipt }
			type Subscription { added: Book }
			type Book { title: String, cost: Int @policy, slow: Int }
			type Receipt { id: Int, margin: String! @policy }
			""";

	private static final String OPEN = """
			{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}}}""";

	private static final String STAFF_COST = "{'principal': 'staff', 'allow': {'book': {'fields': 'cost'}}}";

	private static final Map<String, Object> BOOK = Map.of("title", "T", "cost", 5);

	private TestApp shop() {
		return app(SCHEMA, OPEN, STAFF_COST).data("Query.book", BOOK)
			.data("Mutation.pay", Map.of("id", 1, "margin", "m"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "schema", "context" })
	void guardsHoldOnAVariantOfTheUnguardedSchema(String hook) {
		TestApp app = withVariant(shop(), hook, (schema) -> transformQuery(schema,
				(query) -> query.replaceFields(List.of(schema.getQueryType().getField("book")))));
		for (int round = 0; round < 2; round++) {
			app.run(user("ann"), "{ book { title cost } }")
				.is("{book={title=T, cost=null}}", "FIELD_NOT_ALLOWED book.cost");
			app.run(user("sam", "ROLE_staff"), "{ book { cost } }").is("{book={cost=5}}");
		}
		app.reload("[]");
		app.run(user("ann"), "{ book { title } }").is("{book=null}", "QUERY_NOT_ALLOWED book");
	}

	@Test
	void variantStillHidesItsFieldAndIntrospectionStaysFiltered() {
		TestApp app = withVariant(shop().with("introspection=filtered"), "schema", (schema) -> transformQuery(schema,
				(query) -> query.replaceFields(List.of(schema.getQueryType().getField("book")))));
		app.run(user("ann"), "{ old }").is("null", "ValidationError");
		app.run(user("ann"), "{ __type(name: \"Book\") { fields { name } } }")
			.is("{__type={fields=[{name=title}, {name=slow}]}}");
	}

	@Test
	void fieldThatAVariantAddsIsDeniedIfItNeedsAGrant(CapturedOutput output) {
		UnaryOperator<GraphQLSchema> adding = (schema) -> transformQuery(schema,
				(query) -> query.field((field) -> field.name("late").type(Scalars.GraphQLInt)));
		withVariant(shop(), "schema", adding).run(user("ann"), "{ late }").is("{late=null}", "QUERY_NOT_ALLOWED late");
		assertThat(output).contains("An instrumentation added or changed this field");
		withVariant(shop().with("protect=annotated"), "schema", adding).run(user("ann"), "{ late }").is("{late=null}");
	}

	@Test
	void rowsStayHiddenOnAVariantEvenIfItOpensANewRouteToThem() {
		String sdl = "type Query { notes: [Note], hits: [Hit] } union Hit = Tag type Tag { id: Int } type Note @rowPolicy { id: Int }";
		List<Object> notes = List.of(Map.of("type", "Note", "id", 1));
		TestApp app = withVariant(app(sdl, OPEN_QUERIES).data("Query.notes", notes).data("Query.hits", notes), "schema",
				(schema) -> SchemaTransformer.transformSchema(schema, new GraphQLTypeVisitorStub() {

					@Override
					public TraversalControl visitGraphQLUnionType(GraphQLUnionType union,
							TraverserContext<GraphQLSchemaElement> context) {
						return changeNode(context,
								union.transform((copy) -> copy.possibleType(GraphQLTypeReference.typeRef("Note"))));
					}

				}));
		app.run(user("ann"), "{ notes { id } hits { ... on Note { id } } }")
			.is("{notes=[], hits=null}", "QUERY_NOT_ALLOWED hits");
	}

	@Test
	void fieldWhoseTypeOrArgumentsAVariantChangesIsDenied() {
		String sdl = """
				type Query { tags: [Tag], notes: [Note], more(id: Int): Int, other(id: Int): Int }
				type Tag { id: Int } type Note @rowPolicy { id: Int }""";
		List<Object> notes = List.of(Map.of("id", 1));
		TestApp app = withVariant(app(sdl, OPEN_QUERIES).data("Query.tags", notes).data("Query.notes", notes), "schema",
				(schema) -> transformQuery(schema,
						(query) -> query
							.field((field) -> field.name("tags").type(GraphQLList.list(schema.getType("Note"))))
							.field((field) -> field.name("notes").type(GraphQLList.list(schema.getType("Note"))))
							.field((field) -> field.name("more")
								.type(Scalars.GraphQLInt)
								.argument((added) -> added.name("all").type(Scalars.GraphQLInt)))
							.field((field) -> field.name("other")
								.type(Scalars.GraphQLInt)
								.argument((id) -> id.name("id").type(Scalars.GraphQLID)))));
		app.run(user("ann"), "{ tags { id } notes { id } more other }")
			.is("{tags=null, notes=[], more=null, other=null}", "QUERY_NOT_ALLOWED tags", "QUERY_NOT_ALLOWED more",
					"QUERY_NOT_ALLOWED other");
	}

	@Test
	void variantThatIsMadeForOneRequestIsNotKept() {
		List<WeakReference<GraphQLSchema>> made = new ArrayList<>();
		TestApp app = shop();
		app.bean(Instrumentation.class, new Swapping("schema", () -> {
			GraphQLSchema variant = transformQuery(app.context.getBean(GraphQlSource.class).schema(),
					(query) -> query.field((field) -> field.name("late").type(Scalars.GraphQLInt)));
			made.add(new WeakReference<>(variant));
			return variant;
		})).start();
		app.run(user("ann"), "{ book { cost } }").is("{book={cost=null}}", "FIELD_NOT_ALLOWED book.cost");
		await().until(() -> {
			System.gc();
			return made.get(0).get() == null;
		});
	}

	@Test
	void requestIsRefusedIfAnOuterInstrumentationTakesTheGuardsAway(CapturedOutput output) {
		TestApp app = shop().start();
		GraphQlSource source = app.context.getBean(GraphQlSource.class);
		GraphQL outer = source.graphQl()
			.transform(
					(engine) -> engine.instrumentation(new ChainedInstrumentation(source.graphQl().getInstrumentation(),
							new Swapping("context", source::schema))));
		new Reply(outer.execute("{ book { cost } }")).is("null", "QUERY_NOT_ALLOWED");
		assertThat(app.calls).isEmpty();
		assertThat(output).contains("a schema without guards");
	}

	private static TestApp withVariant(TestApp app, String hook, UnaryOperator<GraphQLSchema> change) {
		return app
			.bean(Instrumentation.class,
					new Swapping(hook,
							SingletonSupplier
								.of(() -> change.apply(app.context.getBean(GraphQlSource.class).schema()))))
			.start();
	}

	private static GraphQLSchema transformQuery(GraphQLSchema schema, Consumer<GraphQLObjectType.Builder> change) {
		return schema.transform((copy) -> copy.query(schema.getQueryType().transform(change)));
	}

	@Test
	void stepsRegisteredAfterTheStartersTakeEffectAndAreGuarded() {
		TestApp app = shop().fetcher("Query.broken", (environment) -> {
			throw new IllegalStateException();
		});
		app.context.registerBean(GraphQlSource.class, () -> {
			GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder()
				.schemaResources(new FileSystemResource(app.folder.resolve("schema.graphqls")));
			app.context.getBeanProvider(RuntimeWiringConfigurer.class).forEach(builder::configureRuntimeWiring);
			app.context.getBean("graphQlPolicyCustomizer", GraphQlSourceBuilderCustomizer.class).customize(builder);
			return builder.configureGraphQl((engine) -> engine.instrumentation(new WrappingInstrumentation())
				.defaultDataFetcherExceptionHandler(
						(failure) -> CompletableFuture.completedFuture(DataFetcherExceptionHandlerResult
							.newResult(GraphqlErrorBuilder.newError().message("ours").build())
							.build())))
				.build();
		});
		Reply reply = app.start().run(user("ann"), "{ broken book { cost } }");
		reply.is("{broken=null, book={cost=null}}", "DataFetchingException", "FIELD_NOT_ALLOWED book.cost");
		assertThat(reply.whole()).contains("message=ours");
	}

	// When this fails, the builder can be read at any time, and LastEngineStep can go.
	@Test
	void buildingAnEngineFixesItsStrategies() {
		GraphQL.Builder builder = GraphQL.newGraphQL(SchemaGenerator.createdMockedSchema("type Query { a: Int }"));
		assertThat(builder.build().getQueryStrategy()).isSameAs(builder.build().getQueryStrategy());
	}

	@Test
	void mutationRunsIfNoNullWouldSpread() {
		TestApp app = shop().start();
		app.run(user("ann"), "mutation @experimental_disableErrorPropagation { pay { id margin } }")
			.is("{pay={id=1, margin=null}}", "FIELD_NOT_ALLOWED pay.margin");
		for (String deferred : List.of("mutation { pay { id ... @defer { margin } } }",
				"mutation($later: Boolean = true) { pay { id ...M @defer(if: $later) } } fragment M on Receipt { margin }")) {
			IncrementalExecutionResult first = (IncrementalExecutionResult) incrementally(app, deferred);
			new Reply(first).is("{pay={id=1}}");
			assertThat(Flux.from(first.getIncrementalItemPublisher()).blockLast().toSpecification().toString())
				.contains("FIELD_NOT_ALLOWED");
		}
		assertThat(app.calls).hasSize(3);
	}

	@Test
	void mutationIsStillRefusedIfTheDeniedFieldIsNotReallyDeferred() {
		TestApp app = shop().start();
		for (String selection : List.of("... @defer(if: false) { margin }", "margin ... @defer { margin }")) {
			new Reply(incrementally(app, "mutation { pay { id " + selection + " } }")).is("{pay=null}",
					"FIELD_NOT_ALLOWED pay");
		}
		app.run(user("ann"), "mutation { pay { id ... @defer { margin } } }").is("{pay=null}", "FIELD_NOT_ALLOWED pay");
		assertThat(app.calls).isEmpty();
	}

	private static ExecutionResult incrementally(TestApp app, String document) {
		ExecutionGraphQlRequest request = TestApp.request(document, Map.of());
		request.configureExecutionInput((input,
				builder) -> builder.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true)).build());
		return app.execute(user("ann"), request);
	}

	@Test
	void subscriptionGivesTheEnginesPublisherAndNoEventThatOutlastsTheToken() {
		CompletableFuture<Integer> slow = new CompletableFuture<>();
		TestApp app = shop().data("Subscription.added", Flux.just(BOOK)).data("Book.slow", slow).start();
		Object data = app.execute(token("{'exp': 60}"), TestApp.request("subscription { added { slow } }", Map.of()))
			.getData();
		assertThat(data).isInstanceOf(SubscriptionPublisher.class);
		CompletableFuture<ExecutionResult> event = Flux.from((SubscriptionPublisher) data).next().toFuture();
		app.clock.advance(Duration.ofSeconds(60));
		slow.complete(1);
		new Reply(event.join()).is("null", "JWT_EXPIRED");
	}

	@Test
	void filteredRequestIsCheckedWithTheVariablesThatAnInstrumentationGaveIt() {
		TestApp app = shop().with("introspection=filtered")
			.bean(Instrumentation.class, new SimplePerformantInstrumentation() {

				@Override
				public DocumentAndVariables instrumentDocumentAndVariables(DocumentAndVariables sent,
						InstrumentationExecutionParameters parameters, InstrumentationState state) {
					return sent.transform((copy) -> copy.variables(Map.of("id", 1)));
				}

			})
			.start();
		app.run(user("ann"), "query($id: Int!) { book(id: $id) { title } __schema { __typename } }")
			.is("{book={title=T}, __schema={__typename=__Schema}}");
	}

	private static final class Swapping extends SimplePerformantInstrumentation {

		private final String hook;

		private final Supplier<GraphQLSchema> variant;

		Swapping(String hook, Supplier<GraphQLSchema> variant) {
			this.hook = hook;
			this.variant = variant;
		}

		@Override
		public GraphQLSchema instrumentSchema(GraphQLSchema schema, InstrumentationExecutionParameters parameters,
				InstrumentationState state) {
			return this.hook.equals("schema") ? this.variant.get() : schema;
		}

		@Override
		public ExecutionContext instrumentExecutionContext(ExecutionContext context,
				InstrumentationExecutionParameters parameters, InstrumentationState state) {
			return this.hook.equals("context") ? context.transform((copy) -> copy.graphQLSchema(this.variant.get()))
					: context;
		}

	}

}
