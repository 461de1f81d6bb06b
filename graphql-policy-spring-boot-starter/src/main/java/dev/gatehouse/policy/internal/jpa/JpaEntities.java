package dev.gatehouse.policy.internal.jpa;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.file.Text;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.metamodel.EntityType;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds each type's entity among the application's persistence units, which it fetches on
 * first use.
 */
public final class JpaEntities implements Entities {

	private final Supplier<List<EntityModel>> models;

	private final Map<String, String> entityNames;

	private final IdParser parser;

	private final Map<String, Optional<EntityTable>> tables = new ConcurrentHashMap<>();

	/**
	 * @param entityNames for each type that has another entity, that one's name or class
	 * @param controllers says how arguments are converted
	 */
	public JpaEntities(Supplier<List<EntityManagerFactory>> factories, Map<String, String> entityNames,
			Supplier<@Nullable AnnotatedControllerConfigurer> controllers) {
		this.models = SingletonSupplier.of(() -> factories.get().stream().map(EntityModel::new).toList());
		this.entityNames = Map.copyOf(entityNames);
		this.parser = new IdParser(controllers);
	}

	@Override
	public @Nullable Class<?> classOf(String type) {
		return table(type).map(EntityTable::entity).orElse(null);
	}

	@Override
	public Map<String, Object> load(String type, Set<String> ids) {
		EntityTable table = table(type).orElseThrow();
		Map<String, List<Object>> parsed = new HashMap<>();
		ids.forEach((text) -> parsed.computeIfAbsent(text, table::parse));
		Map<List<Object>, Object> rows = table.load(parsed.values());
		Map<String, Object> found = new HashMap<>();
		parsed.forEach((text, id) -> found.computeIfAbsent(text, (key) -> rows.get(id)));
		return found;
	}

	@Override
	public @Nullable Object idOf(String type, Object row) {
		return table(type).map((table) -> table.idOf(row)).orElse(null);
	}

	@Override
	@SuppressWarnings("unchecked")
	public Set<Object> passing(String type, Collection<Object> ids, RowCondition condition) {
		return table(type).orElseThrow().passing(ids.stream().map((id) -> (List<Object>) id).toList(), condition);
	}

	/**
	 * @throws IllegalArgumentException if no persistence unit has the entity
	 */
	EntityModel modelOf(Class<?> entity) {
		for (EntityModel model : this.models.get()) {
			if (model.isEntity(entity)) {
				return model;
			}
		}
		throw new IllegalArgumentException(entity.getName() + " is not an entity of an EntityManagerFactory bean");
	}

	private Optional<EntityTable> table(String type) {
		List<EntityModel> units = this.models.get();
		// Without a persistence unit, as in a test slice, the property has nothing to
		// name.
		return units.isEmpty() ? Optional.empty() : this.tables.computeIfAbsent(type, (key) -> find(type, units));
	}

	private Optional<EntityTable> find(String type, List<EntityModel> units) {
		String name = this.entityNames.getOrDefault(type, type);
		List<Class<?>> found = classes(units, (entity) -> name.equals(entity.getName())
				|| name.equals(entity.getJavaType().getName()) || name.equals(entity.getJavaType().getCanonicalName()));
		if (found.isEmpty()) {
			found = classes(units, (entity) -> name.equals(entity.getJavaType().getSimpleName()));
		}
		String property = "graphql.policy.rows.entities." + type;
		if (found.size() > 1) {
			throw new InvalidPolicyException(property, "Several entities are named " + Text.quote(name)
					+ ". Set this property to one of " + found.stream().map(Class::getName).sorted().toList() + ".");
		}
		if (found.isEmpty() && this.entityNames.containsKey(type)) {
			throw new InvalidPolicyException(property,
					"There is no entity " + Text.quote(name) + "." + Text.suggest(name,
							units.stream().flatMap(EntityModel::entities).map(EntityType::getName).sorted().toList()));
		}
		return found.stream().findFirst().map((entity) -> new EntityTable(entity, modelOf(entity), this.parser));
	}

	private static List<Class<?>> classes(List<EntityModel> units, Predicate<EntityType<?>> named) {
		return units.stream()
			.flatMap(EntityModel::entities)
			.filter(named)
			.<Class<?>>map(EntityType::getJavaType)
			.distinct()
			.toList();
	}

}
