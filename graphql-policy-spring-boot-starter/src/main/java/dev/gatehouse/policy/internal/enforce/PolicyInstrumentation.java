package dev.gatehouse.policy.internal.enforce;

import java.util.List;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.internal.guard.GuardFetcher;
import dev.gatehouse.policy.internal.guard.SchemaGuards;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.rows.RowHiding;
import dev.gatehouse.policy.internal.workaround.LeanChain;
import graphql.ExecutionResult;
import graphql.execution.AbortExecutionException;
import graphql.execution.ExecutionContext;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationCreateStateParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecuteOperationParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.execution.instrumentation.parameters.InstrumentationValidationParameters;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import graphql.validation.ValidationError;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Reads the caller, and lets allowed fields skip their guards.
 * <p>
 * It takes the place of the engine's chain instead of joining it. A longer chain
 * allocates for every field of every request, and this way it sees each guard before
 * another instrumentation wraps it.
 */
final class PolicyInstrumentation extends LeanChain {

	private static final Log logger = LogFactory.getLog(PolicyInstrumentation.class);

	private final PolicyRequest.Factory requests;

	private final OperationChecks checks;

	private final SchemaGuards guards;

	private final RowHiding rows;

	PolicyInstrumentation(PolicyRequest.Factory requests, OperationChecks checks, SchemaGuards guards, RowHiding rows,
			Instrumentation existing) {
		super(existing);
		this.requests = requests;
		this.checks = checks;
		this.guards = guards;
		this.rows = rows;
	}

	static boolean isPartOf(Instrumentation instrumentation) {
		return instrumentation instanceof PolicyInstrumentation
				|| (instrumentation instanceof ChainedInstrumentation chain
						&& chain.getInstrumentations().stream().anyMatch(PolicyInstrumentation::isPartOf));
	}

	@Override
	public CompletableFuture<InstrumentationState> createStateAsync(InstrumentationCreateStateParameters parameters) {
		return this.requests.start(parameters.getExecutionInput().getGraphQLContext())
			.thenCompose((request) -> super.createStateAsync(parameters).thenApply(request::belongTo));
	}

	@Override
	public GraphQLSchema instrumentSchema(GraphQLSchema schema, InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		return this.guards.guard(super.instrumentSchema(schema, parameters, state));
	}

	@Override
	public @Nullable InstrumentationContext<List<ValidationError>> beginValidation(
			InstrumentationValidationParameters parameters, @Nullable InstrumentationState state) {
		PolicyRequest.requiredIn(parameters.getGraphQLContext()).validates(parameters.getExecutionInput());
		return super.beginValidation(parameters, state);
	}

	@Override
	public ExecutionContext instrumentExecutionContext(ExecutionContext context,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		ExecutionContext theirs = this.rows.prepare(super.instrumentExecutionContext(context, parameters, state));
		GraphQLSchema guarded = this.guards.guard(theirs.getGraphQLSchema());
		return guarded.equals(theirs.getGraphQLSchema()) ? theirs
				: theirs.transform((copy) -> copy.graphQLSchema(guarded));
	}

	@Override
	public @Nullable InstrumentationContext<ExecutionResult> beginExecuteOperation(
			InstrumentationExecuteOperationParameters parameters, @Nullable InstrumentationState state) {
		ExecutionContext context = parameters.getExecutionContext();
		PolicyRequest request = PolicyRequest.requiredIn(context.getGraphQLContext());
		request.begin(context, state);
		if (!this.guards.holdIn(context.getGraphQLSchema())) {
			logger.error(
					"Refused a request, because an instrumentation outside the policy starter's gave it a schema without guards");
			throw new AbortExecutionException(List.of(DenialError.of(DenialCode.QUERY_NOT_ALLOWED)));
		}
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
