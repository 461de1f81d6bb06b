package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.internal.bind.BinderFactory;
import dev.gatehouse.validation.internal.plan.Cascade;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Shape;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.idl.ScalarInfo;
import jakarta.validation.metadata.BeanDescriptor;
import jakarta.validation.metadata.ConstructorDescriptor;
import jakarta.validation.metadata.ElementDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Lays schema types over the Java types they are bound to.
 */
final class ShapeCompiler {

	private final Map<Key, ObjectShape> objects = new HashMap<>();

	private final Map<String, Shape.Leaf> leaves = new HashMap<>();

	private final Map<String, InputType> inputs;

	private final BinderFactory binders;

	private final ConstraintReader constraints;

	ShapeCompiler(Map<String, InputType> inputs, BinderFactory binders, ConstraintReader constraints) {
		this.inputs = inputs;
		this.binders = binders;
		this.constraints = constraints;
	}

	Member member(String name, @Nullable InputValue inputValue, JavaProperty property,
			@Nullable ElementDescriptor descriptor, boolean projected) {
		return member(name, inputValue, property, descriptor,
				shape((inputValue != null) ? inputValue.type() : null, property.type(), projected));
	}

	Member member(String name, @Nullable InputValue inputValue, JavaProperty property,
			@Nullable ElementDescriptor descriptor, Shape shape) {
		return new Member(name, inputValue, property, shape, leaf(property.type()).binder(), descriptor,
				Cascade.of(descriptor, property.type()));
	}

	// The schema type is null inside a custom scalar, whose structure only Java knows.
	private Shape shape(@Nullable GraphQLType schemaType, ResolvableType declared, boolean projected) {
		ResolvableType type = JavaProperty.unwrap(declared);
		GraphQLType bare = (schemaType != null) ? GraphQLTypeUtil.unwrapNonNull(schemaType) : null;
		boolean free = bare == null
				|| (bare instanceof GraphQLScalarType scalar && !ScalarInfo.isGraphqlSpecifiedScalar(scalar));
		if (Collection.class.isAssignableFrom(type.toClass())) {
			ResolvableType element = type.asCollection().getGeneric(0);
			if (element.resolve() != null && (bare instanceof GraphQLList || (free && isFinite(type)))) {
				GraphQLType inner = (bare instanceof GraphQLList list) ? list.getWrappedType() : null;
				return new Shape.Elements(shape(inner, element, projected), leaf(type));
			}
			return leaf(type);
		}
		if (bare instanceof GraphQLInputObjectType object) {
			return object(this.inputs.get(object.getName()), type, projected);
		}
		return (free && !projected) ? object(null, type, false) : leaf(type);
	}

	Shape object(@Nullable InputType input, ResolvableType type, boolean projected) {
		Key key = new Key(input, type.toString(), projected);
		ObjectShape known = this.objects.get(key);
		if (known != null) {
			return known;
		}
		if (Map.class.isAssignableFrom(type.toClass())) {
			return projected ? leaf(type) : ((input != null) ? map(key, input, type) : keyed(type));
		}
		BindableClass bound = !projected ? BindableClass.bean(type, this.binders)
				: (type.toClass().isInterface() ? BindableClass.projection(type, this.binders) : null);
		return (bound != null) ? bean(key, bound, type) : leaf(type);
	}

	private Shape keyed(ResolvableType type) {
		ResolvableType values = type.asMap().getGeneric(1);
		Shape value = (values.resolve() != null && isFinite(type)) ? shape(null, values, false) : null;
		return (value != null && Shape.objectIn(value) != null) ? new Shape.Keyed(value, leaf(type)) : leaf(type);
	}

	// Without a schema type to end it, a container class of itself would never end.
	private static boolean isFinite(ResolvableType type) {
		ResolvableType level = type;
		for (int depth = 0; level != null && depth < 32; depth++) {
			level = Cascade.element(level);
		}
		return level == null;
	}

	private ObjectShape map(Key key, InputType input, ResolvableType type) {
		ObjectShape shape = new ObjectShape(ObjectShape.Kind.MAP, leaf(type), null, false);
		this.objects.put(key, shape);
		ResolvableType values = type.asMap().getGeneric(1);
		ResolvableType value = (values.resolve() != null) ? values : ResolvableType.forClass(Object.class);
		List<Member> members = new ArrayList<>();
		for (InputValue inputValue : input.inputValues()) {
			members.add(member(inputValue.name(), inputValue,
					new JavaProperty(inputValue.name(), value, -1, false, false, null), null, false));
		}
		shape.fill(members, null, Map.of());
		return shape;
	}

	private ObjectShape bean(Key key, BindableClass bound, ResolvableType type) {
		BeanDescriptor bean = this.constraints.ofClass(type.toClass());
		ConstructorDescriptor constructor = this.constraints.ofConstructor(bean, bound.constructor());
		InputType input = key.input();
		Map<String, JavaProperty> properties = new LinkedHashMap<>();
		for (String name : (input != null) ? input.inputValues().stream().map(InputValue::name).toList()
				: bound.propertyNames()) {
			properties.computeIfAbsent(name, bound::property);
		}
		Map<String, Method> setters = new LinkedHashMap<>();
		Map<String, @Nullable ElementDescriptor> descriptors = new HashMap<>();
		properties.forEach((name, property) -> {
			ElementDescriptor descriptor = descriptor(bean, property, properties.values());
			Method setter = bound.setter(property);
			ElementDescriptor parameter = this.constraints.ofSetter(type.toClass(), setter, descriptor);
			if (setter != null && parameter != null) {
				setters.put(name, setter);
			}
			else if (constructor != null && property.index() >= 0) {
				parameter = constructor.getParameterDescriptors().get(property.index());
			}
			descriptors.put(name, (descriptor != null) ? descriptor : parameter);
		});
		ObjectShape shape = new ObjectShape(key.projected() ? ObjectShape.Kind.PROJECTION : ObjectShape.Kind.BEAN,
				leaf(type), bean,
				constructor != null || !setters.isEmpty() || (bean != null && bean.isBeanConstrained()));
		this.objects.put(key, shape);
		List<Member> members = new ArrayList<>();
		properties.forEach((name, property) -> members.add(member(name, (input != null) ? input.inputValue(name) : null,
				property, descriptors.get(name), key.projected())));
		shape.fill(members, (constructor != null) ? bound.constructor() : null, setters);
		return shape;
	}

	// The provider names a property after its field or getter, which may be spelt
	// otherwise.
	private static @Nullable ElementDescriptor descriptor(@Nullable BeanDescriptor bean, JavaProperty property,
			Collection<JavaProperty> all) {
		ElementDescriptor exact = (bean != null) ? bean.getConstraintsForProperty(property.name()) : null;
		if (bean == null || exact != null) {
			return exact;
		}
		return bean.getConstrainedProperties()
			.stream()
			.filter((each) -> all.stream().noneMatch((other) -> other.name().equals(each.getPropertyName()))
					&& JavaProperty.isSameName(each.getPropertyName(), property.name()))
			.findFirst()
			.orElse(null);
	}

	private Shape.Leaf leaf(ResolvableType type) {
		return this.leaves.computeIfAbsent(type.toString(),
				(name) -> new Shape.Leaf(ClassUtils.resolvePrimitiveIfNecessary(type.toClass()),
						this.binders.forType(type)));
	}

	private record Key(@Nullable InputType input, String type, boolean projected) {

	}

}
