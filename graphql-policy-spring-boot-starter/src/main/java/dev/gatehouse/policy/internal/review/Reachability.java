package dev.gatehouse.policy.internal.review;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.Rule;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;

/** Walks the schema from each root field, through whatever someone is granted. */
final class Reachability {

	private final GuardedSchema schema;

	private final Map<GuardedElement, List<Rule>> grants = new HashMap<>();

	private final Set<GuardedElement> reached = new HashSet<>();

	Reachability(GuardedSchema schema) {
		this.schema = schema;
	}

	void grant(GuardedElement element, Rule allow) {
		this.grants.computeIfAbsent(element, (key) -> new ArrayList<>()).add(allow);
	}

	boolean isGranted(GuardedElement element) {
		return this.grants.containsKey(element);
	}

	Set<GuardedElement> reachable() {
		for (GraphQLObjectType type : this.schema.roots()) {
			type.getFieldDefinitions().forEach((field) -> new Walk(field.getName()).from(type, field));
			List.of("__schema", "__type").forEach((meta) -> new Walk(meta).enter(type.getName(), meta));
		}
		return this.reached;
	}

	/** All that lies under one root field. */
	private final class Walk {

		private final List<String> root;

		private final Set<GraphQLType> seen = new HashSet<>();

		private final Deque<GraphQLType> pending = new ArrayDeque<>();

		Walk(String root) {
			this.root = List.of(root);
		}

		void from(GraphQLObjectType type, GraphQLFieldDefinition field) {
			field(type, field);
			while (!this.pending.isEmpty()) {
				GraphQLNamedType next = GraphQLTypeUtil.unwrapAll(this.pending.remove());
				if (this.seen.add(next)) {
					type(next);
				}
			}
		}

		private void type(GraphQLNamedType type) {
			if (type instanceof GraphQLObjectType object) {
				// The fields of a nested root type have walks of their own.
				if (!Reachability.this.schema.isRoot(object)) {
					object.getFieldDefinitions().forEach((field) -> field(object, field));
				}
			}
			else if (type instanceof GraphQLInterfaceType || type instanceof GraphQLUnionType) {
				this.pending.addAll(Reachability.this.schema.concrete(type));
			}
			else if (type instanceof GraphQLInputObjectType input) {
				input.getFieldDefinitions()
					.stream()
					.filter((field) -> enter(input.getName(), field.getName()))
					.forEach((field) -> this.pending.add(field.getType()));
			}
			else if (type instanceof GraphQLEnumType values) {
				values.getValues().forEach((value) -> enter(values.getName(), value.getName()));
			}
		}

		private void field(GraphQLObjectType type, GraphQLFieldDefinition field) {
			if (!enter(type.getName(), field.getName())) {
				return;
			}
			this.pending.add(field.getType());
			for (GraphQLArgument argument : field.getArguments()) {
				if (enter(type.getName(), field.getName() + "." + argument.getName())) {
					this.pending.add(argument.getType());
				}
			}
		}

		boolean enter(String type, String member) {
			GuardedElement element = Reachability.this.schema.element(type, member);
			if (element == null || !element.guarded()) {
				return true;
			}
			boolean open = Reachability.this.grants.getOrDefault(element, List.of())
				.stream()
				.anyMatch((allow) -> allow.holdsUnder(this.root));
			if (open) {
				Reachability.this.reached.add(element);
			}
			return open;
		}

	}

}
