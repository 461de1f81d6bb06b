package dev.gatehouse.validation.internal.compile;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import dev.gatehouse.validation.internal.rule.Directives;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Reads directives and hooks into {@link InputType input types}.
 */
final class InputTypeCompiler {

	private final Map<String, InputType> types = new LinkedHashMap<>();

	private final Map<String, List<DirectiveRule>> scalarRules = new HashMap<>();

	private final Map<List<Object>, DirectiveRule> builtInRules = new HashMap<>();

	private final Directives directives;

	private final boolean leaveShared;

	private final HookCompiler hooks;

	private final Problems problems;

	InputTypeCompiler(GraphQLSchema schema, Directives directives, boolean leaveShared, HookCompiler hooks,
			Problems problems) {
		this.directives = directives;
		this.leaveShared = leaveShared;
		this.hooks = hooks;
		this.problems = problems;
		List<GraphQLInputObjectType> objects = new ArrayList<>();
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLInputObjectType object) {
				objects.add(object);
				this.types.put(type.getName(),
						new InputType(type.getName(), hooks.onInput(List.of(type.getName())), object.isOneOf()));
			}
			else if (type instanceof GraphQLScalarType scalar) {
				// The other library does not look at scalars, so these are always ours.
				this.scalarRules.put(type.getName(),
						rules(scalar.getAppliedDirectives(), scalar, type.getName(), false));
			}
		}
		objects.forEach(this::fill);
		schema.getDirectives().forEach(this::refuseRulesOnArguments);
	}

	Map<String, InputType> all() {
		return Collections.unmodifiableMap(this.types);
	}

	private void fill(GraphQLInputObjectType object) {
		List<InputValue> inputValues = new ArrayList<>();
		for (GraphQLInputObjectField field : object.getFieldDefinitions()) {
			inputValues.add(inputValue(field, inputValues.size(), object.getName() + "." + field.getName(),
					field.getAppliedDirectives(), List.of(object.getName()),
					field.hasSetDefaultValue() ? GraphQLInputObjectField.getInputFieldDefaultValue(field) : null));
		}
		Objects.requireNonNull(this.types.get(object.getName())).fill(inputValues);
	}

	/**
	 * Compiles the arguments of a field.
	 * @param declarations the field by its coordinate, then the same field of each
	 * interface
	 */
	InputType arguments(Map<String, GraphQLFieldDefinition> declarations) {
		List<String> targets = List.copyOf(declarations.keySet());
		List<InputValue> inputValues = new ArrayList<>();
		for (GraphQLArgument argument : declarations.values().iterator().next().getArguments()) {
			List<GraphQLAppliedDirective> applied = new ArrayList<>();
			for (GraphQLFieldDefinition declaration : declarations.values()) {
				GraphQLArgument declared = declaration.getArgument(argument.getName());
				if (declared != null) {
					applied.addAll(declared.getAppliedDirectives());
				}
			}
			inputValues.add(inputValue(argument, inputValues.size(), targets.get(0) + "(" + argument.getName() + ":)",
					applied, targets,
					argument.hasSetDefaultValue() ? GraphQLArgument.getArgumentDefaultValue(argument) : null));
		}
		InputType arguments = new InputType(targets.get(0), this.hooks.onInput(targets), false);
		arguments.fill(inputValues);
		return arguments;
	}

	private InputValue inputValue(GraphQLInputValueDefinition definition, int index, String place,
			List<GraphQLAppliedDirective> applied, List<String> targets, @Nullable Object defaultValue) {
		GraphQLInputType type = definition.getType();
		String typeName = GraphQLTypeUtil.unwrapAll(type).getName();
		List<DirectiveRule> rules = rules(applied, type, place, this.leaveShared);
		for (DirectiveRule rule : this.scalarRules.getOrDefault(typeName, List.of())) {
			addOnce(rules, new DirectiveRule(rule.name(), rule.attributes(), rule.meta(), rule.test(), true,
					rule.template(), rule.message(), rule.builtIn()));
		}
		boolean refusesNull = false;
		for (GraphQLAppliedDirective directive : applied) {
			if (Directives.NON_NULL_INPUT.equals(directive.getName())) {
				refusesNull = true;
				if (Directives.arguments(directive).containsKey("paths")) {
					this.problems.add(place, "@nonNullInput takes paths only on a field",
							"remove the paths, or move the directive to the field");
				}
			}
		}
		if (refusesNull && defaultValue == null && hasDefault(definition)) {
			this.problems.add(place, "the default value breaks @nonNullInput", "remove the default");
		}
		return new InputValue(definition.getName(), index, place, type, this.types.get(typeName), List.copyOf(rules),
				refusesNull, this.hooks.onField(targets, definition.getName()), defaultValue,
				definition.getDescription());
	}

	private static boolean hasDefault(GraphQLInputValueDefinition definition) {
		return (definition instanceof GraphQLArgument argument) ? argument.hasSetDefaultValue()
				: ((GraphQLInputObjectField) definition).hasSetDefaultValue();
	}

	private List<DirectiveRule> rules(List<GraphQLAppliedDirective> applied, GraphQLInputType type, String place,
			boolean leave) {
		List<DirectiveRule> rules = new ArrayList<>();
		for (GraphQLAppliedDirective directive : applied) {
			String name = directive.getName();
			if (leave && this.directives.isShared(name)) {
				continue;
			}
			if (this.directives.isKnown(name)) {
				try {
					addOnce(rules, compile(name, Directives.arguments(directive), type));
				}
				catch (IllegalArgumentException ex) {
					this.problems.add(place, "@" + name + " cannot be used here: " + ex.getMessage(),
							"correct or remove the directive");
				}
			}
			else {
				refuseExpression(name, place);
			}
		}
		return rules;
	}

	// A schema repeats a few rules many times. An application's own may keep state.
	private DirectiveRule compile(String name, Map<String, Object> arguments, GraphQLInputType type) {
		List<Object> use = List.of(name, arguments, GraphQLTypeUtil.simplePrint(type));
		DirectiveRule rule = this.builtInRules.get(use);
		if (rule == null) {
			rule = this.directives.compile(name, arguments, type);
			if (rule.builtIn()) {
				this.builtInRules.put(use, rule);
			}
		}
		return rule;
	}

	void refuseExpression(String directive, String place) {
		if (Directives.EXPRESSION.equals(directive) && !this.leaveShared && !this.directives.isKnown(directive)) {
			this.problems.add(place, "@Expression is not supported",
					"write the rule as a hook: a @ValidateInput method of an @InputValidator bean");
		}
	}

	private void refuseRulesOnArguments(GraphQLDirective directive) {
		for (GraphQLArgument argument : directive.getArguments()) {
			for (GraphQLAppliedDirective applied : argument.getAppliedDirectives()) {
				if (this.directives.isKnown(applied.getName())) {
					this.problems.add("@" + directive.getName() + "(" + argument.getName() + ":)",
							"@" + applied.getName() + " is not checked on the arguments of a directive", "remove it");
				}
			}
		}
	}

	private static void addOnce(List<DirectiveRule> rules, DirectiveRule rule) {
		for (DirectiveRule other : rules) {
			if (rule.repeats(other)) {
				return;
			}
		}
		rules.add(rule);
	}

}
