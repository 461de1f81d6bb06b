package dev.gatehouse.validation.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import graphql.language.Argument;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.SelectionSet;
import graphql.language.TypeName;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Lists the fields with arguments in a query that may not be valid, which GraphQL Java's
 * own traversal refuses.
 */
final class QueryFields {

	private final List<FieldSelection> uses = new ArrayList<>();

	private final Map<String, FragmentDefinition> unvisited = new HashMap<>();

	private final Deque<Object> pending = new ArrayDeque<>();

	private final GraphQLSchema schema;

	QueryFields(GraphQLSchema schema, Document document, boolean followSpreads) {
		this.schema = schema;
		if (followSpreads) {
			document.getDefinitionsOfType(FragmentDefinition.class)
				.forEach((fragment) -> this.unvisited.put(fragment.getName(), fragment));
		}
	}

	List<FieldSelection> in(List<?> definitions) {
		this.pending.addAll(definitions);
		while (!this.pending.isEmpty()) {
			Object definition = this.pending.remove();
			if (definition instanceof FragmentDefinition fragment) {
				visit(fragment.getSelectionSet(), named(fragment.getTypeCondition()));
			}
			else if (definition instanceof OperationDefinition operation) {
				visit(operation.getSelectionSet(), switch (operation.getOperation()) {
					case QUERY -> this.schema.getQueryType();
					case MUTATION -> this.schema.getMutationType();
					case SUBSCRIPTION -> this.schema.getSubscriptionType();
				});
			}
		}
		return this.uses;
	}

	private @Nullable GraphQLType named(TypeName name) {
		return this.schema.getType(Objects.requireNonNull(name.getName()));
	}

	private void visit(@Nullable SelectionSet selections, @Nullable GraphQLType type) {
		if (selections == null) {
			return;
		}
		for (Object selection : selections.getSelections()) {
			if (selection instanceof InlineFragment fragment) {
				TypeName condition = fragment.getTypeCondition();
				visit(fragment.getSelectionSet(), (condition != null) ? named(condition) : type);
			}
			else if (selection instanceof FragmentSpread spread && this.unvisited.containsKey(spread.getName())) {
				this.pending.add(this.unvisited.remove(spread.getName()));
			}
			else if (selection instanceof Field field && type instanceof GraphQLFieldsContainer owner) {
				GraphQLFieldDefinition definition = owner.getFieldDefinition(field.getName());
				if (definition != null) {
					if (!definition.getArguments().isEmpty()) {
						this.uses.add(new FieldSelection(owner, definition, field));
					}
					visit(field.getSelectionSet(), GraphQLTypeUtil.unwrapAll(definition.getType()));
				}
			}
		}
	}

	/**
	 * A field with arguments, where a query selects it.
	 */
	record FieldSelection(GraphQLFieldsContainer type, GraphQLFieldDefinition definition, Field field) {

		String coordinate() {
			return this.type.getName() + "." + this.definition.getName();
		}

		@Nullable Argument given(GraphQLArgument argument) {
			return this.field.getArguments()
				.stream()
				.filter((given) -> given.getName().equals(argument.getName()))
				.findFirst()
				.orElse(null);
		}

	}

}
