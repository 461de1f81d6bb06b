package dev.gatehouse.validation.internal.rule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.validation.ConstraintDirective;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.DirectiveDefinition;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.InputValueDefinition;
import graphql.language.IntValue;
import graphql.language.StringValue;
import graphql.parser.Parser;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLAppliedDirectiveArgument;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.function.SingletonSupplier;

/**
 * All constraint directives of an application, by name.
 */
public final class Directives {

	public static final String NON_NULL_INPUT = "nonNullInput";

	public static final String VALIDATION_ERRORS = "validationErrors";

	public static final String EXPRESSION = "Expression";

	private final Map<String, Known> known = new LinkedHashMap<>();

	private final Set<String> shared = new HashSet<>();

	/**
	 * Creates the set.
	 * @param beanValidation asked for only when a directive is compiled
	 * @param custom the application's own, which replace built-in ones of the same name
	 */
	public Directives(Supplier<BeanValidation> beanValidation, List<ConstraintDirective> custom) {
		List<BuiltInDirective> builtIn = new ArrayList<>(StandardDirectives.all());
		builtIn.forEach((directive) -> this.shared.add(directive.name()));
		builtIn.addAll(new FormatDirectives(beanValidation).all());
		builtIn.addAll(new TimeDirectives(beanValidation).all());
		for (BuiltInDirective directive : builtIn) {
			// A cold parser is slow, and a schema uses few of them.
			this.known.put(directive.name(),
					new Known(directive, SingletonSupplier.of(() -> parse(directive.definition()).get(0))));
		}
		custom.forEach(this::addCustom);
	}

	private void addCustom(ConstraintDirective directive) {
		List<DirectiveDefinition> definitions = parse(directive.definition());
		String bean = directive.getClass().getName();
		Assert.state(definitions.size() == 1, () -> bean + " must define exactly one directive");
		DirectiveDefinition definition = definitions.get(0);
		Assert.state(
				definition.getDirectiveLocations()
					.stream()
					.allMatch((at) -> at.getName().matches("ARGUMENT_DEFINITION|INPUT_FIELD_DEFINITION|SCALAR")),
				() -> bean + " may only use the locations ARGUMENT_DEFINITION, INPUT_FIELD_DEFINITION and SCALAR");
		Known previous = this.known.put(definition.getName(), new Known(directive, () -> definition));
		Assert.state(previous == null || previous.directive() instanceof BuiltInDirective,
				() -> "Two ConstraintDirective beans define @" + definition.getName());
		this.shared.remove(definition.getName());
	}

	private static List<DirectiveDefinition> parse(String sdl) {
		return Parser.parse(sdl).getDefinitionsOfType(DirectiveDefinition.class);
	}

	/**
	 * Returns the definitions of the directives whose names pass the test.
	 */
	public List<DirectiveDefinition> definitions(Predicate<String> wanted) {
		return this.known.entrySet()
			.stream()
			.filter((entry) -> wanted.test(entry.getKey()))
			.map((entry) -> entry.getValue().definition().get())
			.toList();
	}

	/**
	 * Gives up a built-in directive if the schema declares one of that name with other
	 * arguments.
	 * @return whether it is the application's own from now on
	 */
	public boolean yieldTo(DirectiveDefinition declared) {
		Known ours = this.known.get(declared.getName());
		if (ours == null || !(ours.directive() instanceof BuiltInDirective)
				|| argumentNames(ours.definition().get()).containsAll(argumentNames(declared))) {
			return false;
		}
		this.known.remove(declared.getName());
		return true;
	}

	private static List<String> argumentNames(DirectiveDefinition definition) {
		return definition.getInputValueDefinitions().stream().map(InputValueDefinition::getName).toList();
	}

	public boolean isCustom(String name) {
		Known entry = this.known.get(name);
		return entry != null && !(entry.directive() instanceof BuiltInDirective);
	}

	/**
	 * Whether the starter acts on a directive, be it a constraint or not.
	 */
	public boolean isOurs(String name) {
		return isKnown(name) || NON_NULL_INPUT.equals(name) || VALIDATION_ERRORS.equals(name)
				|| EXPRESSION.equals(name);
	}

	public boolean isKnown(String name) {
		return this.known.containsKey(name);
	}

	/**
	 * Whether graphql-java-extended-validation has a directive of this name too.
	 */
	public boolean isShared(String name) {
		return this.shared.contains(name) || EXPRESSION.equals(name);
	}

	public static Map<String, Object> arguments(GraphQLAppliedDirective applied) {
		Map<String, Object> arguments = new LinkedHashMap<>();
		for (GraphQLAppliedDirectiveArgument argument : applied.getArguments()) {
			Object value = argument.hasSetValue() ? argument.getValue() : null;
			if (value != null) {
				arguments.put(argument.getName(), value);
			}
		}
		return arguments;
	}

	/**
	 * Compiles one use of a known directive.
	 * @throws IllegalArgumentException if it cannot be used with these arguments or type
	 */
	public DirectiveRule compile(String name, Map<String, Object> given, GraphQLInputType type) {
		Known entry = Objects.requireNonNull(this.known.get(name));
		Map<String, Object> attributes = new LinkedHashMap<>();
		Map<String, Object> meta = new LinkedHashMap<>();
		Set<String> unknown = new TreeSet<>(given.keySet());
		for (InputValueDefinition argument : entry.definition().get().getInputValueDefinitions()) {
			unknown.remove(argument.getName());
			Object preset = literal(argument.getDefaultValue());
			Object value = given.getOrDefault(argument.getName(), preset);
			if (value != null) {
				attributes.put(argument.getName(), value);
				if (preset == null || !preset.toString().equals(value.toString())) {
					meta.put(argument.getName(), value);
				}
			}
		}
		unknown.remove("message");
		Assert.isTrue(unknown.isEmpty(), () -> "it does not know the arguments " + unknown);
		meta.remove("message");
		Object message = given.getOrDefault("message", attributes.remove("message"));
		ConstraintDirective directive = entry.directive();
		boolean onElements = directive.checksElements();
		GraphQLType checked = onElements ? GraphQLTypeUtil.unwrapAll(type) : GraphQLTypeUtil.unwrapNonNull(type);
		Map<String, Object> arguments = Collections.unmodifiableMap(attributes);
		return new DirectiveRule(name, arguments, Collections.unmodifiableMap(meta),
				directive.compile(arguments, (GraphQLInputType) checked), onElements, directive.message(),
				(message != null) ? message.toString() : null, directive instanceof BuiltInDirective);
	}

	private static @Nullable Object literal(@Nullable Object value) {
		if (value instanceof IntValue number) {
			return number.getValue().intValue();
		}
		if (value instanceof FloatValue number) {
			return number.getValue().doubleValue();
		}
		if (value instanceof BooleanValue flag) {
			return flag.isValue();
		}
		if (value instanceof EnumValue constant) {
			return constant.getName();
		}
		if (value instanceof ArrayValue list) {
			return list.getValues().stream().map(Directives::literal).toList();
		}
		return (value instanceof StringValue text) ? text.getValue() : null;
	}

	private record Known(ConstraintDirective directive, Supplier<DirectiveDefinition> definition) {

	}

}
