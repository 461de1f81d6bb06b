package dev.gatehouse.policy.cli;

import java.time.Instant;
import java.util.List;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

class RowToolTests extends CliFixture {

	private static final String POSTS = "src/test/resources/posts/";

	private static final String ADA = "{'sub': 'ada', 'teams': ['a', 'b']}";

	private static final String OPEN = "{'principal': 'anyone', 'allow': {'*': {'fields': '*', 'rows': '*'}}}";

	private Result posts(String command, String... more) {
		return run(command, List.of("-s", POSTS + "schema.graphqls", "-p", POSTS + "policies.json"), more);
	}

	private Result posts(String command, List<String> policies, String... more) {
		return run(command, List.of("-s", POSTS + "schema.graphqls", "-p", file("p.json", policies.toString())), more);
	}

	private static String reads(String conditions) {
		return "{'principal': 'authenticated', 'conditions': " + conditions + ", 'allow': {'Post': {'rows': 'read'}}}";
	}

	@Test
	void explainSaysWhatIsLeftOfTheRuleForTheCaller() {
		posts("explain", "--rows", "Post", "--action", "update", "--claims", ADA).is(1, "Post:update: CONDITIONAL",
				"Allowed rows: those where author.login equals \"ada\" and not (locked equals true)\n");
		posts("explain", "--rows", "post").is(1, "Allowed rows: those where status equals \"PUBLISHED\"\n");
		posts("explain", "--rows", "Post", "--role", "editor").is(0, "Post:read: ALLOW", "Allowed rows: all");
		posts("explain", "--rows", "Post", "--action", "publish").is(1, "DENY", "Allowed rows: none");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			{'where': {'team': {'$claim': 'teams'}}}                  | those where team equals one of "a", "b"
			{'where': {'team': {'$claim': 'absent'}}}                 | none
			{'not': {'where': {'team': {'$claim': 'absent'}}}}        | all
			{'where': {'votes': {'$gte': 1, '$lt': 9}}}               | votes < 9
			{'where': {'at': {'$lt': {'$now': 'P1D'}}}}               | those where at < "20
			{'any_of': [{'owner': {'property': 'by'}}, {'where': {'by': null}}]} | by equals "ada" or by is null
			{'where': {'readers': {'$some': {'$caller': 'name'}}}}    | readers has an element where (it equals "ada")
			{'where': {'tags': {'$every': {'safe': true}}}}           | tags has only elements where (safe equals true)
			{'not': {'where': {'tags': {'$some': 'x'}}}}              | tags has no element where (it equals "x")
			{'paid': true}                                            | none; a bean of the application may allow more
			""")
	void everyTestHasWords(String conditions, String words) {
		assertThat(posts("explain", List.of(reads(conditions)), "--rows", "Post", "--claims", ADA, "--custom-condition",
				"paid")
			.out()
			.lines()).anySatisfy((line) -> assertThat(line).startsWith("  Allowed rows: ").contains(words));
	}

	@Test
	void explainDecidesForARowAndSaysWhy() {
		List<String> update = List.of("-s", POSTS + "schema.graphqls", "-p", POSTS + "policies.json", "--rows", "Post",
				"--action", "update", "--claims", ADA, "--source");
		run("explain", update, "{'author': {'login': 'ada'}}").is(0, "ALLOW. Allowed by own-posts.");
		run("explain", update, "{'author': {'login': 'ada'}, 'locked': true}").is(1, "DENY. Denied by locks.");
		run("explain", update, "{'author': {'login': 'Ada'}}").is(1, "DENY",
				"false: the object's author.login equals claim sub", "near miss");
		posts("explain", List.of(reads("{'where': {'at': {'$gt': {'$now': '-P30D'}}}}")), "--rows", "Post", "--claims",
				ADA, "--source", "{'at': '" + Instant.now() + "'}")
			.is(0);
	}

	@Test
	void argumentsGetTheSchemasDefaultsAndListsAsOnTheServer() {
		posts("explain", "--field", "Mutation.flag", "--claims", ADA, "--arguments", "{}").is(0, "Allowed by flags");
		posts("explain", "--field", "Mutation.flag", "--claims", ADA).is(1, "not known: argument input.deleted");
		posts("explain", List.of("""
				{'principal': 'anyone', 'conditions': {'where_argument': {'input.tags': {'$some': 'a'}}},
				 'allow': {'mutation': {'fields': 'flag'}}}"""), "--field", "Mutation.flag", "--arguments",
				"{'input': {'tags': 'a'}}")
			.is(0);
	}

	@Test
	void operationShowsTheRowsThatItReadsAndChanges() {
		String rename = file("m.graphql", "mutation { renamePost(id: 1, title: 'x') { __typename } }");
		posts("explain", "--query", rename, "--claims", ADA).is(1, "Post:read at renamePost: CONDITIONAL",
				"Post:update at renamePost: CONDITIONAL");
		posts("explain", "--query", rename).is(1, "Mutation.renamePost at renamePost: DENY")
			.lacks("Post:read", "Post:update");
		posts("explain", "--query", file("q.graphql", "{ posts { id } }"), "--role", "editor").is(0,
				"Post:read at posts: ALLOW");
	}

	@ParameterizedTest
	@ValueSource(strings = { "Post", "Node", "Item" })
	void operationShowsTheActionOnEachTypeThatAnIdMayName(String type) {
		String schema = file("s.graphqls", """
				interface Node { id: ID } union Item = Post type Post implements Node @rowPolicy { id: ID }
				type Query { item: Item }
				type Mutation { erase(id: ID @rowId(type: "%s", action: "delete")): Boolean }""".formatted(type));
		String policies = file("p.json", "[{'principal': 'anyone', 'allow': {'*': {'fields': '*', 'rows': 'read'}}}]");
		run("explain", List.of("-s", schema, "-p", policies), "--query", file("m.graphql", "mutation { erase(id: 1) }"))
			.is(1, "Post:read at erase: ALLOW", "Post:delete at erase: DENY");
	}

	@Test
	void mistakesAboutRowsAreWrongCalls() {
		posts("explain", "--rows", "Post", "--action", "updat").is(2, "Did you mean \"update\"?");
		posts("explain", "--rows", "Query").is(2, "are not guarded");
		posts("explain", "--rows", "Post", "--field", "Post.notes").is(2, "Give either");
		posts("explain", "--field", "Post.notes", "--action", "read").is(2, "Give either");
	}

	@Test
	void tablesTakeRowsAndActions() {
		posts("test", POSTS + "policy-tests.json", "--require-coverage").is(0, "13 passed, 0 failed, 7 of 7");
		posts("test", file("t.json", "[{'caller': 'anonymous', 'rows': 'Post', 'source': {}, 'expect': 'allow'}]"))
			.is(1, "anonymous, Post:read, allow", "Post:read: DENY", "false: the object's status equals");
		posts("test", file("t.json", """
				[{'caller': 'anonymous', 'rows': 'Post', 'action': 'erase', 'arguments': {}, 'expect': 'deny'},
				 {'caller': 'anonymous', 'field': 'Post.notes', 'action': 'read', 'expect': 'deny'}]""")).is(1,
				"Unknown action \"erase\" of Post", "\"arguments\" does not go with \"rows\"",
				"\"action\" needs \"rows\"");
	}

	@Test
	void matrixShowsEachActionAndItsCondition() {
		assertThat(posts("matrix").is(0).out().replaceAll("(?<=\\S) +", " ").lines())
			.contains("Post:read conditional conditional allow", "Post:publish deny deny allow")
			.containsSequence("Post:update for authenticated", "  allow if the object's author.login equals claim sub",
					"  deny if the object's locked equals true");
		JsonNode json = JsonMapper.shared().readTree(posts("matrix", "-f", "json").out());
		assertThat(json.get("rows").values()).map((line) -> line.get("action").asString())
			.containsExactly("read", "create", "update", "delete", "publish");
		assertThat(json.at("/rows/0/access/anonymous/terms/0").asString()).endsWith("status equals \"PUBLISHED\"");
		assertThat(json.get("fields").toString()).contains("argument input.deleted equals false");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			{'status': 'PUBLISHED'}                    | {'status': 'DRAFT'}
			{'status': ['A', 'B']}                     | {'status': ['A', 'B', 'C']}
			{'votes': {'$lt': 9}}                      | {'votes': {'$lte': 9}}
			{'at': {'$gt': {'$now': '-P30D'}}}         | {'at': {'$gt': {'$now': '-P31D'}}}
			{'tags': {'$some': {'name': 'a'}}}         | {'tags': {'$every': {'name': 'a'}}}
			{'team': {'$claim': 'a'}}                  | {'team': {'$claim': 'b'}}
			{'team': {'$caller': 'roles'}, 'votes': 1} | {'team': {'$caller': 'roles'}, 'votes': 2}
			""")
	void diffNoticesAChangedLiteral(String before, String after) {
		run("diff", "-s", POSTS + "schema.graphqls", file("a.json", "[" + reads("{'where': " + before + "}") + "]"),
				file("b.json", "[" + reads("{'where': " + after + "}") + "]"))
			.is(1, "~ authenticated has other terms for Post:read", "1 on other terms");
	}

	@Test
	void diffIgnoresOrderAndSeesALostMark() {
		String before = file("a.json", "[" + reads("{'where': {'a': [1, 2], 'b': 3}}") + "]");
		run("diff", "-s", POSTS + "schema.graphqls", before,
				file("b.json", "[" + reads("{'where': {'b': 3, 'a': [2, 1]}}") + "]"))
			.is(0);
		run("diff", "-s", file("s.graphqls", "type Query { a: Post } type Post { read: ID }"), "--old-config",
				file("a.yml", "graphql.policy.rows.guard: Post"), before, file("none.json", "[]"))
			.is(1, "+ anonymous gains Post:read: deny -> allow (not guarded)");
	}

	@Test
	void checkWarnsOfATypeThatNobodyCanReadAndNotOfUnusedActions() {
		posts("check").is(0, "7 policies, 6 guarded fields, 5 actions on rows, 0 errors, 0 warnings.");
		posts("check", List.of(reads("{}"))).lacks("row of this type", "Post:create");
		posts("check", List.of(reads("{}").replace("read", "update"))).is(1,
				"Post: warning: Nobody can read a row of this type: no policy allows it.");
		posts("check", List.of(reads("{}"), "{'principal': 'anyone', 'deny': {'*': {'rows': '*'}}}")).is(1,
				"This allow has no effect on Post:read", "Nobody can read a row of this type: a deny covers");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			rename(id: ID!): Post                         | id
			drop(ids: [Int!]!): [Post]                    | ids
			rename(post_id: String): Result               | post_id
			rename(input: Change): Payload                | input.id
			createNote(post: ID): Post                    | post
			archive(target: ID!): Post                    | target
			merge(id: ID @rowId(type: "Post"), otherPostId: ID): Post | otherPostId
			assign(id: ID @rowId(type: "Post"), to: ID): Post |
			write(userId: ID, clientMutationId: ID): Post |
			posts: PostMutations                          | postId
			rename(id: ID! @rowId(type: "Post")): Post    |
			createPost(id: ID, authorId: ID): Post        |
			createPost(input: Change): Payload            |
			renameUser(id: ID!): User                     |
			retitle(title: String, post: String): Post    |
			""")
	void checkWarnsOfAMutationThatTakesAnUncheckedId(String mutation, String path) {
		List<String> options = List.of("-p", file("p.json", "[" + OPEN + "]"), "-s", file("s.graphqls", """
				type Query { me: User } type User { best: Post } type Post @rowPolicy { id: ID }
				union Result = Post | User type Payload { post: Post }
				type PostMutations @access_token_required { hide(postId: ID): Post }
				input Change { id: ID, author: Ref, again: Change } input Ref { id: ID }
				type Mutation { %s }""".formatted(mutation)));
		if (path == null) {
			run("check", options).is(0);
			return;
		}
		String out = run("check", options).is(1, "returns Post, and takes an id with no @rowId: " + path + ". ").out();
		String field = out.lines().filter((line) -> line.contains("@rowId")).findFirst().orElseThrow().split(":")[0];
		run("check", options, "--allowed-rows", field).lacks("@rowId");
		run("check", options, "-c", file("a.yml", "graphql.policy.strict: true")).is(1, field + ": warning: ");
	}

	@Test
	void firstPoliciesKeepRowsForStaffAndPassCheckAndTest() {
		List<String> schema = List.of("-s", POSTS + "schema.graphqls", "-p", this.folder + "/policies.json");
		run("init", schema.subList(0, 2), "-o", this.folder.toString()).is(0);
		run("check", schema).is(0);
		run("test", schema, this.folder + "/policy-tests.json", "--require-coverage").is(0);
		run("explain", schema, "--rows", "Post", "--claims", ADA).is(1, "Allowed rows: none");
	}

}
