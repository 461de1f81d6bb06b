package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import graphql.Scalars;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;

/**
 * Warns of mutations that return a marked type and take a row's id that nothing checks. A
 * schema does not say what an id is for, so this goes by its name.
 */
public final class RowIdWarnings {

	private final GuardedSchema schema;

	private final TableIndex index;

	private final Predicate<FieldCoordinates> mayCheckItself;

	private final Set<GraphQLObjectType> seen = new HashSet<>();

	private final List<Problem> warnings = new ArrayList<>();

	private RowIdWarnings(PolicyTable table, Predicate<FieldCoordinates> mayCheckItself) {
		this.schema = table.schema();
		this.index = new TableIndex(table);
		this.mayCheckItself = mayCheckItself;
	}

	/** The predicate says which fields' resolvers take the caller's filter, or might. */
	public static List<Problem> in(PolicyTable table, Predicate<FieldCoordinates> mayCheckItself) {
		RowIdWarnings search = new RowIdWarnings(table, mayCheckItself);
		GraphQLObjectType mutation = table.schema().schema().getMutationType();
		if (mutation != null && !table.schema().rowTypes().isEmpty()) {
			search.seen.add(mutation);
			search.checkFields(mutation);
		}
		return search.warnings;
	}

	private void checkFields(GraphQLObjectType parent) {
		for (GraphQLFieldDefinition field : parent.getFieldDefinitions()) {
			check(parent, field);
			// A type that only mutations lead to may be a namespace for more of them.
			if (GraphQLTypeUtil.unwrapNonNull(field.getType()) instanceof GraphQLObjectType type
					&& !this.schema.isRoot(type) && !isMarked(type) && isOnlyUnderMutations(type)
					&& this.seen.add(type)) {
				checkFields(type);
			}
		}
	}

	private void check(GraphQLObjectType parent, GraphQLFieldDefinition field) {
		List<String> returned = returnedRows(field);
		if (returned.isEmpty()) {
			return;
		}
		boolean creates = returned.stream()
			.anyMatch((type) -> plain(field.getName())
				.matches("(create|add|insert|new)" + plain(type) + "(e?s)?|" + plain(type) + "(create|add|insert)"));
		List<String> ids = new ArrayList<>();
		collectIds(parent.getName() + "." + field.getName(), field.getArguments(), "", !creates, new HashSet<>(), ids);
		if (!ids.isEmpty()
				&& !this.mayCheckItself.test(FieldCoordinates.coordinates(parent.getName(), field.getName()))) {
			this.warnings.add(new Problem(Position.of(parent.getName() + "." + field.getName()),
					"The mutation returns " + String.join(" or ", returned) + ", and takes an id with no @rowId: "
							+ String.join(", ", ids) + ". A caller could act on somebody else's row. "
							+ "Add @rowId, or take an @AllowedRows parameter in the controller."));
		}
	}

	/** The marked types that a field returns, itself or in a payload. */
	private List<String> returnedRows(GraphQLFieldDefinition field) {
		return this.index.resultTypes(field)
			.stream()
			.flatMap((type) -> (isMarked(type) || this.schema.isRoot(type)) ? Stream.of(type)
					: type.getFieldDefinitions()
						.stream()
						.filter((member) -> member.getArguments().isEmpty() && isOnlyUnderMutations(type))
						.flatMap((member) -> this.index.resultTypes(member).stream()))
			.filter(this::isMarked)
			.map(GraphQLObjectType::getName)
			.distinct()
			.toList();
	}

	private boolean isOnlyUnderMutations(GraphQLObjectType type) {
		return this.index.fieldsReturning(type.getName())
			.stream()
			.allMatch((above) -> this.seen.contains(above.parent()));
	}

	/**
	 * Collects the paths of unchecked ids.
	 * @param aboutRow whether a bare {@code id} among these is that of an existing row
	 */
	private void collectIds(String owner, List<? extends GraphQLInputValueDefinition> inputs, String prefix,
			boolean aboutRow, Set<GraphQLType> entered, List<String> ids) {
		for (GraphQLInputValueDefinition input : inputs) {
			GraphQLType type = GraphQLTypeUtil.unwrapAll(input.getType());
			String name = plain(input.getName());
			if (type instanceof GraphQLInputObjectType object) {
				if (entered.add(object)) {
					collectIds(object.getName(), object.getFieldDefinitions(), prefix + input.getName() + ".",
							aboutRow && (prefix.isEmpty() || namesMarkedType(name, "(e?s)?")), entered, ids);
				}
			}
			else if (this.schema.rowDirectives().idsAt(owner + "." + input.getName()).isEmpty()
					&& ((aboutRow && name.matches("(uu|node)?ids?"))
							|| namesMarkedType(name, type.equals(Scalars.GraphQLID) ? "(s|ids?)?" : "ids?"))) {
				ids.add(prefix + input.getName());
			}
		}
	}

	private boolean namesMarkedType(String name, String ending) {
		return this.schema.rowTypes()
			.stream()
			.map(RowIdWarnings::plain)
			.anyMatch((type) -> name.startsWith(type) && name.substring(type.length()).matches(ending));
	}

	private boolean isMarked(GraphQLObjectType type) {
		return this.schema.rowTypes().contains(type.getName());
	}

	private static String plain(String name) {
		return name.replace("_", "").toLowerCase(Locale.ROOT);
	}

}
