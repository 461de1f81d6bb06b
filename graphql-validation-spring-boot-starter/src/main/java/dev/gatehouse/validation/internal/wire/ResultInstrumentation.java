package dev.gatehouse.validation.internal.wire;

import java.util.concurrent.CompletableFuture;

import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.report.CoercionErrors;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.report.ViolationBudget;
import dev.gatehouse.validation.internal.workaround.EnclosingChain;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.schema.GraphQLSchema;
import org.jspecify.annotations.Nullable;

/**
 * Begins requests, and finishes responses before any other instrumentation sees them.
 */
final class ResultInstrumentation extends EnclosingChain {

	private final FailureResolver failures;

	private final Reporter reporter;

	private final Plans plans;

	private final SchemaVariants variants;

	private final boolean dryRuns;

	ResultInstrumentation(GraphQL engine, Reporter reporter, Plans plans, FailureResolver failures) {
		super(engine.getInstrumentation());
		this.failures = failures;
		this.reporter = reporter;
		this.plans = plans;
		this.dryRuns = reporter.settings().validateOnly();
		this.variants = new SchemaVariants(engine.getGraphQLSchema(), plans, this.dryRuns);
	}

	@Override
	public ExecutionInput instrumentExecutionInput(ExecutionInput input, InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		RequestState.begin(input.getGraphQLContext(), this.failures);
		return super.instrumentExecutionInput(input, parameters, state);
	}

	@Override
	public GraphQLSchema instrumentSchema(GraphQLSchema schema, InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		GraphQLSchema variant = super.instrumentSchema(schema, parameters, state);
		this.variants.verify(schema, variant);
		return variant;
	}

	@Override
	public ExecutionContext instrumentExecutionContext(ExecutionContext context,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return super.instrumentExecutionContext(this.dryRuns ? DryRun.begin(context, this.plans) : context, parameters,
				state);
	}

	@Override
	public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		ExecutionInput input = parameters.getExecutionInput();
		ExecutionResult finished = ViolationBudget.close(result, input.getGraphQLContext());
		if (!this.reporter.settings().reportAsException()) {
			finished = CoercionErrors.explain(finished, this.reporter, this.plans, parameters.getSchema(), input,
					() -> RequestState.of(input.getGraphQLContext()).document(input));
		}
		return super.instrumentExecutionResult(this.dryRuns ? DryRun.end(finished, input) : finished, parameters,
				state);
	}

}
