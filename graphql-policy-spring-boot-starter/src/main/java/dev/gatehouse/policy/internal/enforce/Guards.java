package dev.gatehouse.policy.internal.enforce;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;

/** Puts guards into a schema's code registry. */
final class Guards {

	private Guards() {
	}

	static void install(GuardedSchema schema, GraphQLCodeRegistry.Builder code) {
		for (Place place : places(schema)) {
			GuardedField field = new GuardedField(schema, place.type(), place.field(),
					code.getDataFetcher(place.coordinates(), place.field()));
			code.dataFetcher(place.coordinates(), Guard.of(field, null));
		}
	}

	static boolean areInstalled(GuardedSchema schema, GraphQLCodeRegistry code) {
		return places(schema).stream()
			.allMatch((place) -> code.getDataFetcher(place.coordinates(), place.field()) instanceof Guard);
	}

	private static List<Place> places(GuardedSchema guarded) {
		GraphQLSchema schema = guarded.schema();
		List<Place> places = new ArrayList<>();
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType object) {
				// Any mutation may have to be refused for what is selected under it.
				boolean mutation = object.equals(schema.getMutationType());
				for (GraphQLFieldDefinition field : object.getFieldDefinitions()) {
					if (mutation || guarded.element(object.getName(), field.getName()) != null
							|| guarded.guardsInputs(object.getName(), field)) {
						places.add(new Place(object, field, FieldCoordinates.coordinates(object, field)));
					}
				}
			}
		}
		for (GraphQLFieldDefinition meta : List.of(schema.getIntrospectionSchemaFieldDefinition(),
				schema.getIntrospectionTypeFieldDefinition())) {
			if (guarded.element(schema.getQueryType().getName(), meta.getName()) != null) {
				places.add(new Place(schema.getQueryType(), meta, FieldCoordinates.systemCoordinates(meta.getName())));
			}
		}
		return places;
	}

	private record Place(GraphQLObjectType type, GraphQLFieldDefinition field, FieldCoordinates coordinates) {
	}

}
