package dev.gatehouse.policy.internal.query;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/** Which types the rows of a field are. */
final class RowTypes {

	private RowTypes() {
	}

	/** The type of a connection's nodes, or null if it is no connection. */
	static @Nullable String nodeOf(GraphQLType type) {
		return (GraphQLTypeUtil.unwrapAll(type) instanceof GraphQLObjectType connection
				&& connection.getField("pageInfo") != null && connection.getField("edges") != null
				&& GraphQLTypeUtil.unwrapAll(connection.getField("edges").getType()) instanceof GraphQLObjectType edge
				&& edge.getField("node") != null) ? GraphQLTypeUtil.unwrapAll(edge.getField("node").getType()).getName()
						: null;
	}

	/** What a field returns, through lists and connections. */
	static String of(GraphQLFieldDefinition field) {
		return Objects.requireNonNullElse(nodeOf(field.getType()),
				GraphQLTypeUtil.unwrapAll(field.getType()).getName());
	}

	static boolean isMarked(GuardedSchema schema, String name) {
		return schema.objectTypes(name).stream().anyMatch(schema.rowTypes()::contains);
	}

	/**
	 * @throws IllegalArgumentException unless the type is marked and has the action
	 */
	static void check(GuardedSchema schema, String type, String action) {
		List<String> objectTypes = schema.objectTypes(type);
		if (objectTypes.stream().anyMatch((each) -> schema.rows(each, action) != null)) {
			return;
		}
		if (!isMarked(schema, type)) {
			throw new IllegalArgumentException(Text.quote(type) + " is not a type that is marked with @rowPolicy."
					+ Text.suggest(type, schema.rowTypes()));
		}
		List<String> actions = objectTypes.stream()
			.filter(schema.rowTypes()::contains)
			.flatMap((each) -> schema.actions(each).stream())
			.toList();
		throw new IllegalArgumentException(
				type + " has no action " + Text.quote(action) + "." + Text.suggest(action, actions));
	}

}
