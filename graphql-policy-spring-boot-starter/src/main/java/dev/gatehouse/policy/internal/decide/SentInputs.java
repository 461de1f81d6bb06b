package dev.gatehouse.policy.internal.decide;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.language.Argument;
import graphql.language.VariableDefinition;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import org.jspecify.annotations.Nullable;

/**
 * Finds the guarded arguments, input fields and enum values that a caller sent. It reads
 * the document and the raw variables, because coerced values have the schema's defaults
 * mixed in. An explicit null and a variable's own default count as sent.
 */
public final class SentInputs {

	private final GuardedSchema schema;

	private final Map<String, @Nullable Object> variables = new HashMap<>();

	// One large variable may be used by thousands of aliases.
	private final Map<String, Set<GuardedElement>> byVariable = new ConcurrentHashMap<>();

	public SentInputs(GuardedSchema schema, List<VariableDefinition> definitions, Map<String, Object> rawVariables) {
		this.schema = schema;
		for (VariableDefinition definition : definitions) {
			String name = definition.getName();
			if (rawVariables.containsKey(name)) {
				this.variables.put(name, rawVariables.get(name));
			}
			else if (definition.getDefaultValue() != null) {
				this.variables.put(name, definition.getDefaultValue());
			}
		}
	}

	/** The elements in a selected field's arguments. */
	public Set<GuardedElement> of(String type, GraphQLFieldDefinition field, List<Argument> arguments) {
		Map<String, Object> values = new LinkedHashMap<>();
		arguments.forEach((argument) -> values.put(argument.getName(), argument.getValue()));
		return of(type, field, values);
	}

	/** The elements in arguments given as literals or plain values. */
	public Set<GuardedElement> of(String type, GraphQLFieldDefinition field, Map<String, Object> arguments) {
		Set<GuardedElement> elements = new LinkedHashSet<>();
		InputWalker walker = walker(elements);
		arguments.forEach((name, value) -> {
			GraphQLArgument argument = field.getArgument(name);
			if (argument != null && walker.isSent(value)) {
				add(type, field.getName() + "." + name, elements);
				walker.walk(argument.getType(), value);
			}
		});
		return elements;
	}

	private InputWalker walker(Set<GuardedElement> elements) {
		return new InputWalker(this.schema::holdsGuards, (type, member) -> add(type.getName(), member, elements),
				this.variables::containsKey, (type, variable) -> elements.addAll(ofVariable(type, variable)));
	}

	private Set<GuardedElement> ofVariable(GraphQLNamedType type, String name) {
		return this.byVariable.computeIfAbsent(name, (key) -> {
			Set<GuardedElement> elements = new LinkedHashSet<>();
			walker(elements).walk(type, this.variables.get(name));
			return elements;
		});
	}

	private void add(String type, String member, Set<GuardedElement> elements) {
		GuardedElement element = this.schema.element(type, member);
		if (element != null) {
			elements.add(element);
		}
	}

}
