package dev.gatehouse.parity;

import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.gatehouse.parity.EngineApps.Library;
import graphql.execution.instrumentation.Instrumentation;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.GraphQlResponse;
import org.springframework.graphql.MediaTypes;
import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.graphql.observation.GraphQlObservationInstrumentation;
import org.springframework.graphql.server.GraphQlRSocketHandler;
import org.springframework.graphql.server.RSocketGraphQlInterceptor;
import org.springframework.graphql.server.TimeoutWebGraphQlInterceptor;
import org.springframework.graphql.server.WebGraphQlHandler;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebSocketGraphQlInterceptor;
import org.springframework.graphql.server.WebSocketSessionInfo;
import org.springframework.graphql.server.webflux.GraphQlHttpHandler;
import org.springframework.graphql.server.webflux.GraphQlSseHandler;
import org.springframework.graphql.server.webflux.GraphQlWebSocketHandler;
import org.springframework.http.MediaType;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonEncoder;
import org.springframework.http.server.reactive.HttpHandler;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.test.web.reactive.server.EntityExchangeResult;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.reactive.function.server.HandlerFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.reactive.socket.client.ReactorNettyWebSocketClient;
import org.springframework.web.reactive.socket.server.support.HandshakeWebSocketService;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;

import static dev.gatehouse.parity.Calls.saw;
import static dev.gatehouse.parity.EngineApps.MUTATION;
import static dev.gatehouse.parity.EngineApps.QUERY;
import static dev.gatehouse.parity.EngineApps.SCHEMA;
import static dev.gatehouse.parity.EngineApps.SUBSCRIPTION;

/** Interceptors of each transport, and observations. */
final class TransportApps {

	private TransportApps() {
	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION }, shows = { "errors([/broken])", "extensions={seen=true}" })
	static class WebInterceptor extends Library {

		@Bean
		WebGraphQlInterceptor interceptor() {
			return (request, chain) -> chain.next(request).map((response) -> {
				saw("errors", response.getErrors().stream().map((error) -> "/" + error.getPath()).toList());
				return response.transform((result) -> result.extensions(Map.of("seen", true)));
			});
		}

	}

	@App(schema = SCHEMA, requests = { MUTATION, SUBSCRIPTION }, shows = { "rsocket(mutation", "pages=2" })
	static class RSocketInterceptor extends Library implements Transport {

		@Autowired
		private ObjectProvider<ExecutionGraphQlService> service;

		@Override
		public Flux<?> send(Map<String, Object> body) {
			RSocketGraphQlInterceptor interceptor = (request, chain) -> {
				saw("rsocket", request.getDocument());
				return chain.next(request);
			};
			GraphQlRSocketHandler handler = new GraphQlRSocketHandler(this.service.getObject(), List.of(interceptor),
					new JacksonJsonEncoder());
			return body.containsValue(SUBSCRIPTION) ? handler.handleSubscription(body) : handler.handle(body).flux();
		}

	}

	@App(schema = SCHEMA, requests = { MUTATION, SUBSCRIPTION }, shows = { "connect({})", "pages=2", "title=Kim" })
	static class WebSocketInterceptor extends Library implements Transport {

		@Autowired
		private ApplicationContext context;

		@Bean
		WebSocketGraphQlInterceptor interceptor() {
			return new WebSocketGraphQlInterceptor() {

				@Override
				public Mono<Object> handleConnectionInitialization(WebSocketSessionInfo session,
						Map<String, Object> payload) {
					return Mono.just(saw("connect", payload));
				}

			};
		}

		@Override
		public Flux<?> send(Map<String, Object> body) {
			WebGraphQlHandler handler = WebGraphQlHandler.builder(this.context.getBean(ExecutionGraphQlService.class))
				.interceptors(this.context.getBeanProvider(WebGraphQlInterceptor.class).orderedStream().toList())
				.build();
			GraphQlWebSocketHandler sockets = GraphQlWebSocketHandler
				.builder(handler, ServerCodecConfigurer.create(), Duration.ofMinutes(1))
				.build();
			HttpHandler http = WebHttpHandlerBuilder
				.webHandler((exchange) -> new HandshakeWebSocketService().handleRequest(exchange, sockets))
				.build();
			DisposableServer server = HttpServer.create()
				.host("127.0.0.1")
				.handle(new ReactorHttpHandlerAdapter(http))
				.bindNow();
			WebSocketGraphQlClient client = WebSocketGraphQlClient.create(URI.create("ws://127.0.0.1:" + server.port()),
					new ReactorNettyWebSocketClient());
			return client.document((String) body.get("query"))
				.executeSubscription()
				.map(GraphQlResponse::toMap)
				.concatWith(Mono.defer(client::stop).then(Mono.empty()))
				.doFinally((signal) -> server.dispose());
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION },
			shows = { "graphql.field.name='book'", "graphql.outcome='ERROR'", "graphql.dataloader" })
	static class Observations extends Library {

		@Bean
		Instrumentation observations() {
			ObservationRegistry registry = ObservationRegistry.create();
			registry.observationConfig().observationHandler(new ObservationHandler<>() {

				@Override
				public boolean supportsContext(Observation.Context context) {
					return true;
				}

				@Override
				public void onStop(Observation.Context context) {
					saw(context.getName(),
							context.getLowCardinalityKeyValues()
								.stream()
								.map((pair) -> pair.getKey() + "='" + pair.getValue() + "'")
								.toList());
				}

			});
			return new GraphQlObservationInstrumentation(registry);
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, SUBSCRIPTION, "{ unknown }" },
			shows = { "200 OK", "of Kim", "event:next", "event:complete", "400 BAD_REQUEST" })
	static class HttpAndServerSentEvents extends Library implements Transport {

		@Autowired
		private ObjectProvider<ExecutionGraphQlService> service;

		@Override
		public Flux<?> send(Map<String, Object> body) {
			WebGraphQlHandler handler = WebGraphQlHandler.builder(this.service.getObject()).build();
			boolean events = body.containsValue(SUBSCRIPTION);
			HandlerFunction<ServerResponse> route = events ? new GraphQlSseHandler(handler)::handleRequest
					: new GraphQlHttpHandler(handler)::handleRequest;
			EntityExchangeResult<String> result = WebTestClient
				.bindToRouterFunction(RouterFunctions.route().POST("/graphql", route).build())
				.configureClient()
				.responseTimeout(Duration.ofMinutes(1))
				.build()
				.post()
				.uri("/graphql")
				.accept(events ? MediaType.TEXT_EVENT_STREAM : MediaTypes.APPLICATION_GRAPHQL_RESPONSE)
				.bodyValue(body)
				.exchange()
				.expectBody(String.class)
				.returnResult();
			// An internal error names its request by a random id.
			return Flux.just(result.getStatus(), result.getResponseBody().replaceAll("for [\\w-]+", "for it"));
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, SUBSCRIPTION }, shows = { "of Kim", "pages=2" })
	static class RequestTimeout extends Library {

		@Bean
		static WebGraphQlInterceptor timeout() {
			return new TimeoutWebGraphQlInterceptor(Duration.ofMinutes(1));
		}

	}

}
