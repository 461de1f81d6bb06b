package dev.gatehouse.policy.internal.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import graphql.Scalars;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/** Makes of arguments given as JSON what a field would receive. */
final class ArgumentDefaults {

	private ArgumentDefaults() {
	}

	/** Fills in the schema's defaults at any depth, and makes lists of single values. */
	static Map<String, Object> fill(List<? extends GraphQLInputValueDefinition> definitions, Map<?, ?> given) {
		Map<String, Object> values = new LinkedHashMap<>();
		given.forEach((name, value) -> values.put(String.valueOf(name), value));
		for (GraphQLInputValueDefinition definition : definitions) {
			String name = definition.getName();
			Object value = given.containsKey(name) ? coerce(definition.getType(), given.get(name))
					: defaultOf(definition);
			if (value != null) {
				values.put(name, value);
			}
		}
		return values;
	}

	private static @Nullable Object defaultOf(GraphQLInputValueDefinition definition) {
		return (definition instanceof GraphQLArgument argument) ? GraphQLArgument.getArgumentDefaultValue(argument)
				: GraphQLInputObjectField.getInputFieldDefaultValue((GraphQLInputObjectField) definition);
	}

	private static @Nullable Object coerce(GraphQLType declared, @Nullable Object value) {
		GraphQLType type = GraphQLTypeUtil.unwrapNonNull(declared);
		if (value != null && type instanceof GraphQLList list) {
			return ((value instanceof List<?> items) ? items : List.of(value)).stream()
				.map((item) -> coerce(list.getWrappedType(), item))
				.toList();
		}
		if (value instanceof Map<?, ?> map && type instanceof GraphQLInputObjectType input) {
			return fill(input.getFieldDefinitions(), map);
		}
		return (value instanceof Number && type.equals(Scalars.GraphQLID)) ? value.toString() : value;
	}

}
