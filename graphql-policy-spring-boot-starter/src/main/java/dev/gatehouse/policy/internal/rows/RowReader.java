package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.report.DecisionReporter;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.execution.DataFetcherResult;
import graphql.execution.ValueUnboxer;
import org.jspecify.annotations.Nullable;

import org.springframework.util.ObjectUtils;

/** What the fetches of one field share in one response, as they go through their rows. */
final class RowReader {

	private final RowRoutes routes;

	private final ResponseState response;

	private final RowDecisions decisions;

	private final boolean mayAsk;

	private final boolean reports;

	private final ValueUnboxer unboxer;

	private final Map<String, Reading> readings = new ConcurrentHashMap<>(4);

	private volatile @Nullable Hidden last;

	/**
	 * Creates a reader.
	 * @param rowTypes those that the field may return
	 * @param reports false for a second look at rows that another field reports
	 */
	RowReader(RowRoutes routes, ResponseState response, Entities entities, Set<String> rowTypes, boolean reports) {
		this.routes = routes;
		this.response = response;
		this.decisions = RowDecisions.of(response, entities);
		this.mayAsk = rowTypes.stream().anyMatch((type) -> entities.classOf(type) != null);
		this.reports = reports;
		this.unboxer = response.operation().context().getValueUnboxer();
	}

	/**
	 * Whether the caller may read every row, so that none need be looked at. With several
	 * types it is false: a rule is evaluated only if a row of its type turns up.
	 */
	static boolean readsAll(ResponseState response, Set<String> rowTypes) {
		if (rowTypes.size() != 1) {
			return false;
		}
		Evaluator evaluator = response.evaluator();
		GuardedElement action = Objects
			.requireNonNull(evaluator.table().schema().rows(rowTypes.iterator().next(), RowDecisions.READ));
		Decision fixed = evaluator.partial(action, null).fixed();
		if (fixed == null || !fixed.allows()) {
			return false;
		}
		response.allowed(action, fixed);
		return true;
	}

	ResponseState response() {
		return this.response;
	}

	RowDecisions decisions() {
		return this.decisions;
	}

	/** Whether the database could be asked about any of the rows. */
	boolean mayAsk() {
		return this.mayAsk;
	}

	// Not computeIfAbsent: a rule may run application code that blocks.
	Reading reading(String type) {
		Reading reading = this.readings.get(type);
		if (reading == null) {
			Evaluator evaluator = this.response.evaluator();
			GuardedElement action = evaluator.table().schema().rows(type, RowDecisions.READ);
			reading = new Reading(action, (action != null) ? action.coordinate() : type,
					(action != null) ? evaluator.partial(action, null) : null, this.routes.edge(type));
			this.readings.put(type, reading);
		}
		return reading;
	}

	/** Reports a row that may not be read; in audit mode that is all, and it stays. */
	Object hide(Object row, String coordinate, Decision decision) {
		Hidden hidden = this.last;
		if (hidden == null || !decision.sameAs(hidden.denial().decision())
				|| !coordinate.equals(hidden.denial().coordinate())) {
			hidden = new Hidden(this.response.denial(coordinate, decision, DenialCode.ROW_NOT_ALLOWED), null);
			this.last = hidden;
			if (this.reports && !this.response.audits()) {
				DecisionReporter.log(this.response.evaluator().caller(), hidden.denial());
			}
		}
		return (!this.reports || this.response.count(hidden.denial())) ? hidden : row;
	}

	/** Twice, as the engine does. */
	@Nullable Object unbox(@Nullable Object value) {
		Object once = (value != null) ? this.unboxer.unbox(value) : null;
		return (once != null) ? this.unboxer.unbox(once) : null;
	}

	/** The items of what the engine takes for a list; null for anything else. */
	@Nullable Iterable<?> items(Object value) {
		if (value instanceof Iterable<?> items) {
			return items;
		}
		if (value instanceof Stream || value instanceof Iterator) {
			// These can be read only once, and a page's cursors need them again.
			return this.response.once(value, (source, own) -> {
				List<@Nullable Object> items = new ArrayList<>();
				((source instanceof Stream<?> stream) ? stream.iterator() : (Iterator<?>) source)
					.forEachRemaining(items::add);
				return items;
			});
		}
		return value.getClass().isArray() ? Arrays.asList(ObjectUtils.toObjectArray(value)) : null;
	}

	/**
	 * How the objects of one type are read.
	 *
	 * @param action null, like the rule, if the type is not marked
	 */
	record Reading(@Nullable GuardedElement action, String coordinate, @Nullable PartialDecision rule,
			RowRoutes.@Nullable Edge edge) {
	}

	/**
	 * Stands where a row was.
	 *
	 * @param wrapper what the row came in, whose errors still count
	 */
	record Hidden(Denial denial, @Nullable DataFetcherResult<?> wrapper) {
	}

}
