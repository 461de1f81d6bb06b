package dev.gatehouse.policy.internal.query;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.entity.Entities;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;

/** An {@link AllowedRows} parameter, with its defaults filled in for one field. */
record RowParameter(String type, String action) {

	private static final String SPECIFICATION = "org.springframework.data.jpa.domain.Specification";

	private static final String PREDICATE_SPECIFICATION = "org.springframework.data.jpa.domain.PredicateSpecification";

	/**
	 * @throws IllegalArgumentException with what is wrong, and how to mend it
	 */
	static RowParameter of(MethodParameter parameter, GraphQLType parent, GraphQLFieldDefinition field,
			GuardedSchema schema, Entities entities) {
		String form = parameter.getParameterType().getName();
		if (!List.of(RowFilter.class.getName(), SPECIFICATION, PREDICATE_SPECIFICATION).contains(form)) {
			throw new IllegalArgumentException("Its type must be RowFilter, Specification or PredicateSpecification.");
		}
		AllowedRows annotation = Objects.requireNonNull(parameter.getParameterAnnotation(AllowedRows.class));
		Class<?> entity = ResolvableType.forMethodParameter(parameter).resolveGeneric();
		String type = annotation.type().isEmpty() ? defaultType(entity, parent, field, schema, entities)
				: annotation.type();
		RowTypes.check(schema, type, annotation.action());
		List<Class<?>> known = schema.objectTypes(type)
			.stream()
			.<Class<?>>flatMap((each) -> Stream.ofNullable(entities.classOf(each)))
			.toList();
		if (entity != null && !known.isEmpty()
				&& known.stream().noneMatch((each) -> each.isAssignableFrom(entity) || entity.isAssignableFrom(each))) {
			throw new IllegalArgumentException("It is for rows of " + type + ", whose entity is not " + entity.getName()
					+ ". Name the right type in the annotation.");
		}
		return new RowParameter(type, annotation.action());
	}

	private static String defaultType(@Nullable Class<?> entity, GraphQLType parent, GraphQLFieldDefinition field,
			GuardedSchema schema, Entities entities) {
		Stream<String> ofEntity = schema.rowTypes()
			.stream()
			.filter((type) -> entity != null
					&& (entity == entities.classOf(type) || entity.getSimpleName().equals(type)));
		Stream<String> held = (GraphQLTypeUtil.unwrapAll(field.getType()) instanceof GraphQLObjectType page)
				? page.getFields().stream().map(RowTypes::of) : Stream.empty();
		return Stream.of(Stream.of(RowTypes.of(field)), ofEntity, held, Stream.ofNullable(RowTypes.nodeOf(parent)))
			.map((candidates) -> candidates.filter((type) -> RowTypes.isMarked(schema, type)).distinct().toList())
			.filter((marked) -> marked.size() == 1)
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException("The field returns " + RowTypes.of(field)
					+ ", which is not marked with @rowPolicy. Mark it, or name the type in the annotation."))
			.get(0);
	}

	/** The argument, in the form that the parameter asks for. */
	static Object argument(MethodParameter parameter, RowsOfCaller rows) {
		return switch (parameter.getParameterType().getName()) {
			case SPECIFICATION -> rows.specification();
			case PREDICATE_SPECIFICATION -> rows.predicateSpecification();
			default -> rows.filter();
		};
	}

}
