package dev.gatehouse.policy.internal.filter;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.Scalars;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLImplementingType;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLOutputType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeReference;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import graphql.schema.idl.ScalarInfo;

/**
 * Copies what is visible, and can be reached from a root, into a schema of its own. The
 * copy serves validation and introspection; requests run on the real schema.
 */
final class ViewBuilder {

	private static final GraphQLFieldDefinition PLACEHOLDER = GraphQLFieldDefinition.newFieldDefinition()
		.name("_empty")
		.description("No query is available to this caller.")
		.type(Scalars.GraphQLBoolean)
		.build();

	private static final Set<String> BUILT_IN_DIRECTIVES = GraphQLSchema.newSchema()
		.query(GraphQLObjectType.newObject().name("Query").field(PLACEHOLDER))
		.build()
		.getDirectivesByName()
		.keySet();

	private final GraphQLSchema schema;

	private final Visibility visibility;

	private final Set<GraphQLNamedType> reached = new HashSet<>();

	private final Set<GraphQLNamedType> returned = new HashSet<>();

	private final Deque<GraphQLNamedType> pending = new ArrayDeque<>();

	private final GraphQLCodeRegistry.Builder code = GraphQLCodeRegistry.newCodeRegistry();

	private ViewBuilder(GuardedSchema guarded, BitSet hiddenElements, Set<String> wholeEnums) {
		this.schema = guarded.schema();
		this.visibility = new Visibility(guarded, hiddenElements, wholeEnums);
	}

	/**
	 * An enum keeps its hidden values only if a field of the view returns it. Dropping
	 * them can hide more fields, so this repeats until nothing changes.
	 */
	static GraphQLSchema build(GuardedSchema guarded, BitSet hiddenElements) {
		Set<String> wholeEnums = hiddenElements.stream()
			.mapToObj(guarded.elements()::get)
			.filter((element) -> element.kind() == GuardedElement.Kind.ENUM_VALUE)
			.map(GuardedElement::type)
			.collect(Collectors.toCollection(HashSet::new));
		wholeEnums.retainAll(outputTypes(guarded.schema()));
		GraphQLSchema view;
		do {
			view = new ViewBuilder(guarded, hiddenElements, wholeEnums).build();
		}
		while (wholeEnums.retainAll(outputTypes(view)));
		return view;
	}

	private static Set<String> outputTypes(GraphQLSchema schema) {
		Set<String> names = new HashSet<>();
		for (GraphQLNamedType type : schema.getAllTypesAsList()) {
			if (type instanceof GraphQLObjectType object) {
				object.getFieldDefinitions()
					.forEach((field) -> names.add(GraphQLTypeUtil.unwrapAll(field.getType()).getName()));
			}
		}
		return names;
	}

	private GraphQLSchema build() {
		GraphQLSchema.Builder view = GraphQLSchema.newSchema().description(this.schema.getDescription());
		List<GraphQLObjectType> roots = Stream.of(this.schema.getMutationType(), this.schema.getSubscriptionType())
			.filter((root) -> root != null && this.visibility.shows(root))
			.toList();
		reach(this.schema.getQueryType());
		roots.forEach(this::reach);
		for (GraphQLDirective directive : this.schema.getDirectives()) {
			if (!BUILT_IN_DIRECTIVES.contains(directive.getName()) && directive.getArguments()
				.stream()
				.allMatch((argument) -> this.visibility.shows(argument.getType()))) {
				view.additionalDirective(directive.transform(
						(copy) -> copy.replaceArguments(directive.getArguments().stream().map(this::copy).toList())));
			}
		}
		Map<String, GraphQLNamedType> copies = new HashMap<>();
		while (!this.pending.isEmpty()) {
			GraphQLNamedType type = this.pending.remove();
			copies.put(type.getName(), copy(type));
		}
		view.query((GraphQLObjectType) copies.remove(this.schema.getQueryType().getName()));
		for (GraphQLObjectType root : roots) {
			GraphQLObjectType copy = (GraphQLObjectType) copies.remove(root.getName());
			if (root.equals(this.schema.getMutationType())) {
				view.mutation(copy);
			}
			else {
				view.subscription(copy);
			}
		}
		return view.additionalTypes(new HashSet<>(copies.values())).codeRegistry(this.code.build()).build();
	}

	private GraphQLTypeReference reach(GraphQLNamedType type) {
		if (this.reached.add(type)) {
			this.pending.add(type);
		}
		return GraphQLTypeReference.typeRef(type.getName());
	}

	private GraphQLType reference(GraphQLType type) {
		if (type instanceof GraphQLNonNull nonNull) {
			return GraphQLNonNull.nonNull(reference(nonNull.getWrappedType()));
		}
		if (type instanceof GraphQLList list) {
			return GraphQLList.list(reference(list.getWrappedType()));
		}
		if (type instanceof GraphQLScalarType scalar && ScalarInfo.isGraphqlSpecifiedScalar(scalar)) {
			return type;
		}
		if (type instanceof GraphQLInterfaceType abstractType && this.returned.add(abstractType)) {
			this.visibility.members(abstractType).forEach(this::reach);
		}
		return reach((GraphQLNamedType) type);
	}

	private GraphQLNamedType copy(GraphQLNamedType type) {
		if (type instanceof GraphQLObjectType object) {
			List<GraphQLFieldDefinition> fields = fields(object);
			GraphQLObjectType.Builder copy = GraphQLObjectType.newObject()
				.name(type.getName())
				.description(type.getDescription())
				.fields(fields.isEmpty() ? List.of(PLACEHOLDER) : fields);
			if (!fields.isEmpty()) {
				interfaces(object).forEach(copy::withInterface);
			}
			return copy.build();
		}
		if (type instanceof GraphQLInputObjectType input) {
			GraphQLInputObjectType.Builder copy = GraphQLInputObjectType.newInputObject()
				.name(type.getName())
				.description(type.getDescription())
				.fields(this.visibility.fields(input).stream().map(this::copy).toList());
			return (input.isOneOf() ? copy.withAppliedDirective(graphql.Directives.OneOfDirective.toAppliedDirective())
					: copy)
				.build();
		}
		if (type instanceof GraphQLEnumType values) {
			GraphQLEnumType.Builder copy = GraphQLEnumType.newEnum()
				.name(type.getName())
				.description(type.getDescription());
			this.visibility.values(values)
				.forEach((value) -> copy.value(value
					.transform((each) -> each.replaceDirectives(List.of()).replaceAppliedDirectives(List.of()))));
			return copy.build();
		}
		if (type instanceof GraphQLScalarType scalar) {
			return scalar.transform((copy) -> copy.replaceDirectives(List.of()).replaceAppliedDirectives(List.of()));
		}
		return copyAbstract(type);
	}

	private GraphQLNamedType copyAbstract(GraphQLNamedType type) {
		this.code.typeResolver(type.getName(), (environment) -> {
			throw new IllegalStateException("No request runs on a filtered schema");
		});
		if (this.visibility.showsAsInterface(type)) {
			GraphQLInterfaceType.Builder copy = GraphQLInterfaceType.newInterface()
				.name(type.getName())
				.description(type.getDescription())
				.fields(fields((GraphQLInterfaceType) type));
			interfaces((GraphQLInterfaceType) type).forEach(copy::withInterface);
			return copy.build();
		}
		GraphQLUnionType.Builder copy = GraphQLUnionType.newUnionType()
			.name(type.getName())
			.description(type.getDescription());
		this.visibility.members(type).forEach((member) -> copy.possibleType(reach(member)));
		return copy.build();
	}

	private List<GraphQLTypeReference> interfaces(GraphQLImplementingType type) {
		return type.getInterfaces().stream().filter(this.visibility::showsAsInterface).map(this::reach).toList();
	}

	private List<GraphQLFieldDefinition> fields(GraphQLFieldsContainer type) {
		return this.visibility.fields(type)
			.stream()
			.map((field) -> GraphQLFieldDefinition.newFieldDefinition()
				.name(field.getName())
				.description(field.getDescription())
				.deprecate(field.getDeprecationReason())
				.type((GraphQLOutputType) reference(field.getType()))
				.arguments(this.visibility.arguments(type, field).stream().map(this::copy).toList())
				.build())
			.toList();
	}

	private GraphQLArgument copy(GraphQLArgument argument) {
		boolean keepsDefault = this.visibility.keepsDefault(argument);
		return argument.transform((copy) -> {
			copy.type(inputType(argument.getType(), keepsDefault))
				.replaceDirectives(List.of())
				.replaceAppliedDirectives(List.of());
			if (!keepsDefault) {
				copy.clearDefaultValue();
			}
		});
	}

	private GraphQLInputObjectField copy(GraphQLInputObjectField field) {
		boolean keepsDefault = this.visibility.showsValue(field.getType(), field.getInputFieldDefaultValue());
		return field.transform((copy) -> {
			copy.type(inputType(field.getType(), keepsDefault))
				.replaceDirectives(List.of())
				.replaceAppliedDirectives(List.of());
			if (!keepsDefault) {
				copy.clearDefaultValue();
			}
		});
	}

	// Without its default, a non-null input would look required.
	private GraphQLInputType inputType(GraphQLInputType type, boolean keepsDefault) {
		return (GraphQLInputType) reference(keepsDefault ? type : GraphQLTypeUtil.unwrapNonNull(type));
	}

}
