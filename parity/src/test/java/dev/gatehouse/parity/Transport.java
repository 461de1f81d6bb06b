package dev.gatehouse.parity;

import java.net.URI;
import java.util.Locale;
import java.util.Map;

import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.IncrementalExecutionResult;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

import org.springframework.context.ApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.SubscriptionPublisherException;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlRequest;
import org.springframework.http.HttpHeaders;

/** Carries a request to the application. An application may be its own. */
interface Transport {

	/** The response, followed by any events or deferred parts. */
	Flux<?> send(Map<String, Object> body);

	/** What Spring's HTTP handlers do once they have read the body. */
	static Transport web(ApplicationContext context) {
		WebGraphQlHandler handler = WebGraphQlHandler.builder(context.getBean(ExecutionGraphQlService.class))
			.interceptors(context.getBeanProvider(WebGraphQlInterceptor.class).orderedStream().toList())
			.build();
		return (body) -> handler
			.handleRequest(new WebGraphQlRequest(URI.create("/graphql"), new HttpHeaders(), null, null, Map.of(), body,
					"request-1", Locale.GERMANY))
			.flatMapMany((response) -> parts(response.getExecutionResult()));
	}

	private static Flux<Object> parts(ExecutionResult result) {
		if (result.getData() instanceof Publisher<?> events) {
			return Flux.<Object>from(events)
				.<Object>map((event) -> ((ExecutionResult) event).toSpecification())
				.startWith(events.getClass().getSimpleName())
				.onErrorResume(SubscriptionPublisherException.class,
						(ex) -> Flux.fromIterable(ex.getErrors()).map(GraphQLError::toSpecification));
		}
		Flux<Object> first = Flux.just(result.toSpecification());
		return (result instanceof IncrementalExecutionResult deferred) ? first.concatWith(
				Flux.from(deferred.getIncrementalItemPublisher()).map(DelayedIncrementalPartialResult::toSpecification))
				: first;
	}

}
