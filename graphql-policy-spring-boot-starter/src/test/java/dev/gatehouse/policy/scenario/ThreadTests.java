package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;

import graphql.ExecutionInput;
import graphql.ExperimentalApi;
import graphql.incremental.DeferPayload;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.IncrementalExecutionResult;
import graphql.schema.GraphQLSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.graphql.ExecutionGraphQlRequest;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.SecurityDataFetcherExceptionResolver;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class ThreadTests extends Scenario {

	private static final String SCHEMA = """
			type Query { books: [Book], method: Int }
			type Book { id: Int, batched: Detail @policy, future: Detail @policy, callable: Detail @policy, reactive: Detail @policy }
			type Detail { cost: Int @policy }
			""";

	private static final String[] POLICIES = { "{'principal': 'anyone', 'allow': {'query': {'fields': '*'}}}",
			"{'principal': 'authenticated', 'allow': {'book': {'fields': '*'}}}",
			"{'principal': 'staff', 'allow': {'detail': {'fields': 'cost'}}}" };

	@ParameterizedTest
	@ValueSource(strings = { "batched", "future", "callable", "reactive" })
	void callersAtOnceEachGetTheirOwnDecisionOnAnyThread(String field) throws Exception {
		SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
		executor.setVirtualThreads(Runtime.version().feature() >= 21);
		TestApp app = app(SCHEMA, POLICIES);
		app.context.registerBean("applicationTaskExecutor", Executor.class, () -> executor);
		app.start(Books.class);
		String query = "{ books { d: " + field + " { cost } } }";
		List<Runnable> callers = List.of(() -> app.run(user("sam", "ROLE_staff"), query).is("{books=[{d={cost=5}}]}"),
				() -> app.run(user("ann"), query).is("{books=[{d={cost=null}}]}", "FIELD_NOT_ALLOWED books.0.d.cost"),
				() -> app.run(NOBODY, query).is("{books=[{d=null}]}", "JWT_NOT_FOUND books.0.d"));
		CompletableFuture
			.allOf(callers.stream()
				.map((caller) -> CompletableFuture
					.runAsync(() -> IntStream.range(0, 50).forEach((round) -> caller.run()), executor))
				.toArray(CompletableFuture[]::new))
			.get(60, TimeUnit.SECONDS);
	}

	@Test
	void guardStillDescribesTheControllerBeneathIt() {
		GraphQLSchema schema = app(SCHEMA).start(Secured.class).context.getBean(GraphQlSource.class)
			.graphQl()
			.getGraphQLSchema();
		SelfDescribingDataFetcher<?> guard = (SelfDescribingDataFetcher<?>) schema.getCodeRegistry()
			.getDataFetcher(schema.getQueryType(), schema.getQueryType().getField("method"));
		assertThat(guard.getDescription()).contains("Secured#method");
		assertThat(guard.getReturnType().resolve()).isEqualTo(int.class);
		assertThat(guard.asMethod().getName()).isEqualTo("method");
		assertThat(guard.usesDataLoader()).isFalse();
	}

	@Test
	void preAuthorizeKeepsWorkingBesideThePolicies() {
		TestApp app = app(SCHEMA, POLICIES)
			.bean(DataFetcherExceptionResolver.class, new SecurityDataFetcherExceptionResolver())
			.start(MethodSecurity.class, Secured.class);
		Function<Authentication, Reply> run = (caller) -> new Reply(app.context.getBean(ExecutionGraphQlService.class)
			.execute(TestApp.request("{ method }", Map.of()))
			.contextWrite((context) -> context.put(SecurityContext.class.getName(), new SecurityContextImpl(caller)))
			.block()
			.getExecutionResult());
		run.apply(user("ann", "ROLE_admin")).is("{method=1}");
		run.apply(user("ann")).is("{method=null}", "FORBIDDEN method");
		app.reload("[]");
		run.apply(user("ann", "ROLE_admin")).is("{method=null}", "QUERY_NOT_ALLOWED method");
	}

	@Test
	void deferredFieldsAreDecidedForTheSameCallerAndVersion() {
		CompletableFuture<Object> later = new CompletableFuture<>();
		TestApp app = app("type Query { detail: Detail } type Detail { cost: Int @policy, id: ID! @policy }",
				POLICIES[0], POLICIES[2])
			.data("Query.detail", later)
			.start();
		Flux<String> staff = deferred(app, user("sam", "ROLE_staff"), "cost");
		Flux<String> other = deferred(app, user("ann"), "cost");
		Flux<String> nonNull = deferred(app, user("ann"), "id");
		app.reload("[]");
		later.complete(Map.of("cost", 5, "id", 1));
		assertThat(staff.blockLast()).isEqualTo("{detail={cost=5}}[]");
		assertThat(other.blockLast()).isEqualTo("{detail={cost=null}}[FIELD_NOT_ALLOWED detail.cost]");
		assertThat(nonNull.blockLast()).isEqualTo("{detail=null}[FIELD_NOT_ALLOWED detail.id]");
	}

	@Test
	void deferredDenialHasOneErrorWhenTheFirstPartMetNoGuard() {
		TestApp app = app("type Query { detail: Detail } type Detail { id: ID! @policy }").with("protect=annotated")
			.data("Query.detail", Map.of("id", 1))
			.start();
		assertThat(deferred(app, user("ann"), "id").blockLast())
			.isEqualTo("{detail=null}[FIELD_NOT_ALLOWED detail.id]");
	}

	@Test
	void deferredFieldKeepsItsRootFieldForRulesLimitedByQuery() {
		TestApp app = app("type Query { open: Detail, closed: Detail } type Detail { id: ID, cost: Int @policy }",
				POLICIES[0], "{'principal': 'anyone', 'allow': {'detail': {'fields': 'cost', 'query': 'open'}}}")
			.data("Query.open", Map.of("cost", 1))
			.data("Query.closed", Map.of("cost", 2))
			.start();
		assertThat(payloads(app, user("ann"),
				"{ closed: open { id ... @defer { cost } } open: closed { id ... @defer { cost } } }")
			.collectList()
			.block()).containsExactlyInAnyOrder("{cost=1}[]", "{cost=null}[FIELD_NOT_ALLOWED open.cost]");
	}

	@Test
	void runningRequestNeverTakesTheCallerOfALaterOneThatSharesItsContext(CapturedOutput output) {
		CompletableFuture<Object> later = new CompletableFuture<>();
		TestApp app = app("type Query { detail: Detail } type Detail { cost: Int @policy }", POLICIES[0], POLICIES[2])
			.data("Query.detail", later)
			.start();
		ExecutionInput shared = ExecutionInput.newExecutionInput("{ detail { cost } }").build();
		CompletableFuture<Reply> first = runAs(app, user("ann"), shared);
		CompletableFuture<Reply> second = runAs(app, user("sam", "ROLE_staff"), shared);
		later.complete(Map.of("cost", 5));
		first.join().is("{detail={cost=null}}", "JWT_NOT_FOUND detail.cost");
		second.join().is("{detail={cost=5}}");
		assertThat(output).contains("share one GraphQLContext");
		runAs(app, user("ann"), shared).join().is("{detail={cost=null}}", "FIELD_NOT_ALLOWED detail.cost");
	}

	@Test
	void requestThatLostItsContextBeforeItBeganDoesNotRun() {
		CompletableFuture<Object> cache = new CompletableFuture<>();
		TestApp app = app("type Query { a: Int }", "{'principal': 'staff', 'allow': {'query': {'fields': 'a'}}}")
			.bean(GraphQlSourceBuilderCustomizer.class,
					(builder) -> builder.configureGraphQl((engine) -> engine
						.preparsedDocumentProvider((input, parse) -> cache.thenApply((miss) -> parse.apply(input)))))
			.data("Query.a", 1)
			.start();
		ExecutionInput shared = ExecutionInput.newExecutionInput("{ a }").build();
		CompletableFuture<Reply> first = runAs(app, user("ann"), shared);
		CompletableFuture<Reply> second = runAs(app, user("sam", "ROLE_staff"), shared);
		cache.complete("miss");
		assertThat(first.join().whole()).contains("share one GraphQLContext");
		second.join().is("{a=1}");
		assertThat(app.calls).hasSize(1);
	}

	private static CompletableFuture<Reply> runAs(TestApp app, Authentication caller, ExecutionInput input) {
		SecurityContextHolder.setContext(new SecurityContextImpl(caller));
		try {
			return app.context.getBean(GraphQlSource.class).graphQl().executeAsync(input).thenApply(Reply::new);
		}
		finally {
			SecurityContextHolder.clearContext();
		}
	}

	private static Flux<String> deferred(TestApp app, Authentication caller, String field) {
		return payloads(app, caller, "{ __typename ... @defer { detail { " + field + " } } }");
	}

	private static Flux<String> payloads(TestApp app, Authentication caller, String document) {
		ExecutionGraphQlRequest request = TestApp.request(document, Map.of());
		request.configureExecutionInput((input,
				builder) -> builder.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true)).build());
		IncrementalExecutionResult first = (IncrementalExecutionResult) app.execute(caller, request);
		return Flux.from(first.getIncrementalItemPublisher())
			.flatMapIterable(DelayedIncrementalPartialResult::getIncremental)
			.map((payload) -> ((DeferPayload) payload).getData() + ""
					+ payload.getErrors().stream().map((error) -> Reply.describe(error.toSpecification())).toList());
	}

	record Book(int id) {
	}

	record Detail(int cost) {
	}

	@Controller
	static class Books {

		@QueryMapping
		Mono<List<Book>> books() {
			return Mono.just(List.of(new Book(1))).publishOn(Schedulers.parallel());
		}

		@BatchMapping
		Flux<Detail> batched(List<Book> books) {
			return Flux.fromIterable(books).map((book) -> new Detail(5)).publishOn(Schedulers.parallel());
		}

		@SchemaMapping
		CompletableFuture<Detail> future(Book book) {
			return CompletableFuture.supplyAsync(() -> new Detail(5));
		}

		@SchemaMapping
		Callable<Detail> callable(Book book) {
			return () -> new Detail(5);
		}

		@SchemaMapping
		Mono<Detail> reactive(Book book) {
			return Mono.just(new Detail(5)).publishOn(Schedulers.boundedElastic());
		}

	}

	@EnableMethodSecurity
	static class MethodSecurity {

	}

	@Controller
	static class Secured {

		@QueryMapping
		@PreAuthorize("hasRole('admin')")
		public int method() {
			return 1;
		}

	}

}
