package dev.gatehouse.policy.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowFilters;
import dev.gatehouse.policy.blog.Blog;
import dev.gatehouse.policy.blog.Shop;
import dev.gatehouse.policy.blog.Shop.Purchase;
import graphql.schema.TypeResolver;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.data.jpa.domain.DeleteSpecification;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.support.SimpleJpaRepository;
import org.springframework.graphql.execution.ClassNameTypeResolver;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;

import static org.assertj.core.api.Assertions.assertThat;

/** More mappings, in the second of two persistence units. */
class ShopMappingTests extends BlogScenario {

	private static final String SCHEMA = """
			type Query { detached: [Order], references: [Order], records: [Order], items: [Item] }
			type Order @rowPolicy { title: String }
			union Item = Purchase | Gift
			type Purchase @rowPolicy { title: String }
			type Gift @rowPolicy { title: String }
			""";

	private static EntityManagerFactory shop;

	private static TestApp app;

	@BeforeAll
	static void startOnce(@TempDir Path folder) {
		shop = Shop.open();
		TypeResolver byClass = new ClassNameTypeResolver();
		app = new TestApp(folder, SCHEMA).policies("[]")
			.with("rows.entities.Order=Purchase")
			.bean(RuntimeWiringConfigurer.class, (wiring) -> wiring.type("Item", (type) -> type.typeResolver(byClass)))
			.fetcher("Query.detached", (environment) -> detached())
			.fetcher("Query.items", (environment) -> detached())
			.fetcher("Query.references", (environment) -> references())
			.fetcher("Query.records", (environment) -> records());
		app.context.getBeanFactory().registerSingleton("blog", Blog.FACTORY);
		app.bean(EntityManagerFactory.class, shop).start();
	}

	@AfterAll
	static void stop() {
		app.close();
	}

	private static <T> T rolledBack(Function<EntityManager, T> work) {
		try (EntityManager manager = shop.createEntityManager()) {
			manager.getTransaction().begin();
			try {
				return work.apply(manager);
			}
			finally {
				manager.getTransaction().rollback();
			}
		}
	}

	private static SimpleJpaRepository<Purchase, UUID> purchases(EntityManager manager) {
		return new SimpleJpaRepository<>(Purchase.class, manager);
	}

	private static List<Purchase> detached() {
		return rolledBack((manager) -> purchases(manager).findAll());
	}

	private static List<Purchase> references() {
		List<Purchase> all = detached();
		return rolledBack((manager) -> all.stream()
			.map((each) -> manager.getReference(Purchase.class, each.getId()))
			.peek(Purchase::getTitle)
			.toList());
	}

	private static List<Summary> records() {
		return detached().stream().map((each) -> new Summary(each.getId(), each.getTitle())).toList();
	}

	private static RowFilters.Rows rows(String type, String action) {
		return app.context.getBean(RowFilters.class).forCaller(ANN, type, action);
	}

	private static String join(Stream<Purchase> purchases) {
		return purchases.map(Purchase::getTitle).sorted().collect(Collectors.joining());
	}

	private static String inSql(String type) {
		Specification<Purchase> allowed = rows(type, "read").specification();
		return rolledBack((manager) -> join(purchases(manager).findAll(allowed).stream()));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			A  | 'size': 'LARGE'
			A  | 'sizes': {'$some': 'SMALL'}
			A  | 'count': {'$gte': 2.5}
			B  | 'active': true
			A  | 'grade': 'x'
			A  | 'placed': {'$lt': {'$now': 'P0D'}}
			A  | 'paid': '2001-01-01T00:00:00Z'
			A  | 'sent': {'$lt': {'$now': '-P30D'}}
			B  | 'slug': 'b'
			A  | 'buyer.id': '00000000-0000-0000-0000-000000000001'
			A  | 'buyer.login': {'$claim': 'sub'}
			A  | 'referrer.id': '00000000-0000-0000-0000-000000000002'
			A  | 'referrer.login': 'bob'
			BC | 'referrer': null
			AC | 'receipt': null
			AC | 'receipt.id': null
			B  | 'receipt.total': {'$gt': 1}
			B  | 'receipt.purchase.buyer.login': 'bob'
			A  | 'lines': {'$some': {'seller.login': 'ann'}}
			BC | 'lines': {'$every': {'seller.login': 'bob'}}
			A  | 'lines': {'$some': {'removed': [true, false]}}
			A  | 'delivery.courier.login': 'bob'
			BC | 'delivery.courier': null
			A  | 'delivery.notes': {'$some': 'fragile'}
			""")
	void ruleAndItsNegationGiveTheSameRowsEverywhere(String expected, String where) {
		assertRows("{'where': {" + where + "}}", expected, true);
		assertRows("{'not': {'where': {" + where + "}}}", "ABC".replaceAll("[" + expected + "]", ""), true);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			A  | 'rank': {'$lt': 10}
			C  | 'rank': null
			AB | 'buyer.usual': 'SMALL'
			C  | 'buyer.usual': null
			A  | 'lines': {'$some': {'seller.usual': 'SMALL'}}
			""")
	void converterThatChangesOrderOrNullDoesNotChangeWhatIsShown(String expected, String where) {
		assertRows("{'where': {" + where + "}}", expected, false);
		assertRows("{'not': {'where': {" + where + "}}}", "ABC".replaceAll("[" + expected + "]", ""), false);
	}

	private void assertRows(String conditions, String expected, boolean inQueries) {
		app.reload(list(OPEN_QUERIES, allow("Order", conditions)));
		String inSession = rolledBack(
				(manager) -> join(purchases(manager).findAll().stream().filter(rows("Order", "update").filter())));
		assertThat(inSession).as("in memory: " + conditions).isEqualTo(expected);
		if (inQueries) {
			assertThat(inSql("Order")).as("SQL: " + conditions).isEqualTo(expected);
		}
		for (String field : List.of("detached", "references", "records")) {
			assertThat(titles(app.run(ANN, "{ " + field + " { title } }"))).as(field + ": " + conditions)
				.isEqualTo(expected);
		}
	}

	@Test
	void subclassInTheSameTableHasItsOwnTypesRule() {
		app.reload(list(OPEN_QUERIES, allow("Purchase", "{'not': {'where': {'buyer.login': 'ann'}}}"),
				allow("Gift", "{'where': {'receiver.login': 'bob'}}")));
		assertItems("B");
		app.reload(list(OPEN_QUERIES, allow("Purchase", "{'where': {'buyer.login': 'ann'}}"),
				allow("Gift", "{'where': {'receiver.login': 'ann'}}")));
		assertItems("AC");
		assertThat(inSql("Gift")).isEqualTo("C");
	}

	@Test
	void objectTypeJudgesEveryRowOfItsEntityAsAFieldOfThatTypeDoes() {
		app.reload(list(OPEN_QUERIES, allow("Purchase", "{'not': {'where': {'buyer.login': 'ann'}}}")));
		assertThat(inSql("Purchase")).isEqualTo("BC");
		assertThat(join(detached().stream().filter(rows("Purchase", "read").filter()))).isEqualTo("BC");
	}

	private void assertItems(String expected) {
		assertThat(inSql("Item")).isEqualTo(expected);
		assertThat(join(references().stream().filter(rows("Item", "read").filter()))).isEqualTo(expected);
		assertThat(titles(app.run(ANN, "{ items { ... on Purchase { title } ... on Gift { title } } }")))
			.isEqualTo(expected);
	}

	@Test
	void storedRowAnswersForAnObjectThatCannotOnlyIfTheActionIsRead() {
		app.reload(list(allow("Order", "{'where': {'buyer.login': 'ann'}}")));
		assertThat(join(detached().stream().filter(rows("Order", "read").filter()))).isEqualTo("A");
		assertThat(records().stream().filter(rows("Order", "read").filter())).extracting(Summary::title)
			.containsExactly("A");
		assertThat(rows("Order", "read").filter().test(new Summary(null, "A"))).isFalse();
		assertThat(detached()).noneMatch(rows("Order", "update").filter());
	}

	@Test
	void bulkDeleteTakesOnlyTheAllowedRows() {
		app.reload(list(allow("Order", "{'not': {'where': {'buyer.login': ['ann', 'bob']}}}")));
		Specification<Purchase> allowed = rows("Order", "delete").specification();
		DeleteSpecification<Purchase> delete = (root, query, builder) -> allowed.toPredicate(root, null, builder);
		String left = rolledBack((manager) -> {
			purchases(manager).delete(delete);
			return join(purchases(manager).findAll().stream());
		});
		assertThat(left).isEqualTo("AB");
	}

	/** A limit that the manual states. */
	@Test
	void hibernateEmptiesACollectionBeforeABulkDeleteWhoseRuleReadsIt() {
		app.reload(list(allow("Order", "{'where': {'sizes': {'$some': 'SMALL'}}}")));
		Specification<Purchase> allowed = rows("Order", "delete").specification();
		DeleteSpecification<Purchase> delete = (root, query, builder) -> allowed.toPredicate(root, null, builder);
		List<Long> deletedAndMatching = rolledBack(
				(manager) -> List.of(purchases(manager).delete(delete), purchases(manager).count(allowed)));
		assertThat(deletedAndMatching).containsExactly(0L, 0L);
	}

	record Summary(UUID id, String title) {
	}

}
