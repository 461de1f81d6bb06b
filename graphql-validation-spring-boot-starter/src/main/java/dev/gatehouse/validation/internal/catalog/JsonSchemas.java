package dev.gatehouse.validation.internal.catalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.RuleDescription;
import dev.gatehouse.validation.internal.plan.Settings;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Writes an input type as a JSON Schema 2020-12 document. A rule becomes keywords only if
 * they mean the same; any other is named, by code, under {@code x-unexpressed}.
 */
public record JsonSchemas(Plans plans, Settings settings) {

	private static final String UNEXPRESSED = "x-unexpressed";

	public @Nullable Map<String, Object> document(String name) {
		InputType root = this.plans.inputs().get(name);
		if (root == null) {
			return null;
		}
		Map<String, Object> document = new LinkedHashMap<>();
		document.put("$schema", "https://json-schema.org/draft/2020-12/schema");
		document.put("title", name);
		document.putAll(object(root, root));
		Map<String, Object> definitions = new TreeMap<>();
		Deque<InputType> pending = new ArrayDeque<>(List.of(root));
		while (!pending.isEmpty()) {
			for (InputValue inputValue : pending.remove().inputValues()) {
				InputType inner = inputValue.object();
				if (inner != null && !inner.equals(root) && !definitions.containsKey(inner.name())) {
					definitions.put(inner.name(), object(inner, root));
					pending.add(inner);
				}
			}
		}
		if (!definitions.isEmpty()) {
			document.put("$defs", definitions);
		}
		return document;
	}

	private Map<String, Object> object(InputType type, InputType root) {
		Map<String, Object> properties = new LinkedHashMap<>();
		List<String> required = new ArrayList<>();
		for (InputValue inputValue : type.inputValues()) {
			List<RuleDescription> descriptions = new ArrayList<>(RuleDescription.ofDirectives(inputValue));
			descriptions.addAll(this.plans.annotations().always(inputValue));
			Set<String> unexpressed = new TreeSet<>();
			this.plans.annotations()
				.anywhere(inputValue)
				.stream()
				.filter((described) -> !descriptions.contains(described))
				.forEach((described) -> unexpressed.add(this.settings.rename(described.name())));
			inputValue.hooks().forEach((hook) -> unexpressed.addAll(Codes.of(hook, this.settings)));
			Map<String, Object> schema = value(inputValue, inputValue.type(), 0, descriptions, unexpressed, root);
			if (StringUtils.hasText(inputValue.description())) {
				schema.put("description", inputValue.description());
			}
			if (!unexpressed.isEmpty()) {
				schema.put(UNEXPRESSED, List.copyOf(unexpressed));
			}
			properties.put(inputValue.name(), schema);
			if (inputValue.defaultValue() == null
					&& (GraphQLTypeUtil.isNonNull(inputValue.type()) || descriptions.stream()
						.anyMatch((described) -> described.depth() == 0
								&& described.origin() == RuleDescription.Origin.ANNOTATION
								&& Keywords.refusesNull(described)))) {
				required.add(inputValue.name());
			}
		}
		Map<String, Object> schema = new LinkedHashMap<>();
		schema.put("type", "object");
		schema.put("properties", properties);
		schema.put("required", required);
		schema.put("additionalProperties", false);
		if (type.isOneOf()) {
			schema.putAll(Map.of("minProperties", 1, "maxProperties", 1));
			schema.put("patternProperties", Map.of("", Map.of("not", Map.of("type", "null"))));
		}
		Set<String> unexpressed = new TreeSet<>();
		this.plans.annotations()
			.onWhole(type)
			.forEach((described) -> unexpressed.add(this.settings.rename(described.name())));
		type.hooks().forEach((hook) -> unexpressed.addAll(Codes.of(hook, this.settings)));
		if (!unexpressed.isEmpty()) {
			schema.put(UNEXPRESSED, List.copyOf(unexpressed));
		}
		return schema;
	}

	private Map<String, Object> value(InputValue inputValue, GraphQLType type, int depth,
			List<RuleDescription> descriptions, Set<String> unexpressed, InputType root) {
		List<RuleDescription> here = descriptions.stream().filter((described) -> described.depth() == depth).toList();
		boolean nullable = !GraphQLTypeUtil.isNonNull(type) && !(depth == 0 && inputValue.refusesNull())
				&& here.stream().noneMatch(Keywords::refusesNull);
		GraphQLType bare = GraphQLTypeUtil.unwrapNonNull(type);
		String jsonType = jsonType(bare);
		Keywords keywords = new Keywords(bare, jsonType, nullable);
		keywords.boundTo(this.plans.annotations().boundClass(inputValue));
		Map<String, Object> schema = keywords.schema();
		InputType inner = inputValue.object();
		if (bare instanceof GraphQLList list) {
			schema.put("items", value(inputValue, list.getWrappedType(), depth + 1, descriptions, unexpressed, root));
		}
		else if (inner != null) {
			Map<String, Object> reference = Map.of("$ref", inner.equals(root) ? "#" : "#/$defs/" + inner.name());
			schema.putAll(nullable ? Map.of("anyOf", List.of(reference, Map.of("type", "null"))) : reference);
		}
		here.stream()
			.filter((described) -> !keywords.express(described))
			.forEach((described) -> unexpressed.add(this.settings.rename(described.name())));
		return schema;
	}

	private static String jsonType(GraphQLType type) {
		if (type instanceof GraphQLScalarType scalar) {
			return switch (scalar.getName()) {
				case "String", "ID" -> "string";
				case "Int" -> "integer";
				case "Float" -> "number";
				case "Boolean" -> "boolean";
				default -> "";
			};
		}
		if (type instanceof GraphQLEnumType) {
			return "string";
		}
		return (type instanceof GraphQLList) ? "array" : "object";
	}

}
