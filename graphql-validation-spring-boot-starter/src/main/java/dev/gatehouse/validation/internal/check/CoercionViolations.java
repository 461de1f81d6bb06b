package dev.gatehouse.validation.internal.check;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.internal.plan.Settings;
import graphql.ExecutionInput;
import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.Argument;
import graphql.language.ArrayValue;
import graphql.language.EnumValue;
import graphql.language.NonNullType;
import graphql.language.NullValue;
import graphql.language.ObjectValue;
import graphql.language.OperationDefinition;
import graphql.language.Value;
import graphql.language.VariableDefinition;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Works out which values made GraphQL Java refuse a request. The engine stops at the
 * first and names it only in prose, so the arguments are walked again here.
 */
public final class CoercionViolations {

	private final GraphQLSchema schema;

	private final ExecutionInput input;

	private final Map<String, VariableDefinition> variables = new HashMap<>();

	private final Settings settings;

	private final FoundViolations violations;

	private final Set<String> failedVariables = new HashSet<>();

	/**
	 * Creates a walk over one field.
	 * @param operation given to look into its variables; null to look at literals only
	 */
	public CoercionViolations(GraphQLSchema schema, ExecutionInput input, @Nullable OperationDefinition operation,
			Settings settings) {
		this.schema = schema;
		this.input = input;
		this.settings = settings;
		this.violations = new FoundViolations(settings);
		if (operation != null) {
			operation.getVariableDefinitions().forEach((variable) -> this.variables.put(variable.getName(), variable));
		}
	}

	/**
	 * Finds variables that are null in a non-null place. A default there lets the query
	 * through validation, so the engine only notices when it reads the field's arguments.
	 */
	public static FoundViolations ofNullVariables(DataFetchingEnvironment environment, Settings settings) {
		Map<String, Object> nulls = new HashMap<>(environment.getVariables());
		nulls.values().removeIf(Objects::nonNull);
		CoercionViolations walk = new CoercionViolations(environment.getGraphQLSchema(),
				ExecutionInput.newExecutionInput("").variables(nulls).build(), environment.getOperationDefinition(),
				settings);
		walk.variables.keySet().retainAll(nulls.keySet());
		for (Argument given : environment.getField().getArguments()) {
			walk.argument(Objects.requireNonNull(environment.getFieldDefinition().getArgument(given.getName())), given);
		}
		return walk.violations;
	}

	public FoundViolations violations() {
		return this.violations;
	}

	public boolean blames(String variable) {
		return this.failedVariables.contains(variable);
	}

	/**
	 * Checks one argument.
	 * @param given what the query has for it, or null if it is left out
	 */
	public void argument(GraphQLArgument argument, @Nullable Argument given) {
		InputPath place = InputPath.ROOT.field(argument.getName());
		if (given != null) {
			value(argument.getType(), given.getValue(), place, 1);
		}
		else if (GraphQLTypeUtil.isNonNull(argument.getType()) && !argument.hasSetDefaultValue()) {
			this.violations.add(FoundViolation.REQUIRED, place);
		}
	}

	private void value(GraphQLType type, @Nullable Object value, InputPath place, int depth) {
		GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(type);
		if (this.violations.isFull() || depth - 1 > this.settings.maxDepth()) {
			return;
		}
		if (value instanceof VariableReference reference) {
			variable(reference.getName(), type, place, depth);
		}
		else if (value == null || value instanceof NullValue) {
			if (GraphQLTypeUtil.isNonNull(type)) {
				this.violations.add(FoundViolation.REQUIRED, place);
			}
		}
		else if (bare instanceof GraphQLList list) {
			Collection<?> elements = (value instanceof ArrayValue array) ? array.getValues()
					: ((value instanceof Collection<?> given) ? given : List.of(value));
			int position = 0;
			for (Object element : elements) {
				value(list.getWrappedType(), element, place.element(position++), depth + 1);
			}
		}
		else if (bare instanceof GraphQLInputObjectType object) {
			object(object, value, place, depth);
		}
		else if (!parses(bare, value)) {
			this.violations.add(FoundViolation.TYPE_MISMATCH, place);
		}
	}

	private void variable(String name, GraphQLType type, InputPath place, int depth) {
		VariableDefinition definition = this.variables.get(name);
		Map<String, Object> given = this.input.getVariables();
		if (definition == null || (!given.containsKey(name) && definition.getDefaultValue() != null)) {
			return;
		}
		int before = this.violations.list().size();
		GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(type);
		boolean needed = definition.getType() instanceof NonNullType
				|| (GraphQLTypeUtil.isNonNull(type) && given.containsKey(name));
		value(needed ? GraphQLNonNull.nonNull(bare) : bare, given.get(name), place, depth);
		if (this.violations.list().size() > before) {
			this.failedVariables.add(name);
		}
	}

	private void object(GraphQLInputObjectType type, Object value, InputPath place, int depth) {
		Map<Object, Object> fields = new HashMap<>();
		if (value instanceof ObjectValue literal) {
			literal.getObjectFields().forEach((field) -> fields.put(field.getName(), field.getValue()));
		}
		else if (value instanceof Map<?, ?> map) {
			fields.putAll(map);
		}
		else {
			this.violations.add(FoundViolation.TYPE_MISMATCH, place);
			return;
		}
		boolean notExactlyOne = type.isOneOf() && fields.size() != 1;
		for (GraphQLInputObjectField field : this.schema.getCodeRegistry()
			.getFieldVisibility()
			.getFieldDefinitions(type)) {
			if (fields.containsKey(field.getName()) || !field.hasSetDefaultValue()) {
				value(field.getType(), fields.remove(field.getName()), place.field(field.getName()), depth + 1);
			}
		}
		// An unknown name is the client's own text, so the object is blamed instead.
		if (!fields.isEmpty() || notExactlyOne) {
			this.violations.add(FoundViolation.TYPE_MISMATCH, place);
		}
	}

	private boolean parses(GraphQLType type, Object value) {
		GraphQLContext context = this.input.getGraphQLContext();
		try {
			if (type instanceof GraphQLEnumType constants) {
				Object name = (value instanceof EnumValue literal) ? literal.getName() : value;
				return !(name instanceof Value) && constants.getValue(name.toString()) != null;
			}
			Coercing<?, ?> coercing = ((GraphQLScalarType) type).getCoercing();
			if (value instanceof Value<?> literal) {
				coercing.parseLiteral(literal, CoercedVariables.emptyVariables(), context, Locale.ROOT);
			}
			else {
				coercing.parseValue(value, context, Locale.ROOT);
			}
			return true;
		}
		catch (RuntimeException ex) {
			return false;
		}
	}

}
