package dev.gatehouse.policy.internal.enforce;

import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.internal.guard.GuardFetcher;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.workaround.LeanChain;
import graphql.ExecutionResult;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationCreateStateParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import org.jspecify.annotations.Nullable;

/**
 * Reads the caller, and lets allowed fields skip their guards.
 * <p>
 * It takes the place of the engine's chain instead of joining it. A longer chain
 * allocates for every field of every request, and this way it sees each guard before
 * another instrumentation wraps it.
 */
final class PolicyInstrumentation extends LeanChain {

	private final PolicyRequest.Factory requests;

	private final OperationChecks checks;

	private final GraphQLSchema guarded;

	PolicyInstrumentation(PolicyRequest.Factory requests, OperationChecks checks, GraphQLSchema guarded,
			Instrumentation existing) {
		super(existing);
		this.requests = requests;
		this.checks = checks;
		this.guarded = guarded;
	}

	static boolean isPartOf(Instrumentation instrumentation) {
		return instrumentation instanceof PolicyInstrumentation
				|| (instrumentation instanceof ChainedInstrumentation chain
						&& chain.getInstrumentations().stream().anyMatch(PolicyInstrumentation::isPartOf));
	}

	/** Whether this is the very schema that was given the guards. */
	boolean cameWith(GraphQLSchema schema) {
		return this.guarded.equals(schema);
	}

	@Override
	public CompletableFuture<InstrumentationState> createStateAsync(InstrumentationCreateStateParameters parameters) {
		return this.requests.start(parameters.getExecutionInput().getGraphQLContext())
			.thenCompose((request) -> super.createStateAsync(parameters).thenApply(request::belongTo));
	}

	@Override
	public @Nullable InstrumentationContext<ExecutionResult> beginExecuteOperation(
			InstrumentationExecuteOperationParameters parameters, @Nullable InstrumentationState state) {
		ExecutionContext context = parameters.getExecutionContext();
		PolicyRequest request = PolicyRequest.requiredIn(context.getGraphQLContext());
		request.begin(context, state);
		this.checks.check(request, context);
		return super.beginExecuteOperation(parameters, state);
	}

	@Override
	public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher, InstrumentationFieldFetchParameters parameters,
			@Nullable InstrumentationState state) {
		DataFetcher<?> chosen = fetcher;
		if (fetcher instanceof GuardFetcher guard) {
			ExecutionContext context = parameters.getExecutionContext();
			PolicyRequest request = PolicyRequest.in(context.getGraphQLContext());
			if (request != null) {
				chosen = guard.boundTo(request.responseOf(context));
			}
		}
		return super.instrumentDataFetcher(chosen, parameters, state);
	}

	@Override
	public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return super.instrumentExecutionResult(
				ResultFinisher.finish(result, PolicyRequest.in(parameters.getGraphQLContext())), parameters, state);
	}

}
