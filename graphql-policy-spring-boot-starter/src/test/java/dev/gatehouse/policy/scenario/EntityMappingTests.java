package dev.gatehouse.policy.scenario;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.blog.Model;
import dev.gatehouse.policy.blog.Post;
import dev.gatehouse.policy.internal.entity.Entities;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

/**
 * Each way to map a property gives the same rows in every kind of query, and in memory.
 */
class EntityMappingTests extends BlogScenario {

	private static final String SCHEMA = """
			type Query { bySpecification: [Post], byExample: [Post], byQuerydsl: [Article], unfiltered: [Post]
			  proxies: [Post], records: [Post], projections: [Post], docs: [Doc] }
			type Post @rowPolicy { title: String }
			type Article @rowPolicy { title: String }
			interface Doc @rowPolicy { title: String }
			type Memo implements Doc { title: String }
			type Minutes implements Doc { title: String }
			type Invoice implements Doc { title: String }
			type Teaser @rowPolicy { title: String }
			type Note { title: String }
			union Text = Post | Article
			union Mixed = Post | Note
			type Seat @rowPolicy { owner: String }
			type Vote @rowPolicy { owner: String }
			""";

	private static TestApp app;

	@BeforeAll
	static void startOnce(@TempDir Path folder) {
		app = start(new TestApp(folder, SCHEMA).policies("[]").with("rows.entities.Article=Post"), Queries.class);
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	private static RowFilters.Rows rows(String type) {
		return app.context.getBean(RowFilters.class).forCaller(ANN, type, "read");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			ABE | 'tenant': {'$claim': 'tid'}
			""  | 'tenant': {'$claim': 'sql'}
			""  | 'tenant': {'$claim': 'missing'}
			D   | 'tenant': null
			BC  | 'status': 'PUBLISHED'
			BE  | 'score': {'$gt': 1.5, '$lte': 7}
			BC  | 'id': {'$claim': 'ids'}
			A   | 'published': {'$lt': {'$now': 'P1D'}}
			A   | 'device': '00000000-0000-0000-0000-000000000001'
			""  | 'score': {'$lt': {'$claim': 'sql'}}
			B   | 'pinned': false
			A   | 'contact': {'$claim': 'mail'}
			A   | 'place.city': 'Oslo'
			CDE | 'place': null
			A   | 'shelf': 's1'
			A   | 'author.id': {'$claim': 'uid'}
			""  | 'author.id': {'$claim': 'hex'}
			D   | 'author': null
			B   | 'author.login': 'bob'
			DE  | 'author.login': null
			AE  | 'author.skills': {'$some': 'java'}
			C   | 'flag.id': 9
			ABDE| 'flag': null
			A   | 'readers': {'$some': 'bob'}
			AD  | 'readers': {'$every': 'bob'}
			AE  | 'team.members': {'$some': {'login': 'bob'}}
			C   | 'team.members': {'$some': {'login': null}}
			BD  | 'team.members': {'$every': {'login': 'bob'}}
			AE  | 'team.members': {'$some': {'skills': {'$some': 'sql'}, 'id': {'$claim': 'uid'}}}
			ABDE| 'team.members': {'$every': {'skills': {'$some': ['java', 'go']}}}
			A   | 'shares': {'$some': {'kind': 'edit', 'person.login': 'bob'}}
			B   | 'shares': {'$some': {'kind': 'edit', 'person.id': 1}}
			C   | 'shares': {'$some': {'person': null}}
			B   | 'shares': {'$some': {'kind': 'edit', 'person.skills': {'$some': 'sql'}}}
			""")
	void ruleAndItsNegationGiveTheSameRowsEverywhere(String expected, String where) {
		assertRows("{'where': {" + where + "}}", expected, true);
		assertRows("{'not': {'where': {" + where + "}}}", "ABCDE".replaceAll("[-" + expected + "]", ""), true);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			A  | 'author.login': {'$claim': 'sub'}
			BE | 'readers': {'$some': {'$caller': 'name'}}
			DE | 'readers': {'$every': 'ann'}
			AE | 'team.members': {'$some': {'login': 'ann'}}
			A  | 'author.login': 'ann', 'score': {'$gt': 0}
			AE | 'team.members': {'$some': {'id': {'$gt': 0}, 'login': 'ann'}}
			""")
	void columnThatIgnoresCaseDoesNotChangeWhatIsShown(String expected, String where) {
		assertRows("{'where': {" + where + "}}", expected, false);
		assertThat(titles(app.run(ANN, "{ bySpecification { title } }"))).isEqualTo(expected);
		assertRows("{'not': {'where': {" + where + "}}}", "ABCDE".replaceAll("[" + expected + "]", ""), false);
	}

	private void assertRows(String conditions, String expected, boolean inQueries) {
		app.reload(list(OPEN_QUERIES, allow("Post", conditions), allow("Article", conditions)));
		Blog.Posts posts = app.context.getBean(Blog.Posts.class);
		RowFilter filter = rows("Post").filter();
		assertThat(new TransactionTemplate(app.context.getBean(PlatformTransactionManager.class))
			.<String>execute((status) -> join(posts.findAll().stream().filter(filter)))).as("in memory: " + conditions)
			.isEqualTo(expected);
		if (inQueries) {
			assertThat(join(posts.findAll(rows("Post").<Post>specification()).stream())).as("SQL: " + conditions)
				.isEqualTo(expected);
			assertThat(posts.count(rows("Post").<Post>specification())).isEqualTo(expected.length());
			for (String field : List.of("bySpecification", "byExample", "byQuerydsl")) {
				assertThat(titles(app.run(ANN, "{ " + field + " { title } }"))).as(field + ": " + conditions)
					.isEqualTo(expected);
			}
		}
		Entities entities = app.context.getBean(Entities.class);
		List<Post> all = posts.findAll();
		assertThat(statements(() -> {
			Set<Object> passing = entities.passing("Post",
					all.stream().map((post) -> entities.idOf("Post", post)).toList(), filter.condition());
			assertThat(join(all.stream().filter((post) -> passing.contains(entities.idOf("Post", post)))))
				.as("by id: " + conditions)
				.isEqualTo(expected);
		})).hasSize(1);
		for (String field : List.of("unfiltered", "proxies", "records", "projections")) {
			assertThat(titles(app.run(ANN, "{ " + field + " { title } }"))).as(field + ": " + conditions)
				.isEqualTo(expected);
		}
	}

	private static String join(Stream<Post> posts) {
		return posts.map(Post::getTitle).sorted().collect(Collectors.joining());
	}

	@Test
	void eachSubclassInAQueryOfTheBaseClassHasItsOwnTypesRule() {
		app.reload(list(OPEN_QUERIES, allow("Memo", "{'where': {'secrecy': 1}}"),
				allow("Invoice", "{'where': {'amount': {'$lt': 100}}}")));
		assertDocs("Doc", "Invoice5", "Memo1");
		assertThat(titles(app.run(ANN, "{ docs { title } }"))).isEqualTo("Invoice5Memo1");
		assertDocs("Invoice", "Invoice5");
		assertThatThrownBy(rows("Doc").filter()::condition).hasMessageContaining("ask for the filter of each");
		assertThat(app.context.getBean(Blog.Docs.class).findAll().stream().filter(rows("Doc").filter()))
			.extracting((doc) -> doc.title)
			.containsExactlyInAnyOrder("Invoice5", "Memo1");
	}

	@Test
	void queryOfASubclassDoesNotGetTheRuleOfItsBaseClass() {
		app.reload(list(OPEN_QUERIES, allow("Memo", "{'where': {'secrecy': 1}}")));
		Specification<Model.Minutes> allowed = rows("Doc").specification();
		assertThat(Blog.FACTORY.<Long>callInTransaction(
				(manager) -> new SimpleJpaRepository<>(Model.Minutes.class, manager).count(allowed)))
			.isZero();
	}

	@Test
	void queryMustSatisfyEachTypeThatItsRowsMayBe() {
		app.reload(list(allow("Post", "{'where': {'tenant': 'acme'}}"),
				allow("Article", "{'where': {'status': 'PUBLISHED'}}"), allow("Teaser", "{'where': {'score': 9}}")));
		Blog.Posts posts = app.context.getBean(Blog.Posts.class);
		assertThat(join(posts.findAll(rows("Text").<Post>specification()).stream())).isEqualTo("B");
		assertThat(join(posts.findAll(rows("Teaser").<Post>specification()).stream())).isEqualTo("C");
	}

	@Test
	void unmarkedMemberOfAUnionIsOpen() {
		app.reload(list("{'principal': 'anyone', 'allow': {'Post': {'rows': 'read'}}}"));
		assertThat(rows("Mixed").filter().condition()).isEqualTo(RowCondition.Constant.TRUE);
		assertThat(rows("Mixed").filter().test(new Note("N"))).isTrue();
	}

	@Test
	void oneRuleForAnInterfaceIsOnePlainCondition() {
		app.reload(list(OPEN_QUERIES, allow("Doc", "{'where': {'owner': {'$claim': 'sub'}}}")));
		assertThat(statements(() -> assertDocs("Doc", "Invoice4", "Memo1", "Minutes3"))).singleElement()
			.asString()
			.doesNotContain("exists");
	}

	private void assertDocs(String type, String... titles) {
		assertThat(app.context.getBean(Blog.Docs.class).findAll(rows(type).<Model.Doc>specification()))
			.extracting((doc) -> doc.title)
			.containsExactlyInAnyOrder(titles);
	}

	@Test
	void idsAreParsedAsForAnArgumentAndLoadedInOneStatement() {
		Entities entities = app.context.getBean(Entities.class);
		Map<String, Object> found = new HashMap<>();
		assertThat(statements(() -> found.putAll(
				entities.load("Post", Set.of("1", " 1", "0x1", "+2", "#3", "99", "one", "", "1.0", "9".repeat(30))))))
			.hasSize(1);
		assertThat(found).containsOnlyKeys("1", " 1", "0x1", "+2", "#3");
		assertThat(((Post) found.get("0x1")).title).isEqualTo("A");
		assertThat(entities.load("Memo", Set.of("0-0-0-0-1", new UUID(0, 4).toString(), "1")))
			.containsOnlyKeys("0-0-0-0-1");
		assertThat(statements(() -> assertThat(entities.load("Post", Set.of("one"))).isEmpty())).isEmpty();
	}

	@ParameterizedTest
	@CsvSource({ "Seat, A1, A2, B1", "Vote, 1-1, 1-2, 2-1" })
	void compositeIdsWork(String type, String own, String others, String missing) {
		app.reload(list(allow(type, "{'where': {'owner': 'ann'}}")));
		Entities entities = app.context.getBean(Entities.class);
		Map<String, Object> found = entities.load(type, Set.of(own, others, missing, "?"));
		assertThat(found).containsOnlyKeys(own, others);
		assertThat(entities.passing(type, found.values().stream().map((row) -> entities.idOf(type, row)).toList(),
				rows(type).filter().condition()))
			.containsExactly(entities.idOf(type, found.get(own)));
	}

	@Test
	void loadingSeesTheOpenTransactionAndLeavesItsContextAlone() {
		Entities entities = app.context.getBean(Entities.class);
		new TransactionTemplate(app.context.getBean(PlatformTransactionManager.class))
			.executeWithoutResult((status) -> {
				status.setRollbackOnly();
				Blog.Posts posts = app.context.getBean(Blog.Posts.class);
				Post managed = posts.findById(1L).orElseThrow();
				managed.title = "changed";
				Post loaded = (Post) entities.load("Post", Set.of("1")).get("1");
				assertThat(loaded).isNotSameAs(managed).extracting(Post::getTitle).isEqualTo("changed");
				assertThat(posts.count()).isEqualTo(5);
			});
		assertThat(((Post) entities.load("Post", Set.of("1")).get("1")).title).isEqualTo("A");
	}

	record Note(String title) {
	}

	record Summary(String id, String title) {
	}

	interface Titled {

		Long getId();

		String getTitle();

	}

	@Controller
	record Queries(Blog.Posts posts) {

		@QueryMapping
		List<Post> bySpecification(@AllowedRows Specification<Post> allowed) {
			return this.posts.findAll(allowed);
		}

		@QueryMapping
		List<Post> unfiltered() {
			return this.posts.findAll();
		}

		/** Loaded proxies, whose session has ended. */
		@QueryMapping
		List<Post> proxies() {
			return Blog.FACTORY.callInTransaction((manager) -> LongStream.rangeClosed(1, 5)
				.mapToObj((id) -> manager.getReference(Post.class, id))
				.peek(Post::getTitle)
				.toList());
		}

		@QueryMapping
		List<Summary> records() {
			return unfiltered().stream().map((post) -> new Summary(post.id.toString(), post.title)).toList();
		}

		@QueryMapping
		List<Titled> projections() {
			return this.posts.findBy((Specification<Post>) (root, query, builder) -> null,
					(query) -> query.as(Titled.class).all());
		}

	}

}
