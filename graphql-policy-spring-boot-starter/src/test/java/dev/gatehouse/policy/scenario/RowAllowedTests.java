package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class RowAllowedTests extends Scenario {

	private static final String SCHEMA = """
			interface Doc @rowPolicy(actions: ["publish"]) { canEdit: Boolean! @rowAllowed(action: "update") }
			type Post implements Doc { canEdit: Boolean! }
			extend type Post { canPublish: Boolean @rowAllowed(action: "publish") }
			type Query { posts: [Post!]! }
			""";

	private static final String QUERY = "{ posts { canEdit canPublish } }";

	private TestApp app(Object... posts) {
		return app(SCHEMA, OPEN_QUERIES, "{'principal': 'anyone', 'allow': {'Post': {'rows': 'read'}}}",
				"{'principal': 'anyone', 'conditions': {'where': {'owner': {'$caller': 'name'}}}, 'allow': {'Post': {'rows': 'update'}}}",
				"{'principal': 'role:editor', 'allow': {'Post': {'rows': 'publish'}}}")
			.data("Query.posts", List.of(posts));
	}

	@Test
	void policiesAnswerForEachRow() {
		TestApp app = app(Map.of("owner", "ann"), Map.of("owner", "bob", "canEdit", true)).start();
		app.run(user("ann"), QUERY).is("{posts=[{canEdit=true, canPublish=false}, {canEdit=false, canPublish=false}]}");
		app.run(user("eve", "ROLE_editor"), QUERY)
			.is("{posts=[{canEdit=false, canPublish=true}, {canEdit=false, canPublish=true}]}");
		app.reload(list(OPEN_QUERIES, "{'principal': 'anyone', 'allow': {'Post': {'rows': ['read', 'publish']}}}"));
		app.run(user("ann"), QUERY).is("{posts=[{canEdit=false, canPublish=true}, {canEdit=false, canPublish=true}]}");
	}

	@Test
	void rowThatCannotBeReadIsANoAndIsLogged(CapturedOutput output) {
		app(new Object()).start().run(user("ann"), "{ posts { canEdit } }").is("{posts=[{canEdit=false}]}");
		assertThat(output).contains("Denied because a check failed", "field=Post:update");
	}

	@Test
	void auditTellsTheTruthAndSwitchedOffAllowsAll() {
		app(Map.of("owner", "bob")).with("mode=audit")
			.start()
			.run(user("ann"), QUERY)
			.is("{posts=[{canEdit=false, canPublish=false}]}");
		app(Map.of("owner", "bob")).with("enabled=false")
			.start()
			.run(user("ann"), QUERY)
			.is("{posts=[{canEdit=true, canPublish=true}]}");
	}

	@Test
	void policiesAnswerInPlaceOfAResolver() {
		TestApp app = app(Map.of("owner", "bob")).data("Post.canEdit", true).start();
		app.run(user("ann"), "{ posts { canEdit } }").is("{posts=[{canEdit=false}]}");
		assertThat(app.calls).containsExactly("Query.posts");
	}

	@Test
	void inspectionDoesNotCallTheFieldsUnmapped(CapturedOutput output) {
		app(SCHEMA + "extend type Post { forgotten: Int }", OPEN_QUERIES)
			.properties("spring.graphql.schema.inspection.enabled=true")
			.start(Posts.class);
		assertThat(output).contains("Unmapped fields: {Post=[forgotten]}");
	}

	record Post(String owner) {

	}

	@Controller
	static class Posts {

		@QueryMapping
		List<Post> posts() {
			return List.of();
		}

	}

}
