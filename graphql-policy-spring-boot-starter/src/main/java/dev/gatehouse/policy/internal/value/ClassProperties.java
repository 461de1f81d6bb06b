package dev.gatehouse.policy.internal.value;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/** The getters, record components and fields of one class, its base classes included. */
public final class ClassProperties {

	private static final ClassValue<ClassProperties> BY_CLASS = new ClassValue<>() {
		@Override
		protected ClassProperties computeValue(Class<?> type) {
			return new ClassProperties(type);
		}
	};

	private final List<Method> methods = new ArrayList<>();

	/** The getters that would run on a proxy's own fields, which are null. */
	private final Set<String> bypassingProxy = new HashSet<>();

	private final List<Field> fields = new ArrayList<>();

	private final Map<String, Optional<Property>> byName = new ConcurrentHashMap<>();

	private final boolean mapped;

	private final boolean hibernateProxy;

	private final boolean projection;

	/** Whether only its getters know the values, so that a field would read as null. */
	private final boolean intercepted;

	private ClassProperties(Class<?> type) {
		this.hibernateProxy = LazyLoading.isProxy(type);
		boolean subclassProxy = type.getName().contains("$$") || type.getName().contains("$ByteBuddy$");
		Set<Class<?>> hierarchy = new LinkedHashSet<>();
		for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
			hierarchy.add(each);
		}
		List.copyOf(hierarchy).forEach((each) -> addInterfaces(each, hierarchy));
		for (Class<?> each : hierarchy) {
			boolean behindProxy = (subclassProxy || this.hibernateProxy) && each != type;
			for (Method method : Stream.of(each.getDeclaredMethods()).filter(ClassProperties::canBeGetter).toList()) {
				this.methods.add(method);
				if (behindProxy && !canBeOverridden(method, type)) {
					this.bypassingProxy.add(method.getName());
				}
			}
			Stream.of(each.getDeclaredFields())
				.filter((field) -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
				.forEach(this.fields::add);
		}
		List<String> names = hierarchy.stream().map(Class::getName).toList();
		this.mapped = hierarchy.stream().anyMatch((each) -> has(each, "Entity", "Embeddable", "MappedSuperclass"));
		this.projection = names.contains("org.springframework.data.projection.TargetAware");
		this.intercepted = subclassProxy || names.stream()
			.anyMatch((name) -> name.startsWith("org.eclipse.persistence.") || name.startsWith("org.apache.openjpa."));
	}

	public static ClassProperties of(Class<?> type) {
		return BY_CLASS.get(type);
	}

	private static void addInterfaces(Class<?> type, Set<Class<?>> hierarchy) {
		for (Class<?> implemented : type.getInterfaces()) {
			if (hierarchy.add(implemented)) {
				addInterfaces(implemented, hierarchy);
			}
		}
	}

	private static boolean canBeGetter(Method method) {
		return method.getParameterCount() == 0 && method.getReturnType() != void.class && !method.isBridge()
				&& !Modifier.isStatic(method.getModifiers());
	}

	private static boolean canBeOverridden(Method method, Class<?> proxy) {
		int modifiers = method.getModifiers();
		return !Modifier.isFinal(modifiers) && !Modifier.isPrivate(modifiers)
				&& (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)
						|| method.getDeclaringClass().getPackageName().equals(proxy.getPackageName()));
	}

	/** Looks for JPA's annotations by name, since JPA need not be on the class path. */
	private static boolean has(@Nullable AnnotatedElement element, String... simpleNames) {
		return element != null && Stream.of(element.getDeclaredAnnotations())
			.map(Annotation::annotationType)
			.anyMatch((type) -> type.getPackageName().equals("jakarta.persistence")
					&& Arrays.asList(simpleNames).contains(type.getSimpleName()));
	}

	/** Whether it is a JPA entity or embeddable, or a proxy of one. */
	public boolean isMapped() {
		return this.mapped;
	}

	boolean isHibernateProxy() {
		return this.hibernateProxy;
	}

	/** Whether it is one of Spring Data's interface projections. */
	boolean isProjection() {
		return this.projection;
	}

	/** The property with this name, or null if there is none that can be read. */
	public @Nullable Property property(String name) {
		Optional<Property> known = this.byName.get(name);
		return ((known != null) ? known : this.byName.computeIfAbsent(name, this::find)).orElse(null);
	}

	/** The names to suggest for a misspelt one. */
	public SortedSet<String> names() {
		SortedSet<String> names = new TreeSet<>();
		this.fields.forEach((field) -> names.add(field.getName()));
		for (Method method : this.methods) {
			String rest = method.getName().replaceFirst("^(get|is)(?=\\p{Lu})", "");
			if (!rest.equals(method.getName())) {
				names.add(Character.toLowerCase(rest.charAt(0)) + rest.substring(1));
			}
		}
		return names;
	}

	private Optional<Property> find(String name) {
		String capitalized = Character.toUpperCase(name.charAt(0)) + name.substring(1);
		Method getter = method("get" + capitalized)
			.or(() -> method("is" + capitalized)
				.filter((method) -> method.getReturnType() == boolean.class || method.getReturnType() == Boolean.class))
			.or(() -> method(name))
			.orElse(null);
		Field field = this.fields.stream()
			.filter((each) -> each.getName().equals(name) && !this.intercepted)
			.findFirst()
			.filter(Field::trySetAccessible)
			.orElse(null);
		if (getter == null && field == null) {
			return Optional.empty();
		}
		boolean byGetters = this.methods.stream().anyMatch((method) -> has(method, "Id", "EmbeddedId"));
		boolean computed = has(field, "Transient") || has(getter, "Transient")
				|| (field != null && Modifier.isTransient(field.getModifiers())) || (field == null && !byGetters);
		boolean column = this.mapped && field != null && !computed
				&& (getter == null || !(byGetters || has(getter, "Access")));
		return Optional.of(new Property(getter, field, column, this.mapped && computed, isId(name, capitalized)));
	}

	// A class that is closed to reflection may still be called through its interface.
	private Optional<Method> method(String name) {
		return this.bypassingProxy.contains(name) ? Optional.empty()
				: this.methods.stream()
					.filter((method) -> method.getName().equals(name) && method.trySetAccessible())
					.findFirst();
	}

	private boolean isId(String name, String capitalized) {
		var ids = Stream.concat(this.fields.stream(), this.methods.stream())
			.filter((member) -> has(member, "Id", "EmbeddedId"))
			.toList();
		return ids.size() == 1 && !has(ids.get(0), "OneToOne", "ManyToOne")
				&& List.of(name, "get" + capitalized).contains(ids.get(0).getName());
	}

	/**
	 * One property, which has a getter, a field or both.
	 *
	 * @param inField whether JPA stores the field, whatever the getter makes of it
	 * @param isComputed whether it belongs to an entity but is not stored
	 * @param isId whether it is the entity's whole id, which a lazy proxy knows
	 */
	public record Property(@Nullable Method getter, @Nullable Field field, boolean inField, boolean isComputed,
			boolean isId) {

		public Type type() {
			if (this.field != null && (this.inField || this.getter == null)) {
				return this.field.getGenericType();
			}
			return (this.getter != null) ? this.getter.getGenericReturnType() : Object.class;
		}

	}

}
