package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.graphql.data.ArgumentValue;

/**
 * Makes a {@link ValueBinder} for a Java type: compiles a plan for it, and decides what
 * is left to Spring.
 */
public final class Binders {

	/**
	 * Ends a collection type that is its own element type.
	 */
	private static final int MAX_LIST_NESTING = 8;

	private final Map<Class<?>, @Nullable ObjectStep> objects = new HashMap<>();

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

	public BinderOptions options() {
		return this.options;
	}

	public synchronized ValueBinder forType(ResolvableType type) {
		SpringBinder spring = new SpringBinder(this.options, type);
		boolean untyped = Collection.class.isAssignableFrom(type.toClass())
				&& type.asCollection().resolveGeneric() == null;
		return (this.compiled && !untyped && isResolved(type) && keepsName("$"))
				? new CompiledBinder(step(type, 0), spring) : spring;
	}

	private ValueStep step(ResolvableType declared, int nesting) {
		ResolvableType type = unwrap(declared);
		Class<?> target = type.toClass();
		ResolvableType element = type.asCollection().getGeneric(0);
		boolean list = element.resolve() != null && isResolved(element) && nesting < MAX_LIST_NESTING;
		boolean keepsMap = Map.class.isAssignableFrom(target) && type.asMap().getGeneric(1).toClass() == Object.class;
		return new ValueStep(declared.toClass(), new TypeDescriptor(type, null, null),
				list ? step(element, nesting + 1) : null, object(target), keepsMap, this.options.conversions());
	}

	private @Nullable ObjectStep object(Class<?> type) {
		if (this.objects.containsKey(type)) {
			return this.objects.get(type);
		}
		this.objects.put(type, null);
		Constructor<?> constructor;
		List<String> names;
		List<ResolvableType> parameters = new ArrayList<>();
		try {
			if (!isPlain(type)) {
				return null;
			}
			constructor = BeanUtils.getResolvableConstructor(type);
			names = Arrays.stream(BeanUtils.getParameterNames(constructor)).filter(Objects::nonNull).toList();
			for (int i = 0; i < constructor.getParameterCount(); i++) {
				parameters.add(ResolvableType.forType(ResolvableType.forConstructorParameter(constructor, i).getType(),
						ResolvableType.forClass(type)));
			}
		}
		catch (IllegalStateException | TypeNotPresentException | LinkageError ex) {
			// A converter may be what makes it. If not, Spring says what is wrong.
			return null;
		}
		if (parameters.isEmpty() || parameters.size() > ObjectStep.MAX_PARAMETERS
				|| constructor.getTypeParameters().length > 0 || !parameters.stream().allMatch(Binders::isResolved)
				|| names.stream().filter(this::keepsName).distinct().count() != parameters.size()) {
			return null;
		}
		ObjectStep object = new ObjectStep(constructor, names, this.options.names());
		this.objects.put(type, object);
		object.fill((i) -> step(parameters.get(i), 0));
		return object;
	}

	// A generic or inner class depends on where it is used, and Kotlin has defaults and
	// value classes.
	private static boolean isPlain(Class<?> type) {
		return type.getClassLoader() != null && !Modifier.isAbstract(type.getModifiers()) && !type.isEnum()
				&& type.getTypeParameters().length == 0
				&& (type.getEnclosingClass() == null || Modifier.isStatic(type.getModifiers()))
				&& !Map.class.isAssignableFrom(type) && !Collection.class.isAssignableFrom(type)
				&& !KotlinDetector.isKotlinType(type);
	}

	// Spring passes Java names and the paths of its errors through the resolver too.
	private boolean keepsName(String name) {
		String indexed = name + "[0]";
		return name.equals(this.options.names().apply(name)) && indexed.equals(this.options.names().apply(indexed));
	}

	private static boolean isResolved(ResolvableType type) {
		return !isWrapper(type) || unwrap(type).resolve() != null;
	}

	private static ResolvableType unwrap(ResolvableType type) {
		return isWrapper(type) ? type.getNested(2) : type;
	}

	private static boolean isWrapper(ResolvableType type) {
		return type.toClass() == Optional.class || type.toClass() == ArgumentValue.class;
	}

}
