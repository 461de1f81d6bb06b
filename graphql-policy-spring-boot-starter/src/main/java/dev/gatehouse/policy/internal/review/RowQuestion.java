package dev.gatehouse.policy.internal.review;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import org.jspecify.annotations.Nullable;

/** An action on one row of a marked type, or on its rows in general. */
public final class RowQuestion implements AccessQuestion {

	private final GuardedElement element;

	private final Facts facts;

	/**
	 * The action is {@code read} if null, and the row may be unknown.
	 * @throws BadInputException if the type is not marked or lacks the action
	 */
	public RowQuestion(GuardedSchema schema, String type, @Nullable String action, @Nullable Map<String, Object> row) {
		this.element = CoordinateLookup.rows(schema, type, (action != null) ? action : "read");
		this.facts = (row != null) ? Facts.ofRow(whole(row)) : Facts.UNKNOWN;
	}

	// A map that stands for an entity counts as a projection, which cannot answer for a
	// key that it lacks. Here such a key is null, with or without an application.
	@SuppressWarnings("serial")
	private static Object whole(Object value) {
		if (value instanceof Map<?, ?> map) {
			Map<Object, @Nullable Object> whole = new HashMap<>() {
				@Override
				public boolean containsKey(@Nullable Object key) {
					return true;
				}
			};
			map.forEach((key, member) -> whole.put(key, (member != null) ? whole(member) : null));
			return whole;
		}
		return (value instanceof List<?> list)
				? list.stream().map((item) -> (item != null) ? whole(item) : null).toList() : value;
	}

	@Override
	public String coordinate() {
		return this.element.coordinate();
	}

	@Override
	public List<Explanation> explain(Evaluator evaluator) {
		return List.of(new Explainer(evaluator, null, this.facts).explain(this.element));
	}

}
