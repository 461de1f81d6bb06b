package dev.gatehouse.policy.internal.query;

import java.util.Map;

import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLSchema;

import org.springframework.core.annotation.AnnotatedMethod;

/** The application's methods that one framework calls for fields. */
public interface ResolverMethods {

	/** The method of each field that has one. Call it once the schema is built. */
	Map<FieldCoordinates, AnnotatedMethod> byField(GraphQLSchema schema);

}
