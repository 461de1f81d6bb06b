package dev.gatehouse.policy.internal.enforce;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.incremental.DeferPayload;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.DelayedIncrementalPartialResultImpl;
import graphql.incremental.IncrementalExecutionResult;
import graphql.incremental.IncrementalExecutionResultImpl;
import graphql.incremental.IncrementalPayload;
import graphql.language.OperationDefinition;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

/** The last step of each response, whether it is whole, a first part or one event. */
final class ResultFinisher {

	private ResultFinisher() {
	}

	static ExecutionResult finish(ExecutionResult result, @Nullable PolicyRequest request) {
		// If no guard has run, only a deferred part can still come to one.
		if (request == null
				|| !(request.hasResponse() || (result instanceof IncrementalExecutionResult && request.hasBegun()))) {
			return result;
		}
		ResponseState response = request.firstResponse();
		DenialError exhaustion = response.errors().exhaustion();
		if (exhaustion != null) {
			return ExecutionResult.newExecutionResult().addError(exhaustion).build();
		}
		// An event that began in time may be ready only after the token has expired.
		if (response.operation().kind() == OperationDefinition.Operation.SUBSCRIPTION && result.getData() instanceof Map
				&& !response.audits() && request.hasExpired()) {
			return ExecutionResult.newExecutionResult().addError(DenialError.of(DenialCode.JWT_EXPIRED)).build();
		}
		if (result instanceof IncrementalExecutionResult first) {
			return IncrementalExecutionResultImpl.fromExecutionResult(first)
				.hasNext(first.hasNext())
				.incremental(first.getIncremental())
				.errors(response.errors().tidy(first.getErrors()))
				.incrementalItemPublisher(
						Flux.from(first.getIncrementalItemPublisher()).map((part) -> tidy(part, response.errors())))
				.build();
		}
		// Nothing else tells which of a subscription's events this result belongs to.
		for (GraphQLError error : result.getErrors()) {
			UnaryOperator<List<GraphQLError>> tidier = (error instanceof DenialError denial) ? denial.tidier() : null;
			if (tidier != null) {
				return result.transform((copy) -> copy.errors(tidier.apply(result.getErrors())));
			}
		}
		return result;
	}

	private static DelayedIncrementalPartialResult tidy(DelayedIncrementalPartialResult part, ErrorBudget budget) {
		List<IncrementalPayload> payloads = part.getIncremental();
		if (payloads == null) {
			return part;
		}
		return DelayedIncrementalPartialResultImpl.newIncrementalExecutionResult()
			.hasNext(part.hasNext())
			.extensions(part.getExtensions())
			.incrementalItems(payloads.stream().map((payload) -> tidy(payload, budget)).toList())
			.build();
	}

	private static IncrementalPayload tidy(IncrementalPayload payload, ErrorBudget budget) {
		if (payload instanceof DeferPayload deferred && deferred.getErrors() != null) {
			return DeferPayload.newDeferredItem().from(deferred).errors(budget.tidy(deferred.getErrors())).build();
		}
		return payload;
	}

}
