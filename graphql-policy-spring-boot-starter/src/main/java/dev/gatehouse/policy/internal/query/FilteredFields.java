package dev.gatehouse.policy.internal.query;

import java.util.Set;

import graphql.schema.FieldCoordinates;

/** The fields whose query gets the caller's rule with no code of the application's. */
public interface FilteredFields {

	Set<FieldCoordinates> fields();

}
