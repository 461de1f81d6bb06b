package dev.gatehouse.policy.cli;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

import graphql.GraphQLContext;
import graphql.execution.CoercedVariables;
import graphql.language.AstPrinter;
import graphql.language.InterfaceTypeDefinition;
import graphql.language.ObjectValue;
import graphql.language.StringValue;
import graphql.language.UnionTypeDefinition;
import graphql.language.Value;
import graphql.language.VariableReference;
import graphql.schema.Coercing;
import graphql.schema.GraphQLScalarType;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.ScalarInfo;
import graphql.schema.idl.TypeDefinitionRegistry;
import org.jspecify.annotations.Nullable;

/** Stands in for the application's scalars and type resolvers; nothing is executed. */
final class PlaceholderWiring {

	private PlaceholderWiring() {
	}

	static RuntimeWiring of(TypeDefinitionRegistry registry) {
		RuntimeWiring.Builder wiring = RuntimeWiring.newRuntimeWiring();
		for (String name : registry.scalars().keySet()) {
			if (!ScalarInfo.isGraphqlSpecifiedScalar(name)) {
				wiring.scalar(GraphQLScalarType.newScalar().name(name).coercing(new AsWritten()).build());
			}
		}
		registry.types().forEach((name, type) -> {
			if (type instanceof InterfaceTypeDefinition || type instanceof UnionTypeDefinition) {
				wiring.type(name, (builder) -> builder.typeResolver((environment) -> null));
			}
		});
		return wiring.build();
	}

	/** Keeps a value as it was sent, for the {@code argument} condition to compare. */
	private static final class AsWritten implements Coercing<Object, Object> {

		@Override
		public Object serialize(Object value, GraphQLContext context, Locale locale) {
			return value;
		}

		@Override
		public Object parseValue(Object value, GraphQLContext context, Locale locale) {
			return value;
		}

		@Override
		public @Nullable Object parseLiteral(Value<?> value, CoercedVariables variables, GraphQLContext context,
				Locale locale) {
			if (value instanceof ObjectValue object) {
				Map<String, @Nullable Object> fields = new LinkedHashMap<>();
				object.getObjectFields()
					.forEach((field) -> fields.put(field.getName(),
							parseLiteral(field.getValue(), variables, context, locale)));
				return fields;
			}
			if (value instanceof VariableReference variable) {
				return variables.get(variable.getName());
			}
			return (value instanceof StringValue text) ? text.getValue() : AstPrinter.printAst(value);
		}

		@Override
		public Value<?> valueToLiteral(Object value, GraphQLContext context, Locale locale) {
			return StringValue.of(value.toString());
		}

	}

}
