package dev.gatehouse.parity;

import java.util.Collection;
import java.util.List;

import dev.gatehouse.parity.EngineApps.Book;
import dev.gatehouse.parity.store.QShelf;
import dev.gatehouse.parity.store.Shelf;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Positive;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.graphql.autoconfigure.data.GraphQlQueryByExampleAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.data.GraphQlQuerydslAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan.Filter;
import org.springframework.context.annotation.FilterType;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.data.querydsl.QuerydslPredicateExecutor;
import org.springframework.data.querydsl.binding.QuerydslBinderCustomizer;
import org.springframework.data.querydsl.binding.QuerydslBindings;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.query.QueryByExampleExecutor;
import org.springframework.graphql.data.GraphQlRepository;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.pagination.ConnectionAdapter;
import org.springframework.graphql.data.pagination.ConnectionFieldTypeVisitor;
import org.springframework.graphql.data.pagination.CursorStrategy;
import org.springframework.graphql.data.pagination.Subrange;
import org.springframework.graphql.data.query.QueryByExampleDataFetcher;
import org.springframework.graphql.data.query.ScrollSubrange;
import org.springframework.graphql.data.query.SortStrategy;

import static dev.gatehouse.parity.Calls.saw;

/** Pagination and Spring Data. */
final class DataApps {

	private static final String SHELVES = """
			type Query { shelves(label: String): [Shelf], shelf(id: ID): Shelf, page(first: Int): ShelfConnection }
			type Mutation { add(input: NewShelf): Shelf } input NewShelf { id: ID, label: String }
			type Shelf { id: ID, label: String }""";

	private static final String ADD = """
			mutation { a: add(input: {id: 1, label: "top"}) { id } b: add(input: {id: 2, label: "low"}) { id } }""";

	private static final String FIND = """
			{ shelves(label: "top") { id } shelf(id: 2) { label }
			  page(first: 1) { edges { cursor node { id } } pageInfo { hasNextPage } } }""";

	private static final String FOUND = "shelves=[{id=1}], shelf={label=low}, page={edges=[{cursor=";

	private DataApps() {
	}

	@App(schema = """
			type Query { books(first: Int, after: String, by: String, min: Int): BookConnection }
			type Book { title: String }""", requests = """
			{ books(first: 1, after: "T18w", by: "title", min: 1) {
			  edges { cursor node { title } } pageInfo { hasNextPage endCursor } } }""",
			shows = { "sort(title)", "title: ASC", "cursor=T18x", "hasNextPage=true" })
	static class WindowsAndSorting {

		@Bean
		static SortStrategy sorting() {
			return (env) -> Sort.by(saw("sort", env.<String>getArgument("by")));
		}

		@QueryMapping
		Window<Book> books(ScrollSubrange range, Sort sort, @Argument @Positive int min) {
			saw("books", List.of(range.position(), range.count(), sort));
			return Window.from(List.of(new Book("Kim", min)), (index) -> ScrollPosition.offset(index + 1), true);
		}

	}

	@App(schema = """
			type Query { books(first: Int, after: String, min: Int): BookConnection } type Book { title: String }""",
			requests = "{ books(first: 1, after: \"at 4\", min: 1) { edges { cursor node { title } } } }",
			shows = { "fromCursor(at 4)", "cursor=at 5" })
	static class OwnCursors {

		@Bean
		static CursorStrategy<Integer> cursorStrategy2() {
			return new Positions();
		}

		@Bean
		static BeanFactoryPostProcessor withoutSpringDataCursors() {
			return (beans) -> ((BeanDefinitionRegistry) beans).removeBeanDefinition("cursorStrategy");
		}

		@Bean
		static GraphQlSourceBuilderCustomizer connections() {
			return (builder) -> builder.typeVisitors(List.of(ConnectionFieldTypeVisitor.create(List.of(new Pages()))));
		}

		@QueryMapping
		Leaf books(Subrange<Integer> range, @Argument @Positive int min) {
			return new Leaf(range.position().orElseThrow() + 1, List.of(new Book("Kim", min)));
		}

		record Leaf(int start, List<Book> books) {
		}

		static class Positions implements CursorStrategy<Integer> {

			@Override
			public boolean supports(Class<?> type) {
				return type == Integer.class;
			}

			@Override
			public String toCursor(Integer position) {
				return "at " + position;
			}

			@Override
			public Integer fromCursor(String cursor) {
				return Integer.valueOf(saw("fromCursor", cursor).substring(3));
			}

		}

		static class Pages implements ConnectionAdapter {

			@Override
			public boolean supports(Class<?> type) {
				return type == Leaf.class;
			}

			@Override
			@SuppressWarnings("unchecked")
			public <T> Collection<T> getContent(Object leaf) {
				return (Collection<T>) saw("content", ((Leaf) leaf).books());
			}

			@Override
			public boolean hasPrevious(Object leaf) {
				return true;
			}

			@Override
			public boolean hasNext(Object leaf) {
				return false;
			}

			@Override
			public String cursorAt(Object leaf, int index) {
				return new Positions().toCursor(((Leaf) leaf).start() + index);
			}

		}

	}

	@EntityScan(basePackageClasses = Shelf.class)
	static class Store {

		@Autowired
		private ObjectProvider<CrudRepository<Shelf, Long>> shelves;

		@MutationMapping
		Shelf add(@Argument @Valid Shelf input) {
			return this.shelves.getObject().save(input);
		}

	}

	@App(schema = SHELVES, requests = { ADD, FIND }, shows = { FOUND, "customize(example)" },
			with = { DataSourceAutoConfiguration.class, HibernateJpaAutoConfiguration.class,
					GraphQlQueryByExampleAutoConfiguration.class })
	@EnableJpaRepositories(considerNestedRepositories = true,
			includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = ByExample.Shelves.class))
	static class ByExample extends Store {

		@GraphQlRepository
		public interface Shelves extends CrudRepository<Shelf, Long>, QueryByExampleExecutor<Shelf>,
				QueryByExampleDataFetcher.QueryByExampleBuilderCustomizer<Shelf> {

			@Override
			default QueryByExampleDataFetcher.Builder<Shelf, ?> customize(
					QueryByExampleDataFetcher.Builder<Shelf, ?> builder) {
				saw("customize", "example");
				return builder.sortBy(Sort.by("label"));
			}

		}

	}

	@App(schema = SHELVES, requests = { ADD, FIND }, shows = { FOUND, "bind(top)" },
			with = { DataSourceAutoConfiguration.class, HibernateJpaAutoConfiguration.class,
					GraphQlQuerydslAutoConfiguration.class })
	@EnableJpaRepositories(considerNestedRepositories = true,
			includeFilters = @Filter(type = FilterType.ASSIGNABLE_TYPE, classes = ByQuerydsl.Racks.class))
	static class ByQuerydsl extends Store {

		@GraphQlRepository
		public interface Racks extends CrudRepository<Shelf, Long>, QuerydslPredicateExecutor<Shelf>,
				QuerydslBinderCustomizer<QShelf> {

			@Override
			default void customize(QuerydslBindings bindings, QShelf shelf) {
				bindings.bind(shelf.label).first((label, value) -> label.eq(saw("bind", value)));
			}

		}

	}

}
