package dev.gatehouse.policy.internal.jpa;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.jpa.CriteriaSyntax.Source;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import dev.gatehouse.policy.internal.value.UnreadableValueException;
import jakarta.persistence.EntityGraph;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.IdClass;
import jakarta.persistence.Tuple;
import jakarta.persistence.TypedQuery;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.CriteriaQuery;
import jakarta.persistence.criteria.Predicate;
import jakarta.persistence.metamodel.EntityType;
import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The stored rows of one entity, by id. An id is the list of its columns' values. */
record EntityTable(Class<?> entity, EntityModel model, IdParser parser) {

	private static final int IDS_PER_STATEMENT = 10_000;

	/** The id of an entity or of something made from one; null if it does not tell. */
	@Nullable List<Object> idOf(Object row) {
		return id((column) -> read(row, Step.names(column)));
	}

	/** The id that an argument's text stands for; null if it cannot be parsed. */
	@Nullable List<Object> parse(String text) {
		EntityType<?> type = this.model.factory().getMetamodel().entity(this.entity);
		List<Step> first = this.model.idColumns(this.entity).get(0);
		Step root = first.get(0);
		if (type.hasSingleIdAttribute()) {
			Object whole = this.parser.parse(text, root.isToOne() ? first.get(first.size() - 1).type() : root.type());
			return id((column) -> root.isToOne() ? whole : read(whole, Step.names(column.subList(1, column.size()))));
		}
		// An id class has the id of an association where the entity has the association.
		IdClass idClass = AnnotatedElementUtils.findMergedAnnotation(this.entity, IdClass.class);
		Object whole = (idClass != null) ? this.parser.parse(text, idClass.value()) : null;
		return id((column) -> read(whole, List.of(column.get(0).name())));
	}

	private @Nullable List<Object> id(Function<List<Step>, @Nullable Object> valueOf) {
		List<Object> id = new ArrayList<>(1);
		for (List<Step> column : this.model.idColumns(this.entity)) {
			Object value = this.parser.parse(valueOf.apply(column), column.get(column.size() - 1).type());
			if (value == null) {
				return null;
			}
			id.add(comparable(value));
		}
		return id;
	}

	private static Object comparable(Object value) {
		return (value instanceof BigDecimal number) ? number.stripTrailingZeros() : value;
	}

	@SuppressWarnings("ReferenceEquality")
	private static @Nullable Object read(@Nullable Object start, List<String> path) {
		Object value = start;
		try {
			for (String name : path) {
				value = (value != null) ? ObjectProperties.read(value, name) : null;
				if (value == ObjectProperties.NOT_LOADED) {
					return null;
				}
			}
			return value;
		}
		catch (UnreadableValueException ex) {
			return null;
		}
	}

	/** Detached entities by id, as they are in the database now. */
	Map<List<Object>, Object> load(Collection<List<Object>> ids) {
		Map<List<Object>, Object> found = new HashMap<>();
		inBatches(ids, (manager, batch) -> {
			CriteriaQuery<Object> query = manager.getCriteriaBuilder().createQuery();
			Source root = new Source(query.from(this.entity), query);

			withIds(manager, query.select(root.from()), root, batch)
				.setHint("jakarta.persistence.fetchgraph", graph(manager))
				.getResultList()
				.forEach((row) -> found.put(idOf(row), row));
		});
		return found;
	}

	/**
	 * What a fetch graph leaves out stays lazy, even if it is mapped as eager. But
	 * without a foreign key there can be no proxy, so those associations are joined: each
	 * would otherwise cost a statement for each row.
	 */
	private EntityGraph<?> graph(EntityManager manager) {
		EntityGraph<?> graph = manager.createEntityGraph(this.entity);
		graph.addAttributeNodes(this.model.toOnesWithoutKey(this.entity).toArray(String[]::new));
		return graph;
	}

	@SuppressWarnings("deprecation") // JPA 3.1 cannot make a tuple from a list.
	Set<Object> passing(Collection<List<Object>> ids, RowCondition condition) {
		Set<Object> passing = new HashSet<>();
		inBatches(ids, (manager, batch) -> {
			CriteriaBuilder builder = manager.getCriteriaBuilder();
			CriteriaQuery<Tuple> query = builder.createTupleQuery();
			Source root = new Source(query.from(this.entity), query);
			StoredCondition stored = new StoredCondition(condition, root, this.entity, this.model, builder);
			stored.passing(withIds(manager, query.multiselect(stored.columns()), root, batch).getResultList())
				.forEach((id) -> passing.add(id.stream().map(EntityTable::comparable).toList()));
		});
		return passing;
	}

	/** For a composite id this may find a few rows more, which nobody looks up. */
	private <T> TypedQuery<T> withIds(EntityManager manager, CriteriaQuery<T> query, Source root,
			List<List<Object>> ids) {
		List<List<Step>> columns = this.model.idColumns(this.entity);
		// One parameter for a column's values: Hibernate would translate each value
		// apart.
		Predicate[] tests = new Predicate[columns.size()];
		Arrays.setAll(tests, (i) -> root.get(Step.names(columns.get(i)))
			.in(manager.getCriteriaBuilder().parameter(Collection.class, "id" + i)));
		TypedQuery<T> typed = manager.createQuery(query.where(tests));
		IntStream.range(0, columns.size())
			.forEach((i) -> typed.setParameter("id" + i, ids.stream().map((id) -> id.get(i)).distinct().toList()));
		return typed;
	}

	private void inBatches(Collection<List<Object>> ids, BiConsumer<EntityManager, List<List<Object>>> work) {
		List<List<Object>> all = ids.stream().distinct().toList();
		for (int start = 0; start < all.size(); start += IDS_PER_STATEMENT) {
			List<List<Object>> batch = all.subList(start, Math.min(all.size(), start + IDS_PER_STATEMENT));
			inOwnContext((manager) -> work.accept(manager, batch));
		}
	}

	/** The application's persistence context is neither filled nor asked. */
	private void inOwnContext(Consumer<EntityManager> work) {
		EntityManagerFactory factory = this.model.factory();
		EntityManager bound = TransactionSynchronizationManager.hasResource(factory)
				? EntityManagerFactoryUtils.getTransactionalEntityManager(factory) : null;
		if (bound != null && TransactionSynchronizationManager.isActualTransactionActive()
				&& !TransactionSynchronizationManager.isCurrentTransactionReadOnly() && bound.isJoinedToTransaction()) {
			bound.flush();
		}
		EntityManager beside = (bound != null) ? HibernateSupport.openBeside(bound) : null;
		try (EntityManager manager = (beside != null) ? beside : factory.createEntityManager()) {
			work.accept(manager);
		}
	}

}
