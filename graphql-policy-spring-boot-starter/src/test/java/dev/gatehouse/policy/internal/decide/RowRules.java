package dev.gatehouse.policy.internal.decide;

import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.model.RandomRows;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.schema.idl.UnExecutableSchemaGenerator;

/** Compiles rules on the rows of {@code Story} without a Spring context. */
final class RowRules {

	static final GuardedSchema SCHEMA = schema();

	private RowRules() {
	}

	private static GuardedSchema schema() {
		TypeDefinitionRegistry registry = new SchemaParser().parse("""
				scalar Json
				type Query { stories(story: Json): [Story] }
				type Story @rowPolicy(actions: ["publish"]) { id: ID }
				""");
		Directives.declare(registry);
		return new GuardedSchema(UnExecutableSchemaGenerator.makeUnExecutableSchema(registry),
				new GraphQlPolicyProperties());
	}

	/** A policy for anyone on reading stories. */
	static String policy(String effect, String conditions) {
		return "{'principal': 'anyone', 'conditions': " + conditions + ", '" + effect
				+ "': {'Story': {'rows': 'read'}}}";
	}

	/** Single quotes stand for double ones. */
	static Compilation compile(String file, Extensions extensions) {
		return PolicyCompiler.compile(SCHEMA, List.of(PolicyFile.of("p.json", file.replace('\'', '"'))), extensions);
	}

	static Evaluator evaluator(PolicyTable table, Map<String, Object> claims) {
		return new Evaluator(table, new CallerResolver(SCHEMA.properties())
			.of(claims.isEmpty() ? CallerDetails.ANONYMOUS : CallerDetails.ofClaims(claims)), RandomRows.NOW);
	}

	static PartialDecision reading(Extensions extensions, Map<String, Object> claims, String... policies) {
		return evaluator(compile("[" + String.join(",", policies) + "]", extensions).orThrow(), claims)
			.partial(SCHEMA.rows("Story", "read"), null);
	}

	/** One of yes, no, unloaded and unreadable. */
	static String answer(Decision decision) {
		if (decision.cannotSay() && !decision.allows()) {
			return (decision.failure() != null) ? "unreadable" : "unloaded";
		}
		if (decision.failure() != null) {
			throw new AssertionError(decision.failure());
		}
		return decision.allows() ? "yes" : "no";
	}

}
