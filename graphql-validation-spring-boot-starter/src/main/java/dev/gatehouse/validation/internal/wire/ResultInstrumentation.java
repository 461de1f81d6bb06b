package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.report.CoercionErrors;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.report.ViolationBudget;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import org.jspecify.annotations.Nullable;

/**
 * Finishes responses. It takes the place of the application's chain of instrumentations
 * rather than joining it, because each link in that chain costs something for every field
 * of every request.
 */
final class ResultInstrumentation extends ChainedInstrumentation {

	private final Reporter reporter;

	private final Plans plans;

	private final boolean dryRuns;

	private volatile boolean retired;

	ResultInstrumentation(Instrumentation existing, Reporter reporter, Plans plans) {
		super((existing.getClass() == ChainedInstrumentation.class)
				? ((ChainedInstrumentation) existing).getInstrumentations() : List.of(existing));
		this.reporter = reporter;
		this.plans = plans;
		this.dryRuns = reporter.settings().validateOnly();
	}

	/**
	 * Whether this is the given instrumentation, or all that is inside it.
	 */
	boolean leads(Instrumentation outer) {
		return equals(outer) || (outer instanceof ChainedInstrumentation chain
				&& chain.getInstrumentations().size() == 1 && leads(chain.getInstrumentations().get(0)));
	}

	/**
	 * Makes this a plain chain, because another has taken over its work.
	 */
	void retire() {
		this.retired = true;
	}

	@Override
	public ExecutionContext instrumentExecutionContext(ExecutionContext context,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return super.instrumentExecutionContext((this.dryRuns && !this.retired) ? DryRun.begin(context) : context,
				parameters, state);
	}

	@Override
	public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		ExecutionResult finished = this.retired ? result : finish(result, parameters);
		if (getInstrumentations().size() != 1) {
			return super.instrumentExecutionResult(finished, parameters, state);
		}
		// One member needs none of the futures that put several in sequence.
		return chainedMapAndDropNulls(state, (only, its) -> only.instrumentExecutionResult(finished, parameters, its))
			.get(0);
	}

	private ExecutionResult finish(ExecutionResult result, InstrumentationExecutionParameters parameters) {
		ExecutionInput input = parameters.getExecutionInput();
		ExecutionResult finished = ViolationBudget.close(result, input.getGraphQLContext());
		finished = CoercionErrors.explain(finished, this.reporter, this.plans, parameters.getSchema(), input);
		return this.dryRuns ? DryRun.end(finished, input) : finished;
	}

}
