package dev.gatehouse.validation.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import dev.gatehouse.validation.internal.plan.Payload;
import graphql.GraphQLContext;
import graphql.language.AstPrinter;
import graphql.language.StringValue;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLEnumValueDefinition;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.ScalarInfo;
import org.jspecify.annotations.Nullable;

/**
 * An object that the starter returns in place of the application's. No resolver of the
 * application is ever called with one.
 *
 * @param type its schema type
 * @param fields its values; any other field is filled with false, an empty list or null
 */
public record SyntheticObject(String type, Map<String, ?> fields) {

	/** Where the policy starter looks for a test that knows these objects. */
	private static final String CONTEXT_KEY = "dev.gatehouse.madeUp";

	private static final Predicate<Object> TEST = SyntheticObject.class::isInstance;

	public @Nullable Object value(GraphQLFieldDefinition field) {
		Object value = this.fields.get(field.getName());
		return (value != null) ? value : Payload.filler(field.getType());
	}

	static SyntheticObject payload(Payload payload, List<ReportedViolation> violations, GraphQLContext context) {
		context.put(CONTEXT_KEY, TEST);
		GraphQLObjectType errorType = payload.errorType();
		List<?> errors = violations.stream()
			.map((error) -> (errorType != null) ? error(errorType, error) : error.toLine())
			.toList();
		return new SyntheticObject(payload.type().getName(), Map.of(payload.field(), errors));
	}

	private static SyntheticObject error(GraphQLObjectType type, ReportedViolation error) {
		Map<String, @Nullable Object> fields = new HashMap<>();
		for (GraphQLFieldDefinition field : type.getFieldDefinitions()) {
			GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(field.getType());
			boolean needed = GraphQLTypeUtil.isNonNull(field.getType());
			Object value = switch (field.getName()) {
				case "code" -> (bare instanceof GraphQLEnumType codes) ? constant(codes, error.code()) : error.code();
				case "message" -> needed ? error.text() : error.message();
				case "argument" -> (needed && error.argument() == null) ? "" : error.argument();
				case "path", "field" -> path(error.path(), bare, needed);
				case "meta" -> (needed || !error.meta().isEmpty()) ? meta(error.meta(), bare) : null;
				default -> null;
			};
			fields.put(field.getName(), value);
		}
		return new SyntheticObject(type.getName(), fields);
	}

	private static @Nullable Object constant(GraphQLEnumType type, String code) {
		return type.getValues()
			.stream()
			.filter((value) -> value.getName().replace("_", "").equalsIgnoreCase(code.replace("_", "")))
			.map(GraphQLEnumValueDefinition::getValue)
			.findFirst()
			.orElse(null);
	}

	private static @Nullable Object path(@Nullable List<Object> path, GraphQLType type, boolean needed) {
		if (path == null && !needed) {
			return null;
		}
		List<Object> segments = (path != null) ? path : List.of();
		return (type instanceof GraphQLList) ? segments.stream().map(String::valueOf).toList()
				: ReportedViolation.join(segments);
	}

	private static Object meta(Map<String, Object> meta, GraphQLType type) {
		if (type instanceof GraphQLObjectType object) {
			return new SyntheticObject(object.getName(), meta);
		}
		return ScalarInfo.isGraphqlSpecifiedScalar((GraphQLScalarType) type) ? json(meta) : meta;
	}

	private static String json(Object value) {
		if (value instanceof Map<?, ?> map) {
			return map.entrySet()
				.stream()
				.map((error) -> json(error.getKey()) + ":" + json(error.getValue()))
				.collect(Collectors.joining(",", "{", "}"));
		}
		if (value instanceof List<?> list) {
			return list.stream().map(SyntheticObject::json).collect(Collectors.joining(",", "[", "]"));
		}
		// GraphQL quotes a string just as JSON does.
		return (value instanceof String text) ? AstPrinter.printAst(StringValue.of(text)) : value.toString();
	}

}
