package dev.gatehouse.policy.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.RowLoader;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.model.RandomRows;
import dev.gatehouse.policy.model.RowModel;
import dev.gatehouse.policy.model.Story;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.security.core.Authentication;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares {@code @rowId}, {@code require} and {@code @rowAllowed} with the reference
 * model, on seeded random policies, callers and ids.
 */
class WriteModelTests extends Scenario {

	private static final int FILES = Integer.getInteger("policy.cases", 1_000) / 4;

	private static final long SEED = Long.getLong("policy.seed", 1);

	private static final String SCHEMA = """
			type Story @rowPolicy(actions: ["publish"]) { id: Int, canPublish: Boolean! @rowAllowed(action: "publish") }
			input Pick { ids: [ID] @rowId(type: "Story", action: "delete") }
			type Query { stories: [Story!]! }
			type Mutation {
				write(read: ID @rowId(type: "Story"), update: ID @rowId(type: "Story", action: "update"), delete: Pick): Int
				require(index: Int!): Int
			}
			""";

	private static final Map<String, Object> OPEN = Map.of("principal", "anyone", "allow",
			Map.of("query", Map.of("fields", "*"), "mutation", Map.of("fields", "*")));

	private final RandomRows rows = new RandomRows(SEED);

	private final Random random = new Random(SEED);

	private final List<Story> stories = this.rows.stories();

	private final Map<String, Story> byId = this.stories.stream()
		.collect(Collectors.toMap((story) -> story.id.toString(), (story) -> story));

	@Test
	void writesGetTheModelsAnswers() {
		TestApp app = app(SCHEMA).bean(RowLoader.class, RowLoader.of("Story", (ids) -> this.byId))
			.bean(Requiring.class, new Requiring(this.stories))
			.data("Query.stories", this.stories)
			.data("Mutation.write", 1)
			.start();
		Map<Optional<String>, Integer> answers = new HashMap<>();
		for (int file = 0; file < FILES; file++) {
			List<Map<String, Object>> policies = this.rows.policies();
			app.file("policies.json",
					JsonMapper.shared().writeValueAsBytes(Stream.concat(policies.stream(), Stream.of(OPEN)).toList()));
			PolicyStore store = app.context.getBean(PolicyStore.class);
			store.reload();
			assertThat(store.reloadFailure()).isNull();
			for (int i = 0; i < 4; i++) {
				RowModel model = new RowModel(policies, this.rows.claims(), app.clock.instant());
				answers.merge(compareIds(app, model), 1, Integer::sum);
				compareRows(app, model);
			}
		}
		assertThat(answers).hasSize(3).allSatisfy((answer, count) -> assertThat(count).isGreaterThan(FILES / 5));
	}

	private Optional<String> compareIds(TestApp app, RowModel model) {
		Map<String, List<String>> ids = Map.of("read", pick(model, 1), "update", pick(model, 1), "delete",
				pick(model, 2));
		Optional<String> code = model.refusal(ids, this.byId);
		Map<String, Object> variables = new HashMap<>(Map.of("delete", ids.get("delete")));
		Stream.of("read", "update").forEach((action) -> ids.get(action).forEach((id) -> variables.put(action, id)));
		app.calls.clear();
		Reply reply = app.run(caller(model), "mutation($read: ID, $update: ID, $delete: [ID]) "
				+ "{ write(read: $read, update: $update, delete: {ids: $delete}) }", variables);
		assertThat(reply.errors()).as(() -> ids + " " + model)
			.isEqualTo(code.stream().map((each) -> each + " write").toList());
		assertThat(app.calls).hasSize(1 - reply.errors().size());
		return code;
	}

	/** Mostly readable rows, as one that is not decides the answer alone. */
	private List<String> pick(RowModel model, int most) {
		List<Story> readable = this.stories.stream().filter((story) -> model.allows("read", story)).toList();
		// Nothing is loaded for who may use every row, so only others can miss one.
		if (readable.size() < this.stories.size() && this.random.nextInt(20) == 0) {
			return List.of("missing");
		}
		List<Story> from = (this.random.nextInt(6) == 0) ? this.stories : readable;
		return from.isEmpty() ? List.of()
				: this.random.ints(this.random.nextInt(most + 1), 0, from.size())
					.mapToObj((index) -> from.get(index).id.toString())
					.toList();
	}

	private void compareRows(TestApp app, RowModel model) {
		app.run(caller(model), "{ stories { id canPublish } }")
			.is(this.stories.stream()
				.filter((story) -> model.allows("read", story))
				.map((story) -> "{id=" + story.id + ", canPublish=" + model.allows("publish", story) + "}")
				.collect(Collectors.joining(", ", "{stories=[", "]}")));
		int index = this.random.nextInt(this.stories.size());
		assertThat(app.run(caller(model), "mutation { require(index: " + index + ") }").errors())
			.as(() -> index + " " + model)
			.isEqualTo(
					model.allows("update", this.stories.get(index)) ? List.of() : List.of("ROW_NOT_ALLOWED require"));
	}

	private static Authentication caller(RowModel model) {
		return model.claims().isEmpty() ? NOBODY : new JwtAuthenticationToken(
				Jwt.withTokenValue("token").header("alg", "none").claims((all) -> all.putAll(model.claims())).build(),
				List.of());
	}

	@Controller
	record Requiring(List<Story> stories) {

		@MutationMapping
		int require(@Argument int index, @AllowedRows(type = "Story", action = "update") RowFilter allowed) {
			allowed.require(this.stories.get(index));
			return 1;
		}

	}

}
