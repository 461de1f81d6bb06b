package dev.gatehouse.policy.internal.compile;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;

/** Checks that an {@code argument} condition names something that it can compare. */
final class ArgumentPaths {

	private ArgumentPaths() {
	}

	static void check(Condition.Argument condition, List<Rule> rules, GuardedSchema schema, Problems problems) {
		Set<String> valid = new LinkedHashSet<>();
		boolean coversInputs = false;
		boolean coversAny = false;
		for (Rule rule : rules) {
			for (int index : rule.elementIndexes().toArray()) {
				GuardedElement element = schema.elements().get(index);
				if (element.kind() == GuardedElement.Kind.ROW) {
					return;
				}
				coversAny = true;
				if (schema.schema().getType(element.type()) instanceof GraphQLObjectType type) {
					GraphQLFieldDefinition field = type.getFieldDefinition(element.member().split("\\.", -1)[0]);
					if (field != null && leadsToValue(field.getArguments(), condition.path(), valid)) {
						return;
					}
				}
				else {
					coversInputs = true;
				}
			}
		}
		if (coversAny && !(coversInputs && receivers(schema)
			.anyMatch((field) -> leadsToValue(field.getArguments(), condition.path(), valid)))) {
			String written = String.join(".", condition.path());
			valid.remove(written);
			problems.add(condition.position(), "No field of this policy has a scalar or enum at the argument path "
					+ Text.quote(written) + "; a path cannot pass through a list." + Text.suggest(written, valid));
		}
	}

	/** The fields that can be sent a guarded input. */
	private static Stream<GraphQLFieldDefinition> receivers(GuardedSchema schema) {
		return schema.names()
			.types()
			.stream()
			.filter(GraphQLObjectType.class::isInstance)
			.map(GraphQLObjectType.class::cast)
			.flatMap((type) -> type.getFieldDefinitions()
				.stream()
				.filter((field) -> schema.guardsInputs(type.getName(), field)));
	}

	private static boolean leadsToValue(List<? extends GraphQLInputValueDefinition> arguments, List<String> path,
			Set<String> valid) {
		List<? extends GraphQLInputValueDefinition> members = arguments;
		StringBuilder prefix = new StringBuilder();
		GraphQLType type = null;
		for (String step : path) {
			type = null;
			for (GraphQLInputValueDefinition member : members) {
				valid.add(prefix + member.getName());
				if (member.getName().equals(step)) {
					type = GraphQLTypeUtil.unwrapNonNull(member.getType());
				}
			}
			members = (type instanceof GraphQLInputObjectType input) ? input.getFieldDefinitions() : List.of();
			prefix.append(step).append('.');
		}
		return type instanceof GraphQLScalarType || type instanceof GraphQLEnumType;
	}

}
