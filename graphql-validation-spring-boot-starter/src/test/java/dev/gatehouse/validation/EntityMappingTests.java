package dev.gatehouse.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.federation.FederationSchemaFactory;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

@Tag("graphql-java-25")
class EntityMappingTests {

	private static final App APP = App.of("""
			type Query { ok: String }
			type Book @key(fields: "id") { id: ID! }
			type Shelf @key(fields: "key { code }") { key: Key!, id: ID! }
			type Key { code: String }
			type Pen @key(fields: "id") { id: ID! }
			""", Subgraph.class, Entities.class);

	@Test
	void eachBadRepresentationGetsItsOwnErrorAndTheOthersAreFound() {
		Reply reply = entities(entity("Book", 0), entity("Book", 1), entity("Book", "x"), entity("Pen", 0));
		assertThat(reply.data().get("_entities"))
			.isEqualTo(Arrays.asList(null, Map.of("id", "1"), null, Map.of("id", "0")));
		assertThat(reply.violations()).containsExactly("Positive@id", "TypeMismatch@id");
		assertThat(paths(reply)).containsExactly(List.of("_entities", 0), List.of("_entities", 2));
	}

	@Test
	void batchMethodGetsOnlyTheRepresentationsThatPass() {
		Reply reply = entities(entity("Book", 1), shelf(""), shelf("a"));
		assertThat(reply.data().get("_entities"))
			.isEqualTo(Arrays.asList(Map.of("id", "1"), null, Map.of("id", "a of 1")));
		assertThat(reply.violations()).containsExactly("NotBlank@key.code");
		assertThat(paths(reply)).containsExactly(List.of("_entities", 1));
	}

	@Test
	void constraintOnAWholeBatchRejectsAllOfIt() {
		assertThat(entities(shelf("a"), shelf("b"), shelf("c")).violations()).containsExactly("Size@keyList",
				"Size@keyList", "Size@keyList");
	}

	@Test
	void errorOfAnEntityMethodKeepsItsPosition() {
		assertThat(paths(entities(entity("Book", 0), entity("Book", 404)))).containsExactly(List.of("_entities", 0),
				List.of("_entities", 1));
	}

	private static List<Object> paths(Reply reply) {
		return reply.errors().stream().map((error) -> error.get("path")).toList();
	}

	private static Map<String, Object> entity(String type, Object id) {
		return Map.of("__typename", type, "id", id);
	}

	private static Map<String, Object> shelf(String code) {
		return Map.of("__typename", "Shelf", "key", Map.of("code", code));
	}

	private static Reply entities(Object... representations) {
		return APP
			.run("""
					query($r: [_Any!]!) { _entities(representations: $r) { ... on Book { id } ... on Pen { id } ... on Shelf { id } } }""",
					Map.of("r", List.of(representations)));
	}

	record Book(long id) {
	}

	record Pen(Long id) {
	}

	record Key(@NotBlank String code) {
	}

	record Shelf(String id) {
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
	static class Entities {

		@EntityMapping
		Book book(@Argument @Positive long id, @NotEmpty Map<String, Object> representation) {
			return (id != 404) ? new Book(id) : null;
		}

		@EntityMapping
		Pen pen(@Argument Long id) {
			return new Pen(id);
		}

		@EntityMapping
		List<Shelf> shelf(@Argument @Size(max = 2) List<Key> keyList) {
			return keyList.stream().map((key) -> new Shelf(key.code() + " of " + keyList.size())).toList();
		}

	}

}
