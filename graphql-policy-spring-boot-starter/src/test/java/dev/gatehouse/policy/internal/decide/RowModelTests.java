package dev.gatehouse.policy.internal.decide;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.value.ObjectProperties.Access;
import dev.gatehouse.policy.model.RandomRows;
import dev.gatehouse.policy.model.RowModel;
import dev.gatehouse.policy.model.Story;
import dev.gatehouse.policy.model.WhereModel;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Compares the test in memory, and the tree, with the reference model. Ask for more with
 * {@code -Dpolicy.cases=200000}, and for others with {@code -Dpolicy.seed=7}.
 */
class RowModelTests {

	private static final int CASES = Integer.getInteger("policy.cases", 4_000);

	private static final int CALLERS = 4;

	private final RandomRows random = new RandomRows(Long.getLong("policy.seed", 1));

	private static PolicyTable compile(Object policies) {
		return RowRules
			.compile(JsonMapper.shared().writeValueAsString(policies),
					Extensions.NONE.withEntities((type) -> Story.class))
			.orThrow();
	}

	@Test
	void decisionAndTreeGiveTheModelsRows() {
		ObjectMatcher matcher = new ObjectMatcher(Access.LOADED_ONLY, false);
		int partly = 0;
		for (int file = 0; file < CASES / CALLERS; file++) {
			List<Map<String, Object>> policies = this.random.policies();
			PolicyTable table = compile(policies);
			for (int i = 0; i < CALLERS; i++) {
				Map<String, Object> claims = this.random.claims();
				String action = RandomRows.ACTIONS.get((i == 0) ? file % 4 : 0);
				RowModel model = new RowModel(policies, claims, RandomRows.NOW);
				PartialDecision rule = RowRules.evaluator(table, claims)
					.partial(RowRules.SCHEMA.rows("Story", action), null);
				RowCondition tree = rule.condition();
				List<Boolean> expected = this.random.stories()
					.stream()
					.map((row) -> model.allows(action, row))
					.toList();
				assertThat(this.random.stories()
					.stream()
					.map((row) -> RowRules.answer(rule.on(Facts.ofRow(row))))
					.toList()).as(() -> action + " " + model)
					.isEqualTo(expected.stream().map((allowed) -> allowed ? "yes" : "no").toList());
				assertThat(this.random.stories().stream().map((row) -> matcher.test(tree, row)).toList())
					.as(() -> action + " " + model + " " + tree)
					.isEqualTo(expected.stream().map(Truth::of).toList());
				partly += (expected.contains(true) && expected.contains(false)) ? 1 : 0;
			}
		}
		assertThat(partly).as("cases that hide some rows and show others").isGreaterThan(CASES / 4);
	}

	@Test
	void sameTestsHoldOfArguments() {
		int allowed = 0;
		for (int file = 0; file < CASES / CALLERS; file++) {
			Map<String, Object> tests = new LinkedHashMap<>();
			this.random.where().forEach((path, test) -> tests.put("story." + path, test));
			Map<String, Object> claims = this.random.claims();
			Evaluator evaluator = RowRules.evaluator(compile(List.of(Map.of("principal", "anyone", "conditions",
					Map.of("where_argument", tests), "allow", Map.of("query", Map.of("fields", "stories"))))), claims);
			for (Story story : this.random.stories()) {
				Map<String, Object> arguments = (story.id == 1) ? Map.of() : Map.of("story", story);
				boolean expected = new WhereModel(claims, RandomRows.NOW).holds(tests, arguments);
				assertThat(RowRules.answer(evaluator.decide(RowRules.SCHEMA.element("Query", "stories"), null,
						Facts.ofArguments(arguments))))
					.as(() -> tests + " " + claims + " " + story.id)
					.isEqualTo(expected ? "yes" : "no");
				allowed += expected ? 1 : 0;
			}
		}
		assertThat(allowed).isGreaterThan(CASES);
	}

}
