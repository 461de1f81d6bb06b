package dev.gatehouse.validation.internal.compile;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.SkipValidation;
import dev.gatehouse.validation.internal.bind.BinderFactory;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/**
 * Says which property of a class a binder fills from which input field.
 */
final class BindableClass {

	private final ResolvableType type;

	private final BinderFactory binders;

	private final @Nullable Constructor<?> constructor;

	private final List<@Nullable String> parameterNames;

	private BindableClass(ResolvableType type, BinderFactory binders, @Nullable Constructor<?> constructor) {
		this.type = type;
		this.binders = binders;
		this.constructor = constructor;
		this.parameterNames = (constructor != null && constructor.getParameterCount() > 0)
				? Arrays.asList(BeanUtils.getParameterNames(constructor)) : List.of();
	}

	static BindableClass projection(ResolvableType type, BinderFactory binders) {
		return new BindableClass(type, binders, null);
	}

	/**
	 * Returns null for a class that the binder cannot create.
	 */
	static @Nullable BindableClass bean(ResolvableType type, BinderFactory binders) {
		Class<?> target = type.toClass();
		if (Modifier.isAbstract(target.getModifiers()) || BeanUtils.isSimpleValueType(target)
				|| target.getName().startsWith("java.")) {
			return null;
		}
		try {
			return new BindableClass(type, binders, binders.constructor(target));
		}
		catch (IllegalStateException ex) {
			return null;
		}
	}

	@Nullable Constructor<?> constructor() {
		return this.constructor;
	}

	Set<String> propertyNames() {
		Set<String> names = new LinkedHashSet<>();
		this.parameterNames.stream().filter(Objects::nonNull).forEach(names::add);
		for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(this.type.toClass())) {
			names.add(property.getName());
		}
		return names;
	}

	@Nullable JavaProperty property(String field) {
		if (this.constructor == null) {
			return getter(field);
		}
		String name = this.parameterNames.contains(field) ? field : this.binders.javaName(field);
		int index = this.parameterNames.indexOf(name);
		if (index < 0) {
			return writable(name);
		}
		MethodParameter parameter = new MethodParameter(this.constructor, index);
		return JavaProperty.of(parameter, name, resolve(parameter.getGenericParameterType(),
				parameter.getDeclaringClass(), parameter.getParameterType()), skipped(name));
	}

	private @Nullable JavaProperty writable(String name) {
		PropertyDescriptor property = BeanUtils.getPropertyDescriptor(this.type.toClass(), name);
		Method setter = (property != null) ? property.getWriteMethod() : null;
		if (property != null && setter != null) {
			boolean skipped = skipped(name) || setter.isAnnotationPresent(SkipValidation.class)
					|| setter.getParameters()[0].isAnnotationPresent(SkipValidation.class);
			ResolvableType declared = resolve(setter.getGenericParameterTypes()[0], setter.getDeclaringClass(),
					property.getPropertyType());
			return new JavaProperty(property.getName(), declared, -1, false, skipped, null);
		}
		Field field = this.binders.writesFields() ? ReflectionUtils.findField(this.type.toClass(), name) : null;
		return (field != null)
				? new JavaProperty(name, resolve(field.getGenericType(), field.getDeclaringClass(), field.getType()),
						-1, false, skipped(name), null)
				: null;
	}

	/**
	 * Returns the setter through which the binder fills a property, if it uses one.
	 */
	@Nullable Method setter(JavaProperty property) {
		PropertyDescriptor descriptor = (this.constructor != null && property.index() < 0)
				? BeanUtils.getPropertyDescriptor(this.type.toClass(), property.name()) : null;
		return (descriptor != null) ? descriptor.getWriteMethod() : null;
	}

	private @Nullable JavaProperty getter(String name) {
		Method getter = readMethod(name);
		if (getter == null) {
			return null;
		}
		ReflectionUtils.makeAccessible(getter);
		return new JavaProperty(name, ResolvableType.forMethodReturnType(getter, this.type.toClass()), -1, false,
				skipped(name), getter);
	}

	// The binder builds the erased class, but converts a scalar to the resolved one.
	private ResolvableType resolve(Type declared, Class<?> declaringClass, Class<?> erased) {
		ResolvableType resolved = ResolvableType.forType(declared, this.type.as(declaringClass));
		boolean converted = erased != Object.class && BeanUtils.isSimpleValueType(resolved.toClass())
				&& erased.isAssignableFrom(resolved.toClass());
		return (converted || resolved.toClass() == erased) ? resolved : ResolvableType.forClass(erased);
	}

	private @Nullable Method readMethod(String name) {
		PropertyDescriptor property = BeanUtils.getPropertyDescriptor(this.type.toClass(), name);
		return (property != null) ? property.getReadMethod() : null;
	}

	private boolean skipped(String name) {
		List<Field> fields = new ArrayList<>();
		Field exact = ReflectionUtils.findField(this.type.toClass(), name);
		ReflectionUtils.doWithFields(this.type.toClass(), fields::add,
				(field) -> field.isAnnotationPresent(SkipValidation.class)
						&& ((exact != null) ? field.equals(exact) : JavaProperty.isSameName(field.getName(), name)));
		Method getter = readMethod(name);
		return !fields.isEmpty() || (getter != null && getter.isAnnotationPresent(SkipValidation.class));
	}

}
