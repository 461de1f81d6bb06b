package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.blog.Post;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.graphql.test.autoconfigure.GraphQlTest;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.stereotype.Controller;
import org.springframework.test.context.ContextConfiguration;

/** A slice has no persistence unit, and its controllers still get their parameters. */
@GraphQlTest(properties = { "spring.graphql.schema.locations=classpath:row-slice/",
		"graphql.policy.locations=classpath:row-slice/policies.json", "graphql.policy.rows.entities.Post=BlogPost" })
@ContextConfiguration(classes = RowSliceTests.Titles.class)
class RowSliceTests {

	@Autowired
	GraphQlTester tester;

	@Test
	@WithMockUser("ann")
	void controllerGetsTheMockUsersRule() {
		this.tester.document("{ titles }").execute().path("titles").entityList(String.class).containsExactly("ann");
	}

	@Controller
	static class Titles {

		@QueryMapping
		List<String> titles(@AllowedRows Specification<Post> specification,
				@AllowedRows(type = "Post") RowFilter filter) {
			Objects.requireNonNull(specification);
			return Stream.of("ann", "bob").filter((title) -> filter.test(Map.of("title", title))).toList();
		}

	}

}
