package dev.gatehouse.policy.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.entity.Entities;
import graphql.ExperimentalApi;
import graphql.GraphQL;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.IncrementalExecutionResult;
import graphql.schema.DataFetchingEnvironment;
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
import org.springframework.graphql.ExecutionGraphQlRequest;
import org.springframework.graphql.execution.BatchLoaderRegistry;

import static org.assertj.core.api.Assertions.assertThat;

/** Rows that cannot answer for themselves cost one question for a batch. */
@ExtendWith(OutputCaptureExtension.class)
class RowBatchTests extends Scenario {

	private static final String SCHEMA = """
			type Query { posts: [Post], tags: [Tag], page: PostConnection, pages: [PostConnection] }
			type Mutation { touch: Post }
			type Subscription { tags: [Tag], post: Post }
			type Tag { post: Post, loaded: Post, later: [Post], next: Tag, self: Tag, page: PostConnection }
			type Post @rowPolicy { id: ID }
			type PostConnection { edges: [PostEdge], pageInfo: PageInfo }
			type PostEdge { node: Post, cursor: String }
			type PageInfo { endCursor: String }
			""";

	private static final List<Stub> POSTS = IntStream.range(0, 40).mapToObj(Stub::new).toList();

	private final Database database = new Database();

	private TestApp blog() {
		return app(SCHEMA,
				"{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}}}",
				"{'principal': 'anyone', 'conditions': {'where': {'open': true}}, 'allow': {'Post': {'rows': 'read'}}}")
			.bean(Entities.class, this.database)
			.data("Query.posts", POSTS)
			.data("Query.page", page(POSTS))
			.data("Query.tags",
					POSTS.stream().map((post) -> Map.of("post", post, "page", page(List.of(post)))).toList())
			.data("Query.pages", POSTS.stream().map((post) -> page(List.of(post))).toList())
			.fetcher("Tag.self", DataFetchingEnvironment::getSource)
			.data("Mutation.touch", POSTS.get(0))
			.fetcher("Tag.later",
					(environment) -> Mono.just(List.of(environment.<Map<?, ?>>getSource().get("post")))
						.delayElement(Duration.ofMillis(2)))
			.fetcher("Tag.loaded",
					(environment) -> environment.getDataLoader("same")
						.load(environment.<Map<?, ?>>getSource().get("post")))
			.fetcher("Tag.next", (environment) -> environment.getDataLoader("same").load(environment.getSource()));
	}

	private static Map<String, Object> page(List<Stub> posts) {
		return Map.of("edges", posts.stream().map((post) -> Map.of("node", post, "cursor", "id=" + post.id())).toList(),
				"pageInfo", Map.of("endCursor", "id=" + posts.get(posts.size() - 1).id()));
	}

	@ParameterizedTest
	@ValueSource(strings = { "{ posts { id } }", "{ tags { post { id } } }", "{ tags { later { id } } }",
			"{ tags { loaded { id } } }", "{ tags { next { post { id } } } }", "{ pages { edges { node { id } } } }",
			"{ tags { ...T } } fragment T on Tag { a: post { id } b: later { id } }",
			"{ page { pageInfo { endCursor } edges { node { id } } } }",
			"{ tags { page { edges { node { id } } pageInfo { endCursor } } } }" })
	void databaseIsAskedOnce(String query) {
		TestApp app = blog().start();
		if (query.contains("loaded") || query.contains("next")) {
			registerLoader(app);
		}
		assertEvenIds(app.run(NOBODY, query));
		assertThat(this.database.batches).containsExactly(40);
	}

	private static void registerLoader(TestApp app) {
		app.context.getBean(BatchLoaderRegistry.class)
			.forName("same")
			.registerBatchLoader(
					(keys, environment) -> Flux.fromIterable(keys).delaySubscription(Duration.ofMillis(2)));
	}

	@Test
	void batchEndsWithItsLevelAndStaysOnTheRequestsThread() {
		assertEvenIds(blog().start().run(NOBODY, "{ tags { post { id } } }"));
		assertThat(this.database.thread).isSameAs(Thread.currentThread());
	}

	@Test
	void slowFieldDoesNotWaitForTheBatchOfADeeperLevel() {
		CompletableFuture<Object> slow = new CompletableFuture<>();
		TestApp app = blog().data("Query.tags", List.of(Map.of("post", POSTS.get(0))))
			.data("Tag.later", slow)
			.fetcher("Tag.loaded", (environment) -> {
				Object loaded = environment.getDataLoader("same").load(POSTS.get(2));
				CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS)
					.execute(() -> slow.complete(List.of(POSTS.get(0))));
				return loaded;
			})
			.start();
		registerLoader(app);
		app.run(NOBODY, "{ tags { later { id } self { post { id } loaded { id } } } }")
			.is("{tags=[{later=[{id=0}], self={post={id=0}, loaded={id=2}}}]}");
	}

	@Test
	void deferredPartsAndEventsAskToo() {
		TestApp app = blog()
			.data("Subscription.tags", Flux.just(POSTS.stream().map((post) -> Map.of("post", post)).toList()))
			.data("Subscription.post", Flux.fromIterable(POSTS.subList(0, 3)))
			.start();
		assertEvenIds(app.subscribe(NOBODY, "subscription { tags { post { id } } }").blockLast());
		assertThat(this.database.batches).containsExactly(40);
		assertThat(app.subscribe(NOBODY, "subscription { post { id } }").map(Reply::data).toIterable())
			.containsExactly("{post={id=0}}", "{post={id=2}}");
		this.database.batches.clear();
		ExecutionGraphQlRequest request = TestApp.request("{ ... @defer { tags { post { id } } } }", Map.of());
		request.configureExecutionInput((input,
				builder) -> builder.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true)).build());
		String parts = Flux
			.from(((IncrementalExecutionResult) app.execute(NOBODY, request)).getIncrementalItemPublisher())
			.map(DelayedIncrementalPartialResult::toSpecification)
			.collectList()
			.block()
			.toString();
		assertThat(parts).contains("id=38").doesNotContainPattern("id=\\d*[13579]}");
		assertThat(this.database.batches).containsExactly(40);
	}

	private static void assertEvenIds(Reply reply) {
		assertThat(reply.errors()).isEmpty();
		assertThat(Pattern.compile("id=(\\d+)")
			.matcher(reply.data())
			.results()
			.map((id) -> Integer.valueOf(id.group(1)))
			.distinct())
			.containsExactlyInAnyOrderElementsOf(IntStream.range(0, 20).map((half) -> 2 * half).boxed().toList());
	}

	@Test
	void engineThatNeverDispatchesStillAnswers() {
		assertEvenIds(blog()
			.bean(GraphQlSourceBuilderCustomizer.class,
					(source) -> source.configureGraphQl(GraphQL.Builder::doNotAutomaticallyDispatchDataLoader))
			.start()
			.run(NOBODY, "{ tags { post { id } } }"));
	}

	@Test
	void eachMutationAsksAnew() {
		blog().start().run(NOBODY, "mutation { a: touch { id } b: touch { id } }").is("{a={id=0}, b={id=0}}");
		assertThat(this.database.batches).containsExactly(1, 1);
	}

	@Test
	void failingDatabaseHides(CapturedOutput output) {
		this.database.down = true;
		blog().start().run(NOBODY, "{ posts { id } }").is("{posts=[]}");
		assertThat(output).contains("database is down");
	}

	/** A projection without the property that the rule tests. */
	public record Stub(int id) {
	}

	public record Stored(int id, boolean open) {
	}

	/** The rows with even ids are open. */
	private static final class Database implements Entities {

		final List<Integer> batches = Collections.synchronizedList(new ArrayList<>());

		boolean down;

		volatile Thread thread;

		@Override
		public Class<?> classOf(String type) {
			return type.equals("Post") ? Stored.class : null;
		}

		@Override
		public Map<String, Object> load(String type, Set<String> ids) {
			throw new UnsupportedOperationException();
		}

		@Override
		public Object idOf(String type, Object row) {
			return ((Stub) row).id();
		}

		@Override
		public Set<Object> passing(String type, Collection<Object> ids, RowCondition condition) {
			if (this.down || Schedulers.isInNonBlockingThread()) {
				throw new IllegalStateException("The database is down, or was asked on an event loop");
			}
			this.thread = Thread.currentThread();
			this.batches.add(ids.size());
			return ids.stream().filter((id) -> (Integer) id % 2 == 0).collect(Collectors.toSet());
		}

	}

}
