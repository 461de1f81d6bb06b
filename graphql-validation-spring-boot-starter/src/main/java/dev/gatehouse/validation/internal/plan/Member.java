package dev.gatehouse.validation.internal.plan;

import dev.gatehouse.validation.internal.bind.ValueBinder;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.ScalarInfo;
import jakarta.validation.metadata.ElementDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Joins a value in the schema to its place in Java.
 *
 * @param name the schema name
 * @param inputValue the argument or input field; null inside a custom scalar, and for a
 * parameter that takes all arguments
 * @param property the place in Java
 * @param shape the value's shape
 * @param binder binds to the property's declared type
 * @param descriptor the property's constraints, if it has any
 * @param cascade how Bean Validation reaches the objects in the value
 */
public record Member(String name, @Nullable InputValue inputValue, JavaProperty property, Shape shape,
		ValueBinder binder, @Nullable ElementDescriptor descriptor, Cascade cascade) {

	/**
	 * Whether the value is, or is inside, a custom scalar, so that the schema does not
	 * say what kind of value it is.
	 */
	public boolean isUntyped() {
		return this.inputValue == null
				|| (GraphQLTypeUtil.unwrapAll(this.inputValue.type()) instanceof GraphQLScalarType scalar
						&& !ScalarInfo.isGraphqlSpecifiedScalar(scalar));
	}

}
