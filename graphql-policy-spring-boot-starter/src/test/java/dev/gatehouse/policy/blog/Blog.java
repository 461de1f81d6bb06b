package dev.gatehouse.policy.blog;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

import javax.sql.DataSource;

import dev.gatehouse.policy.blog.Model.Author;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.QueryHint;
import org.hibernate.resource.jdbc.spi.StatementInspector;

import org.springframework.context.annotation.Bean;
import org.springframework.data.domain.Sort;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.QueryHints;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.repository.Repository;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.data.query.QueryByExampleDataFetcher;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * One database on H2 for all tests, with both of Hibernate's caches on. Tests that write
 * roll back. The posts are A to E, with the ids 1 to 5.
 */
public final class Blog {

	/** Every statement since it was last cleared. */
	public static final List<String> STATEMENTS = Collections.synchronizedList(new ArrayList<>());

	public static final EntityManagerFactory FACTORY = fill(
			factory(new DriverManagerDataSource("jdbc:h2:mem:blog;DB_CLOSE_DELAY=-1"),
					Map.of("hibernate.cache.use_second_level_cache", true, "hibernate.cache.use_query_cache", true,
							"hibernate.javax.cache.missing_cache_strategy", "create", "hibernate.generate_statistics",
							true, "hibernate.session.events.log", false,
							"hibernate.session_factory.statement_inspector", (StatementInspector) Blog::record),
					Stream.concat(Stream.of(Post.class), Stream.of(Model.class.getClasses()))));

	private Blog() {
	}

	private static String record(String sql) {
		STATEMENTS.add(sql);
		return sql;
	}

	/** A persistence unit of these classes, whose tables it creates. */
	public static EntityManagerFactory factory(DataSource database, Map<String, Object> settings,
			Stream<Class<?>> classes) {
		LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
		factory.setDataSource(database);
		factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
		factory.setManagedTypes(PersistenceManagedTypes.of(classes.map(Class::getName).toArray(String[]::new)));
		factory.setJpaPropertyMap(Map.of("hibernate.hbm2ddl.auto", "create-only"));
		// Units share one cache manager, which the first to end would close.
		factory.setJpaPropertyMap(Map.of("hibernate.cache.use_second_level_cache", false));
		factory.setJpaPropertyMap(settings);
		factory.afterPropertiesSet();
		return factory.getObject();
	}

	private static EntityManagerFactory fill(EntityManagerFactory factory) {
		Author ann = author(1, "ann", "java", "sql");
		Author bob = author(2, "bob", "go");
		Author loud = author(3, "ANN");
		Author nameless = author(4, null, "java");
		Model.Team team = new Model.Team();
		team.id = 1L;
		team.members.addAll(List.of(ann, bob));
		Model.Team other = new Model.Team();
		other.id = 2L;
		other.members.addAll(List.of(loud, nameless));
		Post a = post(1, "acme", Model.Status.DRAFT, 1, ann, team, "bob");
		a.published = Instant.parse("2001-01-01T00:00:00Z");
		a.device = new UUID(0, 1);
		a.pinned = true;
		a.contact = new Model.Email("ann@x");
		a.place = new Model.Place("Oslo", null);
		a.shelf = new Model.Shelf("s1");
		a.shares.addAll(List.of(share("edit", bob), share("view", ann)));
		Post b = post(2, "acme", Model.Status.PUBLISHED, 7, bob, null, "ann", "ANN");
		b.published = Instant.parse("2099-01-01T00:00:00Z");
		b.pinned = false;
		b.place = new Model.Place(null, 5);
		b.shares.add(share("edit", ann));
		Post c = post(3, "other", Model.Status.PUBLISHED, 9, loud, other, "ANN");
		c.shares.add(share("edit", null));
		Model.Flag flag = new Model.Flag();
		flag.id = 9L;
		flag.post = c;
		factory.runInTransaction((manager) -> Stream
			.of(ann, bob, loud, nameless, team, other, a, b, c, post(4, null, null, null, null, null),
					post(5, "acme", Model.Status.DRAFT, 3, nameless, team, "ann"), flag,
					memo(new Model.Memo(), 1, "ann", 1), memo(new Model.Memo(), 2, "bob", 5),
					memo(new Model.Minutes(), 3, "ann", 1), invoice(4, "ann", 900), invoice(5, "bob", 10),
					seat("A1", "ann"), seat("A2", "bob"), seat("B2", "ann"), vote(1, 1, "ann"), vote(1, 2, "bob"))
			.forEach(manager::persist));
		return factory;
	}

	private static Author author(long id, String login, String... skills) {
		Author author = new Author();
		author.id = id;
		author.login = login;
		author.skills.addAll(List.of(skills));
		return author;
	}

	private static Post post(long id, String tenant, Model.Status status, Integer score, Author author, Model.Team team,
			String... readers) {
		Post post = new Post();
		post.id = id;
		post.title = Character.toString('A' + (int) id - 1);
		post.tenant = tenant;
		post.status = status;
		post.score = score;
		post.author = author;
		post.team = team;
		post.readers.addAll(List.of(readers));
		return post;
	}

	private static Model.Share share(String kind, Author person) {
		Model.Share share = new Model.Share();
		share.kind = kind;
		share.person = person;
		return share;
	}

	private static Model.Doc memo(Model.Memo memo, int id, String owner, int secrecy) {
		memo.secrecy = secrecy;
		return doc(memo, id, owner);
	}

	private static Model.Doc invoice(int id, String owner, int amount) {
		Model.Invoice invoice = new Model.Invoice();
		invoice.amount = amount;
		return doc(invoice, id, owner);
	}

	private static Model.Doc doc(Model.Doc doc, int id, String owner) {
		doc.id = new UUID(0, id);
		doc.title = doc.getClass().getSimpleName() + id;
		doc.owner = owner;
		return doc;
	}

	private static Model.Seat seat(String id, String owner) {
		Model.Seat seat = new Model.Seat();
		seat.id = Model.SeatId.valueOf(id);
		seat.owner = owner;
		return seat;
	}

	private static Model.Vote vote(long voter, int round, String owner) {
		Model.Vote vote = new Model.Vote();
		vote.voter = voter;
		vote.round = round;
		vote.owner = owner;
		return vote;
	}

	/** Import this to give an application the database and its repositories. */
	@EnableJpaRepositories(considerNestedRepositories = true)
	public static class Jpa {

		@Bean(destroyMethod = "")
		EntityManagerFactory entityManagerFactory() {
			return FACTORY;
		}

		@Bean
		PlatformTransactionManager transactionManager() {
			return new JpaTransactionManager(FACTORY);
		}

	}

	@GraphQlRepository
	public interface Posts extends JpaRepository<Post, Long>, JpaSpecificationExecutor<Post>,
			QueryByExampleDataFetcher.QueryByExampleBuilderCustomizer<Post> {

		@Override
		@QueryHints(@QueryHint(name = "org.hibernate.cacheable", value = "true"))
		List<Post> findAll(Specification<Post> specification, Sort sort);

		@Override
		default QueryByExampleDataFetcher.Builder<Post, ?> customize(
				QueryByExampleDataFetcher.Builder<Post, ?> builder) {
			return builder.sortBy(Sort.by("title"));
		}

	}

	/** The same entity as another type, for Querydsl. */
	@GraphQlRepository(typeName = "Article")
	public interface Articles extends Repository<Post, Long>, QuerydslPredicateExecutor<Post> {

	}

	@GraphQlRepository
	public interface Docs extends JpaRepository<Model.Doc, UUID>, JpaSpecificationExecutor<Model.Doc> {

	}

}
