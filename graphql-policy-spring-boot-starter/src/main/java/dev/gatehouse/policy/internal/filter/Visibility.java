package dev.gatehouse.policy.internal.filter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.InputWalker;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLEnumValueDefinition;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedSchemaElement;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import graphql.schema.InputValueWithState;

/**
 * Works out what else must go when some elements are hidden, so that what stays is a
 * valid schema.
 */
final class Visibility {

	private final GuardedSchema guarded;

	private final GraphQLSchema schema;

	private final BitSet hiddenElements;

	private final Set<String> hiddenTypes = new HashSet<>();

	private final Set<String> wholeEnums;

	private final Map<String, List<GraphQLInterfaceType>> subInterfaces = new HashMap<>();

	private final Map<String, List<GraphQLFieldDefinition>> interfaceFields = new HashMap<>();

	Visibility(GuardedSchema guarded, BitSet hiddenElements, Set<String> wholeEnums) {
		this.guarded = guarded;
		this.schema = guarded.schema();
		this.hiddenElements = hiddenElements;
		this.wholeEnums = wholeEnums;
		for (GraphQLNamedType type : this.schema.getAllTypesAsList()) {
			if (type instanceof GraphQLInterfaceType sub) {
				sub.getInterfaces()
					.forEach((parent) -> this.subInterfaces
						.computeIfAbsent(parent.getName(), (name) -> new ArrayList<>())
						.add(sub));
			}
		}
		boolean changed = true;
		while (changed) {
			changed = false;
			for (GraphQLNamedType type : this.schema.getAllTypesAsList()) {
				if (shows(type) && isEmpty(type)) {
					changed = this.hiddenTypes.add(type.getName());
				}
			}
		}
	}

	private boolean isEmpty(GraphQLNamedType type) {
		if (type instanceof GraphQLObjectType object) {
			return fields(object).isEmpty();
		}
		if (type instanceof GraphQLInterfaceType || type instanceof GraphQLUnionType) {
			return members(type).isEmpty();
		}
		if (type instanceof GraphQLInputObjectType input) {
			List<GraphQLInputObjectField> shown = fields(input);
			return shown.isEmpty() || input.getFields()
				.stream()
				.anyMatch((field) -> GraphQLTypeUtil.isNonNull(field.getType()) && !field.hasSetDefaultValue()
						&& !shown.contains(field));
		}
		return type instanceof GraphQLEnumType values && values(values).isEmpty();
	}

	boolean shows(GraphQLType type) {
		return !this.hiddenTypes.contains(GraphQLTypeUtil.unwrapAll(type).getName());
	}

	private boolean showsElement(GraphQLNamedType type, String member) {
		GuardedElement element = this.guarded.element(type.getName(), member);
		return element == null || !this.hiddenElements.get(element.index());
	}

	/** The object types shown for an interface or union. */
	List<GraphQLObjectType> members(GraphQLNamedType type) {
		return this.guarded.concrete(type).stream().filter(this::shows).map(GraphQLObjectType.class::cast).toList();
	}

	/** The fields shown. An interface keeps those that all its members show alike. */
	List<GraphQLFieldDefinition> fields(GraphQLFieldsContainer type) {
		List<GraphQLFieldDefinition> declared = this.schema.getCodeRegistry()
			.getFieldVisibility()
			.getFieldDefinitions(type);
		if (type instanceof GraphQLObjectType) {
			return declared.stream().filter((field) -> showsField(type, field)).toList();
		}
		List<GraphQLFieldDefinition> shown = this.interfaceFields.get(type.getName());
		if (shown == null) {
			// Stands in while covariant fields lead back to this interface.
			this.interfaceFields.put(type.getName(), List.of());
			shown = declared.stream().filter((field) -> isCommon((GraphQLInterfaceType) type, field)).toList();
			this.interfaceFields.put(type.getName(), shown);
		}
		return shown;
	}

	private boolean showsField(GraphQLFieldsContainer type, GraphQLFieldDefinition field) {
		if (!showsElement(type, field.getName()) || !shows(field.getType())) {
			return false;
		}
		return field.getArguments()
			.stream()
			.allMatch((argument) -> !GraphQLTypeUtil.isNonNull(argument.getType()) || argument.hasSetDefaultValue()
					|| showsArgument(type, field, argument));
	}

	private boolean isCommon(GraphQLInterfaceType type, GraphQLFieldDefinition field) {
		List<GraphQLFieldsContainer> implementers = new ArrayList<>(members(type));
		this.subInterfaces.getOrDefault(type.getName(), List.of())
			.stream()
			.filter(this::showsAsInterface)
			.forEach(implementers::add);
		List<GraphQLArgument> arguments = arguments(type, field);
		for (GraphQLFieldsContainer implementer : implementers) {
			GraphQLFieldDefinition own = implementer.getFieldDefinition(field.getName());
			if (!fields(implementer).contains(own) || !staysSubtype(own.getType(), field.getType())) {
				return false;
			}
			for (GraphQLArgument argument : arguments(implementer, own)) {
				GraphQLArgument inherited = field.getArgument(argument.getName());
				boolean kept = inherited != null && arguments.contains(inherited);
				if (GraphQLTypeUtil.isNonNull(argument.getType())
						&& (!kept || keepsDefault(argument) != keepsDefault(inherited))) {
					return false;
				}
			}
		}
		return shows(field.getType());
	}

	private boolean staysSubtype(GraphQLType own, GraphQLType inherited) {
		GraphQLNamedType narrow = GraphQLTypeUtil.unwrapAll(own);
		GraphQLNamedType wide = GraphQLTypeUtil.unwrapAll(inherited);
		return narrow.equals(wide) || !(narrow instanceof GraphQLInterfaceType)
				|| (showsAsInterface(narrow) && showsAsInterface(wide));
	}

	/** False for an interface with no field left, which is shown as a union. */
	boolean showsAsInterface(GraphQLNamedType type) {
		return shows(type) && type instanceof GraphQLInterfaceType abstractType && !fields(abstractType).isEmpty();
	}

	List<GraphQLArgument> arguments(GraphQLFieldsContainer type, GraphQLFieldDefinition field) {
		return field.getArguments().stream().filter((argument) -> showsArgument(type, field, argument)).toList();
	}

	private boolean showsArgument(GraphQLFieldsContainer type, GraphQLFieldDefinition field, GraphQLArgument argument) {
		List<? extends GraphQLNamedType> owners = (type instanceof GraphQLInterfaceType) ? members(type)
				: List.of(type);
		return shows(argument.getType())
				&& owners.stream().allMatch((owner) -> showsElement(owner, field.getName() + "." + argument.getName()));
	}

	List<GraphQLInputObjectField> fields(GraphQLInputObjectType type) {
		return this.schema.getCodeRegistry()
			.getFieldVisibility()
			.getFieldDefinitions(type)
			.stream()
			.filter((field) -> showsElement(type, field.getName()) && shows(field.getType()))
			.toList();
	}

	/** A guard stops a value being sent, not returned, so some enums stay whole. */
	List<GraphQLEnumValueDefinition> values(GraphQLEnumType type) {
		return type.getValues()
			.stream()
			.filter((value) -> this.wholeEnums.contains(type.getName()) || showsElement(type, value.getName()))
			.toList();
	}

	boolean keepsDefault(GraphQLArgument argument) {
		return showsValue(argument.getType(), argument.getArgumentDefaultValue());
	}

	/** Whether a default value names only what is shown. */
	boolean showsValue(GraphQLType type, InputValueWithState value) {
		List<String> hidden = new ArrayList<>();
		new InputWalker((any) -> true, (owner, member) -> {
			List<? extends GraphQLNamedSchemaElement> shown = (owner instanceof GraphQLEnumType values) ? values(values)
					: fields((GraphQLInputObjectType) owner);
			if (shown.stream().noneMatch((each) -> each.getName().equals(member))) {
				hidden.add(member);
			}
		}, (variable) -> false, (owner, variable) -> hidden.add(variable)).walk(type, value.getValue());
		return hidden.isEmpty();
	}

}
