package dev.gatehouse.validation.internal.rule;

import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

import dev.gatehouse.validation.ConstraintDirective;
import graphql.GraphQLContext;
import graphql.schema.CoercingSerializeException;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLScalarType;

/**
 * A constraint directive that the starter brings.
 */
record BuiltInDirective(String name, String arguments, String message, AcceptedTypes accepts,
		Function<Map<String, Object>, Predicate<Object>> compiler) implements ConstraintDirective {

	static String jakarta(String constraint) {
		return "{jakarta.validation.constraints." + constraint + ".message}";
	}

	static String hibernate(String constraint) {
		return "{org.hibernate.validator.constraints." + constraint + ".message}";
	}

	@Override
	public String definition() {
		return "directive @" + this.name + "(" + this.arguments
				+ " message: String) on ARGUMENT_DEFINITION | INPUT_FIELD_DEFINITION | SCALAR";
	}

	@Override
	public Predicate<Object> compile(Map<String, Object> arguments, GraphQLInputType type) {
		this.accepts.require(type);
		Predicate<Object> test = this.compiler.apply(arguments);
		if (this.accepts == AcceptedTypes.TEXT && type instanceof GraphQLScalarType scalar) {
			return (value) -> test.test((value instanceof String) ? value : text(scalar, value));
		}
		return test;
	}

	@Override
	public boolean checksElements() {
		return this.accepts != AcceptedTypes.CONTAINERS;
	}

	// A custom scalar may parse into any class; its own serializer knows the text form.
	private static String text(GraphQLScalarType scalar, Object value) {
		try {
			return String.valueOf(scalar.getCoercing().serialize(value, GraphQLContext.getDefault(), Locale.ROOT));
		}
		catch (CoercingSerializeException ex) {
			return value.toString();
		}
	}

}
