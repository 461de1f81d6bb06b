package dev.gatehouse.validation.internal.report;

import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.Settings;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.NonNullableFieldWasNullError;
import graphql.execution.ResultPath;
import graphql.language.Field;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what one response says about rejections that repeat, over a list's rows or under
 * many aliases.
 */
public final class ViolationBudget {

	/** After this many full errors' worth of violations, each further error gets one. */
	private static final int FULL_ERRORS = 10;

	private static final int ROOM_WHEN_SPENT = 20;

	private final IdentityHashMap<Field, Rows> rows = new IdentityHashMap<>();

	private final Set<List<String>> silenced = new HashSet<>();

	private long total;

	static ViolationBudget of(DataFetchingEnvironment environment) {
		return Objects.requireNonNull(
				environment.getGraphQlContext().computeIfAbsent(ViolationBudget.class, (key) -> new ViolationBudget()));
	}

	/**
	 * Ends the budget of a response, or of one event of a subscription. A non-null field
	 * that was rejected without an error has gained one from the engine, which is
	 * dropped.
	 */
	public static ExecutionResult close(ExecutionResult result, GraphQLContext context) {
		ViolationBudget budget = context.get(ViolationBudget.class);
		if (budget == null) {
			return result;
		}
		context.delete(ViolationBudget.class);
		List<GraphQLError> errors = result.getErrors().stream().filter((error) -> !budget.covers(error)).toList();
		return (errors.size() == result.getErrors().size()) ? result
				: result.transform((builder) -> builder.errors(errors));
	}

	/**
	 * Returns where a field collects its violations, with little room once few can be
	 * reported.
	 */
	public static FoundViolations violations(DataFetchingEnvironment environment, Settings settings) {
		ViolationBudget budget = environment.getGraphQlContext().get(ViolationBudget.class);
		return (budget != null && budget.isSpent(settings.maxViolations())) ? new FoundViolations(ROOM_WHEN_SPENT)
				: new FoundViolations(settings);
	}

	private synchronized boolean isSpent(int max) {
		return this.total >= (long) FULL_ERRORS * max;
	}

	private synchronized boolean covers(GraphQLError error) {
		return error instanceof NonNullableFieldWasNullError && error.getPath() != null
				&& this.silenced.contains(error.getPath().stream().filter(String.class::isInstance).toList());
	}

	/**
	 * Returns how many violations a rejection may have; none if earlier rows say it all.
	 */
	synchronized int take(DataFetchingEnvironment environment, int wanted, int max) {
		ResultPath path = environment.getExecutionStepInfo().getPath();
		boolean spent = isSpent(max);
		int allowed = Math.min(wanted, spent ? 1 : max);
		if (path.toList().stream().anyMatch(Integer.class::isInstance)) {
			Rows earlier = this.rows.computeIfAbsent(environment.getField(), (field) -> new Rows());
			allowed = (spent && earlier.violations > 0) ? 0 : Math.min(allowed, max - earlier.violations);
			earlier.violations += allowed;
			if (allowed == 0) {
				earlier.cut = true;
				this.silenced.add(path.getKeysOnly());
				if (earlier.last != null) {
					earlier.last.truncate();
				}
			}
		}
		this.total += allowed;
		return allowed;
	}

	synchronized void sent(DataFetchingEnvironment environment, RejectionError error) {
		Rows earlier = this.rows.get(environment.getField());
		if (earlier != null) {
			earlier.last = error;
			if (earlier.cut) {
				error.truncate();
			}
		}
	}

	private static final class Rows {

		int violations;

		boolean cut;

		@Nullable RejectionError last;

	}

}
