package dev.gatehouse.policy.test;

import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.RowLoader;
import org.jspecify.annotations.Nullable;

import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

/** Serves the schema with rules on rows: Ada has published post 1, and 2 is her draft. */
@Controller
public class Posts {

	public static final String SCHEMA = "spring.graphql.schema.locations=classpath:posts/";

	public static final String POLICIES = "graphql.policy.locations=classpath:posts/policies.json";

	private static final Map<String, Post> ROWS = Map.of("1", new Post("1", "PUBLISHED", new Author("ada"), false), "2",
			new Post("2", "DRAFT", new Author("ada"), false));

	@Bean
	static RowLoader postLoader() {
		return RowLoader.of("Post", (ids) -> ROWS);
	}

	@QueryMapping
	List<Post> posts() {
		return List.copyOf(ROWS.values());
	}

	@QueryMapping
	@Nullable Post post(@Argument String id) {
		return ROWS.get(String.valueOf(Integer.parseInt(id)));
	}

	@QueryMapping
	Post pinned() {
		return ROWS.get("2");
	}

	@MutationMapping
	Post renamePost(@Argument String id) {
		return ROWS.get(id);
	}

	public record Post(String id, String status, Author author, boolean locked) {
	}

	public record Author(String login) {
	}

}
