package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.LongStream;

import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.blog.Post;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import static org.assertj.core.api.Assertions.assertThat;

/** Entities that reach the client after their session has closed. No resolver filters. */
class HiddenEntityTests extends BlogScenario {

	private static final String SCHEMA = """
			type Query { posts: [Post], links: [Link], page: PostConnection }
			type Subscription { added: Post }
			type Link { post: Post }
			type Post @rowPolicy { title: String, id: ID }
			type PostConnection { edges: [PostEdge], pageInfo: PageInfo }
			type PostEdge { node: Post, cursor: String }
			type PageInfo { startCursor: String, endCursor: String }
			""";

	private TestApp blog() {
		return app(SCHEMA,
				"{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'subscription': {'fields': '*'}}}",
				allow("Post", "{'where': {'readers': {'$some': {'$claim': 'sub'}}}}"));
	}

	private static List<Post> detached() {
		return Blog.FACTORY.callInTransaction(
				(manager) -> manager.createQuery("from Post order by title", Post.class).getResultList());
	}

	private static void assertOneStatement(String expected, Supplier<String> request) {
		assertThat(statements(() -> assertThat(request.get()).isEqualTo(expected))).hasSize(1);
	}

	@Test
	void collectionThatIsNotLoadedCostsOneStatementOnEachRoute() {
		List<Post> posts = detached();
		TestApp app = start(blog().data("Query.posts", posts)
			.data("Query.links", posts.stream().map((post) -> Map.of("post", post)).toList())
			.data("Query.page", Map.of("pageInfo", Map.of("startCursor", "A", "endCursor", "E"), "edges",
					posts.stream().map((post) -> Map.of("node", post, "cursor", post.title)).toList())));
		assertOneStatement("BE", () -> titles(app.run(ANN, "{ posts { title } }")));
		assertOneStatement("BE", () -> titles(app.run(ANN, "{ links { post { title } } }")));
		assertOneStatement("{page={pageInfo={startCursor=B}, edges=[{node={title=B}}, {node={title=E}}]}}",
				() -> app.run(ANN, "{ page { pageInfo { startCursor } edges { node { title } } } }").data());
	}

	@Test
	void proxyIsJudgedWithoutBeingLoaded() {
		List<Post> proxies = Blog.FACTORY.callInTransaction((manager) -> {
			Blog.FACTORY.getCache().evictAll();
			return LongStream.rangeClosed(1, 6).mapToObj((id) -> manager.getReference(Post.class, id)).toList();
		});
		TestApp app = start(blog().data("Query.posts", proxies));
		assertOneStatement("{posts=[{__typename=Post}, {__typename=Post}]}",
				() -> app.run(ANN, "{ posts { __typename } }").data());
	}

	@Test
	void projectionThatComesOnAnEventLoopIsJudgedByItsStoredRow() {
		List<Title> titles = detached().stream().map((post) -> new Title(post.id, post.title)).toList();
		TestApp app = start(blog().data("Query.posts", Mono.just(titles).publishOn(Schedulers.parallel()))
			.data("Subscription.added", Flux.fromIterable(titles).publishOn(Schedulers.parallel())));
		assertOneStatement("BE", () -> titles(app.run(ANN, "{ posts { title } }")));
		assertThat(app.subscribe(ANN, "subscription { added { title } }").map(BlogScenario::titles).toIterable())
			.containsExactly("B", "E");
	}

	public record Title(long id, String title) {
	}

}
