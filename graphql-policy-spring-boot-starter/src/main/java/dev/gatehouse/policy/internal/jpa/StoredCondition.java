package dev.gatehouse.policy.internal.jpa;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.jpa.CriteriaSyntax.Source;
import dev.gatehouse.policy.internal.value.TypedLimit;
import dev.gatehouse.policy.internal.value.TypedValues;
import jakarta.persistence.Tuple;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a condition on stored rows with one statement, and as it would be in memory.
 * <p>
 * A column may ignore case, accents or trailing blanks, which a rule does not. A
 * converter may change the order of values, or read null as a value. So the statement
 * selects the texts and converted values that the rule tests, and answers every other
 * test itself. A row comes back as several tuples if values of a collection's elements
 * are selected.
 */
final class StoredCondition {

	private final EntityModel model;

	private final CriteriaBuilder builder;

	private final ConditionTranslator<Source, jakarta.persistence.criteria.Predicate> translator;

	private final List<Selection<?>> columns = new ArrayList<>();

	private final IdentityHashMap<From<?, ?>, Map<String, From<?, ?>>> joins = new IdentityHashMap<>();

	private final List<Integer> id = new ArrayList<>();

	private final Predicate<List<Tuple>> test;

	StoredCondition(RowCondition condition, Source root, Class<?> entity, EntityModel model, CriteriaBuilder builder) {
		this.model = model;
		this.builder = builder;
		this.translator = new ConditionTranslator<>(model, new CriteriaSyntax(builder));
		selectId(root, entity, this.id);
		this.test = compile(condition, root, entity, new ArrayList<>());
	}

	/** What the statement must select. */
	List<Selection<?>> columns() {
		return this.columns;
	}

	/** The values of the id's columns, for each row that passes. */
	Stream<List<Object>> passing(List<Tuple> result) {
		return group(result, this.id).entrySet()
			.stream()
			.filter((row) -> this.test.test(row.getValue()))
			.map(Map.Entry::getKey);
	}

	/**
	 * Makes the test for the tuples of one row or element, and adds to {@code own} the
	 * columns that are the same in all of them.
	 */
	private Predicate<List<Tuple>> compile(RowCondition condition, Source source, Class<?> type, List<Integer> own) {
		if (!needsValues(condition, type)) {
			return answer(this.translator.translate(condition, source, type), own);
		}
		if (condition instanceof RowCondition.And and) {
			return and.parts().stream().map((part) -> compile(part, source, type, own)).reduce(Predicate::and).get();
		}
		if (condition instanceof RowCondition.Or or) {
			return or.parts().stream().map((part) -> compile(part, source, type, own)).reduce(Predicate::or).get();
		}
		if (condition instanceof RowCondition.Not not) {
			return compile(not.part(), source, type, own).negate();
		}
		if (condition instanceof RowCondition.Some some) {
			return some(some, source, type, own);
		}
		if (condition instanceof RowCondition.IsNull isNull) {
			return value(source, type, isNull.path(), own, (value) -> true).negate();
		}
		if (condition instanceof RowCondition.Compare compare) {
			return value(source, type, compare.path(), own, ((TypedLimit<?>) compare.limit())::admits);
		}
		RowCondition.In in = (RowCondition.In) condition;
		return value(source, type, ColumnValues.of(in, type, this.model).path(), own,
				((TypedValues) in.values())::contains);
	}

	/** Selects a value, which must be there and pass the test. */
	private Predicate<List<Tuple>> value(Source source, Class<?> type, List<String> path, List<Integer> own,
			Predicate<Object> test) {
		List<Step> steps = this.model.steps(type, path);
		int joined = afterLastToOne(steps);
		int column = select(join(source, steps.subList(0, joined)).get(path.subList(joined, steps.size())), own);
		Predicate<List<Tuple>> passes = (tuples) -> tuples.get(0).get(column) != null
				&& test.test(tuples.get(0).get(column));
		// A converter may make a value of the null that an outer join gives.
		return (isConverted(type, path) && path.size() > 1)
				? passes
					.and(answer(this.translator.isPresent(source, type, path.subList(0, path.size() - 1), true), own))
				: passes;
	}

	private Predicate<List<Tuple>> some(RowCondition.Some some, Source source, Class<?> type, List<Integer> own) {
		Class<?> elementType = this.model.elementAt(type, some.path());
		List<Step> steps = this.model.steps(type, some.path());
		int joined = afterLastToOne(steps);
		// Elements that look alike must not be taken for one if their own collections
		// differ.
		selectId(join(source, steps.subList(0, joined)), (joined > 0) ? steps.get(joined - 1).type() : type, own);
		Join<?, ?> collection = join(source, steps.subList(0, steps.size() - 1)).from()
			.join(steps.get(steps.size() - 1).name(), JoinType.LEFT);
		Source element = new Source(collection, source.query());
		List<Integer> ofElement = new ArrayList<>();
		Predicate<List<Tuple>> passes = compile(some.element(), element, elementType, ofElement);
		RowCondition required = requiredText(some.element(), elementType);
		if (required != null) {
			// Keeps a large collection in the database. The join's nulls fail this test.
			collection.on(this.translator.translate(required, element, elementType));
		}
		else {
			List<String> witness = this.model.isEntity(elementType)
					? Step.names(this.model.idColumns(elementType).get(0)) : List.of();
			passes = passes.and(answer(this.translator.isPresent(element, elementType, witness, true), ofElement));
		}
		Predicate<List<Tuple>> test = passes;
		return (tuples) -> group(tuples, ofElement).values().stream().anyMatch(test);
	}

	/** A comparison of text without which the condition cannot hold, or null. */
	private @Nullable RowCondition requiredText(RowCondition condition, Class<?> type) {
		return ((condition instanceof RowCondition.And and) ? and.parts() : List.of(condition)).stream()
			.filter((part) -> part instanceof RowCondition.In in && needsValues(in, type)
					&& !isConverted(type, in.path()))
			.findFirst()
			.orElse(null);
	}

	private boolean needsValues(RowCondition condition, Class<?> type) {
		if (condition instanceof RowCondition.And and) {
			return and.parts().stream().anyMatch((part) -> needsValues(part, type));
		}
		if (condition instanceof RowCondition.Or or) {
			return or.parts().stream().anyMatch((part) -> needsValues(part, type));
		}
		if (condition instanceof RowCondition.Not not) {
			return needsValues(not.part(), type);
		}
		if (condition instanceof RowCondition.Some some) {
			return needsValues(some.element(), this.model.elementAt(type, some.path()));
		}
		if (condition instanceof RowCondition.In in) {
			ColumnValues column = ColumnValues.of(in, type, this.model);
			return column.isText() || isConverted(type, column.path());
		}
		return (condition instanceof RowCondition.Compare compare && isConverted(type, compare.path()))
				|| (condition instanceof RowCondition.IsNull isNull && isConverted(type, isNull.path()));
	}

	private boolean isConverted(Class<?> type, List<String> path) {
		return !path.isEmpty() && this.model.steps(type, path).get(path.size() - 1).converted();
	}

	private Predicate<List<Tuple>> answer(Expression<Boolean> question, List<Integer> own) {
		int column = select(
				this.builder.selectCase().when(question, this.builder.literal(1)).otherwise(this.builder.literal(0)),
				own);
		return (tuples) -> ((Number) tuples.get(0).get(column)).intValue() == 1;
	}

	private void selectId(Source source, Class<?> entity, List<Integer> own) {
		this.model.idColumns(entity).forEach((column) -> select(source.get(Step.names(column)), own));
	}

	private int select(Selection<?> column, List<Integer> own) {
		this.columns.add(column);
		own.add(this.columns.size() - 1);
		return this.columns.size() - 1;
	}

	private Source join(Source start, List<Step> steps) {
		From<?, ?> from = start.from();
		for (Step step : steps) {
			From<?, ?> owner = from;
			from = this.joins.computeIfAbsent(owner, (key) -> new HashMap<>())
				.computeIfAbsent(step.name(), (name) -> owner.join(name, JoinType.LEFT));
		}
		return new Source(from, start.query());
	}

	private static int afterLastToOne(List<Step> steps) {
		return IntStream.range(0, steps.size()).filter((i) -> steps.get(i).isToOne()).max().orElse(-1) + 1;
	}

	private static Map<List<Object>, List<Tuple>> group(List<Tuple> tuples, List<Integer> columns) {
		return tuples.stream()
			.collect(Collectors.groupingBy((tuple) -> columns.stream().<Object>map(tuple::get).toList()));
	}

}
