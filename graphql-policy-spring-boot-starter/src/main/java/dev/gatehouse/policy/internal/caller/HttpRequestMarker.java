package dev.gatehouse.policy.internal.caller;

import reactor.core.publisher.Mono;

import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.graphql.server.WebGraphQlResponse;
import org.springframework.graphql.server.WebSocketGraphQlRequest;

/**
 * Tells HTTP requests, whose token has just been checked, from operations on an open
 * connection. It is not a WebSocket interceptor, of which an application has only one.
 */
public final class HttpRequestMarker implements WebGraphQlInterceptor {

	/** In the GraphQL context if the caller was authenticated for this very request. */
	public static final String JUST_AUTHENTICATED = "dev.gatehouse.policy.justAuthenticated";

	@Override
	public Mono<WebGraphQlResponse> intercept(WebGraphQlRequest request, Chain chain) {
		if (!(request instanceof WebSocketGraphQlRequest)) {
			request.configureExecutionInput((input, builder) -> {
				input.getGraphQLContext().put(JUST_AUTHENTICATED, true);
				return input;
			});
		}
		return chain.next(request);
	}

}
