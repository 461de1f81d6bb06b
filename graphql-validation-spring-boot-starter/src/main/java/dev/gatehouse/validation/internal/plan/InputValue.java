package dev.gatehouse.validation.internal.plan;

import java.util.List;

import dev.gatehouse.validation.internal.rule.DirectiveRule;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * An argument or an input field, with the rules that the schema and hooks put on it.
 *
 * @param name its schema name
 * @param index its position in the schema
 * @param place its schema coordinate
 * @param type its schema type
 * @param object the input object inside any lists, if it holds one
 * @param rules its directives, its scalar's and those inherited from interfaces
 * @param refusesNull whether it has {@code @nonNullInput}
 * @param hooks its field hooks, in order
 * @param defaultValue its default, if it has one
 * @param description its description in the schema
 */
public record InputValue(String name, int index, String place, GraphQLInputType type, @Nullable InputType object,
		List<DirectiveRule> rules, boolean refusesNull, List<Hook> hooks, @Nullable Object defaultValue,
		@Nullable String description) {

	public int listDepth() {
		int depth = 0;
		GraphQLType inner = GraphQLTypeUtil.unwrapNonNull(this.type);
		while (inner instanceof GraphQLList list) {
			inner = GraphQLTypeUtil.unwrapNonNull(list.getWrappedType());
			depth++;
		}
		return depth;
	}

}
