package dev.gatehouse.policy.internal.value;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;

import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLEnumValueDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/** What is known on loading of the value at a path: its Java type, or its input type. */
public sealed interface ValueShape {

	/** The name of its type, for messages. */
	String name();

	default @Nullable ValueShape member(String name) {
		return null;
	}

	default Collection<String> members() {
		return List.of();
	}

	/** The shape of its elements, or null if it is no collection. */
	default @Nullable ValueShape element() {
		return null;
	}

	/** How it compares, or null if it is not one value. */
	default @Nullable ValueType value() {
		return null;
	}

	/** An enum's names; else empty. */
	default List<String> constants() {
		return List.of();
	}

	static ValueShape of(GraphQLType declared) {
		GraphQLType type = GraphQLTypeUtil.unwrapNonNull(declared);
		String name = GraphQLTypeUtil.simplePrint(type);
		if (type instanceof GraphQLList list) {
			return new Many(name, of(list.getWrappedType()));
		}
		if (type instanceof GraphQLInputObjectType input) {
			return new Inputs(name, input.getFieldDefinitions());
		}
		if (type instanceof GraphQLEnumType values) {
			if (!values.getValues().stream().allMatch(ValueShape::keepsName)) {
				return new Recoded(name);
			}
			return new Scalar(name, ValueType.of(String.class),
					values.getValues().stream().map(GraphQLEnumValueDefinition::getName).toList());
		}
		Class<?> scalar = Map
			.<String, Class<?>>of("Int", Integer.class, "Float", Double.class, "Boolean", Boolean.class, "String",
					String.class, "ID", String.class)
			.get(name);
		return (scalar != null) ? new Scalar(name, ValueType.of(scalar), List.of()) : Unknown.ANY;
	}

	private static boolean keepsName(GraphQLEnumValueDefinition definition) {
		Object value = definition.getValue();
		return value == null
				|| definition.getName().equals((value instanceof Enum<?> constant) ? constant.name() : value);
	}

	static ValueShape of(Type type) {
		if (type instanceof WildcardType wildcard) {
			return of(wildcard.getUpperBounds()[0]);
		}
		if (type instanceof GenericArrayType array) {
			return new Many("array", of(array.getGenericComponentType()));
		}
		Type[] arguments = (type instanceof ParameterizedType generic) ? generic.getActualTypeArguments() : new Type[0];
		Type erased = (type instanceof ParameterizedType generic) ? generic.getRawType() : type;
		if (!(erased instanceof Class<?> raw) || raw == Object.class || Map.class.isAssignableFrom(raw)
				|| List.of(OptionalInt.class, OptionalLong.class, OptionalDouble.class).contains(raw)) {
			return Unknown.ANY;
		}
		Type content = (arguments.length == 1) ? arguments[0] : Object.class;
		if (raw.isArray() || Iterable.class.isAssignableFrom(raw)) {
			return new Many(raw.getSimpleName(), of(raw.isArray() ? raw.getComponentType() : content));
		}
		return (raw == Optional.class) ? of(content) : new OfClass(raw);
	}

	/** Only a request will tell. */
	enum Unknown implements ValueShape {

		ANY

	}

	record Scalar(String name, ValueType value, List<String> constants) implements ValueShape {
	}

	/** An enum whose names the wiring replaces before a test could see them. */
	record Recoded(String name) implements ValueShape {
	}

	record Many(String name, ValueShape element) implements ValueShape {
	}

	/** A field's arguments, or an input object. */
	record Inputs(String name, List<? extends GraphQLInputValueDefinition> inputs) implements ValueShape {

		@Override
		public @Nullable ValueShape member(String name) {
			return this.inputs.stream()
				.filter((input) -> input.getName().equals(name))
				.findFirst()
				.map((input) -> of(input.<GraphQLInputType>getType()))
				.orElse(null);
		}

		@Override
		public Collection<String> members() {
			return this.inputs.stream().map(GraphQLInputValueDefinition::getName).toList();
		}

	}

	record OfClass(Class<?> type) implements ValueShape {

		@Override
		public String name() {
			return this.type.getSimpleName();
		}

		/** Whether the objects will be of some other class, which may have more. */
		boolean isOpen() {
			return Modifier.isAbstract(this.type.getModifiers()) && value() == null
					&& !ClassProperties.of(this.type).isMapped();
		}

		/** Whether a query cannot read the property, which only Java works out. */
		boolean computes(String name) {
			ClassProperties.Property property = ClassProperties.of(this.type).property(name);
			return property != null && (property.isComputed() || this.type.isEnum());
		}

		@Override
		public @Nullable ValueShape member(String name) {
			ClassProperties.Property property = ClassProperties.of(this.type).property(name);
			if (property == null || !ValueType.of(this.type).hasProperties()) {
				return isOpen() ? Unknown.ANY : null;
			}
			return of(bound(property.type(), this.type));
		}

		/** What a class makes of a base class's type variable, such as that of its id. */
		private static Type bound(Type declared, Class<?> owner) {
			Class<?> base = owner.getSuperclass();
			if (!(declared instanceof TypeVariable) || base == null) {
				return declared;
			}
			Type inBase = bound(declared, base);
			int index = List.<Type>of(base.getTypeParameters()).indexOf(inBase);
			return (index >= 0 && owner.getGenericSuperclass() instanceof ParameterizedType given)
					? given.getActualTypeArguments()[index] : inBase;
		}

		@Override
		public Collection<String> members() {
			return (ValueType.of(this.type).hasProperties() && !this.type.isEnum())
					? ClassProperties.of(this.type).names() : List.of();
		}

		@Override
		public @Nullable ValueType value() {
			ValueType value = ValueType.of(this.type);
			return value.isComparable() ? value : null;
		}

		@Override
		public List<String> constants() {
			return ValueType.of(this.type).constants();
		}

	}

}
