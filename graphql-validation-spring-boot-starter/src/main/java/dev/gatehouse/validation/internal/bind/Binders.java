package dev.gatehouse.validation.internal.bind;

import java.beans.PropertyDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.Property;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Makes a {@link ValueBinder} for a Java type: compiles a plan for it, and decides what
 * is left to Spring.
 */
public final class Binders implements BinderFactory {

	/**
	 * Ends a type that has itself as its element type or type argument.
	 */
	private static final int MAX_NESTING = 8;

	private final Map<List<?>, @Nullable ObjectStep> objects = new HashMap<>();

	private final BinderOptions options;

	private final boolean compiled;

	/**
	 * Creates the factory.
	 * @param compiled false to hand every shape to Spring's binder
	 */
	public Binders(BinderOptions options, boolean compiled) {
		this.options = options;
		this.compiled = compiled;
	}

	@Override
	public Constructor<?> constructor(Class<?> type) {
		return BeanUtils.getResolvableConstructor(type);
	}

	@Override
	public String javaName(String schemaName) {
		return this.options.names().apply(schemaName);
	}

	@Override
	public boolean writesFields() {
		return this.options.fieldAccess();
	}

	@Override
	public synchronized ValueBinder forType(ResolvableType type) {
		SpringBinder spring = new SpringBinder(this.options, type);
		boolean untyped = Collection.class.isAssignableFrom(type.toClass())
				&& type.asCollection().resolveGeneric() == null;
		return (this.compiled && !untyped && isResolved(type, type.toClass()) && keepsName("$"))
				? new CompiledBinder(step(type, type.toClass(), 0), spring) : spring;
	}

	// Spring keeps the class apart from the type, and for a type variable the two differ.
	private ValueStep step(ResolvableType declared, Class<?> declaredClass, int nesting) {
		ResolvableType type = isWrapper(declaredClass) ? declared.getNested(2) : declared;
		Class<?> target = isWrapper(declaredClass) ? type.toClass() : declaredClass;
		ResolvableType element = type.asCollection().getGeneric(0);
		boolean list = element.resolve() != null && isResolved(element, element.toClass()) && nesting < MAX_NESTING;
		boolean keepsMap = Map.class.isAssignableFrom(target) && type.asMap().getGeneric(1).toClass() == Object.class;
		return new ValueStep(declaredClass, target, new TypeDescriptor(type, null, null),
				list ? step(element, element.toClass(), nesting + 1) : null, object(type, target), keepsMap,
				this.options.conversions());
	}

	private @Nullable ObjectStep object(ResolvableType type, Class<?> target) {
		ResolvableType owner = (target.getTypeParameters().length > 0) ? type : ResolvableType.forClass(target);
		List<Object> key = new ArrayList<>(List.of(target));
		if (!isPlain(target) || !addClasses(owner, key, 0)) {
			return null;
		}
		if (this.objects.containsKey(key)) {
			return this.objects.get(key);
		}
		this.objects.put(key, null);
		Constructor<?> constructor;
		List<Member> parameters;
		List<Member> setters;
		try {
			constructor = BeanUtils.getResolvableConstructor(target);
			ReflectionUtils.makeAccessible(constructor);
			parameters = parameters(constructor, owner);
			setters = setters(target, owner);
		}
		catch (RuntimeException | LinkageError ex) {
			// A converter may be what makes it. If not, Spring says what is wrong.
			return null;
		}
		if (parameters.size() != constructor.getParameterCount() || parameters.size() > ObjectStep.MAX_PARAMETERS
				|| constructor.getTypeParameters().length > 0 || takesValueClass(constructor)) {
			return null;
		}
		ObjectStep object = new ObjectStep(constructor, this.options.names());
		// Known before its members are compiled, because a class can hold itself.
		this.objects.put(key, object);
		parameters.forEach((each) -> object.addParameter(each.name(), step(each.type(), each.declaredClass(), 0)));
		setters.forEach((each) -> object.addSetter(each.name(), step(each.type(), each.declaredClass(), 0),
				Objects.requireNonNull(each.setter()), each.declaredClass()));
		return object;
	}

	// Leaves out what the plan cannot bind as Spring would, here and for setters.
	private List<Member> parameters(Constructor<?> constructor, ResolvableType owner) {
		Map<String, Member> parameters = new LinkedHashMap<>();
		@Nullable String[] names = (constructor.getParameterCount() > 0) ? BeanUtils.getParameterNames(constructor)
				: new String[0];
		for (int i = 0; i < names.length; i++) {
			String name = names[i];
			Class<?> erased = constructor.getParameterTypes()[i];
			ResolvableType type = ResolvableType
				.forType(ResolvableType.forConstructorParameter(constructor, i).getType(), owner);
			if (name != null && keepsName(name) && isResolved(type, erased)) {
				parameters.put(name, new Member(name, type, erased, null));
			}
		}
		return List.copyOf(parameters.values());
	}

	private List<Member> setters(Class<?> target, ResolvableType owner) {
		List<Member> setters = new ArrayList<>();
		for (PropertyDescriptor property : BeanUtils.getPropertyDescriptors(target)) {
			Method setter = property.getWriteMethod();
			if (setter == null) {
				continue;
			}
			ReflectionUtils.makeAccessible(setter);
			TypeDescriptor declared = new TypeDescriptor(
					new Property(target, property.getReadMethod(), setter, property.getName()));
			ResolvableType type = ResolvableType.forType(declared.getResolvableType().getType(), owner);
			// The property of setXCoord is XCoord, and Spring finds it as xCoord too.
			for (String name : List.of(property.getName(), StringUtils.uncapitalize(property.getName()))) {
				if (keepsName(name) && isResolved(type, declared.getType())
						&& property.equals(BeanUtils.getPropertyDescriptor(target, name))) {
					setters.add(new Member(name, type, declared.getType(), setter));
				}
			}
		}
		return setters;
	}

	// Tells the uses of a generic class apart, unless its type arguments never end.
	private static boolean addClasses(ResolvableType type, List<Object> key, int nesting) {
		key.add(Optional.ofNullable(type.resolve()));
		return nesting < MAX_NESTING
				&& Stream.of(type.getGenerics()).allMatch((argument) -> addClasses(argument, key, nesting + 1));
	}

	private static boolean isPlain(Class<?> type) {
		return type.getClassLoader() != null && !Modifier.isAbstract(type.getModifiers()) && !type.isEnum()
				&& (type.getEnclosingClass() == null || Modifier.isStatic(type.getModifiers()))
				&& !Map.class.isAssignableFrom(type) && !Collection.class.isAssignableFrom(type);
	}

	// Spring boxes such a parameter. Kotlin hides each constructor that has one.
	private static boolean takesValueClass(Constructor<?> constructor) {
		return KotlinDetector.isKotlinType(constructor.getDeclaringClass())
				&& (constructor.isSynthetic() || Modifier.isPrivate(constructor.getModifiers()));
	}

	// Spring passes Java names and the paths of its errors through the resolver too.
	private boolean keepsName(String name) {
		String indexed = name + "[0]";
		return name.equals(this.options.names().apply(name)) && indexed.equals(this.options.names().apply(indexed));
	}

	private static boolean isResolved(ResolvableType type, Class<?> declaredClass) {
		return !isWrapper(declaredClass) || type.getNested(2).resolve() != null;
	}

	private static boolean isWrapper(Class<?> type) {
		return type == Optional.class || type == ArgumentValue.class;
	}

	private record Member(String name, ResolvableType type, Class<?> declaredClass, @Nullable Method setter) {

	}

}
