package dev.gatehouse.validation.internal.report;

import graphql.language.Argument;
import graphql.language.Field;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import org.jspecify.annotations.Nullable;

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
