package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problems;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLAppliedDirectiveArgument;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Where the schema has {@code @rowId} and {@code @rowAllowed}. One on an interface holds
 * in each implementation.
 */
public final class RowDirectives {

	/** By the coordinate of an object type's argument, or of an input field. */
	private final Map<String, Set<RowId>> ids = new HashMap<>();

	private final Map<String, Position> idTypes = new LinkedHashMap<>();

	private final Set<String> inputsWithIds = new HashSet<>();

	private final Map<String, String> allowedActions = new HashMap<>();

	private final GraphQLSchema schema;

	private final SchemaNames names;

	private final Map<String, Set<String>> actions;

	private final Problems problems;

	RowDirectives(GraphQLSchema schema, SchemaNames names, Map<String, Set<String>> actions, Problems problems) {
		this.schema = schema;
		this.names = names;
		this.actions = actions;
		this.problems = problems;
		List<String> marked = new ArrayList<>();
		for (GraphQLNamedType type : names.types()) {
			if (type instanceof GraphQLFieldsContainer container) {
				container.getFieldDefinitions().forEach((field) -> readField(container, field));
			}
			else if (type instanceof GraphQLInputObjectType input) {
				for (GraphQLInputValueDefinition field : input.getFieldDefinitions()) {
					if (readId(input, "", field)) {
						marked.add(input.getName());
					}
				}
			}
		}
		this.inputsWithIds.addAll(names.inputsLeadingTo(marked));
		schema.getDirectives().forEach(this::refuseIds);
	}

	private void refuseIds(GraphQLDirective directive) {
		for (GraphQLArgument argument : directive.getArguments()) {
			if (!Directives.applied(argument, Directives.ROW_ID).isEmpty() || holdsIds(argument.getType())) {
				this.problems.add(Position.of("@" + directive.getName() + "." + argument.getName()),
						"@rowId is checked only in the arguments of a field, not in those of a directive.");
			}
		}
	}

	private void readField(GraphQLFieldsContainer owner, GraphQLFieldDefinition field) {
		for (GraphQLArgument argument : field.getArguments()) {
			readId(owner, field.getName(), argument);
		}
		for (GraphQLAppliedDirective mark : Directives.applied(field, Directives.ROW_ALLOWED)) {
			Position position = Position.of(owner.getName() + "." + field.getName());
			String action = text(mark, "action", "");
			if (!"Boolean".equals(GraphQLTypeUtil.simplePrint(GraphQLTypeUtil.unwrapNonNull(field.getType())))) {
				this.problems.add(position, "@rowAllowed needs a field of type Boolean.");
			}
			for (GraphQLNamedType type : this.names.concrete(owner)) {
				checkAction("@rowAllowed", type, action, position);
				String other = this.allowedActions.put(type.getName() + "." + field.getName(), action);
				if (other != null && !other.equals(action)) {
					this.problems.add(position,
							"@rowAllowed names two actions for this field of " + type.getName() + ".");
				}
			}
		}
	}

	private boolean readId(GraphQLNamedType owner, String field, GraphQLInputValueDefinition input) {
		List<GraphQLAppliedDirective> marks = Directives.applied(input, Directives.ROW_ID);
		for (GraphQLAppliedDirective mark : marks) {
			String member = (field.isEmpty() ? "." : "." + field + ".") + input.getName();
			RowId id = new RowId(text(mark, "type", ""), text(mark, "action", "read"));
			checkId(id, input.getType(), Position.of(owner.getName() + member));
			for (GraphQLNamedType type : this.names.concrete(owner)) {
				this.ids.computeIfAbsent(type.getName() + member, (key) -> new LinkedHashSet<>()).add(id);
			}
		}
		return !marks.isEmpty();
	}

	private void checkId(RowId id, GraphQLInputType held, Position position) {
		if (GraphQLTypeUtil.unwrapAll(held) instanceof GraphQLInputObjectType) {
			this.problems.add(position,
					"@rowId needs an id or a list of ids. Put it on the input field that holds the id.");
		}
		if (!(this.schema.getType(id.type()) instanceof GraphQLNamedType named)) {
			this.problems.unknown(position, "type", id.type(), this.actions::keySet);
			return;
		}
		this.idTypes.putIfAbsent(id.type(), position);
		for (GraphQLNamedType type : this.names.concrete(named)) {
			checkAction("@rowId", type, id.action(), position);
		}
	}

	private void checkAction(String directive, GraphQLNamedType type, String action, Position position) {
		Collection<String> known = this.actions.get(type.getName());
		if (known == null) {
			this.problems.add(position, directive + " needs a type whose rows are guarded. Mark " + type.getName()
					+ " with @rowPolicy, or list it in graphql.policy.rows.guard.");
		}
		else if (!known.contains(action)) {
			this.problems.unknown(position, "action of " + type.getName(), action, () -> known);
		}
	}

	private static String text(GraphQLAppliedDirective mark, String name, String otherwise) {
		GraphQLAppliedDirectiveArgument argument = mark.getArgument(name);
		return (argument != null) ? Objects.toString(argument.getValue(), otherwise) : otherwise;
	}

	/** The marks on {@code Type.field.argument} or {@code Input.field}. */
	public Set<RowId> idsAt(String coordinate) {
		return this.ids.getOrDefault(coordinate, Set.of());
	}

	/** Whether a value of this type can hold a marked input field. */
	public boolean holdsIds(GraphQLInputType type) {
		return !this.inputsWithIds.isEmpty() && this.inputsWithIds.contains(GraphQLTypeUtil.unwrapAll(type).getName());
	}

	/** Whether a caller can send this field the id of a row. */
	public boolean takesIds(String type, GraphQLFieldDefinition field) {
		return !this.ids.isEmpty() && field.getArguments()
			.stream()
			.anyMatch((argument) -> holdsIds(argument.getType())
					|| this.ids.containsKey(type + "." + field.getName() + "." + argument.getName()));
	}

	/** The types that a {@code @rowId} names, each with its first use. */
	public Map<String, Position> idTypes() {
		return this.idTypes;
	}

	/** The action that a field answers for, or null if it has no {@code @rowAllowed}. */
	public @Nullable String allowedAction(String type, String field) {
		return this.allowedActions.isEmpty() ? null : this.allowedActions.get(type + "." + field);
	}

	/** What one {@code @rowId} asks for. */
	public record RowId(String type, String action) {
	}

}
