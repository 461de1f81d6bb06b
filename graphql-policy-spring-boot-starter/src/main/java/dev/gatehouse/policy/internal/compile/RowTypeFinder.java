package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLAppliedDirectiveArgument;
import graphql.schema.GraphQLDirectiveContainer;
import graphql.schema.GraphQLImplementingType;
import graphql.schema.GraphQLNamedType;

/** Works out from the schema and the properties which types have guarded rows. */
final class RowTypeFinder {

	private static final List<String> STANDARD_ACTIONS = List.of("read", "create", "update", "delete");

	private final Map<String, Set<String>> actions = new TreeMap<>();

	private final SchemaNames names;

	private final Problems problems;

	RowTypeFinder(SchemaNames names, GraphQlPolicyProperties.Rows properties, Problems problems) {
		this.names = names;
		this.problems = problems;
		for (GraphQLNamedType type : names.types()) {
			if (type instanceof GraphQLImplementingType && type instanceof GraphQLDirectiveContainer container) {
				readDirective(type, container);
			}
		}
		Position guard = Position.of("graphql.policy.rows.guard");
		for (String entry : properties.getGuard()) {
			resolve(entry, guard).forEach((type) -> mark(type, List.of(), guard));
		}
		// These keys mark nothing, and are resolved only to report the wrong ones.
		properties.getEntities().keySet().forEach((key) -> resolve(key, Position.of("graphql.policy.rows.entities")));
	}

	private void readDirective(GraphQLNamedType named, GraphQLDirectiveContainer type) {
		for (GraphQLAppliedDirective mark : Directives.applied(type, Directives.ROW_POLICY)) {
			GraphQLAppliedDirectiveArgument argument = mark.getArgument("actions");
			Object own = (argument != null) ? argument.getValue() : null;
			mark(named, (own instanceof List<?> list) ? list.stream().map(String::valueOf).toList() : List.of(),
					Position.of(type.getName()));
		}
	}

	private List<GraphQLNamedType> resolve(String entry, Position position) {
		List<GraphQLNamedType> types = this.names.resolve(new Name(entry, position), this.problems);
		if (types.size() > 1 || !types.stream().allMatch(GraphQLImplementingType.class::isInstance)) {
			this.problems.add(position, "Expected an object type or an interface, not " + Text.quote(entry) + ".");
			return List.of();
		}
		return types;
	}

	private void mark(GraphQLNamedType type, List<String> own, Position position) {
		List<String> all = new ArrayList<>(STANDARD_ACTIONS);
		for (String action : own) {
			if (action.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.:-]*")) {
				all.add(action);
			}
			else {
				this.problems.add(position,
						"The action " + Text.quote(action) + " is not a name. Use letters, digits and _ . : -");
			}
		}
		for (GraphQLNamedType concrete : this.names.concrete(type)) {
			if (this.names.isRoot(concrete)) {
				this.problems.add(position,
						concrete.getName() + " is a root type, which has no rows. Mark the types that it returns.");
			}
			else {
				this.actions.computeIfAbsent(concrete.getName(), (name) -> new LinkedHashSet<>()).addAll(all);
			}
		}
	}

	/** Each marked object type, by name, with its actions. */
	Map<String, Set<String>> actions() {
		return this.actions;
	}

}
