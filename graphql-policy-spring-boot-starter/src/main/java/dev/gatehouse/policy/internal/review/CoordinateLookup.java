package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;

/** Looks up {@code Book.cost}, with the type written as a policy file may write it. */
final class CoordinateLookup {

	private CoordinateLookup() {
	}

	static FieldAccess resolve(GuardedSchema schema, String coordinate) {
		int dot = coordinate.indexOf('.');
		if (dot < 0) {
			throw new BadInputException(
					"Expected Type.field or Type.field.argument, not " + Text.quote(coordinate) + ".");
		}
		GraphQLNamedType type = concreteType(schema, coordinate.substring(0, dot));
		String member = coordinate.substring(dot + 1);
		if (!schema.has(type.getName(), member)) {
			throw new BadInputException("Unknown field " + Text.quote(member) + " of " + type.getName() + "."
					+ Text.suggest(member, members(type)));
		}
		return FieldAccess.of(type.getName(), member);
	}

	static GuardedElement rows(GuardedSchema schema, String typeName, String action) {
		String type = concreteType(schema, typeName).getName();
		GuardedElement element = schema.rows(type, action);
		if (element != null) {
			return element;
		}
		throw new BadInputException(schema.rowTypes().contains(type)
				? "Unknown action " + Text.quote(action) + " of " + type + "."
						+ Text.suggest(action, schema.actions(type))
				: "The rows of " + type
						+ " are not guarded. Mark it with @rowPolicy or list it in graphql.policy.rows.guard.");
	}

	private static GraphQLNamedType concreteType(GuardedSchema schema, String name) {
		GraphQLNamedType type = type(schema.schema(), name);
		if (type instanceof GraphQLInterfaceType abstractType) {
			throw new BadInputException(type.getName() + " is an interface, and decisions are made on object types."
					+ schema.concrete(abstractType)
						.stream()
						.map(GraphQLNamedType::getName)
						.collect(Collectors.joining(", ", " Name one of: ", ".")));
		}
		return type;
	}

	private static GraphQLNamedType type(GraphQLSchema schema, String name) {
		if (schema.getType(name) instanceof GraphQLNamedType exact) {
			return exact;
		}
		GraphQLObjectType root = switch (name.toLowerCase(Locale.ROOT)) {
			case "query" -> schema.getQueryType();
			case "mutation" -> schema.getMutationType();
			case "subscription" -> schema.getSubscriptionType();
			default -> null;
		};
		if (root != null) {
			return root;
		}
		List<GraphQLNamedType> alike = schema.getAllTypesAsList()
			.stream()
			.filter((type) -> type.getName().equalsIgnoreCase(name))
			.toList();
		if (alike.size() != 1) {
			throw new BadInputException(
					"Unknown type " + Text.quote(name) + "." + Text.suggest(name, schema.getTypeMap().keySet()));
		}
		return alike.get(0);
	}

	private static List<String> members(GraphQLNamedType type) {
		List<String> members = new ArrayList<>();
		if (type instanceof GraphQLObjectType object) {
			for (GraphQLFieldDefinition field : object.getFieldDefinitions()) {
				members.add(field.getName());
				field.getArguments().forEach((argument) -> members.add(field.getName() + "." + argument.getName()));
			}
		}
		else if (type instanceof GraphQLInputObjectType input) {
			input.getFieldDefinitions().forEach((field) -> members.add(field.getName()));
		}
		else if (type instanceof GraphQLEnumType values) {
			values.getValues().forEach((value) -> members.add(value.getName()));
		}
		return members;
	}

}
