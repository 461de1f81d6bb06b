package dev.gatehouse.policy.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import dev.gatehouse.policy.ClaimSource;
import graphql.ExperimentalApi;
import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.incremental.IncrementalExecutionResult;
import graphql.relay.DefaultConnection;
import graphql.relay.DefaultConnectionCursor;
import graphql.relay.DefaultEdge;
import graphql.relay.DefaultPageInfo;
import graphql.relay.Edge;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetcherFactories;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.StaticDataFetcher;
import graphql.schema.TypeResolver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.ExecutionGraphQlRequest;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.security.core.Authentication;

import static org.assertj.core.api.Assertions.assertThat;

/** What a client sees of a row that it may not read. No resolver here filters. */
@ExtendWith(OutputCaptureExtension.class)
class HiddenRowTests extends Scenario {

	private static final String SCHEMA = """
			type Query {
				posts: [Post], grid: [[Post!]!], post: Post, must: Post!, hits: [Hit], node: Node, tags: [Tag]
				nodes(ids: [ID]): [Node], _entities: [Hit]!, page: PostConnection, other: TagConnection, edge: PostEdge
				feed: Feed
			}
			type Mutation { change: Post, changeAll: [Post], wrapped: Tag }
			type Subscription { added: Post!, batch: [Post], tagged: Tag }
			interface Node { id: ID }
			union Hit = Post | Tag
			type Post implements Node @rowPolicy { id: ID, notes: String @policy }
			type Tag implements Node { id: ID, post: Post, sure: Post! }
			type PostConnection { edges: [PostEdge]!, nodes: [Post], pageInfo: PageInfo! }
			type PostEdge { node: Post!, cursor: String! }
			type Feed { items(first: Int): [Post], totalCount: Int, prevCursor: String, nextCursor: String }
			type TagConnection { pageInfo: PageInfo }
			type PageInfo { startCursor: String, endCursor: String, hasNextPage: Boolean }
			""";

	private static final String OPEN = """
			{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}}}""";

	private static final String OWN = """
			{'id': 'own', 'principal': 'authenticated', 'conditions': {'where': {'owner': {'$caller': 'name'}}}, 'allow': {'Post': {'rows': 'read'}}}""";

	private static final Authentication ANN = user("ann");

	private static final Map<String, Object> MINE = post(1, "ann");

	private static final Map<String, Object> THEIRS = post(2, "bob");

	private static final Map<String, Object> TAG = Map.of("type", "Tag", "id", 9, "post", THEIRS, "sure", THEIRS);

	private final AtomicReference<Supplier<Object>> value = new AtomicReference<>();

	private static Map<String, Object> post(int id, String owner) {
		return Map.of("type", "Post", "id", id, "owner", owner, "notes", "N");
	}

	private TestApp blog() {
		TestApp app = app(SCHEMA, OPEN, OWN);
		for (String field : "posts grid post must hits node tags nodes _entities page other edge feed".split(" ")) {
			app.fetcher("Query." + field, (environment) -> this.value.get().get());
		}
		for (String field : List.of("Mutation.change", "Mutation.changeAll", "Mutation.wrapped", "Subscription.added",
				"Subscription.batch", "Subscription.tagged")) {
			app.fetcher(field, (environment) -> this.value.get().get());
		}
		return app;
	}

	private Reply run(TestApp app, Object returned, String document) {
		this.value.set(() -> returned);
		return app.run(ANN, document);
	}

	@ParameterizedTest
	@ValueSource(strings = { "mode=enforce", "on-denied=reject", "introspection=filtered" })
	void eachPlaceShowsWhatTheManualSays(String setting) {
		TestApp app = blog().with(setting).start();
		run(app, Arrays.asList(THEIRS, MINE, null), "{ posts { id } }").is("{posts=[{id=1}, null]}");
		run(app, List.of(List.of(THEIRS), List.of(MINE, THEIRS)), "{ grid { id } }").is("{grid=[[], [{id=1}]]}");
		assertThat(run(app, THEIRS, "{ post { id } }").whole()).isEqualTo(run(app, null, "{ post { id } }").whole());
		run(app, THEIRS, "{ must { id } }").is("null", "ROW_NOT_ALLOWED must");
		run(app, List.of(TAG), "{ tags { post { id } } }").is("{tags=[{post=null}]}");
		run(app, List.of(TAG), "{ tags { sure { id } } }").is("{tags=[null]}", "ROW_NOT_ALLOWED tags.0.sure");
		run(app, List.of(THEIRS, TAG, MINE), "{ hits { __typename } }")
			.is("{hits=[{__typename=Tag}, {__typename=Post}]}");
		run(app, THEIRS, "{ node { __typename } }").is("{node=null}");
		run(app, List.of(THEIRS, MINE), "{ nodes(ids: [2, 1]) { id } }").is("{nodes=[null, {id=1}]}");
		run(app, List.of(THEIRS, MINE), "{ _entities { ... on Post { id } } }").is("{_entities=[null, {id=1}]}");
		run(app, THEIRS, "mutation { change { id } }").is("{change=null}", "ROW_NOT_ALLOWED change");
		run(app, List.of(THEIRS), "mutation { changeAll { id } }").is("{changeAll=[]}");
		run(app, TAG, "mutation { wrapped { post { id } } }").is("{wrapped={post=null}}");
		run(app, edge(THEIRS), "{ edge { cursor } }").is("{edge=null}");
	}

	@Test
	void errorIsForbiddenForAnyoneAndAllowedRowsKeepTheirFieldGuards() {
		TestApp app = blog().start();
		run(app, MINE, "{ post { id notes } }").is("{post={id=1, notes=null}}", "FIELD_NOT_ALLOWED post.notes");
		assertThat(app.run(NOBODY, "{ must { id } }").whole())
			.contains("classification=FORBIDDEN, code=ROW_NOT_ALLOWED");
		run(app, Collections.nCopies(25, TAG), "{ tags { sure { id } } }").result()
			.getErrors()
			.stream()
			.reduce((first, last) -> last)
			.ifPresentOrElse((last) -> assertThat(last.getExtensions()).containsEntry("omitted", 15), Assertions::fail);
	}

	@Test
	void nonNullPositionGetsAnError() {
		app(SCHEMA.replace("nodes(ids: [ID]): [Node]", "nodes(ids: [ID]): [Node!]"), OPEN, OWN)
			.data("Query.nodes", List.of(MINE, THEIRS))
			.start()
			.run(ANN, "{ nodes(ids: [1, 2]) { id } }")
			.is("{nodes=null}", "ROW_NOT_ALLOWED nodes.1");
	}

	@Test
	void rowsAreFoundInWhateverAFetcherReturns() {
		TestApp app = blog().start();
		List<Object> both = new ArrayList<>(List.of(THEIRS, MINE));
		for (Object list : List.of(both, both.toArray(), both.stream(), both.iterator(), new LinkedHashSet<>(both),
				Optional.of(both), CompletableFuture.supplyAsync(() -> both), Mono.just(both), Flux.fromIterable(both),
				both.stream().map(Optional::of), both.stream().map(HiddenRowTests::wrap), Mono.just(wrap(both)))) {
			run(app, list, "{ posts { id } }").is("{posts=[{id=1}]}");
		}
		assertThat(both).containsExactly(THEIRS, MINE);
		for (Object one : List.of(Optional.of(THEIRS), Optional.of(Optional.of(THEIRS)), wrap(Optional.of(THEIRS)),
				Mono.just(THEIRS), CompletableFuture.completedFuture(wrap(THEIRS)))) {
			run(app, one, "{ post { id } }").is("{post=null}");
			run(app, List.of(Map.of("post", one)), "{ tags { post { id } } }").is("{tags=[{post=null}]}");
		}
	}

	@Test
	void resultKeepsItsErrorsAndLocalContext() {
		TestApp app = blog().fetcher("Post.id", DataFetchingEnvironment::getLocalContext).start();
		run(app, DataFetcherResult.newResult()
			.data(List.of(THEIRS, MINE))
			.localContext("local")
			.error(GraphqlErrorBuilder.newError().message("partial").build())
			.build(), "{ posts { id } }").is("{posts=[{id=local}]}", "DataFetchingException");
		run(app, Mono.error(new IllegalStateException()), "{ posts { id } }").is("{posts=null}",
				"INTERNAL_ERROR posts");
	}

	@Test
	void rowFromAFlowPublisherIsJudged() {
		TestApp app = blog().start();
		run(app, Stream.of(THEIRS, MINE).map(Flux::just).map(JdkFlowAdapter::publisherToFlowPublisher).toList(),
				"{ posts { id } }")
			.is("{posts=[{id=1}]}");
	}

	@Test
	void typeResolverGetsTheLocalContextThatTheEngineWouldGiveIt() {
		TypeResolver byContext = (environment) -> environment.getSchema()
			.getObjectType("post".equals(environment.getLocalContext()) ? "Post" : "Tag");
		TestApp app = blog()
			.bean(RuntimeWiringConfigurer.class, (wiring) -> wiring.type("Hit", (type) -> type.typeResolver(byContext)))
			.start();
		run(app, DataFetcherResult.newResult().data(List.of(THEIRS, MINE)).localContext("post").build(),
				"{ hits { ... on Post { id } } }")
			.is("{hits=[{id=1}]}");
	}

	@ParameterizedTest
	@CsvSource({ "Post, Tag", "Tag, Post" })
	void readingEveryRowOfOneTypeShowsNoneOfAnother(String open, String closed) {
		app(SCHEMA.replace("type Tag implements Node", "type Tag implements Node @rowPolicy"), OPEN,
				"{'principal': 'anyone', 'allow': {'" + open + "': {'rows': 'read'}}}")
			.data("Query.hits", List.of(Map.of("type", open), Map.of("type", closed)))
			.start()
			.run(ANN, "{ hits { __typename } }")
			.is("{hits=[{__typename=" + open + "}]}");
	}

	@Test
	void nodeIsJudgedAgainWhenTheEngineFetchesIt() {
		Iterator<Object> nodes = List.<Object>of(MINE, THEIRS).iterator();
		TestApp app = blog().fetcher("PostEdge.node", (environment) -> nodes.next()).start();
		run(app, Map.of("cursor", "c1"), "{ edge { node { id } } }").is("{edge=null}", "ROW_NOT_ALLOWED edge.node");
	}

	@ParameterizedTest
	@CsvSource({ "Link, cursor", "LinkEdge, rank" })
	void edgeIsKnownByItsCursorOrItsName(String type, String field) {
		app("type Query { links: [%s] } type %1$s { node: Post, %s: String } type Post @rowPolicy { id: ID }"
			.formatted(type, field), OPEN_QUERIES, OWN)
			.data("Query.links", List.of(Map.of("node", THEIRS, field, "2"), Map.of("node", MINE, field, "1")))
			.start()
			.run(ANN, "{ links { value: " + field + " } }")
			.is("{links=[{value=1}]}");
	}

	@Test
	void cursorsFollowTheEdgesOfAPageThatHasAnotherListToo() {
		run(blog().start(), Map.of("pageInfo", Map.of("endCursor", "c2"), "edges", List.of(edge(MINE), edge(THEIRS)),
				"nodes", List.of(MINE)), "{ page { pageInfo { endCursor } } }")
			.is("{page={pageInfo={endCursor=c1}}}");
	}

	@Test
	void cursorIsWithheldIfItsPagesRowsCannotBeFetched() {
		TestApp app = blog().fetcher("Feed.items", (environment) -> {
			throw new IllegalStateException();
		}).start();
		run(app, Map.of("nextCursor", "c2"), "{ feed { nextCursor } }").is("{feed={nextCursor=null}}",
				"INTERNAL_ERROR feed.nextCursor");
	}

	private static Object wrap(Object data) {
		return DataFetcherResult.newResult().data(data).build();
	}

	private static Edge<Object> edge(Map<String, Object> post) {
		return new DefaultEdge<>(post, new DefaultConnectionCursor("c" + post.get("id")));
	}

	private static Object page(List<Map<String, Object>> posts) {
		List<Edge<Object>> edges = posts.stream().map(HiddenRowTests::edge).toList();
		return new DefaultConnection<>(edges,
				new DefaultPageInfo(edges.get(0).getCursor(), edges.get(edges.size() - 1).getCursor(), false, true));
	}

	@Test
	void pageLosesTheEdgeAndItsCursorAndSaysSoOnce(CapturedOutput output) {
		SimpleMeterRegistry meters = new SimpleMeterRegistry();
		TestApp app = blog().bean(MeterRegistry.class, meters).start();
		Object page = page(List.of(THEIRS, MINE, post(3, "ann"), post(4, "bob")));
		run(app, page, "{ page { edges { cursor node { id } } pageInfo { startCursor endCursor hasNextPage } } }")
			.is("{page={edges=[{cursor=c1, node={id=1}}, {cursor=c3, node={id=3}}], pageInfo={startCursor=c1, endCursor=c3, hasNextPage=true}}}");
		run(app, page, "{ page { p: pageInfo { e: endCursor } } }").is("{page={p={e=c3}}}");
		run(app, page, "{ other { pageInfo { endCursor } } }").is("{other={pageInfo={endCursor=c4}}}");
		run(app, page(List.of(THEIRS)), "{ page { edges { cursor } pageInfo { startCursor endCursor } } }")
			.is("{page={edges=[], pageInfo={startCursor=null, endCursor=null}}}");
		assertThat(meters.get("graphql.policy.rows.dropped").tag("field", "Query.page").counter().count()).isEqualTo(3);
		assertThat(meters.get("graphql.policy.denials")
			.tags("field", "Post:read", "code", "ROW_NOT_ALLOWED")
			.counter()
			.count()).isEqualTo(3);
		assertThat(output.getAll()).containsOnlyOnce("dropped from a page of Query.page");
	}

	@Test
	void pageOfAnotherMakeHidesItsCursorsToo() {
		TestApp app = blog().start();
		Map<String, Object> info = Map.of("startCursor", "c1", "endCursor", "c2");
		run(app, Map.of("pageInfo", info, "edges", Stream.of(edge(MINE), edge(THEIRS))),
				"{ page { pageInfo { endCursor } edges { cursor } } }")
			.is("{page={pageInfo={endCursor=c1}, edges=[{cursor=c1}]}}");
		run(app, Map.of("pageInfo", info, "nodes", List.of(MINE, THEIRS)),
				"{ page { nodes { id } pageInfo { startCursor endCursor } } }")
			.is("{page={nodes=[{id=1}], pageInfo={startCursor=c1, endCursor=null}}}");
	}

	@Test
	void pageThatIsNoConnectionHidesItsCursorsAndIsCounted() {
		SimpleMeterRegistry meters = new SimpleMeterRegistry();
		TestApp app = blog().bean(MeterRegistry.class, meters).start();
		String query = "{ feed { prevCursor nextCursor items { id } } }";
		run(app, Map.of("items", List.of(MINE, THEIRS), "prevCursor", "c1", "nextCursor", "c2"), query)
			.is("{feed={prevCursor=c1, nextCursor=null, items=[{id=1}]}}");
		run(app, Map.of("items", List.of(THEIRS, MINE), "prevCursor", "c2", "nextCursor", "c1"), query)
			.is("{feed={prevCursor=null, nextCursor=c1, items=[{id=1}]}}");
		assertThat(meters.get("graphql.policy.rows.dropped").tag("field", "Query.feed").counter().count()).isEqualTo(2);
	}

	@Test
	void callerWhoReadsEveryRowGetsThePageAsItIs() {
		TestApp app = blog().policies(list(OPEN, "{'principal': 'anyone', 'allow': {'Post': {'rows': 'read'}}}"))
			.start();
		run(app, Map.of("pageInfo", Map.of("endCursor", "c2"), "edges", Stream.of(edge(MINE), edge(THEIRS))),
				"{ page { edges { cursor } pageInfo { endCursor } } }")
			.is("{page={edges=[{cursor=c1}, {cursor=c2}], pageInfo={endCursor=c2}}}");
	}

	@Test
	void callerWhoReadsNoRowGetsNone() {
		TestApp app = blog().start();
		this.value.set(() -> page(List.of(MINE)));
		app.run(NOBODY, "{ page { edges { cursor } pageInfo { endCursor } } }")
			.is("{page={edges=[], pageInfo={endCursor=null}}}");
	}

	@Test
	void listThatOnlyAnInstrumentationCanOpenIsHidden(CapturedOutput output) {
		TestApp app = blog().bean(Instrumentation.class, new SimplePerformantInstrumentation() {

			@Override
			public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher,
					InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
				return DataFetcherFactories.wrapDataFetcher(fetcher,
						(environment, value) -> (value instanceof AtomicReference<?> box) ? box.get() : value);
			}

		}).start();
		run(app, new AtomicReference<>(List.of(THEIRS)), "{ posts { id } }").is("{posts=null}");
		run(app, new AtomicReference<>(THEIRS), "{ post { id } }").is("{post=null}");
		run(app, Map.of("items", new AtomicReference<>(List.of(THEIRS)), "nextCursor", "c2"), "{ feed { nextCursor } }")
			.is("{feed={nextCursor=null}}");
		assertThat(output).contains("Expected a list that may hold rows");
	}

	@Test
	void edgeWhoseNodeCannotBeFetchedIsHidden(CapturedOutput output) {
		TestApp app = blog().fetcher("PostEdge.node", (environment) -> {
			if (environment.<Map<?, ?>>getSource().get("cursor").equals("c1")) {
				throw new IllegalStateException("at once");
			}
			return CompletableFuture.failedFuture(new IllegalStateException("later"));
		}).start();
		run(app, Map.of("edges", List.of(Map.of("cursor", "c1"), Map.of("cursor", "c2")), "pageInfo",
				Map.of("startCursor", "c1", "endCursor", "c2")),
				"{ page { edges { cursor } pageInfo { startCursor endCursor } } }")
			.is("{page={edges=[], pageInfo={startCursor=null, endCursor=null}}}");
		assertThat(output).contains("at once");
	}

	@Test
	void decisionLogNamesTheRuleOfARowThatIsLeftOutOrShown(CapturedOutput output) {
		Logger log = (Logger) LoggerFactory.getLogger("dev.gatehouse.policy.decisions");
		log.setLevel(Level.TRACE);
		try {
			run(blog().start(), List.of(THEIRS, MINE, THEIRS), "{ posts { id } }").is("{posts=[{id=1}]}");
		}
		finally {
			log.setLevel(null);
		}
		assertThat(output.getAll()).containsOnlyOnce("field=Post:read result=deny code=ROW_NOT_ALLOWED")
			.containsOnlyOnce("field=Post:read result=allow reason=ALLOWED policy=\"own\"");
	}

	@Test
	void reloadAppliesFromTheNextRequest() {
		TestApp app = blog().start();
		run(app, List.of(THEIRS, MINE), "{ posts { id } }").is("{posts=[{id=1}]}");
		app.reload(list(OPEN, OWN.replace("{'$caller': 'name'}", "'bob'")));
		run(app, List.of(THEIRS, MINE), "{ posts { id } }").is("{posts=[{id=2}]}");
	}

	@Test
	void nodesAndRowsFromABatchLoaderAreHidden() {
		List<Integer> batches = new ArrayList<>();
		DataFetcher<?> loading = (environment) -> environment.getDataLoader("posts")
			.load(environment.<Map<?, ?>>getSource().get("key"));
		TestApp app = blog().fetcher("PostEdge.node", loading).fetcher("Tag.post", loading).start();
		app.context.getBean(BatchLoaderRegistry.class)
			.<Integer, Object>forName("posts")
			.registerBatchLoader((ids, environment) -> {
				batches.add(ids.size());
				return Flux.fromIterable(ids)
					.<Object>map((id) -> (id == 1) ? MINE : THEIRS)
					.publishOn(Schedulers.parallel());
			});
		List<Object> keys = List.of(Map.of("key", 1, "cursor", "c1"), Map.of("key", 2, "cursor", "c2"));
		run(app, keys, "{ tags { post { id } } }").is("{tags=[{post={id=1}}, {post=null}]}");
		run(app, Map.of("edges", Mono.just(keys).delayElement(Duration.ofMillis(5)), "pageInfo",
				Map.of("endCursor", "c2")), "{ page { edges { node { id } } pageInfo { endCursor } } }")
			.is("{page={edges=[{node={id=1}}], pageInfo={endCursor=c1}}}");
		assertThat(batches).startsWith(2).allMatch((size) -> size <= 2);
	}

	@Test
	void deferredPartHidesRows() {
		this.value.set(() -> List.of(THEIRS, MINE));
		ExecutionGraphQlRequest request = TestApp.request("{ __typename ... @defer { posts { id } } }", Map.of());
		request.configureExecutionInput((input,
				builder) -> builder.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true)).build());
		IncrementalExecutionResult first = (IncrementalExecutionResult) blog().start().execute(ANN, request);
		assertThat(Flux.from(first.getIncrementalItemPublisher()).blockLast().toSpecification().toString())
			.contains("data={posts=[{id=1}]}");
	}

	@Test
	void subscriptionSkipsEventsByThePoliciesOfTheMoment() {
		TestApp app = blog().start();
		Sinks.Many<Object> events = Sinks.many().unicast().onBackpressureBuffer();
		this.value.set(events::asFlux);
		List<String> seen = new ArrayList<>();
		app.subscribe(ANN, "subscription { added { id } }")
			.subscribe((event) -> seen.add(event.data() + event.errors()));
		List.of(THEIRS, MINE, wrap(THEIRS)).forEach(events::tryEmitNext);
		app.reload(list(OPEN, OWN.replace("{'$caller': 'name'}", "'bob'")));
		List.of(MINE, THEIRS).forEach(events::tryEmitNext);
		assertThat(seen).containsExactly("{added={id=1}}[]", "{added={id=2}}[]");
		this.value.set(() -> Flux.just(List.of(MINE, THEIRS)));
		app.subscribe(ANN, "subscription { batch { id } }").single().block().is("{batch=[{id=2}]}");
		this.value.set(() -> Flux.just(Map.of("post", MINE)));
		app.subscribe(ANN, "subscription { tagged { post { id } } }").single().block().is("{tagged={post=null}}");
	}

	@Test
	void eventsAreFilteredHoweverTheirPublisherIsWrapped() {
		Flux<Object> events = Flux.just(THEIRS, MINE);
		for (Object wrapped : List.of(CompletableFuture.completedFuture(events), Optional.of(events),
				JdkFlowAdapter.publisherToFlowPublisher(events))) {
			subscriptionThatGives(wrapped).subscribe(ANN, "subscription { added { id } }")
				.single()
				.block()
				.is("{added={id=1}}");
		}
	}

	@Test
	void rowIsHiddenWhereAQueryReachesTheSubscriptionType() {
		subscriptionThatGives(THEIRS).run(ANN, "{ live { added { id } } }").is("{live={added=null}}");
	}

	// Spring would turn what any other fetcher gives into a Flux.
	private TestApp subscriptionThatGives(Object result) {
		return app(
				"type Query { live: Subscription } type Subscription { added: Post } type Post @rowPolicy { id: ID }",
				"{'principal': 'anyone', 'allow': {'*': {'fields': '*'}}}", OWN)
			.data("Query.live", Map.of())
			.bean(RuntimeWiringConfigurer.class,
					(wiring) -> wiring.type("Subscription",
							(type) -> type.dataFetcher("added", new StaticDataFetcher(result))))
			.start();
	}

	@Test
	void auditHidesNothingAndLogsWhatItWould(CapturedOutput output) {
		TestApp app = blog().with("mode=audit").start();
		run(app, Stream.of(THEIRS, MINE), "{ posts { id } }").is("{posts=[{id=2}, {id=1}]}");
		assertThat(output).containsOnlyOnce("result=would-deny");
		run(app, page(List.of(THEIRS)), "{ page { edges { node { id } } pageInfo { endCursor } } }")
			.is("{page={edges=[{node={id=2}}], pageInfo={endCursor=c2}}}");
		assertThat(output).contains("caller=\"ann\" field=Post:read result=would-deny code=ROW_NOT_ALLOWED")
			.doesNotContain("dropped from");
	}

	@Test
	void rowThatCannotAnswerOrHasNoTypeIsHiddenAndTheLogSaysWhy(CapturedOutput output) {
		TestApp app = blog().start();
		run(app, List.of(new Bare(1), MINE), "{ posts { id } }").is("{posts=[{id=1}]}");
		assertThat(output).contains("has no property \"owner\"", "the type has no entity");
		run(app, List.of(Map.of("type", "Nothing"), MINE), "{ hits { __typename } }").is("{hits=[{__typename=Post}]}");
		assertThat(output).contains("gave no type");
	}

	@Test
	void claimSourceIsAskedOnceAndOnlyIfARuleInPlayReadsAClaim() {
		AtomicInteger asked = new AtomicInteger();
		TestApp app = blog().policies(list(OPEN, OWN.replace("'$caller': 'name'", "'$claim': 'login'"),
				"{'principal': 'anyone', 'conditions': {'is_claim_present': 'login'}, 'allow': {'Post': {'fields': 'notes'}}}"))
			.bean(ClaimSource.class, (caller) -> Map.of("login", "bob", "call", asked.incrementAndGet()))
			.start();
		run(app, List.of(TAG), "{ tags { id } }").is("{tags=[{id=9}]}");
		assertThat(asked).hasValue(0);
		run(app, List.of(THEIRS, MINE), "{ a: posts { id notes } hits { __typename } }")
			.is("{a=[{id=2, notes=N}], hits=[{__typename=Post}]}");
		assertThat(asked).hasValue(1);
		this.value.set(() -> Flux.just(THEIRS));
		app.subscribe(ANN, "subscription { added { notes } }").single().block().is("{added={notes=N}}");
		assertThat(asked).hasValue(2);
	}

	public record Bare(int id) {
	}

}
