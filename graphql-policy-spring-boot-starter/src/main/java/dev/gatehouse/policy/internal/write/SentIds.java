package dev.gatehouse.policy.internal.write;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;

import dev.gatehouse.policy.internal.compile.RowDirectives;
import dev.gatehouse.policy.internal.compile.RowDirectives.RowId;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.ScalarInfo;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.ObjectUtils;

/**
 * Finds the ids in a field's arguments. It reads the values that the resolver gets, so
 * variables, defaults and single values for lists are already dealt with.
 */
final class SentIds {

	private final RowDirectives directives;

	private final DataFetchingEnvironment environment;

	private final Map<RowId, Set<Object>> found = new LinkedHashMap<>();

	private SentIds(Fetch fetch) {
		this.directives = fetch.field().schema().rowDirectives();
		this.environment = fetch.environment();
	}

	/**
	 * For each mark, the ids as strings. Any other object is a row that a validation hook
	 * has put in place of its id.
	 */
	static Map<RowId, Set<Object>> of(Fetch fetch) {
		SentIds sent = new SentIds(fetch);
		for (GraphQLArgument argument : fetch.field().definition().getArguments()) {
			sent.visit(fetch.field().coordinate(), argument, fetch.arguments());
		}
		return sent.found;
	}

	private void visit(String owner, GraphQLInputValueDefinition input, Object parent) {
		Set<RowId> marks = this.directives.idsAt(owner + "." + input.getName());
		if (!marks.isEmpty() || this.directives.holdsIds(input.getType())) {
			visit(marks, GraphQLTypeUtil.unwrapAll(input.getType()), (parent instanceof Map<?, ?> fields)
					? fields.get(input.getName()) : ObjectProperties.read(parent, input.getName()));
		}
	}

	private void visit(Set<RowId> marks, GraphQLNamedType type, @Nullable Object sent) {
		Object value = ObjectProperties.unwrap((sent instanceof ArgumentValue<?> argument) ? argument.value() : sent);
		if (value == null) {
			return;
		}
		if (value instanceof Iterable<?> items) {
			items.forEach((item) -> visit(marks, type, item));
		}
		else if (value.getClass().isArray()) {
			visit(marks, type, Arrays.asList(ObjectUtils.toObjectArray(value)));
		}
		else if (type instanceof GraphQLInputObjectType input) {
			input.getFieldDefinitions().forEach((field) -> visit(input.getName(), field, value));
		}
		else {
			Object id = idOrRow(type, value);
			marks.forEach((mark) -> this.found.computeIfAbsent(mark, (key) -> new LinkedHashSet<>()).add(id));
		}
	}

	private Object idOrRow(GraphQLNamedType type, Object value) {
		if (value instanceof CharSequence || value instanceof Number || value instanceof UUID
				|| value instanceof Boolean) {
			return value.toString();
		}
		if (value instanceof Enum<?> constant) {
			return constant.name();
		}
		if (type instanceof GraphQLScalarType scalar && !ScalarInfo.isGraphqlSpecifiedScalar(scalar)) {
			return Objects
				.requireNonNull(scalar.getCoercing()
					.serialize(value, this.environment.getGraphQlContext(), this.environment.getLocale()))
				.toString();
		}
		return value;
	}

}
