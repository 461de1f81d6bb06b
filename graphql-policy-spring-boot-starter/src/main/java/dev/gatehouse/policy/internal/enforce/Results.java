package dev.gatehouse.policy.internal.enforce;

import java.util.List;

import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.execution.ExecutionContext;
import graphql.incremental.DeferPayload;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.DelayedIncrementalPartialResultImpl;
import graphql.incremental.IncrementalExecutionResult;
import graphql.incremental.IncrementalExecutionResultImpl;
import graphql.incremental.IncrementalPayload;
import graphql.language.OperationDefinition;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** The last step of each response, whether it is whole, a first part or one event. */
final class Results {

	private Results() {
	}

	static ExecutionResult finish(ExecutionResult result, @Nullable PolicyRequest request) {
		ExecutionContext context = (request != null) ? request.context() : null;
		if (request == null || context == null) {
			return result;
		}
		// Only a subscription or a deferred part can still come to a guard.
		if (!request.hasScope() && !(result instanceof IncrementalExecutionResult)
				&& context.getOperationDefinition().getOperation() != OperationDefinition.Operation.SUBSCRIPTION) {
			return result;
		}
		Scope scope = request.scope();
		DenialError exhaustion = scope.ledger().exhaustion();
		if (exhaustion != null) {
			return ExecutionResult.newExecutionResult().addError(exhaustion).build();
		}
		Object data = result.getData();
		if (data instanceof Publisher<?> events) {
			return result.transform((copy) -> copy.data(new SubscriptionWatch(scope.request()).watch(events)));
		}
		if (result instanceof IncrementalExecutionResult first) {
			return IncrementalExecutionResultImpl.fromIncrementalExecutionResult(first)
				.errors(scope.ledger().tidy(first.getErrors()))
				.incrementalItemPublisher(
						Flux.from(first.getIncrementalItemPublisher()).map((part) -> tidy(part, scope.ledger())))
				.build();
		}
		// Nothing else tells which of a subscription's events this result belongs to.
		for (GraphQLError error : result.getErrors()) {
			Ledger ledger = (error instanceof DenialError denial) ? denial.ledger() : null;
			if (ledger != null) {
				return result.transform((copy) -> copy.errors(ledger.tidy(result.getErrors())));
			}
		}
		return result;
	}

	private static DelayedIncrementalPartialResult tidy(DelayedIncrementalPartialResult part, Ledger ledger) {
		List<IncrementalPayload> payloads = part.getIncremental();
		if (payloads == null) {
			return part;
		}
		return DelayedIncrementalPartialResultImpl.newIncrementalExecutionResult()
			.hasNext(part.hasNext())
			.extensions(part.getExtensions())
			.incrementalItems(payloads.stream().map((payload) -> tidy(payload, ledger)).toList())
			.build();
	}

	private static IncrementalPayload tidy(IncrementalPayload payload, Ledger ledger) {
		if (payload instanceof DeferPayload deferred && deferred.getErrors() != null) {
			return DeferPayload.newDeferredItem().from(deferred).errors(ledger.tidy(deferred.getErrors())).build();
		}
		return payload;
	}

}
