package dev.gatehouse.policy.internal.enforce;

import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.ExecutionResult;
import graphql.GraphQLContext;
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

	private final Enforcer enforcer;

	private final Preflight preflight;

	private final GraphQLSchema guarded;

	PolicyInstrumentation(Enforcer enforcer, GuardedSchema schema, GraphQLSchema guarded, Instrumentation existing) {
		super(existing);
		this.enforcer = enforcer;
		this.guarded = guarded;
		this.preflight = new Preflight(enforcer, schema);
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
		GraphQLContext context = parameters.getExecutionInput().getGraphQLContext();
		return this.enforcer.callerReader()
			.authentication(context)
			.handle((found, failure) -> new PolicyRequest(this.enforcer, (found != null) ? found.orElse(null) : null,
					failure))
			.thenCompose((request) -> {
				context.put(PolicyRequest.class, request);
				return super.createStateAsync(parameters).thenApply(request::belongTo);
			});
	}

	@Override
	public @Nullable InstrumentationContext<ExecutionResult> beginExecuteOperation(
			InstrumentationExecuteOperationParameters parameters, @Nullable InstrumentationState state) {
		ExecutionContext context = parameters.getExecutionContext();
		PolicyRequest request = PolicyRequest.requiredIn(context.getGraphQLContext());
		request.begin(context, state);
		this.preflight.check(request, context);
		return super.beginExecuteOperation(parameters, state);
	}

	@Override
	public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher, InstrumentationFieldFetchParameters parameters,
			@Nullable InstrumentationState state) {
		DataFetcher<?> chosen = fetcher;
		if (fetcher instanceof Guard guard) {
			ExecutionContext context = parameters.getExecutionContext();
			PolicyRequest request = PolicyRequest.in(context.getGraphQLContext());
			if (request != null) {
				chosen = request.scopeOf(context).gate(guard.field()).fetcher();
			}
		}
		return super.instrumentDataFetcher(chosen, parameters, state);
	}

	@Override
	public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return super.instrumentExecutionResult(Results.finish(result, PolicyRequest.in(parameters.getGraphQLContext())),
				parameters, state);
	}

}
