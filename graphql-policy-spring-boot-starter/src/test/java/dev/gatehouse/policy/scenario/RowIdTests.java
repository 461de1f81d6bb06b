package dev.gatehouse.policy.scenario;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowLoader;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLScalarType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;

import static org.assertj.core.api.Assertions.assertThat;

/** Ann owns post 1. Post 2 is Bob's and public, and post 3 is his draft. */
@ExtendWith(OutputCaptureExtension.class)
class RowIdTests extends Scenario {

	private static final String SCHEMA = """
			interface Node { id: ID! }
			type Post implements Node @rowPolicy { id: ID!, twin(id: ID! @rowId(type: "Post")): Int }
			type Tag implements Node @rowPolicy { id: ID! }
			scalar Key
			input Move { post: ID = "2" @rowId(type: "Post", action: "update"), then: [Move!] }
			type Query { posts: [Post!]!, count(id: ID @rowId(type: "Post")): Int }
			type Mutation {
				edit(id: ID @rowId(type: "Post", action: "update")): Int
				editAll(ids: [[ID]] @rowId(type: "Post", action: "update"), like: Int @rowId(type: "Post")): Int
				editKey(key: Key! @rowId(type: "Post", action: "update")): Int
				editSecond(id: ID = "2" @rowId(type: "Post", action: "update")): Int
				move(move: Move!): Int
				giveAway(id: ID! @rowId(type: "Post", action: "update")): Post
				remove(id: ID! @rowId(type: "Post", action: "delete")): Post
				touch(id: ID! @rowId(type: "Node", action: "update")): Int
			}
			type Subscription { watch(id: ID! @rowId(type: "Post")): Int }
			""";

	private static final String[] POLICIES = {
			"{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}}}",
			"{'principal': 'anyone', 'conditions': {'where': {'open': true}}, 'allow': {'*': {'rows': 'read'}}}",
			"{'principal': 'authenticated', 'conditions': {'where': {'owner': {'$caller': 'name'}}}, 'allow': {'Post': {'rows': '*'}}}",
			"{'principal': 'role:admin', 'allow': {'*': {'rows': '*'}}}",
			"{'principal': 'role:blind', 'deny': {'Post': {'rows': 'read'}}}" };

	private static final Authentication ANN = user("ann");

	private final Map<String, Map<String, Object>> rows = new HashMap<>(
			Map.of("1", row("Post", 1, "ann", false), "2", row("Post", 2, "bob", true), "3",
					row("Post", 3, "bob", false), "4", row("Post", 4, "ann", true), "t", row("Tag", 9, "ann", true)));

	private final List<Set<String>> loads = new CopyOnWriteArrayList<>();

	private static Map<String, Object> row(String type, int id, String owner, boolean open) {
		return new HashMap<>(Map.of("type", type, "id", id, "owner", owner, "open", open));
	}

	private Map<String, ?> load(Set<String> ids) {
		this.loads.add(Set.copyOf(ids));
		return this.rows;
	}

	private TestApp app() {
		return app(RowLoader.of("Post", this::load));
	}

	private TestApp app(RowLoader posts) {
		TestApp app = withoutLoaders().bean(RowLoader.class, posts)
			.bean(RowLoader.class, RowLoader.of("Node", this::load))
			.fetcher("Query.posts", (environment) -> List.of(this.rows.get("1"), this.rows.get("2")))
			.data("Subscription.watch", Flux.just(1));
		Stream.of("edit", "editAll", "editKey", "editSecond", "move", "touch")
			.forEach((field) -> app.data("Mutation." + field, 1));
		DataFetcher<?> giveAway = (environment) -> {
			Map<String, Object> post = this.rows.get(environment.<String>getArgument("id"));
			post.put("owner", "bob");
			return post;
		};
		return app.data("Query.count", 1)
			.data("Post.twin", 1)
			.fetcher("Mutation.giveAway", giveAway)
			.fetcher("Mutation.remove", giveAway);
	}

	private TestApp withoutLoaders() {
		return app(SCHEMA, POLICIES).bean(RuntimeWiringConfigurer.class,
				(wiring) -> wiring.scalar(GraphQLScalarType.newScalar().name("Key").coercing(new Key(0)).build()));
	}

	@Test
	void resolverRunsOnlyOnARowThatTheCallerMayUse() {
		TestApp app = app().start();
		app.run(ANN, "mutation { edit(id: 2) }").is("{edit=null}", "ROW_NOT_ALLOWED edit");
		app.run(NOBODY, "mutation { edit(id: 2) }").is("{edit=null}", "ROW_NOT_ALLOWED edit");
		app.run(ANN, "{ count(id: 3) }").is("{count=null}", "ROW_NOT_FOUND count");
		assertThat(app.calls).isEmpty();
		app.run(ANN, "mutation { edit(id: 1) }").is("{edit=1}");
		app.run(ANN, "{ count(id: 2) }").is("{count=1}");
		assertThat(app.run(ANN, "mutation { edit(id: 2) }").whole()).contains("classification=FORBIDDEN");
	}

	@Test
	void hiddenRowGetsTheAnswerOfAMissingOne() {
		TestApp app = app().start();
		for (String document : List.of("mutation { edit(id: %d) }", "mutation { editAll(ids: [[2, %d]]) }",
				"mutation { editAll(ids: [[%d], [2]]) }", "mutation { editAll(ids: 2, like: %d) }")) {
			assertThat(app.run(ANN, document.formatted(3)).whole())
				.contains("classification=NOT_FOUND, code=ROW_NOT_FOUND")
				.isEqualTo(app.run(ANN, document.formatted(7)).whole());
		}
	}

	@Test
	void actionDoesNotImplyReading() {
		app().start()
			.run(user("ann", "ROLE_blind"), "mutation { edit(id: 1) }")
			.is("{edit=null}", "ROW_NOT_FOUND edit");
	}

	@Test
	void oneBadIdDeniesTheFieldWhereverItIs() {
		TestApp app = app().start();
		app.run(ANN, "mutation { editAll(ids: [[1], [null, 4, 2]]) }").is("{editAll=null}", "ROW_NOT_ALLOWED editAll");
		app.run(ANN, "mutation { editAll(ids: 2) }").is("{editAll=null}", "ROW_NOT_ALLOWED editAll");
		app.run(ANN, "mutation { editAll(ids: 2, like: 1) }").is("{editAll=null}", "ROW_NOT_ALLOWED editAll");
		app.run(ANN, "mutation { move(move: {post: 1, then: [{post: 4}, {post: 1, then: {post: 3}}]}) }")
			.is("{move=null}", "ROW_NOT_FOUND move");
		app.run(ANN, "mutation($m: Move!) { move(move: $m) }",
				Map.of("m", Map.of("post", 1, "then", List.of(Map.of("post", "2")))))
			.is("{move=null}", "ROW_NOT_ALLOWED move");
		app.run(ANN, "mutation($id: ID) { move(move: {post: $id}) }", Map.of("id", 2))
			.is("{move=null}", "ROW_NOT_ALLOWED move");
		assertThat(app.calls).isEmpty();
		app.run(ANN, "mutation { move(move: {post: 1, then: [{post: 4}]}) }").is("{move=1}");
	}

	/** As the validation starter does after a hook has changed the arguments. */
	@ParameterizedTest
	@CsvSource({ "4, {move=1}", "2, {move=null}" })
	void replacedArgumentsAreCheckedAsBeansAndArraysToo(long id, String data) {
		Reply reply = app().fetcher("Mutation.move", (environment) -> {
			Function<DataFetchingEnvironment, CompletableFuture<?>> check = environment.getGraphQlContext()
				.get("dev.gatehouse.checkReplacedArguments");
			return check
				.apply(DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment)
					.arguments(Map.of("move", new Move(1L, new Move[] { new Move(id, null) })))
					.build())
				.thenApply((done) -> 1);
		}).start().run(ANN, "mutation { move(move: {post: 1}) }");
		reply.is(data, (id == 4) ? new String[0] : new String[] { "ROW_NOT_ALLOWED move" });
	}

	@Test
	void defaultsAreCheckedAndNullsAreNot() {
		TestApp app = app().start();
		app.run(ANN, "mutation { edit a: edit(id: null) editSecond(id: null) editAll(ids: [null, [], [null]]) }")
			.is("{edit=1, a=1, editSecond=1, editAll=1}");
		assertThat(this.loads).isEmpty();
		app.run(ANN, "mutation($none: ID, $two: ID = 2) { editSecond(id: $none) edit(id: $two) move(move: {}) }")
			.is("{editSecond=null, edit=null, move=null}", "ROW_NOT_ALLOWED editSecond", "ROW_NOT_ALLOWED edit",
					"ROW_NOT_ALLOWED move");
	}

	@Test
	void customScalarGivesTheLoaderItsSerialForm() {
		TestApp app = app().start();
		app.run(ANN, "mutation { a: editKey(key: \"001\") b: editKey(key: \"002\") }")
			.is("{a=1, b=null}", "ROW_NOT_ALLOWED b");
		assertThat(this.loads).containsExactly(Set.of("1"), Set.of("2"));
	}

	@Test
	void idsOfOneTypeAreLoadedTogetherAndOnceForAList() {
		TestApp app = app().start();
		app.run(ANN, "mutation { editAll(ids: [[1, 1], [4]], like: 2) }").is("{editAll=1}");
		app.run(ANN, "{ posts { twin(id: 4) } }").is("{posts=[{twin=1}, {twin=1}]}");
		assertThat(this.loads).containsExactly(Set.of("1", "2", "4"), Set.of("4"));
	}

	@Test
	void nothingIsLoadedForWhoMayUseEveryRow() {
		app().start()
			.run(user("root", "ROLE_admin"), "mutation { edit(id: 99) touch(id: 98) }")
			.is("{edit=1, touch=1}");
		assertThat(this.loads).isEmpty();
	}

	@Test
	void eachMutationSeesWhatTheOneBeforeDid() {
		app().start()
			.run(ANN, "mutation { a: edit(id: 4) giveAway(id: 4) { id } b: edit(id: 4) }")
			.is("{a=1, giveAway={id=4}, b=null}", "ROW_NOT_ALLOWED b");
	}

	@Test
	void onlyADeletedRowIsReturnedAsItWas() {
		TestApp app = app().start();
		app.run(ANN, "mutation { remove(id: 1) { id } }").is("{remove={id=1}}");
		this.rows.get("1").put("owner", "ann");
		app.run(ANN, "mutation { giveAway(id: 1) { id } }").is("{giveAway=null}", "ROW_NOT_ALLOWED giveAway");
	}

	@Test
	void deletingOneRowDoesNotShowAnother() {
		app().fetcher("Mutation.remove", (environment) -> this.rows.get("3"))
			.start()
			.run(ANN, "mutation { remove(id: 1) { id } }")
			.is("{remove=null}", "ROW_NOT_ALLOWED remove");
	}

	@Test
	void rowOfAnInterfaceIsJudgedAsItsOwnType() {
		app().start()
			.run(ANN, "mutation { post: touch(id: 1) tag: touch(id: \"t\") }")
			.is("{post=1, tag=null}", "ROW_NOT_ALLOWED tag");
	}

	@Test
	void subscriptionStartsOnlyOnAReadableRow() {
		TestApp app = app().start();
		assertThat(app.run(ANN, "subscription { watch(id: 3) }").errors()).containsExactly("ROW_NOT_FOUND watch");
		assertThat(app.calls).isEmpty();
		app.subscribe(ANN, "subscription { watch(id: 1) }").blockFirst().is("{watch=1}");
	}

	@Test
	void failingLoaderDeniesAndOnlyTheLogSaysWhy(CapturedOutput output) {
		for (RowLoader loader : List.of(RowLoader.of("Post", (ids) -> {
			throw new NoClassDefFoundError("store is down");
		}), RowLoader.of("Post", (ids) -> null), RowLoader.ofReactive("Post", (ids) -> Mono.empty()), RowLoader
			.ofReactive("Post",
					(ids) -> Mono.delay(Duration.ofMillis(5)).then(Mono.error(new IOException("store is gone")))))) {
			TestApp app = app(loader).start();
			Reply reply = app.run(ANN, "mutation { edit(id: 1) }");
			reply.is("{edit=null}", "ROW_NOT_FOUND edit");
			assertThat(reply.whole()).doesNotContain("store");
			assertThat(app.calls).isEmpty();
		}
		assertThat(output).contains("store is down", "store is gone");
	}

	@Test
	void reactiveLoaderKnowsTheCallerAndLeavesDataLoadersWorking() {
		List<Object> seen = new CopyOnWriteArrayList<>();
		TestApp app = app(RowLoader.ofReactive("Post",
				(ids) -> ReactiveSecurityContextHolder.getContext()
					.doOnNext((context) -> seen.add(context.getAuthentication().getName()))
					.delayElement(Duration.ofMillis(20))
					.map((context) -> this.rows)))
			.fetcher("Query.count", (environment) -> {
				seen.add(Schedulers.isInNonBlockingThread());
				return environment.<Integer, Integer>getDataLoader("twice").load(4);
			})
			.start();
		app.context.getBean(BatchLoaderRegistry.class)
			.<Integer, Integer>forName("twice")
			.registerBatchLoader((keys, environment) -> Flux.fromIterable(keys).map((key) -> key * 2));
		app.run(ANN, "{ count(id: 1) }").is("{count=8}");
		assertThat(seen).containsExactly("ann", false);
		app.run(ANN, "{ count(id: 3) }").is("{count=null}", "ROW_NOT_FOUND count");
	}

	@Test
	void plainLoaderNeverRunsOnAnEventLoop() {
		TestApp app = app(
				RowLoader.of("Post", (ids) -> Mono.just(this.rows).delayElement(Duration.ofMillis(1)).block()))
			.start();
		assertThat(app.context.getBean(ExecutionGraphQlService.class)
			.execute(TestApp.request("mutation { edit(id: 1) }", Map.of()))
			.contextWrite(ReactiveSecurityContextHolder.withAuthentication(ANN))
			.subscribeOn(Schedulers.parallel())
			.block()
			.toMap()).hasToString("{data={edit=1}}");
	}

	@Test
	void auditRunsTheResolverAndLogsTheDenial(CapturedOutput output) {
		app().with("mode=audit").start().run(ANN, "mutation { edit(id: 2) a: edit(id: 7) }").is("{edit=1, a=1}");
		assertThat(output).contains("field=Post:update result=would-deny code=ROW_NOT_ALLOWED",
				"field=Post:read result=would-deny code=ROW_NOT_FOUND");
	}

	@Test
	void deniedFieldLoadsNothing() {
		TestApp app = app().start();
		app.reload(list(POLICIES[1]));
		app.run(ANN, "mutation { edit(id: 7) }").is("{edit=null}", "QUERY_NOT_ALLOWED edit");
		assertThat(this.loads).isEmpty();
	}

	@Test
	void startUpNeedsOneWayToLoadEachType() {
		assertThat(withoutLoaders().failure()).contains("@rowId cannot load a Post. Add a bean RowLoader.of(\"Post\"");
		assertThat(app().bean(RowLoader.class, RowLoader.of("Post", this::load)).failure())
			.contains("2 beans load Post");
		assertThat(app().bean(RowLoader.class, RowLoader.of("Posts", this::load)).failure()).contains("\"Posts\"",
				"Did you mean \"Post\"");
	}

	@Test
	void markThatCouldNotBeCheckedStopsStartUp() {
		assertThat(app("""
				directive @as(id: ID @rowId(type: "Post")) on FIELD
				type Post @rowPolicy { id: ID, can: Int @rowAllowed(action: "read") }
				type Note { id: ID }
				input In { id: ID }
				type Query {
					a(id: ID @rowId(type: "Pots")): Int
					b(id: ID @rowId(type: "Note")): Int
					c(id: ID @rowId(type: "Post", action: "updat")): Int
					d(in: In @rowId(type: "Post")): Int
				}
				""").failure()).contains("\"Pots\"", "Mark Note with @rowPolicy", "Did you mean \"update\"",
				"Put it on the input field", "needs a field of type Boolean", "@as.id");
	}

	/** A scalar that is parsed into an object of its own. */
	record Key(int number) implements Coercing<Key, String> {

		@Override
		public String serialize(Object value, GraphQLContext context, Locale locale) {
			return Integer.toString(((Key) value).number());
		}

		@Override
		public Key parseLiteral(Value<?> literal, CoercedVariables variables, GraphQLContext context, Locale locale) {
			return new Key(Integer.parseInt(((StringValue) literal).getValue()));
		}

	}

	public record Move(Long post, Move[] then) {
	}

}
