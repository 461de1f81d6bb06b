package dev.gatehouse.policy.cli;

import java.nio.file.Path;
import java.util.List;

import graphql.schema.GraphQLSchema;

/** Opens the command line's view of a schema to the sample's tests. */
public final class OfflineSchema {

	public static final List<String> VALIDATION_DIRECTIVES = ValidationTypes.DIRECTIVES;

	private OfflineSchema() {
	}

	public static GraphQLSchema load(Path schema, Path config) {
		return SchemaLoader.load(List.of(schema), ApplicationSettings.read(config, List.of()), List.of());
	}

}
