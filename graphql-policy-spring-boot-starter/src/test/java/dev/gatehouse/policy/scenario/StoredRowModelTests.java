package dev.gatehouse.policy.scenario;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.jooq.StoryTables;
import dev.gatehouse.policy.model.RandomRows;
import dev.gatehouse.policy.model.RowModel;
import dev.gatehouse.policy.model.Story;
import dev.gatehouse.policy.model.Writer;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.LockModeType;
import org.jooq.DSLContext;
import org.jooq.impl.DSL;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.data.GraphQlQuerydslAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.Repository;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Random rules, callers and data give the model's rows in memory and in each kind of
 * query. Ask for more with {@code -Dpolicy.cases=20000}, and for others with
 * {@code -Dpolicy.seed=7}.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class StoredRowModelTests {

	private static final int CASES = Integer.getInteger("policy.cases", 2_000);

	private static final int CALLERS = 4;

	private static final String SCHEMA = """
			type Query { stories(first: Int, after: String): StoryConnection }
			type Story @rowPolicy(actions: ["publish"]) { id: ID }
			""";

	private static final Map<String, Object> OPEN_QUERIES = Map.of("principal", "anyone", "allow",
			Map.of("query", Map.of("fields", "*")));

	private final RandomRows random = new RandomRows(Long.getLong("policy.seed", 1));

	private SingleConnectionDataSource database;

	private DSLContext jooq;

	private TestApp app;

	/** An empty database. */
	SingleConnectionDataSource connect() throws SQLException {
		return new SingleConnectionDataSource("jdbc:h2:mem:stories", true);
	}

	@BeforeAll
	void start(@TempDir Path folder) throws SQLException {
		this.database = connect();
		this.jooq = DSL.using(this.database.getConnection());
		EntityManagerFactory factory = Blog.factory(this.database, Map.of(), Stream.of(Story.class, Writer.class));
		// A copy, since Hibernate takes over the objects that it is given.
		RandomRows stored = new RandomRows(Long.getLong("policy.seed", 1));
		factory.runInTransaction((manager) -> Stream.concat(stored.writers().stream(), stored.stories().stream())
			.forEach(manager::persist));
		this.app = new TestApp(folder, SCHEMA).policies("[]");
		this.app.context.registerBean("entityManagerFactory", EntityManagerFactory.class, () -> factory);
		this.app.context.registerBean("transactionManager", PlatformTransactionManager.class,
				() -> new JpaTransactionManager(factory));
		this.app.start(Jpa.class);
	}

	@AfterAll
	void stop() {
		this.app.close();
		this.database.destroy();
	}

	@Test
	void everyFormOfTheRuleGivesTheModelsRows() {
		int partly = 0;
		for (int file = 0; file < CASES / CALLERS; file++) {
			List<Map<String, Object>> policies = this.random.policies();
			load(policies);
			for (int i = 0; i < CALLERS; i++) {
				String action = RandomRows.ACTIONS.get((i == 0) ? file % 4 : 0);
				int allowed = check(new RowModel(policies, this.random.claims(), RandomRows.NOW), action, i);
				partly += (allowed > 0 && allowed < this.random.stories().size()) ? 1 : 0;
			}
		}
		assertThat(partly).as("cases that hide some rows and show others").isGreaterThan(CASES / 4);
	}

	@Test
	void claimWithTenThousandValuesWorksInEveryForm() {
		Map<String, Object> claims = Map.of("sub", "ann", "numbers",
				IntStream.range(0, 10_000).map((i) -> 2 * i).boxed().toList(), "names",
				IntStream.range(0, 10_000).mapToObj((i) -> (i == 9_999) ? "bob" : "user" + i).toList());
		List<Map<String, Object>> policies = List.of(Map.of("principal", "anyone", "conditions",
				Map.of("where", Map.of("id", Map.of("$claim", "numbers")), "not",
						Map.of("where", Map.of("tags", Map.of("$some", Map.of("$claim", "names"))))),
				"allow", Map.of("Story", Map.of("rows", "*"))));
		load(policies);
		for (int form = 0; form < CALLERS; form++) {
			assertThat(check(new RowModel(policies, claims, RandomRows.NOW), "read", form)).isBetween(1, 14);
		}
	}

	private void load(List<Map<String, Object>> policies) {
		this.app.reload(JsonMapper.shared()
			.writeValueAsString(Stream.concat(Stream.of(OPEN_QUERIES), policies.stream()).toList()));
	}

	/**
	 * Checks the test in memory, the specification, and one of the other forms.
	 * @return how many rows the model allows
	 */
	private int check(RowModel model, String action, int otherForm) {
		List<Long> expected = ids(this.random.stories().stream().filter((story) -> model.allows(action, story)));
		Authentication caller = caller(model.claims());
		RowFilters.Rows rows = this.app.context.getBean(RowFilters.class).forCaller(caller, "Story", action);
		Specification<Story> allowed = rows.specification();
		Stories stories = this.app.context.getBean(Stories.class);
		String what = "%s %.2000s".formatted(action, model);

		assertThat(ids(this.random.stories().stream().filter(rows.filter()))).as("in memory: %s", what)
			.isEqualTo(expected);
		assertThat(ids(stories.findAll(allowed).stream())).as("specification: %s", what).isEqualTo(expected);
		switch (otherForm) {
			case 0 -> {
				assertThat(rolledBack((manager) -> ids(stories.findAll(allowed, Sort.by("id")).stream())))
					.as("locked: %s", what)
					.isEqualTo(expected);
				assertThat(rolledBack((manager) -> updated(manager, allowed))).as("bulk update: %s", what)
					.isEqualTo(expected);
			}
			case 1 -> assertThat(byId(rows.filter())).as("by id: %s", what).isEqualTo(expected);
			case 2 ->
				assertThat(StoryTables.allowedIds(this.jooq, rows.filter())).as("jOOQ: %s", what).isEqualTo(expected);
			default -> assertThat(fullPage(caller, expected.size())).as("Querydsl: %s", what).isEqualTo(expected);
		}
		return expected.size();
	}

	private static Authentication caller(Map<String, Object> claims) {
		return claims.isEmpty() ? null : new JwtAuthenticationConverter()
			.convert(Jwt.withTokenValue("token").header("alg", "none").claims((all) -> all.putAll(claims)).build());
	}

	private static List<Long> ids(Stream<Story> stories) {
		return stories.map((story) -> story.id).sorted().toList();
	}

	private List<Long> rolledBack(Function<EntityManager, List<Long>> work) {
		return new TransactionTemplate(this.app.context.getBean(PlatformTransactionManager.class)).execute((status) -> {
			status.setRollbackOnly();
			return work.apply(EntityManagerFactoryUtils
				.getTransactionalEntityManager(this.app.context.getBean(EntityManagerFactory.class)));
		});
	}

	private static List<Long> updated(EntityManager manager, Specification<Story> allowed) {
		var update = manager.getCriteriaBuilder().createCriteriaUpdate(Story.class);
		update.where(allowed.toPredicate(update.from(Story.class), null, manager.getCriteriaBuilder()));
		manager.createQuery(update.set("title", "changed")).executeUpdate();
		return manager.createQuery("select id from Story where title = 'changed' order by id", Long.class)
			.getResultList();
	}

	private List<Long> byId(RowFilter filter) {
		Entities entities = this.app.context.getBean(Entities.class);
		Function<Story, Object> id = (story) -> entities.idOf("Story", story);
		Set<Object> passing = entities.passing("Story", this.random.stories().stream().map(id).toList(),
				filter.condition());
		return ids(this.random.stories().stream().filter((story) -> passing.contains(id.apply(story))));
	}

	/** A row too many in the query would make this page short, or not the last. */
	private List<Long> fullPage(Authentication caller, int size) {
		Reply reply = this.app.run(caller,
				"query($size: Int) { stories(first: $size) { edges { node { id } } pageInfo { hasNextPage } } }",
				Map.of("size", Math.max(size, 1)));
		assertThat(reply.data()).as(reply.whole()).contains("hasNextPage=false");
		return Stream.of(reply.data().split("\\D+")).skip(1).map(Long::valueOf).sorted().toList();
	}

	@EnableJpaRepositories(considerNestedRepositories = true,
			includeFilters = @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Stories.class))
	@ImportAutoConfiguration(GraphQlQuerydslAutoConfiguration.class)
	static class Jpa {

	}

	@GraphQlRepository
	interface Stories
			extends Repository<Story, Long>, JpaSpecificationExecutor<Story>, QuerydslPredicateExecutor<Story> {

		@Override
		@Lock(LockModeType.PESSIMISTIC_WRITE)
		List<Story> findAll(Specification<Story> specification, Sort sort);

	}

}
