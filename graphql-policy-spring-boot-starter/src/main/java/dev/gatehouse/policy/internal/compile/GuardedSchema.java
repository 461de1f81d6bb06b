package dev.gatehouse.policy.internal.compile;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

/** A schema with its guarded elements. No policy file changes it. */
public final class GuardedSchema {

	private final GraphQLSchema schema;

	private final GraphQlPolicyProperties properties;

	private final SchemaNames names;

	private final List<GuardedElement> elements;

	private final Map<String, Map<String, GuardedElement>> byType = new HashMap<>();

	private final Map<String, Map<String, GuardedElement>> rowsByType = new LinkedHashMap<>();

	private final Set<String> inputsWithGuards;

	private final RowDirectives rowDirectives;

	private final Set<String> rootFields = new LinkedHashSet<>();

	private final boolean nestsRoots;

	private final List<Problem> problems;

	public GuardedSchema(GraphQLSchema schema, GraphQlPolicyProperties properties) {
		Problems found = new Problems();
		this.schema = schema;
		this.properties = properties;
		this.names = new SchemaNames(schema);
		List<GuardedElement> all = new ArrayList<>(
				new GuardedElementFinder(this.names, properties).find(schema, found));
		for (GuardedElement element : all) {
			this.byType.computeIfAbsent(element.type(), (type) -> new HashMap<>()).put(element.member(), element);
			if (element.kind() == GuardedElement.Kind.FIELD && element.member().startsWith("__")) {
				this.rootFields.add(element.member());
			}
		}
		RowTypeFinder marked = new RowTypeFinder(this.names, properties.getRows(), found);
		marked.actions().forEach((type, actions) -> actions.forEach((action) -> {
			GuardedElement element = new GuardedElement(all.size(), GuardedElement.Kind.ROW, type, action, true,
					GuardedElement.Token.NONE, false, false);
			all.add(element);
			this.rowsByType.computeIfAbsent(type, (name) -> new LinkedHashMap<>()).put(action, element);
		}));
		this.elements = List.copyOf(all);
		this.names.roots().forEach((root) -> this.rootFields.addAll(SchemaNames.members(root, false)));
		this.nestsRoots = this.names.types().stream().anyMatch(this::leadsToRoot);
		this.inputsWithGuards = this.names.inputsLeadingTo(this.byType.keySet()
			.stream()
			.filter((type) -> schema.getType(type) instanceof GraphQLInputType)
			.toList());
		this.rowDirectives = new RowDirectives(schema, this.names, marked.actions(), found);
		checkDirectiveArguments(found);
		checkValues(properties, found);
		this.problems = found.toList();
	}

	private static void checkValues(GraphQlPolicyProperties properties, Problems problems) {
		if (properties.getMaxErrorsPerField() < 1) {
			problems.add(Position.of("graphql.policy.max-errors-per-field"), "It must be at least 1.");
		}
		if (properties.getFreshFor().isNegative() || properties.getFreshFor().isZero()) {
			problems.add(Position.of("graphql.policy.fresh-for"), "It must be longer than zero.");
		}
		Duration interval = properties.getReloadInterval();
		if (interval != null && interval.isNegative()) {
			problems.add(Position.of("graphql.policy.reload-interval"), "It cannot be negative.");
		}
	}

	private boolean leadsToRoot(GraphQLNamedType type) {
		if (type instanceof GraphQLUnionType union) {
			return union.getTypes().stream().anyMatch(this::isRoot);
		}
		if (type instanceof GraphQLObjectType object) {
			for (GraphQLFieldDefinition field : object.getFieldDefinitions()) {
				GraphQLType result = field.getType();
				if (!(result instanceof GraphQLScalarType) && isRoot(GraphQLTypeUtil.unwrapAll(result))) {
					return true;
				}
			}
			return isRoot(object) && !object.getInterfaces().isEmpty();
		}
		return false;
	}

	// No field receives a directive's argument, so there would be nothing to deny.
	private void checkDirectiveArguments(Problems found) {
		Set<String> sentByClients = Set.of("QUERY", "MUTATION", "SUBSCRIPTION", "FIELD", "FRAGMENT_DEFINITION",
				"FRAGMENT_SPREAD", "INLINE_FRAGMENT", "VARIABLE_DEFINITION");
		for (GraphQLDirective directive : this.schema.getDirectives()) {
			if (directive.validLocations().stream().anyMatch((location) -> sentByClients.contains(location.name()))) {
				for (GraphQLArgument argument : directive.getArguments()) {
					if (Marks.NONE.and(argument).policy() || holdsGuards(argument.getType())
							|| !Directives.applied(argument, Directives.ROW_ID).isEmpty()
							|| this.rowDirectives.holdsIds(argument.getType())) {
						found.add(Position.of("@" + directive.getName() + "(" + argument.getName() + ":)"),
								"A guard cannot be enforced on what a client sends to a directive. Give the directive an unguarded type of its own.");
					}
				}
			}
		}
	}

	public GraphQLSchema schema() {
		return this.schema;
	}

	public GraphQlPolicyProperties properties() {
		return this.properties;
	}

	/**
	 * Every place that needs a grant or a token, by type name and then in schema order.
	 * The actions on rows come last.
	 */
	public List<GuardedElement> elements() {
		return this.elements;
	}

	/**
	 * The element with these exact names, or null if that place is open or does not
	 * exist.
	 */
	public @Nullable GuardedElement element(String type, String member) {
		return elementsOf(type).get(member);
	}

	/** This schema's element for one of another schema, or null. */
	public @Nullable GuardedElement element(GuardedElement other) {
		return (other.kind() == GuardedElement.Kind.ROW) ? rows(other.type(), other.member())
				: element(other.type(), other.member());
	}

	/**
	 * An action on an object type's rows; null if it is not marked or lacks the action.
	 */
	public @Nullable GuardedElement rows(String type, String action) {
		return this.rowsByType.getOrDefault(type, Map.of()).get(action);
	}

	/** The object types whose rows are guarded, by name. */
	public Set<String> rowTypes() {
		return Collections.unmodifiableSet(this.rowsByType.keySet());
	}

	/** An object type's actions, the standard ones first; empty if it is not marked. */
	public List<String> actions(String type) {
		return List.copyOf(this.rowsByType.getOrDefault(type, Map.of()).keySet());
	}

	public RowDirectives rowDirectives() {
		return this.rowDirectives;
	}

	Map<String, GuardedElement> elementsOf(String type) {
		return this.byType.getOrDefault(type, Map.of());
	}

	/** Whether an object type, input type or enum has this field, value or argument. */
	public boolean has(String type, String member) {
		if (!(this.schema.getType(type) instanceof GraphQLNamedType named) || named instanceof GraphQLInterfaceType) {
			return false;
		}
		return SchemaNames.members(named, member.contains(".")).contains(member)
				|| (named instanceof GraphQLObjectType && member.equals("__typename"))
				|| (named.equals(this.schema.getQueryType()) && GuardedElementFinder.META_FIELDS.contains(member));
	}

	/**
	 * Whether a value of this input type can hold a guarded input field or enum value.
	 */
	public boolean holdsGuards(GraphQLType type) {
		return !this.inputsWithGuards.isEmpty()
				&& this.inputsWithGuards.contains(GraphQLTypeUtil.unwrapAll(type).getName());
	}

	/** Whether a caller can send this field anything that is guarded. */
	public boolean guardsInputs(String type, GraphQLFieldDefinition field) {
		for (GraphQLArgument argument : field.getArguments()) {
			if (holdsGuards(argument.getType()) || element(type, field.getName() + "." + argument.getName()) != null) {
				return true;
			}
		}
		return false;
	}

	public Collection<GraphQLObjectType> roots() {
		return Collections.unmodifiableCollection(this.names.roots());
	}

	/** The object types of an interface or union, or else the type itself. */
	public List<? extends GraphQLNamedType> concrete(GraphQLNamedType type) {
		return this.names.concrete(type);
	}

	/** The same by name. A name that the schema lacks stands for itself. */
	public List<String> objectTypes(String name) {
		GraphQLType type = this.schema.getType(name);
		return (type instanceof GraphQLInterfaceType || type instanceof GraphQLUnionType)
				? concrete((GraphQLNamedType) type).stream().map(GraphQLNamedType::getName).toList() : List.of(name);
	}

	/** The object types that a field's value can have. */
	public List<GraphQLObjectType> resultTypes(GraphQLFieldDefinition field) {
		return concrete(GraphQLTypeUtil.unwrapAll(field.getType())).stream()
			.filter(GraphQLObjectType.class::isInstance)
			.map(GraphQLObjectType.class::cast)
			.toList();
	}

	public boolean isRoot(GraphQLType type) {
		return this.names.isRoot(type);
	}

	/** The names of the fields of all root types. */
	public Set<String> rootFields() {
		return Collections.unmodifiableSet(this.rootFields);
	}

	/**
	 * Whether a root type can be reached from a field, as from a payload's {@code query}.
	 */
	public boolean nestsRoots() {
		return this.nestsRoots;
	}

	/** Faults of the schema and the properties. */
	public List<Problem> problems() {
		return this.problems;
	}

	SchemaNames names() {
		return this.names;
	}

}
