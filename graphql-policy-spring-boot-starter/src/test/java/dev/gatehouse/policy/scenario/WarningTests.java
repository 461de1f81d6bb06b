package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.load.PolicyStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class WarningTests extends Scenario {

	private static final String NAMESPACE = """
			type Query { a: Int }
			type Mutation { account: AccountMutations }
			type AccountMutations { rename(name: String): Boolean, remove: Boolean, lock: Boolean }""";

	private static final String OPEN_MUTATIONS = OPEN_QUERIES.replace("query", "mutation");

	private static final String ADMINS = "{'principal': 'role:admin', 'allow': {'AccountMutations': {'fields': '*'}}}";

	private static List<String> warnings(TestApp app) {
		return app.start().context.getBean(PolicyStore.class)
			.current()
			.warnings()
			.stream()
			.map(Problem::toString)
			.toList();
	}

	@Test
	void idleRuleNamesEveryOpenFieldAndTheNamespace(CapturedOutput output) {
		app(NAMESPACE, OPEN_MUTATIONS, ADMINS).start();
		assertThat(output).contains(
				"AccountMutations.rename is not guarded, nor are AccountMutations.remove, AccountMutations.lock,",
				"Mutation.account: Whoever may use this mutation namespace can run its unguarded operations: "
						+ "AccountMutations.rename, AccountMutations.remove, AccountMutations.lock.");
	}

	@Test
	void partlyMarkedAndNestedNamespacesNameWhatIsLeftOpen() {
		assertThat(warnings(app("""
				type Query { a: Int } type Mutation { admin: Admin }
				type Admin { users: Users, purge(days: Int): Int @policy }
				type Users { ban(id: ID): Int @policy, remove(id: ID): Int }""",
				"{'principal': 'staff', 'allow': {'mutation': {'fields': '*'}}}",
				"{'principal': 'role:admin', 'allow': {'Users': {'fields': '*'}}}")))
			.singleElement()
			.asString()
			.startsWith("Admin.users: ")
			.contains("operations: Users.remove.");
	}

	@Test
	void publicNamespaceNeedsNoRuleToBeNoticed() {
		assertThat(warnings(app(NAMESPACE, OPEN_MUTATIONS))).singleElement().asString().contains("namespace");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					open: [AccountOps!]                 | type AccountOps { remove: Int }
					open(id: ID!): UserActions          | type UserActions { remove: Int }
					open: Any                           | union Any = AccountOps type AccountOps { remove: Int }
					open: Any                           | interface Any { remove: Int } type AccountOps implements Any { remove: Int }
					closed: AccountOps open: AccountOps | type AccountOps { remove: Int }
					open: AccountMutations              | type AccountMutations { remove: Int } extend type Query { b: AccountMutations }
					""")
	void publicNamespaceIsNoticedInEveryForm(String mutations, String types) {
		assertThat(warnings(app("type Query { a: Int } type Mutation { " + mutations + " } " + types,
				OPEN_MUTATIONS.replace("*", "open"))))
			.singleElement()
			.asString()
			.startsWith("Mutation.open: ")
			.contains(".remove.");
	}

	@Test
	void payloadsEntitiesAndClosedNamespacesAreNoCauseForAlarm() {
		assertThat(warnings(app("""
				type Query { me: User } type User { name(short: Boolean): String }
				type Mutation { logout: LogoutPayload, touch: User, add(n: Int): Added, ping: Pong }
				type LogoutPayload { message(locale: String): String }
				type Added { edge(order: Int): Int } type Pong { ok: Boolean }""", OPEN_MUTATIONS))).isEmpty();
		assertThat(warnings(app(NAMESPACE, OPEN_MUTATIONS.replace("anyone", "staff")))).isEmpty();
	}

	@Test
	void strictStopsStartUpUntilTheNamespaceIsGuarded() {
		assertThat(app(NAMESPACE, OPEN_MUTATIONS, ADMINS).with("strict=true").failure())
			.contains("AccountMutations.remove", "graphql.policy.strict: ");
		app(NAMESPACE, OPEN_MUTATIONS, ADMINS).with("strict=true", "guard=AccountMutations.*")
			.data("Mutation.account", Map.of("remove", true))
			.start()
			.run(user("ann"), "mutation { account { remove } }")
			.is("{account={remove=null}}", "FIELD_NOT_ALLOWED account.remove");
	}

	@Test
	void strictKeepsTheLastVersionWhenAReloadBringsAWarning() {
		TestApp app = app(NAMESPACE, OPEN_QUERIES).with("strict=true").data("Query.a", 1).start();
		app.reload(list(OPEN_MUTATIONS, ADMINS));
		app.run(NOBODY, "{ a }").is("{a=1}");
		assertThat(app.context.getBean(PolicyStore.class).reloadFailure()).contains("is not guarded");
	}

	/** Each policy is written {@code principal effect Type.field [root field]}. */
	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			anyone allow Query.*, anyone allow Book.*                              |
			authenticated allow Query.*, authenticated allow Book.*                |
			anyone allow Query.*, anyone allow Book.*, role:x deny Query.count     | Query.count
			anyone allow Query.*, anyone allow Book.*, role:x deny Book.cost       | Book.cost
			anyone allow Query.*, authenticated allow Book.*                       | Book.cost
			anyone allow Query.book, authenticated allow Query.*, anyone allow Book.* | Query.count
			role:x allow Query.count                                               | Query.count
			anyone allow Query.count, role:x allow Query.*, role:x allow Book.*    |
			anyone allow Query.count, role:x allow Query.*, role:y allow Book.*    | Book.cost
			anyone allow Query.count, anyone allow Query.book, anyone allow Book.* book |
			anyone allow Query.*, anyone allow Book.* book                         | Book.cost
			""")
	void nonNullFieldIsReportedOnlyIfADenialCanNullSomething(String policies, String reported) {
		String[] json = Stream.of(policies.split(", "))
			.map((policy) -> policy.split("[ .]"))
			.map((part) -> "{'principal': '%s', '%s': {'%s': {'fields': '%s'%s}}}".formatted(part[0], part[1], part[2],
					part[3], (part.length > 4) ? ", 'query': '" + part[4] + "'" : ""))
			.toArray(String[]::new);
		assertThat(warnings(app("""
				type Query { count: Int!, book: Book, shelf: Shelf } type Shelf { books: [Book] }
				type Book { cost: Int! @policy }""", json))).map((warning) -> warning.split(":")[0])
			.containsExactlyElementsOf(Stream.ofNullable(reported).toList());
	}

	@Test
	void tokenDirectivesAndConditionsCanDenyWhatAnyoneIsAllowed() {
		assertThat(warnings(app("""
				type Query { open: Int!, me: User @access_token_required, late: Int! @access_token_required }
				type User { a: Int! @access_token_required, b: Int! @fresh_token_required, c: Int! @policy }""",
				OPEN_QUERIES,
				"{'principal': 'anyone', 'conditions': {'owner': {'property': 'a'}}, 'allow': {'User': {'fields': 'c'}}}")))
			.map((warning) -> warning.split(":")[0])
			.containsExactly("Query.late", "User.b", "User.c");
	}

	@Test
	void onlyACloseNameIsSuggestedAndOtherwiseTheKeysAreListed() {
		assertThat(app(NAMESPACE, OPEN_QUERIES.replace("{'principal'", "{'remarks': 'x', 'principal'")).failure())
			.contains("Unknown key \"remarks\". Use one of: ", "description")
			.doesNotContain("Did you mean");
	}

	@Test
	void startUpWarnsOfAControllerThatTakesAnIdAndNoFilter() {
		String schema = """
				type Query { a: Int } type Post @rowPolicy { id: ID }
				type Mutation { drop(id: ID!): Post, move(id: ID!): Post, plainFetcher(id: ID!): Post }""";
		assertThat(
				app(schema, OPEN_MUTATIONS).start(PostController.class).context.getBean(PolicyStore.class).warnings())
			.singleElement()
			.asString()
			.startsWith("Mutation.drop: The mutation returns Post, and takes an id with no @rowId: id.");
		assertThat(app(schema, OPEN_MUTATIONS).with("strict=true").failure(PostController.class))
			.contains("Mutation.drop", "graphql.policy.strict: ");
	}

	@Test
	void missingFilePointsToTheCommandThatWritesOne() {
		assertThat(app(NAMESPACE).with("locations=classpath:none.json").failure())
			.contains("graphql-policy init -s SCHEMA");
	}

	@Controller
	static class PostController {

		@MutationMapping
		Map<String, String> drop(@Argument String id) {
			return Map.of("id", id);
		}

		@MutationMapping
		Map<String, String> move(@Argument String id, @AllowedRows(action = "update") RowFilter allowed) {
			return allowed.require(Map.of("id", id));
		}

	}

}
