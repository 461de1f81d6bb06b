package dev.gatehouse.policy.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.RowLoader;
import graphql.schema.DataFetchingEnvironment;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.security.core.Authentication;

import static org.assertj.core.api.Assertions.assertThat;

/** Runs the schema and the policies of each recipe, as the manual prints them. */
class RecipeTests extends Scenario {

	private static final Authentication ANN = token("{'sub': 'ann', 'tid': 'acme'}");

	private static final Authentication MODERATOR = user("mo", "ROLE_moderator");

	/** The rows get the ids 1, 2 and so on. */
	private TestApp example(String page, String heading, String type, String list, String... rows) throws IOException {
		String text = Files.readString(Path.of("..", page));
		assertThat(text).contains("# " + heading);
		String section = text.substring(text.indexOf("# " + heading));
		Map<String, Map<String, Object>> byId = new LinkedHashMap<>();
		for (String row : rows) {
			String id = Integer.toString(byId.size() + 1);
			byId.put(id, JsonMapper.shared().readValue(row.replace('\'', '"'), new TypeReference<>() {
			}));
			byId.get(id).put("id", id);
		}
		TestApp app = app(block(section, "graphql")).policies(block(section, "json")).with("strict=true");
		return byId.isEmpty() ? app
				: app.bean(RowLoader.class, RowLoader.of(type, (ids) -> byId)).data("Query." + list, byId.values());
	}

	private TestApp recipe(String heading, String type, String list, String... rows) throws IOException {
		return example("docs/policy-recipes.md", heading, type, list, rows);
	}

	private static String block(String section, String language) {
		int start = section.indexOf("```" + language + "\n") + language.length() + 4;
		return section.substring(start, section.indexOf("```", start));
	}

	@Test
	void publicPostsAndOwn() throws IOException {
		TestApp app = recipe("Users read public posts", "Post", "posts", "{'author': 'ann', 'visibility': 'PRIVATE'}",
				"{'author': 'bob', 'visibility': 'PUBLIC'}", "{'author': 'bob', 'visibility': 'PRIVATE'}")
			.start();
		app.run(ANN, "{ posts { id } }").is("{posts=[{id=1}, {id=2}]}");
		app.run(NOBODY, "{ posts { id } }").is("{posts=[{id=2}]}");
	}

	@Test
	void authorDeletes() throws IOException {
		recipe("Only its author deletes", "Post", "posts", "{'author': 'ann'}", "{'author': 'bob'}")
			.fetcher("Mutation.deletePost", DataFetchingEnvironment::getArguments)
			.start()
			.run(ANN,
					"mutation { a: deletePost(id: 1) { id } b: deletePost(id: 2) { id } c: deletePost(id: 3) { id } }")
			.is("{a={id=1}, b=null, c=null}", "ROW_NOT_ALLOWED b", "ROW_NOT_FOUND c");
	}

	@Test
	void writerPublishesOnce() throws IOException {
		TestApp app = recipe("A writer publishes", "Article", "articles", "{'author': 'ann', 'publishedAt': null}",
				"{'author': 'ann', 'publishedAt': '2020-01-01'}", "{'author': 'bob', 'publishedAt': null}")
			.fetcher("Mutation.publish", DataFetchingEnvironment::getArguments)
			.start();
		Authentication writer = user("ann", "ROLE_writer");
		app.run(writer, "{ articles { canPublish } }")
			.is("{articles=[{canPublish=true}, {canPublish=false}, {canPublish=false}]}");
		app.run(writer, "mutation { a: publish(id: 1) { id } b: publish(id: 2) { id } c: publish(id: 3) { id } }")
			.is("{a={id=1}, b=null, c=null}", "ROW_NOT_ALLOWED b", "ROW_NOT_ALLOWED c");
		app.run(ANN, "mutation { publish(id: 1) { id } }").is("{publish=null}", "ROW_NOT_ALLOWED publish");
	}

	@Test
	void moderatorsAndFlaggedAlbums() throws IOException {
		TestApp app = recipe("Moderators view and delete", "Album", "albums", "{'owner': 'ann', 'flagged': false}",
				"{'owner': 'bob', 'flagged': true}")
			.data("Mutation.deleteAlbums", 1)
			.start();
		app.run(MODERATOR, "{ albums { id } }").is("{albums=[{id=2}]}");
		app.run(ANN, "{ albums { id } }").is("{albums=[{id=1}]}");
		app.run(MODERATOR, "mutation { a: deleteAlbums(ids: [2]) b: deleteAlbums(ids: [2, 1]) }")
			.is("{a=1, b=null}", "ROW_NOT_FOUND b");
	}

	@Test
	void readersAndEditors() throws IOException {
		recipe("A list is visible", "TodoList", "lists", "{'readers': ['bob', 'ann'], 'editors': []}",
				"{'readers': [], 'editors': [{'login': 'ann'}]}", "{'readers': ['bob'], 'editors': [{'login': 'bob'}]}")
			.start()
			.run(ANN, "{ lists { id } }")
			.is("{lists=[{id=1}, {id=2}]}");
	}

	@Test
	void tenantsWithATokenOrASession() throws IOException {
		Accounts accounts = (name) -> Optional.ofNullable(Map.of("sam", "acme").get(name));
		String line = "return (caller) -> accounts.tenantOf(caller.name()).map((tenant) -> Map.of(\"tid\", tenant)).orElse(Map.of());";
		assertThat(Files.readString(Path.of("../docs/policy-recipes.md"))).contains(line);
		TestApp app = recipe("Nobody reads or writes", "Invoice", "invoices", "{'tenant': 'acme'}",
				"{'tenant': 'other'}", "{'tenant': null}")
			.bean(ClaimSource.class,
					(caller) -> accounts.tenantOf(caller.name())
						.map((tenant) -> Map.of("tid", tenant))
						.orElse(Map.of()))
			.data("Mutation.createInvoice", Map.of("id", 9, "tenant", "acme"))
			.data("Mutation.payInvoice", Map.of("id", 1, "tenant", "acme"))
			.start();
		String writes = "mutation { a: payInvoice(id: 1) { id } b: payInvoice(id: 2) { id } "
				+ "c: createInvoice(tenant: \"acme\") { id } d: createInvoice(tenant: \"other\") { id } }";
		for (Authentication caller : List.of(ANN, user("sam"))) {
			app.run(caller, "{ invoices { id } }").is("{invoices=[{id=1}]}");
			app.run(caller, writes)
				.is("{a={id=1}, b=null, c={id=9}, d=null}", "ROW_NOT_FOUND b", "QUERY_NOT_ALLOWED d");
		}
		app.run(user("stray"), "{ invoices { id } }").is("{invoices=[]}");
		assertThat(app.run(user("stray"), writes).errors()).hasSize(4);
	}

	@Test
	void tenantsByMembershipNeedNoBean() throws IOException {
		String where = "{\"tenant.members\": {\"$some\": {\"$caller\": \"name\"}}}";
		assertThat(Files.readString(Path.of("../docs/policy-recipes.md"))).contains(where);
		recipe("Nobody reads or writes", "Invoice", "invoices", "{'tenant': {'members': ['sam']}}",
				"{'tenant': {'members': ['bob']}}")
			.policies(list("{'principal': 'authenticated', 'allow': {'query': {'fields': '*'}, '*': {'rows': '*'}}}",
					"{'principal': 'anyone', 'conditions': {'not': {'where': " + where
							+ "}}, 'deny': {'*': {'rows': '*'}}}"))
			.with("strict=false")
			.start()
			.run(user("sam"), "{ invoices { id } }")
			.is("{invoices=[{id=1}]}");
	}

	@Test
	void onlyModeratorsPassDeleted() throws IOException {
		TestApp app = recipe("Only moderators may pass", "", "").data("Mutation.editComment", true).start();
		String document = "mutation { a: editComment b: editComment(deleted: false) c: editComment(deleted: true) }";
		app.run(ANN, document).is("{a=true, b=true, c=null}", "QUERY_NOT_ALLOWED c");
		app.run(MODERATOR, document).is("{a=true, b=true, c=true}");
	}

	@Test
	void bulkInsertCarriesTheCallersId() throws IOException {
		recipe("Each post of a bulk insert", "", "").data("Mutation.insertPosts", 1).start().run(ANN, """
				mutation {
					a: insertPosts(posts: [{authorId: "ann"}, {authorId: "ann"}])
					b: insertPosts(posts: [{authorId: "ann"}, {authorId: "bob"}])
					c: insertPosts(posts: [{authorId: "ann"}, {title: "x"}])
				}""").is("{a=1, b=null, c=null}", "QUERY_NOT_ALLOWED b", "QUERY_NOT_ALLOWED c");
	}

	@Test
	void firstExampleOnWrites() throws IOException {
		TestApp app = example("docs/policy-writes.md", "Guarding writes", "Post", "posts",
				"{'author': 'ann', 'published': false}", "{'author': 'bob', 'published': true}",
				"{'author': 'bob', 'published': false}")
			.start();
		app.run(ANN, "{ posts { viewerCanUpdate } }").is("{posts=[{viewerCanUpdate=true}, {viewerCanUpdate=false}]}");
		app.run(ANN, "mutation { b: renamePost(id: 2, title: \"x\") { id } c: renamePost(id: 3, title: \"x\") { id } }")
			.is("{b=null, c=null}", "ROW_NOT_ALLOWED b", "ROW_NOT_FOUND c");
	}

	interface Accounts {

		Optional<String> tenantOf(String name);

	}

}
