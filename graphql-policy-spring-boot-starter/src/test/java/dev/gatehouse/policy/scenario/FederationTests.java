package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.federation.FederationSchemaFactory;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/** Runs on GraphQL Java 25, because federation-jvm does not link against 26. */
@Tag("graphql-java-25")
class FederationTests extends Scenario {

	private static final String ENTITY = "query($r: [_Any!]!) { _entities(representations: $r) { ... on Book { title cost } } }";

	private static final Map<String, Object> BOOK = Map.of("r", List.of(Map.of("__typename", "Book", "id", "1")));

	@Test
	void entitiesAndServiceAreOrdinaryRootFieldsAndAnEntityKeepsItsGuards() {
		TestApp app = app(
				"type Query { book: Book } type Book @key(fields: \"id\") { id: ID!, title: String, cost: Int @policy }",
				"{'principal': 'role:router', 'allow': {'query': {'fields': ['_entities']}}}",
				"{'principal': 'staff', 'allow': {'query': {'fields': '_*'}, 'book': {'fields': 'cost', 'query': '_entities'}}}")
			.start(Subgraph.class, Books.class);
		app.run(user("ann"), ENTITY, BOOK).is("null", "QUERY_NOT_ALLOWED _entities");
		app.run(user("router", "ROLE_router"), ENTITY, BOOK)
			.is("{_entities=[{title=T, cost=null}]}", "FIELD_NOT_ALLOWED _entities.0.cost");
		app.run(user("sam", "ROLE_staff"), ENTITY, BOOK).is("{_entities=[{title=T, cost=5}]}");
		assertThat(app.run(user("router", "ROLE_router"), "{ _service { sdl } }").errors())
			.containsExactly("QUERY_NOT_ALLOWED _service");
		assertThat(app.run(user("sam", "ROLE_staff"), "{ _service { sdl } }").data()).contains("type Book");
	}

	@Test
	void hiddenEntityIsNullInItsPosition() {
		app("type Query { book: Book } type Book @key(fields: \"id\") @rowPolicy { id: ID!, title: String, cost: Int }",
				OPEN_QUERIES,
				"{'principal': 'anyone', 'conditions': {'where': {'id': '2'}}, 'allow': {'Book': {'rows': 'read'}}}")
			.start(Subgraph.class, Books.class)
			.run(NOBODY, ENTITY,
					Map.of("r",
							List.of(Map.of("__typename", "Book", "id", "1"), Map.of("__typename", "Book", "id", "2"))))
			.is("{_entities=[null, {title=T, cost=5}]}");
	}

	record Book(String id, String title, int cost) {
	}

	static class Subgraph {

		@Bean
		FederationSchemaFactory schemaFactory() {
			return new FederationSchemaFactory();
		}

		@Bean
		GraphQlSourceBuilderCustomizer federation(FederationSchemaFactory factory) {
			return (builder) -> builder.schemaFactory(factory::createGraphQLSchema);
		}

	}

	@Controller
	static class Books {

		@EntityMapping
		Book book(@Argument String id) {
			return new Book(id, "T", 5);
		}

	}

}
