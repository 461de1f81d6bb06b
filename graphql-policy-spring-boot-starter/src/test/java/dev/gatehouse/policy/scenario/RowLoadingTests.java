package dev.gatehouse.policy.scenario;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.load.PolicyStore;
import graphql.Scalars;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/** What loading says of rules on rows, and of tests that do not fit. */
class RowLoadingTests extends Scenario {

	private static final String SCHEMA = """
			type Query { posts(in: Filter, id: ID, at: Any): [Post] note: Note photo: Photo }
			interface Owned @rowPolicy(actions: ["share"]) { id: ID }
			type Post implements Owned @rowPolicy(actions: ["publish"]) { id: ID, text: String @policy, author: User, label: Label, labels: [Label] }
			type Label @rowPolicy { name: String, parent: Label }
			enum Level { LOW }
			type Note implements Owned { id: ID }
			type User { id: ID }
			type Photo { id: ID }
			input Filter { size: Int, sort: Sort, tags: [String], text: String, level: Level }
			enum Sort { NEW OLD }
			scalar Any
			""";

	private static TestApp shared;

	@BeforeAll
	static void start(@TempDir Path folder) {
		shared = new TestApp(folder, SCHEMA).policies("[]")
			.with("rows.guard=user")
			.bean(RuntimeWiringConfigurer.class,
					(wiring) -> wiring.scalar(Scalars.GraphQLString.transform((any) -> any.name("Any")))
						.type("Level", (type) -> type.enumValues((name) -> "low")))
			.bean(PolicyCondition.class, PolicyCondition.ofField("fresh", (context, value) -> true))
			.bean(PolicyCondition.class, PolicyCondition.ofCaller("office", (caller, value) -> true))
			.bean(PolicyPrincipal.class, PolicyPrincipal.ofField("maker", (context, value) -> true))
			.start(Posts.class);
	}

	@AfterAll
	static void stop() {
		shared.close();
	}

	private static String problems(String conditions, String rules) {
		shared.reload("[{'principal': 'anyone', 'conditions': " + conditions + ", 'allow': " + rules + "}]");
		return shared.context.getBean(PolicyStore.class).reloadFailure();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					{'stats': 'OPEN'}                         | 1:51: Unknown property of Post "stats". Did you mean "state"?
					{'state': ['OPEN', 'SHUTT']}              | 1:69: Unknown value of State "SHUTT". Did you mean "SHUT"?
					{'author.logn': null}                     | Unknown property of User "logn". Did you mean "login"?
					{'text.length': 1}                        | Unknown property of String "length".
					{'editors.login': 'a'}                    | crosses a collection before "login". End it there
					{'editors': {'$some': {'login': 1}}}      | "login" is of the type String, which "1" is not. Write its text
					{'editors': {'$every': 'a'}}              | The element is of the type User, which is not one value
					{'editors': {'$claim': 'a'}}              | "editors" is a collection
					{'author': {'$claim': 'sub'}}             | Use one of: karma, login.
					{'text': {'$some': 'a'}}                  | not a collection
					{'text': {'$lt': {'$claim': 'a'}}}        | Only numbers, dates and times
					{'id': 'abc'}                             | "id" is of the type long, which "abc" is not. Write a whole number
					{'id': {'$gt': {'$now': 'P1D'}}}          | "$now" is a time
					{'created': {'$gt': '2030-01-01'}}        | Write it as in "2030-01-31T12:00:00Z".
					{'created': {'$gt': {'$now': '30d'}}}     | "30d" is not an ISO duration
					{'created': {'$gt': {'$now': 'P9999Y'}}}  | at most 1,000 years
					{'created': {'$now': 'P1D'}}              | "$now" is a limit
					{'id': {'$clam': 'a'}}                    | Unknown operator "$clam". Did you mean "$claim"?
					{'id': {'$caller': 'role'}}               | Did you mean "roles"?
					{'id': {'$claim': 'a', '$lt': 1}}         | Only comparisons
					{'author': {'login': 'a'}}                | as in "author.login"
					{'id': [1, null]}                         | Expected a string, number or boolean
					{'id': []}                                | is empty
					{'$or': []}                               | Expected a path
					{}                                        | An empty object is no test
					""")
	void testThatDoesNotFitTheControllersClassIsRefused(String tests, String message) {
		assertThat(problems("{'where': " + tests + "}", "{'Post': {'rows': 'read'}}")).contains(message);
		assertThat(problems("{'where': " + tests + "}", "{'Post': {'fields': 'text'}}")).contains(message);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					{'where_argument': {'im.size': 1}}      | {'query': {'fields': '*'}}    | Unknown argument "im". Did you mean "in"?
					{'where_argument': {'in.sise': 1}}      | {'query': {'fields': '*'}}    | Did you mean "size"?
					{'where_argument': {'in.sort': 'NEU'}}  | {'query': {'fields': '*'}}    | Did you mean "NEW"?
					{'where_argument': {'in.size': true}}   | {'query': {'fields': '*'}}    | is of the type Int
					{'where_argument': {'in.tags': 'a'}}    | {'query': {'fields': '*'}}    | is a collection
					{'where': {'key': 'a'}}                 | {'Label': {'rows': '*'}}      | is of the type Long
					{'where': {'nme': 'a'}}                 | {'Label': {'rows': '*'}}      | Unknown property of Label "nme". Did you mean "name"?
					{'where_argument': {'in.level': 'LOW'}} | {'query': {'fields': '*'}}    | wired to values other than its names
					{'where': {'logn': 'a'}}                | {'User': {'rows': '*'}}       | Did you mean "login"?
					{'owner': {'property': 'autor.login'}}  | {'Post': {'rows': '*'}}       | Did you mean "author"?
					{}                                      | {'Post': {'rows': 'publsh'}}  | Unknown action of Post "publsh". Did you mean "publish"?
					{}                                      | {'Note': {'rows': 'publish'}} | Unknown action of Note
					{}                                      | {'*': {'rows': 'rea*'}}       | Unknown action "rea*"
					{}                                      | {'Photo': {'rows': 'read'}}   | The rows of Photo are not guarded
					{}                                      | {'Post': {'rows': 'read', 'query': 'posts'}} | cannot have "query"
					{'not': {'argument': {'name': 'id'}}}   | {'Post': {'rows': 'read'}}    | cannot have "argument"
					{'where_argument': {'id': 1}}           | {'Post': {'rows': 'read'}, 'query': {'fields': 'posts'}} | cannot have "where_argument"
					{'any_of': {'fresh': true}}             | {'Post': {'rows': 'read'}}    | cannot have the ofField condition "fresh"
					{'principals': 'maker'}                 | {'Post': {'rows': 'read'}}    | cannot have the ofField principal "maker"
					{}, 'id': 'x', 'deny': {'Post': {'rows': []}} | {'Post': {'rows': 'read'}} | The list "rows" is empty
					""")
	void ruleThatCannotWorkIsRefused(String conditions, String rules, String message) {
		assertThat(problems(conditions, rules)).contains(message);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					{'where': {'extra.any.thing': 1, 'author.karma': {'$gt': 1.5}}}  | {'Post': {'rows': 'read'}}   | Post:read
					{'where': {'name': 'a'}}                                         | {'Label': {'rows': 'read'}}  | Label:read
					{'argument': {'name': 'in.level'}}                               | {'query': {'fields': 'posts'}} | Query.posts
					{'where': {'any': 1}, 'office': true}                            | {'Note': {'rows': 'share'}}  | Note:share
					{'owner': {'property': 'misspelt'}}                              | {'Post': {'fields': 'text'}} | Post.text
					{'where_argument': {'id': 7, 'at': {'$lt': {'$now': 'P1D'}}}}    | {'query': {'fields': 'p*'}}  | Query.posts Query.photo
					{}  | {'Owned': {'rows': ['share', 'publish']}}    | Note:share Post:share Post:publish
					{}  | {'*': {'rows': 'delete'}}                    | Label:delete Note:delete Post:delete User:delete
					{}  | {'user': {'rows': '*'}}                      | User:read User:create User:update User:delete
					{}  | {'Post': {'rows': 'read', 'fields': 'text'}} | Post:read Post.text
					""")
	void soundRuleCoversExactlyThese(String conditions, String rules, String covered) {
		assertThat(problems(conditions, rules)).isNull();
		var table = shared.context.getBean(PolicyStore.class).current().table();
		assertThat(table.schema().elements()).filteredOn(table.rules().get(0)::covers)
			.map(GuardedElement::coordinate)
			.containsExactlyInAnyOrder(covered.split(" "));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			{}, 'remarks': 1          | {'Post': {'rows': '*'}}            | Use one of: id, description, principal,
			{}, 'owner': 1            | {'Post': {'rows': '*'}}            | Use one of: id, description, principal,
			{}                        | {'Post': {'actions': 'read'}}      | Use one of: fields, arguments, rows, query.
			{}                        | {'Post': {'rows': 'write'}}        | Use one of: read, create, update, delete,
			{}                        | {'Post': {'fields': 'body'}}       | Use one of: id, text, author,
			{}                        | {'Comment': {'rows': '*'}}         | Use one of: query,
			{'when': true}            | {'Post': {'rows': '*'}}            | Use one of: any_of, argument,
			{'principals': 'guest'}   | {'Post': {'rows': '*'}}            | Use one of: anyone, authenticated,
			{'where': {'id': {'$eq': 1}}} | {'Post': {'rows': '*'}}        | Use one of: $claim, $caller,
			{'where': {'state': 'GONE'}}  | {'Post': {'rows': '*'}}        | Use one of: OPEN, SHUT.
			""")
	void nameThatIsNotCloseGetsTheListAndNoGuess(String conditions, String rules, String message) {
		assertThat(problems(conditions, rules)).contains(message).doesNotContain("Did you mean");
	}

	@Test
	void marksThatCannotWorkStopStartUp() {
		assertThat(app("type Query { a: A } type A @rowPolicy(actions: [\"*\"]) { e: E } enum E { X }")
			.with("rows.guard=query,E,Aa", "rows.entities.B=b")
			.failure()).contains("A: The action \"*\" is not a name", "Query is a root type", "not \"E\"",
					"graphql.policy.rows.guard: Unknown type \"Aa\"",
					"graphql.policy.rows.entities: Unknown type \"B\"");
	}

	enum State {

		OPEN, SHUT

	}

	record User(String login, int karma) {
	}

	record Post(long id, String text, State state, Instant created, Optional<User> author, List<? extends User> editors,
			Map<String, Object> extra) {
	}

	static class Keyed<K> {

		K key;

	}

	static class Versioned<V, K> extends Keyed<K> {

		V version;

	}

	/** As Lombok and Kotlin write a class with one property. */
	static class Label extends Versioned<String, Long> {

		private final String name;

		Label(String name) {
			this.name = name;
		}

		@Override
		public String toString() {
			return "Label(name=" + this.name + ")";
		}

	}

	@Controller
	static class Posts {

		@BatchMapping
		Mono<Map<Post, Label>> label(List<Post> posts) {
			return Mono.empty();
		}

		@BatchMapping
		Flux<List<Label>> labels(List<Post> posts) {
			return Flux.empty();
		}

		@BatchMapping
		List<Label> parent(List<Label> labels) {
			return List.of();
		}

		@QueryMapping
		Flux<Post> posts() {
			return Flux.empty();
		}

		@QueryMapping
		CompletableFuture<Map<String, Object>> note() {
			return CompletableFuture.completedFuture(Map.of());
		}

	}

}
