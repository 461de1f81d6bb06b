package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.blog.Model;
import dev.gatehouse.policy.blog.Post;
import graphql.GraphQLContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.PredicateSpecification;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.domain.UpdateSpecification;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.query.ScrollSubrange;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

/** The ways in which a rule gets into the application's own queries. */
@ExtendWith(OutputCaptureExtension.class)
class AllowedRowsTests extends BlogScenario {

	private static final String SCHEMA = """
			type Query { posts(first: Int, after: String): PostConnection, page: PostPage, tree: String, teams: [Team] }
			type Mutation { rename(id: ID!): Boolean, rescore: Int }
			type Post @rowPolicy { title: String }
			type PostPage { content: [Post], total: Int }
			type Team { count: Int }
			extend type PostConnection { total: Int }
			""";

	private static final String REPOSITORIES = """
			type Query { post(title: String): Post, list(title: String): [Post], posts(first: Int, after: String): PostConnection
			  article(title: String): Article, articleList(title: String): [Article], articles(first: Int, after: String): ArticleConnection }
			type Post @rowPolicy { title: String }
			type Article @rowPolicy { title: String }
			""";

	private static final String OPEN = "{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}}}";

	private static final String READ_TENANT = "{'principal': 'anyone', 'conditions': {'where': {'tenant': {'$claim': 'tid'}}}, 'allow': {'Post': {'rows': 'read'}}}";

	private static final String UPDATE_OWN = "{'principal': 'anyone', 'conditions': {'where': {'author.login': 'bob'}}, 'allow': {'Post': {'rows': 'update'}}}";

	private TestApp blog(String... properties) {
		return start(app(SCHEMA, OPEN, READ_TENANT, UPDATE_OWN).with(properties), Posts.class);
	}

	@Test
	void pagesAreFullAndTotalsCountOnlyAllowedRows(CapturedOutput output) {
		TestApp app = blog();
		app.run(ANN, "{ posts(first: 3) { edges { node { title } } pageInfo { hasNextPage } total } }")
			.is("{posts={edges=[{node={title=A}}, {node={title=B}}, {node={title=E}}], pageInfo={hasNextPage=false}, total=3}}");
		app.run(NOBODY, "{ posts(first: 3) { edges { cursor } total } }").is("{posts={edges=[], total=0}}");
		app.run(ANN, "{ teams { count } }").is("{teams=[{count=3}]}");
		app.run(ANN, "{ tree }").is("{tree=In[path=[tenant], values=[acme]]}");
		assertThat(output).doesNotContain("gets no row filter");
	}

	@Test
	void ruleOnOwnColumnsMakesTheStatementsOfAFilterWrittenByHand() {
		TestApp app = blog();
		app.reload(
				list(OPEN, allow("Post", "{'where': {'tenant': {'$claim': 'tid'}, 'author.id': {'$claim': 'ids'}}}")));
		Specification<Post> byHand = (root, query, builder) -> builder.and(builder.equal(root.get("tenant"), "acme"),
				root.get("author").get("id").in(2L, 3L));
		assertThat(statements(
				() -> app.run(ANN, "{ page { content { title } total } }").is("{page={content=[{title=B}], total=1}}")))
			.isEqualTo(statements(() -> app.context.getBean(Posts.class).page(byHand)))
			.noneMatch((sql) -> sql.contains("acme"));
	}

	@Test
	void ruleThroughAnAssociationCostsOneMoreStatementForAPage() {
		TestApp app = blog();
		app.reload(list(OPEN, allow("Post", "{'where': {'author.skills': {'$some': 'java'}}}")));
		Specification<Post> sameRows = (root, query, builder) -> root.get("id").in(1L, 5L);
		assertThat(statements(() -> assertThat(titles(app.run(ANN, "{ page { content { title } } }"))).isEqualTo("AE")))
			.hasSize(statements(() -> app.context.getBean(Posts.class).page(sameRows)).size() + 1);
	}

	@Test
	void specificationIsNeverAbsentWhenItIsCombined() {
		TestApp app = blog();
		app.reload(list("{'principal': 'authenticated', 'allow': {'Post': {'rows': 'read'}}}"));
		RowFilters filters = app.context.getBean(RowFilters.class);
		Specification<Post> all = filters.forCaller(ANN, "Post", "read").specification();
		Specification<Post> none = filters.forCaller(null, "Post", "read").specification();
		Specification<Post> first = (root, query, builder) -> builder.equal(root.get("title"), "A");
		assertThat(Stream.of(all.or(first), Specification.not(all), none.or(first), Specification.not(none), none)
			.map((each) -> app.context.getBean(Blog.Posts.class).count(each))).containsExactly(5L, 0L, 1L, 5L, 0L);
	}

	@Test
	void actionChoosesTheRuleForABulkWriteAndForRequire() {
		TestApp app = blog();
		app.run(ANN, "mutation { rescore }").is("{rescore=1}");
		app.run(ANN, "mutation { rename(id: 2) }").is("{rename=true}");
		assertThat(app.run(ANN, "mutation { rename(id: 1) }").data()).isEqualTo("{rename=null}");
		RowFilter filter = app.context.getBean(RowFilters.class).forCaller(ANN, "Post", "update").filter();
		assertThatThrownBy(() -> filter.require(new Post())).isInstanceOf(AccessDeniedException.class);
		assertThat(filter.test(null)).isFalse();
	}

	@ParameterizedTest
	@ValueSource(strings = { "mode=audit", "enabled=false" })
	void everyRowIsAllowedWhereNothingIsEnforced(String property, CapturedOutput output) {
		TestApp app = blog(property);
		app.run(NOBODY, "{ page { total } tree }").is("{page={total=5}, tree=TRUE}");
		app.run(ANN, "mutation { rename(id: 1) }").is("{rename=true}");
		assertThat(output.getAll().contains("field=Post:update result=would-deny"))
			.isEqualTo(property.contains("audit"));
	}

	@Test
	void claimWithTenThousandValuesWorksAndALargerOneIsRefusedInTheLog(CapturedOutput output) {
		TestApp app = blog();
		app.reload(list(OPEN, allow("Post", "{'where': {'author.login': {'$claim': 'many'}}}")));
		assertThat(titles(app.run(withValues(10_000), "{ page { content { title } } }"))).isEqualTo("B");
		app.run(withValues(32_001), "{ page { total } }").is("{page={total=0}}");
		assertThat(output).contains("matches no row: The rule compares with more than 32000 values");
	}

	private static Authentication withValues(int count) {
		return token(IntStream.range(1, count)
			.mapToObj((i) -> "'user" + i + "'")
			.collect(Collectors.joining(",", "{'many': ['bob',", "]}")));
	}

	@Test
	void ruleThatNoQueryCanTestMatchesNoRowAndTheLogSaysWhy(CapturedOutput output) {
		TestApp app = blog();
		app.reload(list(OPEN, allow("Post", "{'not': {'where': {'popular': true}}}")));
		app.run(ANN, "{ page { total } }").is("{page={total=0}}");
		assertThat(output).contains("The property popular of " + Post.class.getName() + " is not mapped");
	}

	@Test
	void beanRefusesAnUnknownTypeActionOrContext() {
		RowFilters filters = blog().context.getBean(RowFilters.class);
		assertThatThrownBy(() -> filters.forCaller(ANN, "Posts", "read")).hasMessageContaining("Did you mean \"Post\"");
		assertThatThrownBy(() -> filters.forCaller(ANN, "Post", "reed")).hasMessageContaining("Did you mean \"read\"");
		assertThatThrownBy(() -> filters.forRequest(GraphQLContext.getDefault(), "Post", "read"))
			.hasMessageContaining("the caller is unknown");
	}

	@ParameterizedTest
	@CsvSource({ "post, list, posts", "article, articleList, articles" })
	void repositoryThatSpringRegistersGetsTheRuleInItsQuery(String single, String list, String connection,
			CapturedOutput output) {
		TestApp app = start(app(REPOSITORIES, OPEN_QUERIES, allow("*", "{'where': {'status': 'PUBLISHED'}}"))
			.with("rows.entities.Article=" + Post.class.getName()));
		assertThat(titles(app.run(ANN, "{ " + single + " { title } }"))).isEqualTo("B");
		assertThat(titles(app.run(ANN, "{ " + single + "(title: \"A\") { title } }"))).isEmpty();
		assertThat(titles(app.run(ANN, "{ " + list + "(title: \"C\") { title } }"))).isEqualTo("C");
		app.run(ANN, "{ p: " + connection + "(first: 2) { edges { node { title } } pageInfo { hasNextPage } } }")
			.is("{p={edges=[{node={title=B}}, {node={title=C}}], pageInfo={hasNextPage=false}}}");
		assertThat(app.context.getBean(Blog.Posts.class)
			.<Post, Long>findBy(org.springframework.data.domain.Example.of(new Post()), (query) -> query.count()))
			.as("the application's own call")
			.isEqualTo(5);

		app.reload(list(OPEN_QUERIES, allow("*", "{'where': {'popular': true}}")));
		assertThat(titles(app.run(ANN, "{ " + list + " { title } }"))).isEqualTo("BC");
		assertThat(output).contains("are hidden only after its query: The property popular")
			.doesNotContain("gets no row filter");
	}

	@Test
	void connectionThatGetsNoFilterIsNamedAtStartUp(CapturedOutput output) {
		String schema = "type Query { forgot: PostConnection, open: TeamConnection, unserved: PostConnection } type Post @rowPolicy { title: String } type Team { posts: PostConnection }";
		app(schema, OPEN_QUERIES, READ_TENANT).start(Forgetful.class);
		assertThat(output).contains("Query.forgot: This connection over Post gets no row filter", "Team.posts: This")
			.doesNotContain("Query.open: This", "Query.unserved: This");
		assertThat(app(schema, OPEN_QUERIES, READ_TENANT).with("strict=true").failure(Forgetful.class))
			.contains("Query.forgot");
	}

	@Test
	void connectionIsTakenAsFilteredOnlyIfItsControllerCanReachTheBean(CapturedOutput output) {
		app("type Query { forgot: PostConnection, served: PostConnection } type Post @rowPolicy { title: String }",
				OPEN_QUERIES, READ_TENANT)
			.start(Forgetful.class, PostService.class, Served.class);
		assertThat(output).contains("Query.forgot: This connection").doesNotContain("Query.served");
	}

	@Test
	void claimFromASourceGoesIntoTheQueryAndAFailingSourceAllowsNothing() {
		ClaimSource tenants = (caller) -> Map.of("tid", Map.of("ann", "acme").get(caller.name()));
		TestApp app = start(app(SCHEMA, OPEN, READ_TENANT, allow("Post", "{'where': {'status': 'PUBLISHED'}}"))
			.bean(ClaimSource.class, tenants), Posts.class);
		app.run(user("ann"), "{ page { total } }").is("{page={total=4}}");
		app.run(user("unknown"), "{ page { total } }").is("{page={total=0}}");
		assertThat(app.context.getBean(Blog.Posts.class)
			.count(app.context.getBean(RowFilters.class).forCaller(user("ann"), "Post", "read").<Post>specification()))
			.isEqualTo(4);
	}

	@Test
	void parameterThatCannotBeResolvedStopsStartUp() {
		assertThat(app(
				"type Query { a: Team, b: Post, c: Post, d: Post } type Post @rowPolicy { title: String } type Team { id: ID }",
				OPEN_QUERIES)
			.failure(with(Mistaken.class))).contains("Mistaken.a: The field returns Team, which is not marked",
					"Mistaken.b: Post has no action \"updat\". Did you mean \"update\"?",
					"Mistaken.c: Its type must be", "Mistaken.d: It is for rows of Post, whose entity is not");
	}

	@Test
	void entityThatDoesNotExistStopsStartUp() {
		assertThat(app(REPOSITORIES, OPEN_QUERIES).with("rows.entities.Article=Posts").failure(with()))
			.contains("graphql.policy.rows.entities.Article: There is no entity \"Posts\". Did you mean \"Post\"?");
	}

	@Test
	void entityOfATypeInAnotherCaseIsNotIgnoredSilently() {
		assertThat(app(REPOSITORIES, OPEN_QUERIES).with("rows.entities.article=Post", "strict=true").failure(with()))
			.contains("graphql.policy.rows.entities.article: It has no effect");
	}

	@Test
	void callersAtOnceNeverGetEachOthersRowsFromACacheOrAReload() throws Exception {
		TestApp app = start(
				app("type Query { cached: String } type Post @rowPolicy { title: String }", OPEN_QUERIES, READ_TENANT),
				Cached.class);
		var statistics = Blog.FACTORY.unwrap(org.hibernate.SessionFactory.class).getStatistics();
		statistics.clear();
		Map<String, Set<String>> expected = Map.of("acme", Set.of("{cached=ABE}", "{cached=B}"), "other",
				Set.of("{cached=C}"), "none", Set.of("{cached=}"));
		String published = allow("Post", "{'where': {'tenant': {'$claim': 'tid'}, 'status': 'PUBLISHED'}}");
		CompletableFuture<?> callers = CompletableFuture.allOf(expected.keySet()
			.stream()
			.map((tenant) -> CompletableFuture.runAsync(() -> IntStream.range(0, 100)
				.forEach((round) -> assertThat(app.run(token("{'tid': '" + tenant + "'}"), "{ cached }").data())
					.isIn(expected.get(tenant))), (task) -> new Thread(task).start()))
			.toArray(CompletableFuture[]::new));
		for (int round = 0; !callers.isDone(); round++) {
			app.reload(list(OPEN_QUERIES, (round % 2 == 0) ? published : READ_TENANT));
		}
		callers.get();
		assertThat(statistics.getQueryCacheHitCount()).isPositive();
		assertThat(statistics.getSecondLevelCachePutCount()).isPositive();
		app.reload(list(OPEN_QUERIES, published));
		app.run(ANN, "{ cached }").is("{cached=B}");
		app.reload(list(OPEN_QUERIES, READ_TENANT));
		app.run(ANN, "{ cached }").is("{cached=ABE}");
	}

	@Controller
	record Posts(Blog.Posts repository, RowFilters filters, PlatformTransactionManager transactions) {

		@QueryMapping
		Window<Post> posts(@AllowedRows Specification<Post> allowed, ScrollSubrange range) {
			return this.repository.findBy(allowed,
					(query) -> query.sortBy(Sort.by("title"))
						.limit(range.count().orElse(20))
						.scroll(range.position().orElse(ScrollPosition.keyset())));
		}

		@SchemaMapping(typeName = "PostConnection")
		long total(@AllowedRows Specification<Post> allowed) {
			return this.repository.count(allowed);
		}

		@QueryMapping
		Map<String, Object> page(@AllowedRows Specification<Post> allowed) {
			return Map.of("content", this.repository.findAll(allowed), "total", this.repository.count(allowed));
		}

		@QueryMapping
		String tree(@AllowedRows(type = "Post") RowFilter allowed) {
			return allowed.condition().toString();
		}

		@QueryMapping
		List<String> teams() {
			return List.of("team");
		}

		@BatchMapping(typeName = "Team")
		List<Long> count(List<String> teams, GraphQLContext context) {
			return List
				.of(this.repository.count(this.filters.forRequest(context, "Post", "read").<Post>specification()));
		}

		@MutationMapping
		boolean rename(@Argument long id, @AllowedRows(type = "Post", action = "update") RowFilter allowed) {
			return rolledBack(() -> allowed.require(this.repository.getReferenceById(id)) != null);
		}

		@MutationMapping
		long rescore(@AllowedRows(action = "update") PredicateSpecification<Post> allowed) {
			return rolledBack(() -> this.repository
				.update(UpdateSpecification.<Post>update((root, update, builder) -> update.set("score", 0))
					.where(allowed)));
		}

		private <T> T rolledBack(Supplier<T> work) {
			return new TransactionTemplate(this.transactions).execute((status) -> {
				status.setRollbackOnly();
				return work.get();
			});
		}

	}

	/** Returns text, so that no later check can cover for the query. */
	@Controller
	record Cached(Blog.Posts repository) {

		@QueryMapping
		String cached(@AllowedRows Specification<Post> allowed) {
			return this.repository.findAll(allowed, Sort.by("title"))
				.stream()
				.map(Post::getTitle)
				.collect(Collectors.joining());
		}

	}

	@Controller
	static class Forgetful {

		@QueryMapping
		Window<Post> forgot(GraphQLContext context) {
			return null;
		}

	}

	record PostService(RowFilters filters) {
	}

	@Controller
	record Served(PostService service) {

		@QueryMapping
		Window<Post> served(GraphQLContext context) {
			return null;
		}

	}

	@Controller
	static class Mistaken {

		@QueryMapping
		void a(@AllowedRows RowFilter allowed) {
		}

		@QueryMapping
		void b(@AllowedRows(action = "updat") RowFilter allowed) {
		}

		@QueryMapping
		void c(@AllowedRows List<Post> allowed) {
		}

		@QueryMapping
		void d(@AllowedRows Specification<Model.Author> allowed) {
		}

	}

}
