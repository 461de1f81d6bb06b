package dev.gatehouse.policy.internal.entity;

import java.util.Collection;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.policy.RowCondition;
import org.jspecify.annotations.Nullable;

/**
 * The entities behind GraphQL object types. {@link #load} and {@link #passing} block, and
 * need a type that has an entity. Whatever a method throws must deny.
 */
public interface Entities {

	/** For an application without JPA. */
	Entities NONE = new Entities() {

		@Override
		public @Nullable Class<?> classOf(String type) {
			return null;
		}

		@Override
		public Map<String, Object> load(String type, Set<String> ids) {
			throw new IllegalStateException(type + " has no entity");
		}

		@Override
		public @Nullable Object idOf(String type, Object row) {
			return null;
		}

		@Override
		public Set<Object> passing(String type, Collection<Object> ids, RowCondition condition) {
			throw new IllegalStateException(type + " has no entity");
		}

	};

	/** The type's entity class, or null if it has none. */
	@Nullable Class<?> classOf(String type);

	/**
	 * Loads detached entities in one statement, keyed by the ids as they were spelt. Ids
	 * are parsed as for a controller's argument. One that cannot be parsed is left out,
	 * like one that has no row.
	 */
	Map<String, Object> load(String type, Set<String> ids);

	/**
	 * The id of an entity, a lazy proxy, or a record, map or projection made from an
	 * entity. It loads nothing, and two objects for one row give equal ids.
	 * @return null if the object does not tell
	 */
	@Nullable Object idOf(String type, Object row);

	/** Those of the ids, from {@link #idOf}, whose stored rows pass. One statement. */
	Set<Object> passing(String type, Collection<Object> ids, RowCondition condition);

}
