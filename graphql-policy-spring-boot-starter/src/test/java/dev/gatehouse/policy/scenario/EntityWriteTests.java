package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.blog.Model;
import dev.gatehouse.policy.blog.Post;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

import org.springframework.data.domain.Sort;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.ReactiveSecurityDataFetcherExceptionResolver;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

import static org.assertj.core.api.Assertions.assertThat;

/** Ann wrote A and Bob wrote B, both in her tenant. C is another tenant's. */
class EntityWriteTests extends BlogScenario {

	private static final String SCHEMA = """
			type Post @rowPolicy { title: String, canEdit: Boolean! @rowAllowed(action: "update") }
			type Memo @rowPolicy { title: String }
			type Query { all: [Post!]! }
			type Mutation {
				open(id: ID! @rowId(type: "Post", action: "update")): String
				count(ids: [ID!]! @rowId(type: "Post", action: "update")): Int
				file(id: ID! @rowId(type: "Memo", action: "update")): Int
				remove(id: ID! @rowId(type: "Post", action: "delete")): Post
				discard(id: ID! @rowId(type: "Post", action: "update")): Post
				handOver(id: ID! @rowId(type: "Post", action: "update")): Post
				move(id: ID!, tenant: String!): Post
			}
			""";

	private static final String OPEN = "{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}}}";

	private static final String IN_TENANT = "{'where': {'tenant': {'$claim': 'tid'}}}";

	private static final String BY_AUTHOR = "{'where': {'author.login': {'$claim': 'sub'}}}";

	private static final String READ_TENANT = "{'principal': 'anyone', 'conditions': " + IN_TENANT
			+ ", 'allow': {'Post': {'rows': 'read'}}}";

	private TestApp start(String... policies) {
		return start(app(SCHEMA, OPEN, String.join(",", policies)).data("Mutation.count", 1)
			.data("Mutation.file", 1)
			.bean(ReactiveSecurityDataFetcherExceptionResolver.class,
					new ReactiveSecurityDataFetcherExceptionResolver()),
				Writes.class);
	}

	/** Adds posts by Ann, with ids from 100. */
	private static void addPosts(int count) {
		Blog.FACTORY.runInTransaction((manager) -> LongStream.range(100, 100 + count).forEach((id) -> {
			Post post = new Post();
			post.id = id;
			post.title = "New";
			post.tenant = "acme";
			post.author = manager.find(Model.Author.class, 1L);
			manager.persist(post);
		}));
	}

	@AfterEach
	void removeAddedPosts() {
		Blog.FACTORY
			.runInTransaction((manager) -> manager.createQuery("delete from Post where id >= 100").executeUpdate());
	}

	@Test
	void rowThatIsCheckedIsTheRowThatTheResolverGets() {
		TestApp app = start(READ_TENANT, allow("Post", BY_AUTHOR));
		String open = "mutation($id: ID!) { open(id: $id) }";
		for (String spelling : List.of("%d", "0%d", "+%d", " %d ", "0x%d", "#%d")) {
			app.run(ANN, open, Map.of("id", spelling.formatted(1))).is("{open=A}");
			app.run(ANN, open, Map.of("id", spelling.formatted(2))).is("{open=null}", "ROW_NOT_ALLOWED open");
			app.run(ANN, open, Map.of("id", spelling.formatted(3))).is("{open=null}", "ROW_NOT_FOUND open");
		}
		app.run(ANN, open, Map.of("id", "\u0662")).is("{open=null}", "ROW_NOT_ALLOWED open");
		for (String id : List.of("", " ", "x", "1.0", "1e0", "-1", "1,2", "1 or 1=1", "18446744073709551617", "99")) {
			app.run(ANN, open, Map.of("id", id)).is("{open=null}", "ROW_NOT_FOUND open");
		}
	}

	@Test
	void keyOfAnotherEntityInTheHierarchyIsNotFound() {
		TestApp app = start(allow("Memo", "{'where': {'owner': {'$claim': 'sub'}}}"));
		app.run(ANN,
				"mutation { own: file(id: \"0-0-0-0-1\") other: file(id: \"0-0-0-0-2\") bill: file(id: \"0-0-0-0-4\") }")
			.is("{own=1, other=null, bill=null}", "ROW_NOT_FOUND other", "ROW_NOT_FOUND bill");
	}

	@Test
	void hundredIdsCostOneStatementAndOneMoreThroughAnAssociation() {
		addPosts(100);
		String document = "mutation { count(ids: " + LongStream.range(100, 200).boxed().toList() + ") }";
		TestApp direct = start(allow("Post", IN_TENANT));
		assertThat(statements(() -> direct.run(ANN, document).is("{count=1}"))).hasSize(1);
		TestApp indirect = start(READ_TENANT, allow("Post", BY_AUTHOR));
		assertThat(statements(() -> indirect.run(ANN, document).is("{count=1}"))).hasSize(2);
	}

	@Test
	void deletedRowIsJudgedAsItWasAndAChangedOneAsItIs() {
		addPosts(3);
		start(allow("Post", BY_AUTHOR))
			.run(ANN,
					"mutation { remove(id: 100) { title } discard(id: 101) { title } handOver(id: 102) { title } "
							+ "a: open(id: 100) b: open(id: 102) }")
			.is("{remove={title=New}, discard={title=New}, handOver=null, a=null, b=null}", "ROW_NOT_ALLOWED handOver",
					"ROW_NOT_FOUND a", "ROW_NOT_FOUND b");
	}

	@Test
	void answersOfAListCostOneStatementAndFollowAMutation() {
		TestApp app = start(READ_TENANT,
				"{'principal': 'anyone', 'conditions': " + BY_AUTHOR + ", 'allow': {'Post': {'rows': 'update'}}}");
		int plain = statements(() -> app.run(ANN, "{ all { title } }")).size();
		assertThat(statements(() -> app.run(ANN, "{ all { title canEdit } }")
			.is("{all=[{title=A, canEdit=true}, {title=B, canEdit=false}, {title=E, canEdit=false}]}")))
			.hasSize(plain + 1);
		addPosts(1);
		app.run(ANN, "mutation { handOver(id: 100) { canEdit } }").is("{handOver={canEdit=false}}");
	}

	@Test
	void requireRollsBackAndGivesItsCode() {
		addPosts(1);
		TestApp app = start(allow("Post", IN_TENANT));
		Reply reply = app.run(ANN, "mutation { move(id: 100, tenant: \"other\") { title } }");
		reply.is("{move=null}", "ROW_NOT_ALLOWED move");
		assertThat(reply.whole()).contains("classification=FORBIDDEN");
		app.run(ANN, "mutation { open(id: 100) move(id: 100, tenant: \"acme\") { title } }")
			.is("{open=New, move={title=New}}");
	}

	@Controller
	@EnableTransactionManagement(proxyTargetClass = true)
	@Transactional
	static class Writes {

		private final Blog.Posts posts;

		Writes(Blog.Posts posts) {
			this.posts = posts;
		}

		@QueryMapping
		List<Post> all() {
			return this.posts.findAll(Sort.by("title"));
		}

		@MutationMapping
		String open(@Argument Long id) {
			return this.posts.findById(id).orElseThrow().title;
		}

		@MutationMapping
		Post remove(@Argument Long id) {
			Post post = this.posts.findById(id).orElseThrow();
			this.posts.delete(post);
			return post;
		}

		@MutationMapping
		Post discard(@Argument Long id) {
			return remove(id);
		}

		@MutationMapping
		Post handOver(@Argument Long id) {
			Post post = this.posts.findById(id).orElseThrow();
			post.author = this.posts.findById(2L).orElseThrow().author;
			return post;
		}

		@MutationMapping
		Post move(@Argument Long id, @Argument String tenant, @AllowedRows(action = "update") RowFilter allowed) {
			Post post = this.posts.findById(id).orElseThrow();
			post.tenant = tenant;
			return allowed.require(this.posts.saveAndFlush(post));
		}

	}

}
