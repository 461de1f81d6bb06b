package dev.gatehouse.validation.internal.catalog;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.RuleDescription;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchemaElement;
import graphql.util.TraverserContext;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Appends the rules of an argument or input field to its description.
 */
public record Descriptions(Plans plans, Settings settings) {

	/**
	 * Returns the element with its rules described, or null if it has none.
	 */
	public @Nullable GraphQLSchemaElement describe(GraphQLSchemaElement element,
			TraverserContext<GraphQLSchemaElement> context) {
		if (element instanceof GraphQLInputObjectField field
				&& context.getParentNode() instanceof GraphQLInputObjectType type) {
			String text = text(this.plans.inputs().get(type.getName()), field.getName(), List.of());
			return (text != null) ? field.transform((builder) -> builder.description(text)) : null;
		}
		if (element instanceof GraphQLArgument argument
				&& context.getParentNode() instanceof GraphQLFieldDefinition field
				&& context.getParentContext().getParentNode() instanceof GraphQLObjectType type) {
			FieldPlan plan = this.plans.field(type.getName(), field.getName());
			String text = (plan != null) ? text(plan.arguments(), argument.getName(), plan.nonNullPaths()) : null;
			return (text != null) ? argument.transform((builder) -> builder.description(text)) : null;
		}
		return null;
	}

	private @Nullable String text(@Nullable InputType type, String name, List<List<String>> nonNullPaths) {
		InputValue inputValue = (type != null) ? type.inputValue(name) : null;
		if (inputValue == null) {
			return null;
		}
		Set<String> rules = new LinkedHashSet<>();
		String notNull = "`" + this.settings.rename(DirectiveRule.NOT_NULL.name()) + "`";
		if (inputValue.refusesNull()) {
			rules.add(notNull + " if sent");
		}
		nonNullPaths.stream()
			.filter((path) -> path.get(0).equals(name))
			.forEach((path) -> rules.add(notNull + " if sent, for " + String.join(".", path)));
		RuleDescription.ofDirectives(inputValue).forEach((described) -> rules.add(line(described)));
		List<RuleDescription> always = this.plans.annotations().always(inputValue);
		for (RuleDescription described : this.plans.annotations().anywhere(inputValue)) {
			rules.add(line(described) + (always.contains(described) ? "" : " in some operations"));
		}
		if (rules.isEmpty()) {
			return null;
		}
		String own = StringUtils.hasText(inputValue.description()) ? inputValue.description() + "\n\n" : "";
		return own + "Rules: " + String.join("; ", rules) + ".";
	}

	private String line(RuleDescription described) {
		String arguments = described.meta()
			.entrySet()
			.stream()
			.map((entry) -> entry.getKey() + ": " + entry.getValue())
			.collect(Collectors.joining(", "));
		if (arguments.isEmpty() && described.attributes().containsKey("value")) {
			arguments = "value: " + described.attributes().get("value");
		}
		return "`" + this.settings.rename(described.name()) + (arguments.isEmpty() ? "" : "(" + arguments + ")") + "`"
				+ ((described.depth() > 0) ? " for each element" : "");
	}

}
