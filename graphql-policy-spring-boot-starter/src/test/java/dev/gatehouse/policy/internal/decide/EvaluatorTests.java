package dev.gatehouse.policy.internal.decide;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.PolicyFile;
import graphql.schema.idl.SchemaGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

/** The evaluator without a Spring context, where some facts are unknown. */
class EvaluatorTests {

	private final GraphQlPolicyProperties properties = new GraphQlPolicyProperties();

	private final GuardedSchema schema = new GuardedSchema(
			SchemaGenerator.createdMockedSchema("type Query { a(k: ID): Int "
					+ IntStream.range(0, 40).mapToObj((i) -> "f" + i + ": Int ").collect(Collectors.joining()) + "}"),
			this.properties);

	private Decision decide(ResolvedCaller caller, String field, String policies) {
		PolicyTable table = PolicyCompiler
			.compile(this.schema, List.of(PolicyFile.of("p.json", "[" + policies.replace('\'', '"') + "]")),
					Extensions.absent(Set.of("tenant"), Set.of("office")))
			.orThrow();
		return new Evaluator(table, caller, Instant.EPOCH).decide(this.schema.element("Query", field), null,
				Facts.UNKNOWN);
	}

	private ResolvedCaller ann() {
		return new CallerResolver(this.properties).of(CallerDetails.ofClaims(Map.of("sub", "ann", "scp", "a b")));
	}

	private static String policy(String effect, String conditions) {
		return "{'id': '" + effect + "', 'principal': 'scope:b', 'conditions': " + conditions + ", '" + effect
				+ "': {'query': {'fields': 'a'}}}";
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			{'office': true}                                         | CONDITIONAL | CONDITIONAL
			{'not': {'principals': 'tenant:1'}}                      | CONDITIONAL | CONDITIONAL
			{'owner': {'property': 'id'}}                            | CONDITIONAL | CONDITIONAL
			{'argument': {'name': 'k'}, 'office': 1}                 | CONDITIONAL | CONDITIONAL
			{'owner': {'property': 'id', 'claim': 'none'}}           | DENY        | ALLOW
			{'argument': {'name': 'k', 'claim': 'none'}}             | DENY        | ALLOW
			{'office': true, 'principals': 'staff'}                  | DENY        | ALLOW
			{'any_of': [{'office': 1}, {'principals': 'user:ann'}]}  | ALLOW       | DENY
			""")
	void unknownFactsAreConditionalUnlessTheRestSettlesIt(String conditions, Decision.Answer asAllow,
			Decision.Answer asDeny) {
		assertThat(decide(ann(), "a", policy("allow", conditions)).answer()).isEqualTo(asAllow);
		assertThat(decide(ann(), "a", policy("allow", "{}") + "," + policy("deny", conditions)).answer())
			.isEqualTo(asDeny);
		assertThat(decide(ann(), "a", policy("deny", conditions)).answer()).isEqualTo(Decision.Answer.DENY);
	}

	@Test
	void unknownClaimsAreConditionalExceptForAnAnonymousCaller() {
		String policy = policy("allow", "{'is_claim_present': 'x'}").replace("scope:b", "anyone");
		assertThat(decide(ann().withUnknownClaims(), "a", policy).answer()).isEqualTo(Decision.Answer.CONDITIONAL);
		assertThat(
				decide(new CallerResolver(this.properties).of(CallerDetails.ANONYMOUS).withUnknownClaims(), "a", policy)
					.answer())
			.isEqualTo(Decision.Answer.DENY);
	}

	@Test
	void tableWithoutBeansLeavesTheirAnswersOpen() {
		PolicyFile file = PolicyFile.of("p.json", "[" + policy("allow", "{'office': 1}").replace('\'', '"') + "]");
		PolicyTable table = PolicyCompiler
			.compile(this.schema, List.of(file),
					Extensions.of(List.of(), List.of(PolicyCondition.ofCaller("office", (caller, value) -> false))))
			.orThrow();
		assertThat(Stream.of(table, table.withoutBeans())
			.map((each) -> new Evaluator(each, ann(), Instant.EPOCH)
				.decide(this.schema.element("Query", "a"), null, Facts.UNKNOWN)
				.answer()))
			.containsExactly(Decision.Answer.DENY, Decision.Answer.CONDITIONAL);
	}

	@Test
	void ruleOverManyFieldsCoversExactlyThose() {
		String wide = "{'principal': 'anyone', 'allow': {'query': {'fields': 'f*'}}}";
		assertThat(List.of("f0", "f39")).allMatch((field) -> decide(ann(), field, wide).allows());
		assertThat(decide(ann(), "a", wide).reason()).isEqualTo(Decision.Reason.NOT_ALLOWED);
		assertThat(decide(ann(), "a", policy("allow", "{}") + "," + wide.replace("allow", "deny").replace("f*", "*"))
			.reason()).isEqualTo(Decision.Reason.DENIED);
	}

}
