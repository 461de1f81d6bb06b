package dev.gatehouse.policy.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLDirectiveContainer;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

/** Looks up the names that policy files and the {@code guard} property use. */
final class SchemaNames {

	private final GraphQLSchema schema;

	private final List<GraphQLNamedType> types = new ArrayList<>();

	private volatile @Nullable Map<String, List<GraphQLNamedType>> byLowerCase;

	private final Map<String, GraphQLObjectType> roots = new LinkedHashMap<>();

	SchemaNames(GraphQLSchema schema) {
		this.schema = schema;
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (!type.getName().startsWith("__")) {
				this.types.add(type);
			}
		}
		addRoot("query", schema.getQueryType());
		addRoot("mutation", schema.getMutationType());
		addRoot("subscription", schema.getSubscriptionType());
	}

	private void addRoot(String key, @Nullable GraphQLObjectType type) {
		if (type != null) {
			this.roots.put(key, type);
		}
	}

	/** Every type but those of introspection. */
	List<GraphQLNamedType> types() {
		return this.types;
	}

	Collection<GraphQLObjectType> roots() {
		return this.roots.values();
	}

	boolean isRoot(GraphQLType type) {
		return type.equals(this.schema.getQueryType()) || type.equals(this.schema.getMutationType())
				|| type.equals(this.schema.getSubscriptionType());
	}

	/** The types that a key stands for; empty after a problem. */
	List<GraphQLNamedType> resolve(Name key, Problems problems) {
		if (key.text().equals("*")) {
			return this.types;
		}
		List<GraphQLNamedType> candidates = candidates(key.text());
		if (candidates.isEmpty()) {
			problems.unknown(key.position(), "type", key.text(),
					() -> Stream
						.concat(this.roots.keySet().stream(), this.types.stream().map(GraphQLNamedType::getName))
						.toList());
		}
		else if (candidates.size() > 1) {
			problems.add(key.position(),
					"The type " + Text.quote(key.text()) + " could be "
							+ candidates.stream().map(GraphQLNamedType::getName).collect(Collectors.joining(" or "))
							+ ". Write it exactly as the schema does.");
		}
		else if (candidates.get(0) instanceof GraphQLUnionType || candidates.get(0) instanceof GraphQLScalarType) {
			problems.add(key.position(), "The type " + candidates.get(0).getName()
					+ " has no fields. Name an object type, interface, input type or enum.");
		}
		else {
			return candidates;
		}
		return List.of();
	}

	private List<GraphQLNamedType> candidates(String key) {
		if (!key.startsWith("__") && this.schema.getType(key) instanceof GraphQLNamedType exact) {
			return List.of(exact);
		}
		String lowerCase = key.toLowerCase(Locale.ROOT);
		GraphQLObjectType root = this.roots.get(lowerCase);
		return (root != null) ? List.of(root) : byLowerCase().getOrDefault(lowerCase, List.of());
	}

	// Built on demand, since a file that spells types as the schema does never needs it.
	private Map<String, List<GraphQLNamedType>> byLowerCase() {
		Map<String, List<GraphQLNamedType>> index = this.byLowerCase;
		if (index == null) {
			index = this.types.stream()
				.collect(Collectors.groupingBy((type) -> type.getName().toLowerCase(Locale.ROOT)));
			this.byLowerCase = index;
		}
		return index;
	}

	/** A type's fields or values, or its arguments as {@code field.argument}. */
	static List<String> members(GraphQLNamedType type, boolean arguments) {
		List<String> names = new ArrayList<>();
		if (type instanceof GraphQLFieldsContainer container) {
			for (GraphQLFieldDefinition field : container.getFieldDefinitions()) {
				if (arguments) {
					field.getArguments().forEach((argument) -> names.add(field.getName() + "." + argument.getName()));
				}
				else {
					names.add(field.getName());
				}
			}
		}
		else if (!arguments) {
			inputMembers(type).forEach((member) -> names.add(member.getName()));
		}
		return names;
	}

	static List<? extends GraphQLDirectiveContainer> inputMembers(GraphQLNamedType type) {
		if (type instanceof GraphQLInputObjectType input) {
			return input.getFieldDefinitions();
		}
		return (type instanceof GraphQLEnumType values) ? values.getValues() : List.of();
	}

	/** These input types, and those that can hold one of them at any depth. */
	Set<String> inputsLeadingTo(Collection<String> targets) {
		if (targets.isEmpty()) {
			return Set.of();
		}
		Map<String, List<String>> usedBy = new HashMap<>();
		for (GraphQLNamedType type : this.types) {
			if (type instanceof GraphQLInputObjectType input) {
				input.getFieldDefinitions()
					.forEach((field) -> usedBy
						.computeIfAbsent(GraphQLTypeUtil.unwrapAll(field.getType()).getName(),
								(name) -> new ArrayList<>())
						.add(input.getName()));
			}
		}
		Set<String> found = new HashSet<>();
		Deque<String> pending = new ArrayDeque<>(targets);
		while (!pending.isEmpty()) {
			String type = pending.remove();
			if (found.add(type)) {
				pending.addAll(usedBy.getOrDefault(type, List.of()));
			}
		}
		return found;
	}

	/** The object types of an interface or union, or else the type itself. */
	List<? extends GraphQLNamedType> concrete(GraphQLNamedType type) {
		if (type instanceof GraphQLInterfaceType abstractType) {
			return Objects.requireNonNullElse(this.schema.getImplementations(abstractType), List.of());
		}
		return (type instanceof GraphQLUnionType union) ? union.getTypes() : List.of(type);
	}

}
