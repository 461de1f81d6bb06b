package dev.gatehouse.validation.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/**
 * The compiled rules of one schema.
 */
public final class Plans {

	private final Map<String, Map<String, FieldPlan>> fields;

	private final Map<String, InputType> inputs;

	private final Map<String, Entity> entities;

	private final List<FieldPlan> all;

	private final Supplier<AnnotationRules> annotations;

	public Plans(Map<String, Map<String, FieldPlan>> fields, Map<String, InputType> inputs,
			Map<String, Entity> entities) {
		List<FieldPlan> plans = new ArrayList<>();
		for (Map<String, FieldPlan> ofType : fields.values()) {
			plans.addAll(ofType.values());
		}
		this.fields = fields;
		this.entities = entities;
		this.inputs = inputs;
		this.all = Collections.unmodifiableList(plans);
		// Only default values, descriptions and the catalog need them.
		this.annotations = SingletonSupplier.of(() -> new AnnotationRules(plans));
	}

	/**
	 * Returns the plans by type name and field name. A field with nothing to check may
	 * have none.
	 */
	public Map<String, Map<String, FieldPlan>> fields() {
		return this.fields;
	}

	/**
	 * Returns the input object types by name.
	 */
	public Map<String, InputType> inputs() {
		return this.inputs;
	}

	/**
	 * Returns the federated entities, by the name of their type or interface.
	 */
	public Map<String, Entity> entities() {
		return this.entities;
	}

	public AnnotationRules annotations() {
		return this.annotations.get();
	}

	public @Nullable FieldPlan field(String type, String field) {
		return this.fields.getOrDefault(type, Map.of()).get(field);
	}

	public List<FieldPlan> all() {
		return this.all;
	}

	/**
	 * Returns just the names and order of the arguments of an interface's field.
	 */
	public InputType argumentsOf(GraphQLFieldDefinition field) {
		List<InputValue> inputValues = new ArrayList<>();
		for (GraphQLArgument argument : field.getArguments()) {
			inputValues.add(new InputValue(argument.getName(), inputValues.size(), "", argument.getType(),
					this.inputs.get(GraphQLTypeUtil.unwrapAll(argument.getType()).getName()), List.of(), false,
					List.of(), null, null));
		}
		InputType arguments = new InputType(field.getName(), List.of(), false);
		arguments.index(inputValues);
		return arguments;
	}

	/**
	 * What there is to check in the representations of one entity type.
	 *
	 * @param plan its method, whose arguments are the keys of a representation
	 * @param batch whether the method takes all representations of the type at once
	 */
	public record Entity(FieldPlan plan, boolean batch) {
	}

}
