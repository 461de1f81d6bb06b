package dev.gatehouse.validation.internal.plan;

import java.util.List;

import graphql.language.OperationDefinition;
import org.jspecify.annotations.Nullable;

/**
 * Everything there is to check for one field.
 *
 * @param arguments its arguments, named by the field's coordinate
 * @param nonNullPaths the paths of its {@code @nonNullInput}
 * @param resolverMethod its controller method, if it has one
 * @param payload how it returns violations as data, if it does
 * @param root the operation whose root type has the field, if any
 * @param hasRules whether any rule can reject its arguments
 */
public record FieldPlan(InputType arguments, List<List<String>> nonNullPaths, @Nullable ResolverMethod resolverMethod,
		@Nullable Payload payload, OperationDefinition.@Nullable Operation root, boolean hasRules) {

	public String coordinate() {
		return this.arguments.name();
	}

	public boolean isMutation() {
		return this.root == OperationDefinition.Operation.MUTATION;
	}

	public boolean isSubscription() {
		return this.root == OperationDefinition.Operation.SUBSCRIPTION;
	}

}
