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
 * schema does not say what an id is for, so this goes by names and types.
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
			for (GraphQLObjectType type : this.schema.resultTypes(field)) {
				if (!this.schema.isRoot(type) && !isMarked(type) && this.index.isOnlyUnder(this.seen, type)
						&& this.seen.add(type)) {
					checkFields(type);
				}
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
		List<Input> inputs = new ArrayList<>();
		collect(parent.getName() + "." + field.getName(), field.getArguments(), "", !creates, new HashSet<>(), inputs);
		List<String> ids = inputs.stream().filter(this::isNamedAsRowId).map(Input::path).toList();
		if (ids.isEmpty() && inputs.stream().noneMatch(Input::checked)) {
			ids = inputs.stream().filter(this::mayBeRowId).map(Input::path).toList();
		}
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
		return this.schema.resultTypes(field)
			.stream()
			.flatMap((type) -> (isMarked(type) || this.schema.isRoot(type)) ? Stream.of(type)
					: type.getFieldDefinitions()
						.stream()
						.filter((member) -> member.getArguments().isEmpty() && this.index.isOnlyUnder(this.seen, type))
						.flatMap((member) -> this.schema.resultTypes(member).stream()))
			.filter(this::isMarked)
			.map(GraphQLObjectType::getName)
			.distinct()
			.toList();
	}

	/** Collects the scalar arguments and input fields, at any depth. */
	private void collect(String owner, List<? extends GraphQLInputValueDefinition> definitions, String prefix,
			boolean aboutRow, Set<GraphQLType> entered, List<Input> inputs) {
		for (GraphQLInputValueDefinition definition : definitions) {
			GraphQLType type = GraphQLTypeUtil.unwrapAll(definition.getType());
			String name = plain(definition.getName());
			String path = prefix + definition.getName();
			if (!(type instanceof GraphQLInputObjectType object)) {
				inputs.add(new Input(path, name, type.equals(Scalars.GraphQLID), aboutRow,
						!this.schema.rowDirectives().idsAt(owner + "." + definition.getName()).isEmpty()));
			}
			else if (entered.add(object)) {
				collect(object.getName(), object.getFieldDefinitions(), path + ".",
						aboutRow && (prefix.isEmpty() || namesMarkedType(name, "%s(e?s)?")), entered, inputs);
			}
		}
	}

	private boolean isNamedAsRowId(Input input) {
		return !input.checked() && ((input.aboutRow() && input.name().matches("(uu|node)?ids?"))
				|| namesMarkedType(input.name(), ".*%sids?")
				|| (input.isId() && namesMarkedType(input.name(), "%ss?")));
	}

	/** Any {@code ID} could be the row's, unless its name says that it is another's. */
	private boolean mayBeRowId(Input input) {
		return input.isId() && input.aboutRow() && !input.name().equals("clientmutationid")
				&& this.schema.names()
					.types()
					.stream()
					.noneMatch((type) -> input.name().matches(plain(type.getName()) + "(s|ids?)?"));
	}

	private boolean namesMarkedType(String name, String pattern) {
		return this.schema.rowTypes().stream().anyMatch((type) -> name.matches(String.format(pattern, plain(type))));
	}

	private boolean isMarked(GraphQLObjectType type) {
		return this.schema.rowTypes().contains(type.getName());
	}

	private static String plain(String name) {
		return name.replace("_", "").toLowerCase(Locale.ROOT);
	}

	/**
	 * @param name in lower case, without underscores
	 * @param aboutRow whether it is about an existing row of the returned type
	 * @param checked whether it has {@code @rowId}
	 */
	private record Input(String path, String name, boolean isId, boolean aboutRow, boolean checked) {
	}

}
