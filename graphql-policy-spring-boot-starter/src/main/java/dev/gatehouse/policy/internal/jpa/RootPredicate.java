package dev.gatehouse.policy.internal.jpa;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;

/**
 * The predicate for a query's root, given the condition of each object type that its rows
 * may be. A row counts as the type of its most specific entity.
 */
final class RootPredicate<S, P> {

	private final EntityModel model;

	private final QuerySyntax<S, P> syntax;

	private final ConditionTranslator<S, P> translator;

	private final Map<Class<?>, RowCondition> byEntity = new LinkedHashMap<>();

	private RootPredicate(EntityModel model, QuerySyntax<S, P> syntax) {
		this.model = model;
		this.syntax = syntax;
		this.translator = new ConditionTranslator<>(model, syntax);
	}

	/**
	 * @throws IllegalArgumentException if a query cannot test the conditions
	 */
	static <S, P> P of(Map<String, RowCondition> byType, S root, Class<?> rootType, JpaEntities entities,
			QuerySyntax<S, P> syntax) {
		RootPredicate<S, P> predicate = new RootPredicate<>(entities.modelOf(rootType), syntax);
		List<RowCondition> withoutEntity = new ArrayList<>();
		byType.forEach((type, condition) -> {
			Class<?> entity = entities.classOf(type);
			if (entity == null) {
				withoutEntity.add(condition);
			}
			else if (entity.isAssignableFrom(rootType) || rootType.isAssignableFrom(entity)) {
				predicate.add(entity, condition);
			}
		});
		if (predicate.byEntity.isEmpty()) {
			if (withoutEntity.isEmpty()) {
				throw new IllegalArgumentException(rootType.getName() + " is not the entity of " + byType.keySet());
			}
			withoutEntity.forEach((condition) -> predicate.add(rootType, condition));
		}
		return predicate.build(root, rootType, byType.size() > 1);
	}

	/** Where two types share an entity, a query cannot tell which a row is. */
	private void add(Class<?> entity, RowCondition condition) {
		this.byEntity.merge(entity, condition,
				(first, second) -> first.equals(second) ? first : new RowCondition.And(List.of(first, second)));
	}

	private P build(S root, Class<?> rootType, boolean wholeHierarchy) {
		RowCondition first = this.byEntity.values().iterator().next();
		if (wholeHierarchy && this.byEntity.values().stream().allMatch(first::equals) && fits(first, root, rootType)) {
			return this.translator.translate(first, root, rootType);
		}
		List<P> parts = new ArrayList<>();
		this.byEntity.forEach((entity, condition) -> {
			if (entity.isAssignableFrom(rootType)) {
				if (subclasses(entity).noneMatch((nearer) -> nearer.isAssignableFrom(rootType))) {
					parts.add(own(entity, condition, root, rootType));
				}
			}
			else {
				parts.add(as(root, entity, (row) -> own(entity, condition, row, entity)));
			}
		});
		return (parts.size() == 1) ? parts.get(0) : this.syntax.or(parts);
	}

	/** False if the condition reads what only the subclasses have. */
	private boolean fits(RowCondition condition, S root, Class<?> rootType) {
		try {
			new ConditionTranslator<>(this.model, this.syntax).translate(condition, root, rootType);
			return true;
		}
		catch (IllegalArgumentException ex) {
			return false;
		}
	}

	/** The condition, for the rows that no subclass with a type of its own claims. */
	private P own(Class<?> entity, RowCondition condition, S row, Class<?> rowType) {
		List<P> parts = new ArrayList<>(List.of(this.translator.translate(condition, row, rowType)));
		subclasses(entity)
			.forEach((other) -> parts.add(this.syntax.not(as(row, other, (same) -> this.syntax.constant(true)))));
		return (parts.size() == 1) ? parts.get(0) : this.syntax.and(parts);
	}

	private Stream<Class<?>> subclasses(Class<?> entity) {
		return this.byEntity.keySet().stream().filter((other) -> other != entity && entity.isAssignableFrom(other));
	}

	private P as(S row, Class<?> subclass, Function<S, P> test) {
		return this.syntax.existsAs(row, this.model.factory().getMetamodel().entity(subclass),
				this.model.idColumns(subclass).stream().map(Step::names).toList(), test);
	}

}
