package dev.gatehouse.parity;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import graphql.ExecutionResult;
import graphql.ExperimentalApi;
import graphql.GraphQL;
import graphql.analysis.MaxQueryComplexityInstrumentation;
import graphql.execution.AsyncExecutionStrategy;
import graphql.execution.AsyncSerialExecutionStrategy;
import graphql.execution.ExecutionContext;
import graphql.execution.ExecutionId;
import graphql.execution.ExecutionStrategy;
import graphql.execution.ExecutionStrategyParameters;
import graphql.execution.SimpleDataFetcherExceptionHandler;
import graphql.execution.SubscriptionExecutionStrategy;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimpleInstrumentationContext;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.execution.preparsed.persisted.ApolloPersistedQuerySupport;
import graphql.execution.preparsed.persisted.InMemoryPersistedQueryCache;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLSchema;
import graphql.schema.visibility.BlockedFields;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import org.dataloader.DataLoader;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.server.WebGraphQlInterceptor;

import static dev.gatehouse.parity.Calls.saw;

/** Applications that configure GraphQL Java itself. */
final class EngineApps {

	static final String SCHEMA = """
			type Query { book(title: String): Book, books: [Book], broken: String }
			type Mutation { rename(title: String): Book }
			type Subscription { added(count: Int): Book }
			type Book { title: String, pages: Int, author: String }
			""";

	static final String QUERY = "{ book(title: \"Emma\") { title pages } books { title author } broken }";

	static final String MUTATION = "mutation { rename(title: \"Kim\") { title } }";

	static final String SUBSCRIPTION = "subscription { added(count: 2) { title pages } }";

	private EngineApps() {
	}

	static GraphQlSourceBuilderCustomizer engine(Consumer<GraphQL.Builder> configurer) {
		return (builder) -> builder.configureGraphQl(configurer);
	}

	record Book(String title, int pages) {
	}

	/** The controller of {@link #SCHEMA}. Its constraints give validation work to do. */
	static class Library {

		@QueryMapping
		Book book(@Argument @Size(max = 9) String title) {
			return new Book(saw("book", title), 7);
		}

		@QueryMapping
		List<Book> books() {
			return List.of(new Book("Emma", 1), new Book("Kim", 2));
		}

		@QueryMapping
		String broken() {
			throw new IllegalStateException("out of order");
		}

		@BatchMapping(typeName = "Book")
		List<String> author(List<Book> books) {
			return saw("author", books).stream().map((book) -> "of " + book.title()).toList();
		}

		@MutationMapping
		Book rename(@Argument @NotBlank String title) {
			return new Book(saw("rename", title), 3);
		}

		@SubscriptionMapping
		Flux<Book> added(@Argument @Positive int count) {
			return Flux.range(1, count).map((number) -> new Book("Volume", number));
		}

	}

	/** Records every callback that the interface has, or will have. */
	static Instrumentation spy(String name) {
		return (Instrumentation) Proxy.newProxyInstance(Instrumentation.class.getClassLoader(),
				new Class<?>[] { Instrumentation.class }, (proxy, method, arguments) -> {
					if (method.getDeclaringClass() == Object.class) {
						return method.invoke(name, arguments);
					}
					String callee = name + "." + method.getName();
					String about = Stream.of(arguments).map(EngineApps::describe).collect(Collectors.joining());
					saw(callee, about);
					if (method.getReturnType() == InstrumentationContext.class) {
						return SimpleInstrumentationContext
							.whenCompleted((result, failure) -> saw(callee + " done", about + (failure != null)));
					}
					return method.getName().equals("createState") ? new SpyState(name)
							: InvocationHandler.invokeDefault(proxy, method, arguments);
				});
	}

	private static String describe(@Nullable Object argument) {
		if (argument instanceof InstrumentationFieldFetchParameters fetch) {
			return fetch.getExecutionStepInfo().getPath() + " " + fetch.getEnvironment().getArguments() + " trivial="
					+ fetch.isTrivialDataFetcher();
		}
		if (argument instanceof InstrumentationFieldParameters field) {
			return field.getExecutionStepInfo().getPath().toString();
		}
		return (argument instanceof SpyState state) ? " state of " + state.owner() : "";
	}

	record SpyState(String owner) implements InstrumentationState {
	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION, "{ __typename }", "{ unknown }", "{ book(" },
			shows = { "title=Emma", "of Kim", "INTERNAL_ERROR", "FieldUndefined", "InvalidSyntax" })
	static class Plain extends Library {

	}

	@App(schema = SCHEMA, requests = SUBSCRIPTION, shows = { "SubscriptionPublisher", "pages=2" })
	static class Subscription extends Library {

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION, "{ unknown }" },
			shows = { "first.beginFieldFetching(/book/title {} trivial=true state of first", "second.beginParse" })
	static class InstrumentationBeans extends Library {

		@Bean
		@Order(1)
		Instrumentation first() {
			return spy("first");
		}

		@Bean
		@Order(2)
		Instrumentation second() {
			return spy("second");
		}

	}

	@App(schema = SCHEMA, requests = SUBSCRIPTION, shows = "spy.beginSubscribedFieldEvent")
	static class InstrumentedSubscription extends Library {

		@Bean
		Instrumentation instrumentation() {
			return spy("spy");
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, "{ unknown }" }, shows = "spy.beginValidation",
			properties = "graphql.policy.introspection=filtered")
	static class InstrumentedUnderFilteredIntrospection extends InstrumentedSubscription {

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "own.beginExecution", covers = "instrumentation")
	static class ReplacedInstrumentation extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> builder.instrumentation(spy("own")));
		}

	}

	@App(schema = SCHEMA, requests = { "{ book(title: \"Emma\") { title } }", "{ books { title } }" },
			shows = { "title=EMMA", "wrapped(/book {title=Emma})", "served=true" })
	static class RewritingInstrumentation extends Library {

		@Bean
		Instrumentation shouting() {
			return new SimplePerformantInstrumentation() {

				@Override
				public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher,
						InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
					return (env) -> {
						saw("wrapped", env.getExecutionStepInfo().getPath() + " " + env.getArguments());
						Object value = fetcher.get(env);
						return (value instanceof String text) ? text.toUpperCase(Locale.ROOT) : value;
					};
				}

				@Override
				public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
						InstrumentationExecutionParameters parameters, InstrumentationState state) {
					return CompletableFuture.completedFuture(result.transform((it) -> it.addExtension("served", true)));
				}

			};
		}

	}

	@App(schema = SCHEMA, requests = { "{ book(title: \"Emma\") { title } }", "{ book { pages } }" },
			shows = { "title=Emma", "FieldUndefined" })
	static class SchemaForEachRequest extends Library {

		@Bean
		Instrumentation hiding() {
			return new SimplePerformantInstrumentation() {

				@Override
				public GraphQLSchema instrumentSchema(GraphQLSchema schema,
						InstrumentationExecutionParameters parameters, InstrumentationState state) {
					GraphQLCodeRegistry code = schema.getCodeRegistry()
						.transform(
								(it) -> it.fieldVisibility(BlockedFields.newBlock().addPattern("Book.pages").build()));
					return schema.transformWithoutTypes((it) -> it.codeRegistry(code));
				}

			};
		}

	}

	@App(schema = SCHEMA, requests = { "{ broken }", "{ books { title pages author } }" },
			shows = "maximum query complexity exceeded")
	static class ComplexityLimit extends Library {

		@Bean
		Instrumentation limit() {
			return new MaxQueryComplexityInstrumentation(2);
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION, SUBSCRIPTION },
			shows = { "query(/)", "mutation(/)", "subscription(/)" }, covers = { "queryExecutionStrategy",
					"mutationExecutionStrategy", "subscriptionExecutionStrategy", "configureGraphQl" })
	static class ExecutionStrategies extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> builder.queryExecutionStrategy(spy("query", new AsyncExecutionStrategy()))
				.mutationExecutionStrategy(spy("mutation", new AsyncSerialExecutionStrategy()))
				.subscriptionExecutionStrategy(spy("subscription", new SubscriptionExecutionStrategy())));
		}

		private static ExecutionStrategy spy(String name, ExecutionStrategy strategy) {
			return new AsyncExecutionStrategy() {

				@Override
				public CompletableFuture<ExecutionResult> execute(ExecutionContext context,
						ExecutionStrategyParameters parameters) {
					saw(name, "/" + parameters.getPath());
					return strategy.execute(context, parameters);
				}

			};
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "handler(/broken)", covers = "defaultDataFetcherExceptionHandler")
	static class DefaultExceptionHandler extends Library {

		@Bean
		@Order(0)
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> builder.defaultDataFetcherExceptionHandler((parameters) -> {
				saw("handler", parameters.getPath());
				return new SimpleDataFetcherExceptionHandler().handleException(parameters);
			}));
		}

	}

	@App(schema = SCHEMA, requests = { """
			{"query": "{ books { title } }", "extensions": {"persistedQuery": {"sha256Hash":
			"39047b30209bfc1671f9c980c85fed564c383f8cad503dbd1aa2fa350cb9e778"}}}""", """
			{"query": "PersistedQueryMarker", "extensions": {"persistedQuery": {"sha256Hash":
			"39047b30209bfc1671f9c980c85fed564c383f8cad503dbd1aa2fa350cb9e778"}}}""", """
			{"query": "PersistedQueryMarker", "extensions": {"persistedQuery": {"sha256Hash": "00"}}}""" },
			shows = { "title=Kim", "provider(PersistedQueryMarker)", "PersistedQueryNotFound" },
			covers = "preparsedDocumentProvider")
	static class PersistedQueries extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			PreparsedDocumentProvider provider = new ApolloPersistedQuerySupport(
					new InMemoryPersistedQueryCache(Map.of()));
			return engine((builder) -> builder.preparsedDocumentProvider((input, parse) -> {
				saw("provider", input.getQuery());
				return provider.getDocumentAsync(input, parse);
			}));
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "for own-id", covers = "executionIdProvider")
	static class OwnExecutionIds extends Library implements Transport {

		@Autowired
		private ObjectProvider<GraphQlSource> source;

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> builder
				.executionIdProvider((query, operation, context) -> ExecutionId.from(saw("id", "own-id"))));
		}

		// Spring's service would set the id itself.
		@Override
		public Flux<?> send(Map<String, Object> body) {
			return Flux.just(this.source.getObject().graphQl().execute("{ broken }").toSpecification());
		}

	}

	@App(schema = "type Query { late: String }", requests = "{ late }", shows = "waiting(1)",
			covers = "doNotAutomaticallyDispatchDataLoader")
	static class ManualDispatch {

		ManualDispatch(BatchLoaderRegistry loaders) {
			loaders.forTypePair(Integer.class, String.class)
				.registerBatchLoader((keys, env) -> Flux.fromIterable(keys).map(String::valueOf));
		}

		@Bean
		static GraphQlSourceBuilderCustomizer customizer() {
			return engine(GraphQL.Builder::doNotAutomaticallyDispatchDataLoader);
		}

		@Bean
		static Instrumentation pending() {
			return new SimplePerformantInstrumentation() {

				@Override
				public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
						InstrumentationExecutionParameters parameters, InstrumentationState state) {
					saw("waiting", parameters.getExecutionInput().getDataLoaderRegistry().dispatchDepth());
					return CompletableFuture.completedFuture(result);
				}

			};
		}

		@QueryMapping
		String late(DataLoader<Integer, String> loader) {
			return loader.load(1).getNow("not loaded");
		}

	}

	@App(schema = "type Query { boxed(text: String): String }", requests = "{ boxed(text: \"in\") }",
			shows = { "boxed=in", "unbox(in)" }, covers = "valueUnboxer")
	static class OwnUnboxer {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> builder
				.valueUnboxer((value) -> (value instanceof AtomicReference<?> box) ? saw("unbox", box.get()) : value));
		}

		@QueryMapping
		AtomicReference<String> boxed(@Argument @NotBlank String text) {
			return new AtomicReference<>(text);
		}

	}

	@App(schema = SCHEMA, requests = "{ book(title: \"Emma\") { title pages } }", shows = "pages=99",
			covers = { "schema", "build" })
	static class ReplacedSchema extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return engine((builder) -> {
				GraphQLSchema schema = builder.build().getGraphQLSchema();
				DataFetcher<Integer> pages = (env) -> 99;
				GraphQLCodeRegistry code = schema.getCodeRegistry()
					.transform((it) -> it.dataFetcher(FieldCoordinates.coordinates("Book", "pages"), pages));
				builder.schema(schema.transformWithoutTypes((it) -> it.codeRegistry(code)));
			});
		}

	}

	@App(schema = SCHEMA, requests = "{ book(title: \"Emma\") { title ... @defer { pages } } }",
			shows = { "hasNext=true", "data={pages=7}", "spy.beginDeferredField" })
	static class Deferred extends InstrumentedSubscription {

		@Bean
		WebGraphQlInterceptor incremental() {
			return (request, chain) -> {
				request.configureExecutionInput((input, builder) -> builder
					.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true))
					.build());
				return chain.next(request);
			};
		}

	}

	@App(schema = "type Query { broken: String!, books: [Book] } type Book { title: String!, author: String }",
			requests = { "{ books { title } broken }",
					"query Q @experimental_disableErrorPropagation { books { title } broken }" },
			shows = { "data=null", "broken=null" })
	static class NullPropagation extends Library {

	}

}
