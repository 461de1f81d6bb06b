package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirectiveContainer;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedOutputType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;

/** Works out from the schema and the properties what is guarded. */
final class GuardedElementFinder {

	static final List<String> META_FIELDS = List.of("__schema", "__type");

	private static final Set<String> MADE_UP = Set.of("ValidationFailure.errors", "ValidationError.code",
			"ValidationError.message", "ValidationError.argument", "ValidationError.path", "ValidationError.field",
			"ValidationError.meta");

	private final SchemaNames names;

	private final GraphQlPolicyProperties properties;

	private final Set<String> listed = new HashSet<>();

	private final List<GuardedElement> elements = new ArrayList<>();

	GuardedElementFinder(SchemaNames names, GraphQlPolicyProperties properties) {
		this.names = names;
		this.properties = properties;
	}

	List<GuardedElement> find(GraphQLSchema schema, Problems problems) {
		this.properties.getGuard().forEach((entry) -> list(entry, problems));
		this.names.types().forEach(this::type);
		if (this.properties.getIntrospection() == GraphQlPolicyProperties.Introspection.POLICY) {
			META_FIELDS.forEach((name) -> add(GuardedElement.Kind.FIELD, schema.getQueryType().getName(), name, true,
					GuardedElement.Token.NONE, true, false));
		}
		return List.copyOf(this.elements);
	}

	private void list(String entry, Problems problems) {
		Position position = Position.of("graphql.policy.guard");
		int dot = entry.indexOf('.');
		if (dot < 0) {
			problems.add(position,
					"Expected Type.field, Type.* or Type.field.argument, not " + Text.quote(entry) + ".");
			return;
		}
		String pattern = entry.substring(dot + 1);
		Glob glob = new Glob(pattern);
		List<GraphQLNamedType> types = this.names.resolve(new Name(entry.substring(0, dot), position), problems);
		List<String> seen = new ArrayList<>();
		boolean matched = false;
		for (GraphQLNamedType type : types) {
			for (String member : SchemaNames.members(type, pattern.contains("."))) {
				seen.add(member);
				if (glob.matches(member)) {
					matched = true;
					this.names.concrete(type).forEach((concrete) -> this.listed.add(concrete.getName() + "." + member));
				}
			}
		}
		if (!matched && !types.isEmpty()) {
			problems.add(position, Text.quote(entry) + " matches nothing in the schema." + Text.suggest(pattern, seen));
		}
	}

	private void type(GraphQLNamedType type) {
		Marks onType = (type instanceof GraphQLDirectiveContainer container) ? Marks.NONE.and(container) : Marks.NONE;
		if (type instanceof GraphQLObjectType object) {
			boolean root = this.names.isRoot(object);
			for (GraphQLFieldDefinition field : object.getFieldDefinitions()) {
				field(object, field, onType, root);
				for (GraphQLArgument argument : field.getArguments()) {
					argument(object, field, argument);
				}
			}
		}
		GuardedElement.Kind kind = (type instanceof GraphQLEnumType) ? GuardedElement.Kind.ENUM_VALUE
				: GuardedElement.Kind.INPUT_FIELD;
		for (GraphQLDirectiveContainer member : SchemaNames.inputMembers(type)) {
			input(kind, type.getName(), member.getName(), onType.and(member));
		}
	}

	private void field(GraphQLObjectType type, GraphQLFieldDefinition field, Marks onType, boolean root) {
		Marks marks = onType.and(field);
		for (GraphQLNamedOutputType implemented : type.getInterfaces()) {
			GraphQLFieldDefinition inherited = ((GraphQLInterfaceType) implemented).getFieldDefinition(field.getName());
			if (inherited != null) {
				marks = marks.and(inherited).and((GraphQLInterfaceType) implemented);
			}
		}
		boolean byMode = switch (this.properties.getProtect()) {
			case EVERYTHING -> true;
			case OPERATIONS -> root;
			case ANNOTATED -> false;
		};
		boolean marked = isMarked(type.getName(), field.getName(), marks);
		// An application may have a type of that name too, and what it marks must hold.
		boolean madeUp = !marked && marks.token() == GuardedElement.Token.NONE && byMode
				&& MADE_UP.contains(type.getName() + "." + field.getName());
		add(GuardedElement.Kind.FIELD, type.getName(), field.getName(), byMode || marked, marks.token(), root, madeUp);
	}

	private void argument(GraphQLObjectType type, GraphQLFieldDefinition field, GraphQLArgument argument) {
		Marks marks = Marks.NONE.and(argument);
		for (GraphQLNamedOutputType implemented : type.getInterfaces()) {
			GraphQLFieldDefinition inherited = ((GraphQLInterfaceType) implemented).getFieldDefinition(field.getName());
			GraphQLArgument same = (inherited != null) ? inherited.getArgument(argument.getName()) : null;
			if (same != null) {
				marks = marks.and(same);
			}
		}
		input(GuardedElement.Kind.ARGUMENT, type.getName(), field.getName() + "." + argument.getName(), marks);
	}

	private void input(GuardedElement.Kind kind, String type, String member, Marks marks) {
		add(kind, type, member, isMarked(type, member, marks), marks.token(), false, false);
	}

	private boolean isMarked(String type, String member, Marks marks) {
		return marks.policy() || (!this.listed.isEmpty() && this.listed.contains(type + "." + member));
	}

	private void add(GuardedElement.Kind kind, String type, String member, boolean guarded, GuardedElement.Token token,
			boolean root, boolean madeUp) {
		if (guarded || token != GuardedElement.Token.NONE) {
			this.elements
				.add(new GuardedElement(this.elements.size(), kind, type, member, guarded, token, root, madeUp));
		}
	}

}
