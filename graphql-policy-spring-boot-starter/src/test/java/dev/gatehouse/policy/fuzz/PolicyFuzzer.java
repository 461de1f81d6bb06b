package dev.gatehouse.policy.fuzz;

import java.time.Instant;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.model.RandomRows;
import dev.gatehouse.policy.model.Story;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.UnExecutableSchemaGenerator;

/**
 * The Jazzer target of the {@code fuzz} profile. Any bytes must give either a table that
 * the evaluator can use, or one-line diagnostics in our own words; nothing may be thrown.
 */
public final class PolicyFuzzer {

	private static final GuardedSchema SCHEMA = schema();

	private static final Extensions EXTENSIONS = Extensions.absent(List.of("tenant"), List.of("weekday"))
		.withEntities((type) -> type.equals("Story") ? Story.class : null);

	private static final List<Story> ROWS = new RandomRows(1).stories().subList(0, 4);

	private static final List<CallerDetails> CALLERS = List.of(CallerDetails.ANONYMOUS,
			CallerDetails.ofClaims(Map.of("sub", "ada", "roles", List.of("staff", "librarian"), "scope", "catalog",
					"org", Map.of("units", List.of("a", 1)))));

	private static final List<String> PARSER_WORDS = List.of("JsonReadFeature", "StreamReadFeature",
			"StreamReadConstraints", "tools.jackson", "[Source:", "java.lang.");

	private PolicyFuzzer() {
	}

	private static GuardedSchema schema() {
		TypeDefinitionRegistry registry = new SchemaParser().parse("""
				type Query { books(filter: Filter, sort: Sort, all: Boolean @policy): [Book] book(id: ID): Book }
				type Mutation { createBook(input: Filter): Book deleteBook(id: ID): Query @fresh_token_required }
				interface Priced { cost: Int @policy }
				type Book implements Priced { title: String cost: Int owner: String @policy }
				type BOOK { title: String @policy }
				type Story @rowPolicy(actions: ["publish"]) { id: ID }
				input Filter { title: String cost: Int @policy inner: Filter }
				enum Sort { TITLE COST @policy }
				""");
		Directives.declare(registry);
		return new GuardedSchema(UnExecutableSchemaGenerator.makeUnExecutableSchema(registry),
				new GraphQlPolicyProperties());
	}

	public static void fuzzerTestOneInput(byte[] bytes) {
		compile(bytes);
	}

	static Compilation compile(byte[] bytes) {
		Compilation compilation = PolicyCompiler.compile(SCHEMA, List.of(new PolicyFile("fuzz.json", bytes)),
				EXTENSIONS);
		PolicyTable table = compilation.table();
		require((table == null) != compilation.problems().isEmpty(), "a table or problems", compilation);
		compilation.problems().forEach(PolicyFuzzer::check);
		compilation.warnings().forEach(PolicyFuzzer::check);
		if (table != null) {
			for (CallerDetails caller : CALLERS) {
				Evaluator evaluator = new Evaluator(table, new CallerResolver(SCHEMA.properties()).of(caller),
						Instant.EPOCH);
				for (GuardedElement element : SCHEMA.elements()) {
					Throwable failure = evaluator
						.decide(element, List.of("books"), Facts.ofArguments(Map.of("id", "ada")))
						.failure();
					require(failure == null, "an evaluation that does not fail", failure);
					checkObjects(element, evaluator.partial(element, List.of("books")));
				}
			}
		}
		return compilation;
	}

	/** What loading has checked against the entity must not fail on one. */
	private static void checkObjects(GuardedElement element, PartialDecision rule) {
		boolean checked = element.kind() == GuardedElement.Kind.ROW;
		for (Story row : ROWS) {
			Decision decision = rule.on(Facts.ofRow(row));
			require(decision.failure() == null || (!checked && decision.cannotSay()), "a test that runs", decision);
			require(!checked || !decision.allows() || !rule.condition().equals(RowCondition.Constant.FALSE),
					"a tree that admits the row", decision);
		}
	}

	private static void check(Problem problem) {
		String message = problem.message();
		require(message.lines().count() == 1 && message.length() < 5000, "one short line", problem);
		// What stands in quotes is the file's own text.
		String own = message.replaceAll("(?s)[\"'].*[\"']", "");
		require(PARSER_WORDS.stream().noneMatch(own::contains), "none of the parser's internals", problem);
	}

	private static void require(boolean holds, String expected, Object actual) {
		if (!holds) {
			throw new AssertionError("Expected " + expected + " but got " + actual);
		}
	}

}
