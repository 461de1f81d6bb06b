package dev.gatehouse.validation.internal.compile;

import java.util.Set;

import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.rule.Directives;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedOutputType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

/**
 * Decides which fields return their violations as data, and checks that they can.
 */
final class PayloadCompiler {

	private final Settings settings;

	private final Problems problems;

	PayloadCompiler(Settings settings, Problems problems) {
		this.settings = settings;
		this.problems = problems;
	}

	/**
	 * Returns null for a field that reports in the response's errors.
	 * @param asked the field's {@code @validationErrors}, if it has one
	 * @param takesInput whether it has arguments or is a mutation
	 */
	@Nullable Payload compile(String place, GraphQLFieldDefinition field, @Nullable GraphQLAppliedDirective asked,
			boolean takesInput) {
		GraphQLType result = GraphQLTypeUtil.unwrapNonNull(field.getType());
		if (result instanceof GraphQLUnionType union) {
			for (GraphQLNamedOutputType member : union.getTypes()) {
				if (Payload.FAILURE_TYPE.equals(member.getName())) {
					return payload(place, member, "errors", true);
				}
			}
		}
		if (asked != null) {
			Object name = Directives.arguments(asked).getOrDefault("field", this.settings.payloadField());
			return payload(place, result, name.toString(), true);
		}
		return (this.settings.reportInPayload() && takesInput)
				? payload(place, result, this.settings.payloadField(), false) : null;
	}

	private @Nullable Payload payload(String place, GraphQLType result, String name, boolean asked) {
		GraphQLFieldDefinition errors = (result instanceof GraphQLObjectType object) ? object.getFieldDefinition(name)
				: null;
		if (errors == null) {
			if (asked) {
				this.problems.add(place,
						GraphQLTypeUtil.simplePrint(result) + " has no field '" + name + "' to hold violations",
						"return an object type with that field, or name another in @validationErrors");
			}
			return null;
		}
		GraphQLObjectType type = (GraphQLObjectType) result;
		GraphQLType element = (GraphQLTypeUtil.unwrapNonNull(errors.getType()) instanceof GraphQLList list)
				? GraphQLTypeUtil.unwrapNonNull(list.getWrappedType()) : errors.getType();
		boolean isList = GraphQLTypeUtil.isList(GraphQLTypeUtil.unwrapNonNull(errors.getType()));
		if (!isList || !(isString(element) || element instanceof GraphQLObjectType)) {
			if (asked) {
				this.problems.add(type.getName() + "." + name, "it cannot hold the violations of " + place,
						"make it a list of String, or of an object type");
			}
			return null;
		}
		Payload payload = new Payload(type, name, (element instanceof GraphQLObjectType error) ? error : null);
		requireFillable(place, type, Set.of(name));
		if (payload.errorType() != null) {
			requireFillable(place, payload.errorType(), Payload.ERROR_FIELDS);
			payload.errorType().getFieldDefinitions().forEach((each) -> checkErrorField(element, each));
		}
		GraphQLObjectType meta = payload.metaType();
		if (meta != null) {
			requireFillable(place, meta, Set.of());
		}
		return payload;
	}

	private void requireFillable(String place, GraphQLObjectType type, Set<String> filled) {
		for (GraphQLFieldDefinition field : type.getFieldDefinitions()) {
			if (!filled.contains(field.getName()) && GraphQLTypeUtil.isNonNull(field.getType())
					&& Payload.filler(field.getType()) == null) {
				this.problems.add(type.getName() + "." + field.getName(),
						"it is non-null, but has no value when " + place + " returns violations as data",
						"make it nullable; only a Boolean (false) and a list (empty) can stay non-null");
			}
		}
	}

	private void checkErrorField(GraphQLType error, GraphQLFieldDefinition field) {
		String name = field.getName();
		GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(field.getType());
		GraphQLNamedType named = GraphQLTypeUtil.unwrapAll(bare);
		boolean text = named instanceof GraphQLScalarType
				&& !Set.of("Int", "Float", "Boolean").contains(named.getName());
		boolean list = bare instanceof GraphQLList;
		boolean fits = switch (name) {
			case "path", "field" -> text;
			case "message", "argument" -> text && !list;
			case "code" -> (text && !list) || field.getType() instanceof GraphQLEnumType;
			case "meta" -> !list && (text || bare instanceof GraphQLObjectType);
			default -> true;
		};
		if (!fits) {
			this.problems.add(GraphQLTypeUtil.simplePrint(error) + "." + name,
					"a violation's " + name + " does not fit " + GraphQLTypeUtil.simplePrint(field.getType()),
					"make it a String" + ("code".equals(name) ? " or a nullable enum" : ""));
		}
	}

	private static boolean isString(GraphQLType type) {
		return type instanceof GraphQLScalarType scalar && "String".equals(scalar.getName());
	}

}
