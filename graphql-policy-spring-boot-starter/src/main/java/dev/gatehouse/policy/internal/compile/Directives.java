package dev.gatehouse.policy.internal.compile;

import java.util.List;

import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLDirectiveContainer;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;

/** The schema directives that the starter understands. */
public final class Directives {

	/** Marks an argument or input field that holds the ids of rows. */
	public static final String ROW_ID = "rowId";

	/** Marks a field that says whether the caller may act on the row. */
	public static final String ROW_ALLOWED = "rowAllowed";

	static final String ROW_POLICY = "rowPolicy";

	static final String POLICY = "policy";

	static final String ACCESS_TOKEN = "access_token_required";

	static final String FRESH_TOKEN = "fresh_token_required";

	private static final String SDL = """
			"Needs a grant in the policy file."
			directive @policy on FIELD_DEFINITION | OBJECT | INTERFACE | ARGUMENT_DEFINITION
				| INPUT_FIELD_DEFINITION | ENUM_VALUE
			"Needs a signed-in caller."
			directive @access_token_required on FIELD_DEFINITION | OBJECT | INTERFACE
			"Needs a caller who signed in recently."
			directive @fresh_token_required on FIELD_DEFINITION | OBJECT | INTERFACE
			"Each row needs a grant in the policy file. The actions are besides read, create, update and delete."
			directive @rowPolicy(actions: [String!]) on OBJECT | INTERFACE
			"Holds the ids of rows on which the caller must be allowed the action."
			directive @rowId(type: String!, action: String! = "read") on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION
			"Says whether the caller is allowed the action on this row."
			directive @rowAllowed(action: String!) on FIELD_DEFINITION
			""";

	private Directives() {
	}

	/** Declares those that the schema does not declare itself. */
	public static void declare(TypeDefinitionRegistry registry) {
		new SchemaParser().parse(SDL).getDirectiveDefinitions().forEach((name, definition) -> {
			if (registry.getDirectiveDefinition(name).isEmpty()) {
				registry.add(definition);
			}
		});
	}

	// A schema built in code may carry its directives in the older form only.
	@SuppressWarnings("deprecation")
	static List<GraphQLAppliedDirective> applied(GraphQLDirectiveContainer element, String name) {
		if (element.hasAppliedDirective(name)) {
			return element.getAppliedDirectives(name);
		}
		return element.hasDirective(name)
				? element.getDirectives(name).stream().map(GraphQLDirective::toAppliedDirective).toList() : List.of();
	}

}
