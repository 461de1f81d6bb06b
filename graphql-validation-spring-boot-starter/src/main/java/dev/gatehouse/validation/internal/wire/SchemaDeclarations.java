package dev.gatehouse.validation.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.compile.InvalidRulesException;
import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.rule.Directives;
import graphql.GraphQLContext;
import graphql.language.DirectiveDefinition;
import graphql.parser.Parser;
import graphql.schema.Coercing;
import graphql.schema.GraphQLScalarType;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import org.apache.commons.logging.LogFactory;

import org.springframework.graphql.execution.RuntimeWiringConfigurer;

/**
 * Adds to a schema what it uses from the starter and does not declare itself.
 */
public final class SchemaDeclarations implements RuntimeWiringConfigurer {

	private static final String JSON = "ValidationJson";

	private static final String DIRECTIVES = """
			directive @nonNullInput(paths: [String!]) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | FIELD_DEFINITION
			directive @validationErrors(field: String) on FIELD_DEFINITION
			directive @Expression(value: String!, message: String)
				on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | FIELD_DEFINITION
			""";

	private static final String DRY_RUN = """
			"Checks the arguments of the mutations, and runs none of them."
			directive @validateOnly on MUTATION
			""";

	private static final String FAILURE = """
			"The input was rejected, and nothing was done."
			type ValidationFailure { errors: [ValidationError!]! }
			""";

	private static final String ERROR = """
			"One thing to fix in the input."
			type ValidationError {
				code: String!
				message: String
				argument: String
				"Names and list positions, outermost first."
				path: [String!]
				"The path as one string, such as people[0].name."
				field: String
				meta: ValidationJson
			}
			""";

	private static final String CATALOG = """
			type ValidationErrorCode { code: String!, metaKeys: [String!]! }
			extend type %s {
				"Every code that a validation error can have."
				validationErrorCodes: [ValidationErrorCode!]
				"The rules of an input type as a JSON Schema document, or null if there is no such type."
				validationSchema(type: String!): ValidationJson
			}
			""";

	private final Directives directives;

	private final boolean catalog;

	private final boolean validateOnly;

	private boolean ownsJson;

	public SchemaDeclarations(Directives directives, boolean catalog, boolean validateOnly) {
		this.directives = directives;
		this.catalog = catalog;
		this.validateOnly = validateOnly;
	}

	// Called after every type definition configurer, so what they declare is seen here.
	@Override
	public void setTypeDefinitionRegistry(TypeDefinitionRegistry registry) {
		if (!this.validateOnly && registry.getDirectiveDefinition(DryRun.DIRECTIVE).isPresent()) {
			throw new InvalidRulesException("@validateOnly",
					"the schema declares it but it is turned off, so a mutation sent with it would run for real",
					"remove the declaration; graphql.validation.validate-only=true adds it");
		}
		for (DirectiveDefinition declared : registry.getDirectiveDefinitions().values()) {
			if (this.directives.yieldTo(declared)) {
				LogFactory.getLog(SchemaDeclarations.class)
					.warn("The schema declares @" + declared.getName()
							+ " with arguments that the validation starter's does not have, so the starter does not check it");
			}
		}
		UsedNames used = UsedNames.in(registry, this.directives.definitions(this.directives::isCustom));
		Set<String> needed = used.directives;
		// Clients send the first, and every schema with the starter shows the second.
		needed.addAll(List.of(DryRun.DIRECTIVE, Directives.VALIDATION_ERRORS));
		List<DirectiveDefinition> definitions = new ArrayList<>(this.directives.definitions(needed::contains));
		definitions.addAll(Parser.parse(DIRECTIVES + (this.validateOnly ? DRY_RUN : ""))
			.getDefinitionsOfType(DirectiveDefinition.class));
		for (DirectiveDefinition definition : definitions) {
			String name = definition.getName();
			if (needed.contains(name) && registry.getDirectiveDefinition(name).isEmpty()) {
				registry.add(definition);
			}
		}
		StringBuilder types = new StringBuilder();
		boolean failure = isMissing(registry, used, Payload.FAILURE_TYPE);
		if (failure) {
			types.append(FAILURE);
		}
		boolean error = (failure && !registry.types().containsKey("ValidationError"))
				|| isMissing(registry, used, "ValidationError");
		if (error) {
			types.append(ERROR);
		}
		if (this.catalog) {
			types.append(CATALOG.formatted(queryType(registry)));
		}
		this.ownsJson = (error || this.catalog) && !registry.scalars().containsKey(JSON);
		if (this.ownsJson) {
			types.append("\"Any JSON value.\" scalar " + JSON);
		}
		if (!types.isEmpty()) {
			registry.merge(new SchemaParser().parse(types.toString()));
		}
	}

	@Override
	public void configure(RuntimeWiring.Builder wiring) {
		if (this.ownsJson) {
			wiring.scalar(GraphQLScalarType.newScalar().name(JSON).coercing(new Coercing<Object, Object>() {

				@Override
				public Object serialize(Object value, GraphQLContext context, Locale locale) {
					return value;
				}

			}).build());
		}
	}

	private static boolean isMissing(TypeDefinitionRegistry registry, UsedNames used, String name) {
		return used.types.contains(name) && !registry.types().containsKey(name)
				&& !registry.scalars().containsKey(name);
	}

	static String queryType(TypeDefinitionRegistry registry) {
		return Stream.concat(registry.schemaDefinition().stream(), registry.getSchemaExtensionDefinitions().stream())
			.flatMap((schema) -> schema.getOperationTypeDefinitions().stream())
			.filter((operation) -> "query".equals(operation.getName()))
			.map((operation) -> Objects.requireNonNull(operation.getTypeName().getName()))
			.findFirst()
			.orElse("Query");
	}

}
