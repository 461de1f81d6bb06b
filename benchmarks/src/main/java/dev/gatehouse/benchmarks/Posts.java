package dev.gatehouse.benchmarks;

import java.security.Principal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.stereotype.Controller;

/**
 * Queries over rows in memory, of which the caller may read every other one.
 */
final class Posts {

	private static final String SCHEMA = """
			directive @rowPolicy(actions: [String!]) on OBJECT | INTERFACE
			type Query { rows: [Post] few: [Post] tag: Tag }
			type Post @rowPolicy { id: Int title: String owner: String views: Int likes: Int }
			type Tag { id: Int title: String }
			""";

	private static final List<Post> POSTS = IntStream.range(0, 1000)
		.mapToObj((id) -> new Post(id, "Title " + id, (id % 2 == 0) ? Scenario.CALLER : "other", id + 1, id + 2))
		.toList();

	private Posts() {
	}

	static Application byHand() {
		return new Application(SCHEMA, Tags.class, FilteredByHand.class);
	}

	static Application postFilter() {
		return new Application(SCHEMA, Tags.class, FilteredByMethodSecurity.class);
	}

	static Application gatehouse() {
		return new Application(SCHEMA, Tags.class, Unfiltered.class).withStarters("""
				[{"principal": "anyone", "allow": {"query": {"fields": "*"}}},
				 {"principal": "authenticated", "conditions": {"where": {"owner": {"$caller": "name"}}},
				  "allow": {"Post": {"rows": "read"}}}]""");
	}

	static Scenario halfHidden(Application application) {
		List<?> own = POSTS.stream()
			.filter((post) -> post.id() % 2 == 0)
			.map((post) -> Map.of("id", post.id(), "title", post.title(), "owner", post.owner(), "views", post.views(),
					"likes", post.likes()))
			.toList();
		return new Scenario(application, "{ rows { id title owner views likes } }", Map.of(),
				Scenario.answers(Map.of("rows", own), 0));
	}

	static Scenario unmarked(Application application) {
		return new Scenario(application, "{ tag { id title } }", Map.of(),
				Scenario.answers(Map.of("tag", Map.of("id", 0, "title", "Title")), 0));
	}

	public record Post(int id, String title, String owner, int views, int likes) {
	}

	public record Tag(int id, String title) {
	}

	@Controller
	static class Tags {

		@QueryMapping
		Tag tag() {
			return new Tag(0, "Title");
		}

	}

	@Controller
	static class Unfiltered {

		@QueryMapping
		List<Post> rows() {
			return POSTS;
		}

		@QueryMapping
		List<Post> few() {
			return POSTS.subList(0, 24);
		}

	}

	@Controller
	static class FilteredByHand {

		@QueryMapping
		List<Post> rows(Principal caller) {
			return own(POSTS, caller.getName());
		}

		@QueryMapping
		List<Post> few(Principal caller) {
			return own(POSTS.subList(0, 24), caller.getName());
		}

		private static List<Post> own(List<Post> posts, String name) {
			return posts.stream().filter((post) -> post.owner().equals(name)).toList();
		}

	}

	/**
	 * It returns copies, because method security removes from the list that it is given.
	 */
	@Controller
	@EnableMethodSecurity
	static class FilteredByMethodSecurity {

		@QueryMapping
		@PostFilter("filterObject.owner == authentication.name")
		public List<Post> rows() {
			return new ArrayList<>(POSTS);
		}

		@QueryMapping
		@PostFilter("filterObject.owner == authentication.name")
		public List<Post> few() {
			return new ArrayList<>(POSTS.subList(0, 24));
		}

	}

}
