package dev.gatehouse.validation.internal.rule;

import java.util.Set;

import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLTypeUtil;

/**
 * The types that a built-in directive can sit on. A custom scalar can hold anything, so
 * it is accepted unless its name is a well-known one of another kind.
 */
enum AcceptedTypes {

	BOOLEANS("Boolean"), NUMBERS("Int, Float and other number scalars"), TEXT("String, ID and custom scalars"),
	NUMBERS_OR_TEXT("numbers, String and ID"), TIMES("date and time scalars"), CONTAINERS("lists and input objects");

	private static final Set<String> NUMBER_NAMES = Set.of("Int", "Float", "Byte", "Short", "Long", "BigDecimal",
			"BigInteger");

	private static final Set<String> TIME_NAMES = Set.of("Date", "DateTime", "Time", "LocalTime");

	private final String description;

	AcceptedTypes(String description) {
		this.description = description;
	}

	void require(GraphQLInputType type) {
		if (!test(type)) {
			boolean sized = this == TEXT && type instanceof GraphQLInputObjectType;
			throw new IllegalArgumentException("it applies to " + this.description + ", not to "
					+ GraphQLTypeUtil.simplePrint(type) + (sized ? " (@ContainerSize counts elements)" : ""));
		}
	}

	private boolean test(GraphQLInputType type) {
		if (!(type instanceof GraphQLScalarType scalar)) {
			return this == CONTAINERS && !(type instanceof GraphQLEnumType);
		}
		String name = scalar.getName();
		if (NUMBER_NAMES.contains(name)) {
			return this == NUMBERS || this == NUMBERS_OR_TEXT;
		}
		if (TIME_NAMES.contains(name)) {
			return this == TIMES || this == TEXT;
		}
		return switch (name) {
			case "Boolean" -> this == BOOLEANS;
			case "String", "ID" -> this == TEXT || this == NUMBERS_OR_TEXT;
			default -> true;
		};
	}

}
