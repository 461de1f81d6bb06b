package dev.gatehouse.policy.internal.guard;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import org.jspecify.annotations.Nullable;

/** A field of an object type, with what the schema says about its guards. */
public record SchemaField(GuardedSchema schema, GraphQLObjectType type, GraphQLFieldDefinition definition) {

	/** {@code Book.cost}. */
	public String coordinate() {
		return this.type.getName() + "." + this.definition.getName();
	}

	/** Null if the field itself is open to everyone. */
	public @Nullable GuardedElement element() {
		return this.schema.element(this.type.getName(), this.definition.getName());
	}

	public boolean isRoot() {
		return this.schema.isRoot(this.type);
	}

	public boolean isMutation() {
		return this.type.equals(this.schema.schema().getMutationType());
	}

	public boolean isSubscription() {
		return this.type.equals(this.schema.schema().getSubscriptionType());
	}

}
