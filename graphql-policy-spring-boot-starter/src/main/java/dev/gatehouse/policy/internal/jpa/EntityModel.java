package dev.gatehouse.policy.internal.jpa;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import jakarta.persistence.Convert;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EmbeddableType;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;

import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** How one persistence unit maps its classes. */
final class EntityModel {

	private final EntityManagerFactory factory;

	private final Map<Class<?>, ManagedType<?>> types = new HashMap<>();

	private final Map<List<?>, List<Step>> paths = new ConcurrentHashMap<>();

	private final Map<Class<?>, List<List<Step>>> ids = new ConcurrentHashMap<>();

	EntityModel(EntityManagerFactory factory) {
		this.factory = factory;
		factory.getMetamodel().getManagedTypes().forEach((type) -> this.types.put(type.getJavaType(), type));
	}

	EntityManagerFactory factory() {
		return this.factory;
	}

	/** Without those that have no class of their own, such as Envers' history. */
	Stream<EntityType<?>> entities() {
		return this.factory.getMetamodel()
			.getEntities()
			.stream()
			.filter((entity) -> entity.getJavaType() != null && !Map.class.isAssignableFrom(entity.getJavaType()));
	}

	boolean isEntity(Class<?> type) {
		return this.types.get(type) instanceof EntityType;
	}

	boolean isEmbeddable(Class<?> type) {
		return this.types.get(type) instanceof EmbeddableType;
	}

	/** The names of an embeddable's properties. */
	List<String> properties(Class<?> embeddable) {
		return Objects.requireNonNull(this.types.get(embeddable))
			.getAttributes()
			.stream()
			.map(Attribute::getName)
			.sorted()
			.toList();
	}

	/**
	 * @throws IllegalArgumentException if a query cannot follow the path
	 */
	List<Step> steps(Class<?> start, List<String> path) {
		return this.paths.computeIfAbsent(List.of(start, path), (key) -> follow(start, path));
	}

	/** The names of the entity's own {@link Step.Kind#TO_ONE} associations. */
	List<String> toOnesWithoutKey(Class<?> entity) {
		return this.factory.getMetamodel()
			.entity(entity)
			.getSingularAttributes()
			.stream()
			.filter((attribute) -> attribute.isAssociation() && isEntity(attribute.getJavaType()))
			.map(Attribute::getName)
			.filter((name) -> steps(entity, List.of(name)).get(0).kind() == Step.Kind.TO_ONE)
			.toList();
	}

	/** The class of the one value at the path. */
	Class<?> typeAt(Class<?> start, List<String> path) {
		return last(start, path, false);
	}

	/** The class of the elements of the collection at the path. */
	Class<?> elementAt(Class<?> start, List<String> path) {
		return last(start, path, true);
	}

	private Class<?> last(Class<?> start, List<String> path, boolean collection) {
		Step last = path.isEmpty() ? new Step("", Step.Kind.COLUMN, start, false)
				: steps(start, path).get(path.size() - 1);
		if ((last.kind() == Step.Kind.COLLECTION) != collection) {
			throw new IllegalArgumentException(String.join(".", path) + " of " + start.getName()
					+ (collection ? " is not a collection with a table, so a query cannot go through its elements"
							: " is a collection. Use $some or $every"));
		}
		return last.type();
	}

	private List<Step> follow(Class<?> start, List<String> path) {
		List<Step> steps = new ArrayList<>();
		Class<?> owner = start;
		Class<?> entity = start;
		List<String> withinEntity = new ArrayList<>();
		for (String name : path) {
			Attribute<?, ?> attribute = attribute(owner, name);
			if (attribute instanceof MapAttribute || (attribute.isCollection() && steps.size() < path.size() - 1)) {
				throw new IllegalArgumentException(
						"A query cannot follow a path through the map or collection " + owner.getName() + "." + name);
			}
			withinEntity.add(name);
			Class<?> type = typeOf(attribute, owner);
			Step step = new Step(name, kind(attribute, type, entity, withinEntity), type, isConverted(attribute));
			steps.add(step);
			owner = type;
			if (step.isToOne()) {
				entity = type;
				withinEntity.clear();
			}
		}
		return List.copyOf(steps);
	}

	private Attribute<?, ?> attribute(Class<?> owner, String name) {
		ManagedType<?> type = this.types.get(owner);
		Stream<Attribute<?, ?>> all = (type != null)
				? Stream.concat(type.getAttributes().stream(),
						(type instanceof EntityType<?> entity) ? idAttributes(entity) : Stream.empty())
				: Stream.empty();
		return all.filter((attribute) -> attribute.getName().equals(name))
			.findFirst()
			.orElseThrow(() -> new IllegalArgumentException(
					"The property " + name + " of " + owner.getName() + " is not mapped, so a query cannot test it"));
	}

	private Step.Kind kind(Attribute<?, ?> attribute, Class<?> type, Class<?> entity, List<String> withinEntity) {
		if (attribute.isCollection()) {
			return Step.Kind.COLLECTION;
		}
		if (attribute.isAssociation()) {
			return (isEntity(entity) && HibernateSupport.hasForeignKey(this.factory, entity, withinEntity))
					? Step.Kind.FOREIGN_KEY : Step.Kind.TO_ONE;
		}
		return isEmbeddable(type) ? Step.Kind.EMBEDDED : Step.Kind.COLUMN;
	}

	private static boolean isConverted(Attribute<?, ?> attribute) {
		return attribute instanceof SingularAttribute<?, ?> single
				&& attribute.getPersistentAttributeType() == Attribute.PersistentAttributeType.BASIC
				&& (HibernateSupport.hasConverter(single.getType())
						|| (attribute.getJavaMember() instanceof AnnotatedElement member
								&& member.isAnnotationPresent(Convert.class)));
	}

	/** The metamodel has only the bound of a base class's type variable. */
	private static Class<?> typeOf(Attribute<?, ?> attribute, Class<?> owner) {
		Class<?> mapped = ClassUtils.resolvePrimitiveIfNecessary((attribute instanceof PluralAttribute<?, ?, ?> plural)
				? plural.getElementType().getJavaType() : attribute.getJavaType());
		ResolvableType declared = ResolvableType.NONE;
		if (attribute.getJavaMember() instanceof Field field) {
			declared = ResolvableType.forField(field, owner);
		}
		else if (attribute.getJavaMember() instanceof Method getter) {
			declared = ResolvableType.forMethodReturnType(getter, owner);
		}
		Class<?> actual = (attribute.isCollection() ? declared.asCollection().getGeneric() : declared).toClass();
		// For a Date the metamodel may name a class of java.sql, which the rule does not
		// see.
		return (mapped.isAssignableFrom(actual) || actual == Date.class) ? actual : mapped;
	}

	/** The paths to the columns of an entity's id: one, unless it is composite. */
	List<List<Step>> idColumns(Class<?> entity) {
		List<List<Step>> known = this.ids.get(entity);
		if (known == null) {
			known = idAttributes(this.factory.getMetamodel().entity(entity)).map(Attribute::getName)
				.distinct()
				.sorted()
				.flatMap((name) -> columns(entity, List.of(name)))
				.toList();
			this.ids.put(entity, known);
		}
		return known;
	}

	private static Stream<? extends Attribute<?, ?>> idAttributes(EntityType<?> entity) {
		return entity.hasSingleIdAttribute() ? entity.getSingularAttributes().stream().filter(SingularAttribute::isId)
				: entity.getIdClassAttributes().stream();
	}

	private Stream<List<Step>> columns(Class<?> entity, List<String> path) {
		List<Step> steps = steps(entity, path);
		Step last = steps.get(steps.size() - 1);
		if (last.kind() == Step.Kind.COLUMN) {
			return Stream.of(steps);
		}
		Stream<List<String>> rests = last.isToOne() ? idColumns(last.type()).stream().map(Step::names)
				: properties(last.type()).stream().map(List::of);
		return rests.flatMap((rest) -> columns(entity, Stream.concat(path.stream(), rest.stream()).toList()));
	}

}
