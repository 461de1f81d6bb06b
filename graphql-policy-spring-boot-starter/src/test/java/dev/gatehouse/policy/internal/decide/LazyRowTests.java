package dev.gatehouse.policy.internal.decide;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.scenario.Letter;
import jakarta.persistence.Access;
import jakarta.persistence.AccessType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.bytecode.enhance.spi.interceptor.BytecodeLazyAttributeInterceptor;
import org.hibernate.cfg.Configuration;
import org.hibernate.engine.spi.PersistentAttributeInterceptable;
import org.hibernate.engine.spi.PersistentAttributeInterceptor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.aop.framework.ProxyFactory;
import org.springframework.data.projection.SpelAwareProxyProjectionFactory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

/** Rows as Hibernate hands them out. */
class LazyRowTests {

	private static final Map<String, Object> ANN = Map.of("sub", "ann");

	private static final Extensions ENTITY = Extensions.NONE.withEntities((type) -> Sheet.class);

	private static SessionFactory database;

	@BeforeAll
	static void open() {
		database = new Configuration().addAnnotatedClass(Sheet.class)
			.setProperty("hibernate.connection.url", "jdbc:h2:mem:lazy-rows")
			.setProperty("hibernate.hbm2ddl.auto", "create")
			.setProperty("hibernate.generate_statistics", "true")
			.buildSessionFactory();
		database.inTransaction((session) -> {
			Sheet parent = new Sheet(1L, null);
			session.persist(parent);
			session.persist(new Sheet(2L, parent));
		});
	}

	@AfterAll
	static void close() {
		database.close();
	}

	private static PartialDecision rule(String conditions) {
		return RowRules.reading(ENTITY, ANN, RowRules.policy("allow", conditions));
	}

	private static String answer(String conditions, Object row) {
		return RowRules.answer(rule(conditions).on(Facts.ofRow(row)));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			{'where': {'author': 'ann'}}                                                | yes      | yes
			{'where': {'parent.id': 1}}                                                 | yes      | yes
			{'where': {'parent': null}}                                                 | no       | no
			{'where': {'parent.author': 'ann'}}                                         | unloaded | yes
			{'owner': {'property': 'parent.author'}}                                    | unloaded | yes
			{'where': {'parent.author': null}}                                          | unloaded | no
			{'not': {'where': {'parent.parent.author': 'ann'}}}                         | unloaded | yes
			{'where': {'notes.colour': null}}                                           | unloaded | yes
			{'where': {'readers': {'$some': 'bob'}}}                                    | unloaded | yes
			{'where': {'parent.readers': {'$every': 'ann'}}}                            | unloaded | no
			{'any_of': [{'where': {'parent.author': 'bob'}}, {'where': {'id': 2}}]}     | yes      | yes
			{'where': {'parent.author': 'ann', 'id': 3}}                                | no       | no
			""")
	void checkNeverLoadsButApplicationCodeMay(String conditions, String asItIs, String inSession) {
		Sheet detached = database.fromSession((session) -> session.find(Sheet.class, 2L));
		assertThat(answer(conditions, detached)).isEqualTo(asItIs);
		try (Session session = database.openSession()) {
			Sheet row = session.find(Sheet.class, 2L);
			long statements = database.getStatistics().getPrepareStatementCount();
			assertThat(answer(conditions, row)).isEqualTo(asItIs);
			assertThat(answer(conditions, new SpelAwareProxyProjectionFactory().createProjection(View.class, row)))
				.isEqualTo(asItIs);
			assertThat(database.getStatistics().getPrepareStatementCount()).isEqualTo(statements);
			assertThat(RowRules.answer(rule(conditions).on(Facts.ofRowInSession(row)))).isEqualTo(inSession);
			assertThat(answer(conditions, row)).isEqualTo(inSession);
		}
	}

	@Test
	void unloadedDenyIsNeverAYes() {
		Sheet detached = database.fromSession((session) -> session.find(Sheet.class, 2L));
		PartialDecision rule = RowRules.reading(ENTITY, ANN, RowRules.policy("allow", "{}"),
				RowRules.policy("deny", "{'where': {'parent.author': 'bob'}}"));
		assertThat(RowRules.answer(rule.on(Facts.ofRow(detached)))).isEqualTo("unloaded");
		assertThat(RowRules.answer(rule.on(Facts.ofRowInSession(detached)))).isEqualTo("unreadable");
	}

	@Test
	void ownerOfAFieldReadsThePrivateFieldBehindAProxyOrFails() {
		Compilation compiled = RowRules
			.compile("[" + RowRules.policy("allow", "{'owner': {'property': 'author'}}") + "]", ENTITY);
		Condition owner = compiled.orThrow().policies().get(0).condition();
		Evaluator evaluator = RowRules.evaluator(compiled.orThrow(), ANN);
		try (Session session = database.openSession()) {
			assertThat(evaluator.test(owner, Facts.ofRowInSession(session.getReference(Sheet.class, 1L))))
				.isEqualTo(Truth.TRUE);
		}
		Sheet detached = database.fromSession((session) -> session.getReference(Sheet.class, 1L));
		assertThatIllegalStateException().isThrownBy(() -> evaluator.test(owner, Facts.ofRowInSession(detached)));
	}

	@Test
	void getterThatAProxyCannotOverrideIsNotNull() {
		ProxyFactory factory = new ProxyFactory(new Reply());
		factory.setProxyTargetClass(true);
		Object proxy = factory.getProxy();
		assertThat(List.of("author", "signer", "reader")).map((name) -> RowRules.answer(
				RowRules.reading(Extensions.NONE, ANN, RowRules.policy("allow", "{'where': {'" + name + "': null}}"))
					.on(Facts.ofRow(proxy))))
			.containsExactly("unreadable", "no", "no");
	}

	@Test
	void projectionThatLacksThePropertyCannotSay() {
		record Summary(Long id) {
		}
		String mine = "{'where': {'author': null}}";
		View view = new SpelAwareProxyProjectionFactory().createProjection(View.class, Map.of("id", 2L));
		assertThat(List.of(new Summary(2L), view, Map.of("id", 2L))).map((row) -> answer(mine, row))
			.containsOnly("unreadable");
		assertThat(answer("{'where': {'id': 2}}", view)).isEqualTo("yes");
		assertThat(answer(mine, Collections.singletonMap("author", null))).isEqualTo("yes");
		assertThat(answer("{'where': {'notes.colour': null}}", new Sheet(3L, null))).isEqualTo("yes");
	}

	@Test
	void entityIsReadWhereJpaStoresIt() {
		String stored = "{'where': {'author': 'ann'}}";
		assertThat(List.of(new ByField(), new ByGetters(), new ByOneGetter())).map((row) -> answer(stored, row))
			.containsOnly("yes");
	}

	@Test
	void lazyAttributeOfAnEnhancedEntityIsNotNull() {
		PartialDecision unsigned = rule("{'where': {'author': null}}");
		assertThat(RowRules.answer(unsigned.on(Facts.ofRow(new Enhanced())))).isEqualTo("unloaded");
		assertThat(RowRules.answer(unsigned.on(Facts.ofRowInSession(new Enhanced())))).isEqualTo("no");
		assertThat(RowRules.answer(rule("{'where': {'id': null}}").on(Facts.ofRowInSession(new Enhanced()))))
			.isEqualTo("unreadable");
	}

	@Test
	void loadingChecksRulesOnRowsAgainstTheEntity() {
		Compilation compiled = RowRules.compile(
				"[" + RowRules.policy("allow",
						"{'where': {'parent.autor': 1, 'root': true}, 'owner': {'property': 'readers'}}") + "]",
				ENTITY);
		assertThat(compiled.problems()).map(Problem::toString)
			.containsExactly("p.json:1:51: Unknown property of Sheet \"autor\". Did you mean \"author\"?",
					"p.json:1:107: \"readers\" is a collection. Put the test under \"$some\" or \"$every\".");
		assertThat(compiled.warnings()).singleElement().asString().contains("Sheet does not store \"root\"");
	}

	static class Reply extends Letter {

		Reply() {
			super("ann");
		}

		String getReader() {
			return "bob";
		}

	}

	interface View {

		Long getId();

		View getParent();

	}

	@Embeddable
	static class ByField {

		String author = "ann";

		public String getAuthor() {
			return "Ann";
		}

	}

	@MappedSuperclass
	static class ByGetters {

		String author;

		@Id
		public Long getId() {
			return 1L;
		}

		public String getAuthor() {
			return "ann";
		}

	}

	@Embeddable
	static class ByOneGetter {

		String author;

		@Access(AccessType.PROPERTY)
		public String getAuthor() {
			return "ann";
		}

	}

	/** As Hibernate's enhancer leaves an entity with no attribute loaded. */
	@MappedSuperclass
	static class Enhanced implements PersistentAttributeInterceptable {

		Long id;

		String author;

		public String getAuthor() {
			return "ann";
		}

		@Override
		public PersistentAttributeInterceptor $$_hibernate_getInterceptor() {
			return (PersistentAttributeInterceptor) Proxy.newProxyInstance(getClass().getClassLoader(),
					new Class<?>[] { BytecodeLazyAttributeInterceptor.class }, (proxy, method, arguments) -> false);
		}

		@Override
		public void $$_hibernate_setInterceptor(PersistentAttributeInterceptor interceptor) {
		}

	}

	@MappedSuperclass
	static class Authored {

		private String author;

		// A proxy cannot override it, and would answer from its own empty field.
		private String getAuthor() {
			return this.author;
		}

	}

	@Entity
	static class Sheet extends Authored {

		@Id
		private Long id;

		@ManyToOne(fetch = FetchType.LAZY)
		private Sheet parent;

		@ElementCollection
		private Set<String> readers = new HashSet<>();

		@ElementCollection
		private Map<String, String> notes = new HashMap<>();

		Sheet() {
		}

		Sheet(Long id, Sheet parent) {
			this.id = id;
			this.parent = parent;
			this.readers.add("bob");
			super.author = "ann";
		}

		public Sheet getParent() {
			return this.parent;
		}

		public Set<String> getReaders() {
			return Set.copyOf(this.readers);
		}

		public boolean isRoot() {
			return this.parent == null;
		}

	}

}
