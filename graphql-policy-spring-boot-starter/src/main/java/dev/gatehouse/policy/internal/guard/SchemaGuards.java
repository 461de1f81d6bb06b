package dev.gatehouse.policy.internal.guard;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;

/** Puts a guard before each field that has interceptors. */
public final class SchemaGuards {

	private SchemaGuards() {
	}

	/** The interceptors run in the order of their factories. */
	public static void install(GuardedSchema schema, List<FieldInterceptor.Factory> factories,
			GraphQLCodeRegistry.Builder code) {
		for (SchemaField field : fields(schema)) {
			List<FieldInterceptor> interceptors = interceptors(field, factories);
			if (!interceptors.isEmpty()) {
				FieldCoordinates coordinates = coordinates(field);
				code.dataFetcher(coordinates,
						GuardFetcher.of(field, interceptors, code.getDataFetcher(coordinates, field.definition())));
			}
		}
	}

	public static boolean areInstalled(GuardedSchema schema, List<FieldInterceptor.Factory> factories) {
		GraphQLCodeRegistry code = schema.schema().getCodeRegistry();
		return fields(schema).stream()
			.allMatch((field) -> code.getDataFetcher(coordinates(field), field.definition()) instanceof GuardFetcher
					|| interceptors(field, factories).isEmpty());
	}

	private static List<FieldInterceptor> interceptors(SchemaField field, List<FieldInterceptor.Factory> factories) {
		List<FieldInterceptor> interceptors = new ArrayList<>();
		for (FieldInterceptor.Factory factory : factories) {
			FieldInterceptor interceptor = factory.create(field);
			if (interceptor != null) {
				interceptors.add(interceptor);
			}
		}
		return List.copyOf(interceptors);
	}

	private static List<SchemaField> fields(GuardedSchema guarded) {
		GraphQLSchema schema = guarded.schema();
		List<SchemaField> fields = new ArrayList<>();
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType object) {
				object.getFieldDefinitions().forEach((field) -> fields.add(new SchemaField(guarded, object, field)));
			}
		}
		fields.add(new SchemaField(guarded, schema.getQueryType(), schema.getIntrospectionSchemaFieldDefinition()));
		fields.add(new SchemaField(guarded, schema.getQueryType(), schema.getIntrospectionTypeFieldDefinition()));
		return fields;
	}

	private static FieldCoordinates coordinates(SchemaField field) {
		String name = field.definition().getName();
		return name.startsWith("__") ? FieldCoordinates.systemCoordinates(name)
				: FieldCoordinates.coordinates(field.type().getName(), name);
	}

}
