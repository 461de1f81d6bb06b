package dev.gatehouse.validation;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import graphql.GraphQL;
import graphql.GraphQLError;
import graphql.execution.DataFetcherExceptionHandlerResult;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.preparsed.persisted.ApolloPersistedQuerySupport;
import graphql.execution.preparsed.persisted.InMemoryPersistedQueryCache;
import graphql.execution.preparsed.persisted.PersistedQuerySupport;
import graphql.execution.reactive.SubscriptionPublisher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.SchemaTransformer;
import graphql.schema.StaticDataFetcher;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;

import static org.assertj.core.api.Assertions.assertThat;

class EngineSettingsTests {

	private static final String SCHEMA = """
			type Query { name(name: String @NotBlank): String, hidden: String, broken: String, two(a: Int @Positive, b: Int @Positive): Int }
			type Mutation { save(n: Int!, name: String): String }
			type Subscription { events(name: String @NotBlank): String }
			""";

	@Test
	void defaultExceptionHandlerOfACustomizerIsUsed() {
		App app = engine((graphQl) -> graphQl.defaultDataFetcherExceptionHandler((parameters) -> CompletableFuture
			.completedFuture(DataFetcherExceptionHandlerResult.newResult(GraphQLError.newError().message("own").build())
				.build())))
			.fetcher("Query", "broken", (environment) -> {
				throw new IllegalStateException();
			});
		assertThat(app.run("{ broken }").errors().get(0)).containsEntry("message", "own");
		assertThat(app.run("{ name(name: \"\") }").violations()).containsExactly("NotBlank@name");
	}

	@Test
	void subscriptionDataIsTheEnginesPublisher() {
		App app = App.of(SCHEMA)
			.with("validate-only=true")
			.fetcher("Subscription", "events", (environment) -> Flux.just("a"));
		assertThat(app.run("subscription { events(name: \"a\") }").body().get("data"))
			.isInstanceOf(SubscriptionPublisher.class);
	}

	@Test
	void rulesHoldInAVariantThatHidesAField() {
		App app = variant((schema) -> SchemaTransformer.transformSchema(schema, new GraphQLTypeVisitorStub() {
			@Override
			public TraversalControl visitGraphQLFieldDefinition(GraphQLFieldDefinition field,
					TraverserContext<GraphQLSchemaElement> context) {
				return "hidden".equals(field.getName()) ? deleteNode(context) : TraversalControl.CONTINUE;
			}
		}));
		assertThat(app.run("{ hidden }").errors().toString()).contains("FieldUndefined");
		assertThat(app.run("{ name(name: \"\") }").violations()).containsExactly("NotBlank@name");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void variantThatLostARuleIsRefused(CapturedOutput output) {
		UnaryOperator<GraphQLSchema> replaced = (schema) -> schema
			.transformWithoutTypes((copy) -> copy.codeRegistry(schema.getCodeRegistry()
				.transform((code) -> code.dataFetcher(FieldCoordinates.coordinates("Query", "name"),
						new StaticDataFetcher("ran")))));
		for (App app : List.of(variant(replaced), variant((schema) -> foreign()))) {
			Reply reply = app.run("{ name(name: \"\") }");
			assertThat(reply.data()).isNull();
			assertThat(reply.errors().get(0)).containsEntry("message", "The request cannot be validated");
		}
		assertThat(output).contains("another data fetcher for Query.name");
	}

	@Test
	void engineWithAnotherSchemaDoesNotStart() {
		assertThat(engine((graphQl) -> graphQl.schema(foreign())).startUpReport()).contains("replaces the schema");
	}

	@Test
	void persistedQuerySentAsAHashIsAnsweredAsItsText() throws Exception {
		String query = "mutation($n: Int!) @validateOnly { save(n: $n) }";
		String hash = HexFormat.of()
			.formatHex(MessageDigest.getInstance("SHA-256").digest(query.getBytes(StandardCharsets.UTF_8)));
		App app = engine((graphQl) -> graphQl.preparsedDocumentProvider(
				new ApolloPersistedQuerySupport(new InMemoryPersistedQueryCache(Map.of(hash, query)))))
			.with("validate-only=true");
		Reply whole = app.run(query, Map.of("n", "x"));
		assertThat(whole.violations()).containsExactly("TypeMismatch@n");
		assertThat(whole.body()).containsEntry("extensions", Map.of("valid", false));
		for (int i = 0; i < 2; i++) {
			assertThat(app.get(ExecutionGraphQlService.class)
				.execute(new DefaultExecutionGraphQlRequest(PersistedQuerySupport.PERSISTED_QUERY_MARKER, null,
						Map.of("n", "x"), Map.of("persistedQuery", Map.of("sha256Hash", hash)), "1", Locale.ENGLISH))
				.block()
				.toMap()).isEqualTo(whole.body());
		}
	}

	@Test
	void nestedRequestHasABudgetOfItsOwn() {
		App app = App.of(SCHEMA).with("max-violations=2");
		app.fetcher("Query", "hidden", (environment) -> app.send("{ two(a: 0, b: 0) }", Map.of(), Locale.ENGLISH)
			.map((reply) -> reply.violations().toString()));
		String aliases = IntStream.range(0, 25)
			.mapToObj((i) -> "a" + i + ": name(name: \"\")")
			.collect(Collectors.joining(" "));
		assertThat(app.run("{ " + aliases + " hidden }").data()).containsEntry("hidden", "[Positive@a, Positive@b]");
	}

	@Test
	void requestFromAHookIsNoPartOfTheDryRun() {
		App app = App.of(SCHEMA, Asking.class)
			.with("validate-only=true")
			.fetcher("Query", "hidden", (environment) -> "seen");
		assertThat(app.run("mutation @validateOnly { save(n: 1, name: \"a\") }").body()).containsEntry("extensions",
				Map.of("valid", true));
		assertThat(app.get(Asking.class).answers()).containsExactly(Map.of("data", Map.of("hidden", "seen")));
	}

	private static GraphQLSchema foreign() {
		return new SchemaGenerator().makeExecutableSchema(
				new SchemaParser().parse("type Query { name(name: String): String }"), RuntimeWiring.MOCKED_WIRING);
	}

	private static App engine(Consumer<GraphQL.Builder> step) {
		return App.of(SCHEMA).bean(GraphQlSourceBuilderCustomizer.class, (builder) -> builder.configureGraphQl(step));
	}

	private static App variant(UnaryOperator<GraphQLSchema> change) {
		App app = App.of(SCHEMA);
		return app.bean(Instrumentation.class, new Instrumentation() {
			@Override
			public GraphQLSchema instrumentSchema(GraphQLSchema schema, InstrumentationExecutionParameters parameters,
					InstrumentationState state) {
				return change.apply(app.get(GraphQlSource.class).schema());
			}
		});
	}

	@InputValidator("Mutation.save")
	static class Asking {

		private final List<Map<String, Object>> answers = new ArrayList<>();

		private final ObjectProvider<ExecutionGraphQlService> service;

		Asking(ObjectProvider<ExecutionGraphQlService> service) {
			this.service = service;
		}

		@ValidateField
		Mono<Void> name(String name) {
			return this.service.getObject()
				.execute(new DefaultExecutionGraphQlRequest("{ hidden }", null, null, null, "2", null))
				.doOnNext((response) -> this.answers.add(response.toMap()))
				.then();
		}

		List<Map<String, Object>> answers() {
			return this.answers;
		}

	}

}
