package dev.gatehouse.policy.internal.write;

import java.util.List;

import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.query.RowNotAllowedException;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import reactor.core.publisher.Mono;

import org.springframework.core.Ordered;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.security.access.AccessDeniedException;

/**
 * Gives a row that is refused by an exception the same error as any other, with its code.
 * Spring Security's resolver would call it plainly forbidden, so this one goes before it.
 */
public final class RowDenialResolver implements DataFetcherExceptionResolver, SubscriptionExceptionResolver, Ordered {

	@Override
	public Mono<List<GraphQLError>> resolveException(Throwable exception, DataFetchingEnvironment environment) {
		if (!(exception instanceof RowNotAllowedException || exception instanceof ReplacedIdException)) {
			return Mono.empty();
		}
		PolicyRequest request = PolicyRequest.in(environment.getGraphQlContext());
		ResponseState response = (request != null) ? request.responseOf(environment) : null;
		if (response == null) {
			return Mono.just(List.of(DenialError.at(environment, DenialCode.ROW_NOT_ALLOWED)));
		}
		Denial denial = (exception instanceof RowNotAllowedException required) ? count(required, response)
				: ((ReplacedIdException) exception).denial;
		ErrorBudget.Entry entry = Fetch.of(response.evaluator().table().schema(), environment).reject(denial, response);
		return Mono.just(entry.omitted() ? List.of() : List.of(entry.error()));
	}

	private static Denial count(RowNotAllowedException exception, ResponseState response) {
		Denial denial = response.denial(exception.type() + ":" + exception.action(), exception.decision(),
				DenialCode.ROW_NOT_ALLOWED);
		denial.counter().run();
		return denial;
	}

	@Override
	public Mono<List<GraphQLError>> resolveException(Throwable exception) {
		return (exception instanceof RowNotAllowedException)
				? Mono.just(List.of(DenialError.of(DenialCode.ROW_NOT_ALLOWED))) : Mono.empty();
	}

	@Override
	public int getOrder() {
		return LOWEST_PRECEDENCE - 1;
	}

	/** Carries a counted denial out of the validation starter's fetcher. */
	@SuppressWarnings("serial")
	static final class ReplacedIdException extends AccessDeniedException {

		private final transient Denial denial;

		ReplacedIdException(Denial denial) {
			super(denial.code().message());
			this.denial = denial;
		}

	}

}
