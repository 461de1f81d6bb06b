package dev.gatehouse.validation.internal.plan;

import java.util.List;
import java.util.Set;

import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * How a field returns its violations as data.
 *
 * @param type the object type that is returned in place of the resolver's result
 * @param field the name of its list of errors
 * @param errorType the type of that list's elements; null for strings
 */
public record Payload(GraphQLObjectType type, String field, @Nullable GraphQLObjectType errorType) {

	public static final String FAILURE_TYPE = "ValidationFailure";

	/** The fields of an error type that are filled from a violation. */
	public static final Set<String> ERROR_FIELDS = Set.of("code", "message", "argument", "path", "field", "meta");

	/**
	 * Returns the type of the errors' {@code meta}, if that is an object.
	 */
	public @Nullable GraphQLObjectType metaType() {
		GraphQLFieldDefinition meta = (this.errorType != null) ? this.errorType.getFieldDefinition("meta") : null;
		return (meta != null && GraphQLTypeUtil.unwrapNonNull(meta.getType()) instanceof GraphQLObjectType object)
				? object : null;
	}

	/**
	 * Returns what a field that has no value of its own holds: false, an empty list or
	 * null.
	 */
	public static @Nullable Object filler(GraphQLOutputType type) {
		if (!(type instanceof GraphQLNonNull nonNull)) {
			return null;
		}
		if (nonNull.getWrappedType() instanceof GraphQLList) {
			return List.of();
		}
		return "Boolean".equals(GraphQLTypeUtil.unwrapAll(type).getName()) ? Boolean.FALSE : null;
	}

}
