package dev.gatehouse.policy.scenario;

import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.StringDecoder;
import org.springframework.core.env.Environment;
import org.springframework.core.io.buffer.DefaultDataBufferFactory;
import org.springframework.graphql.ResponseError;
import org.springframework.graphql.client.ClientGraphQlResponse;
import org.springframework.graphql.client.GraphQlClient;
import org.springframework.graphql.client.HttpGraphQlClient;
import org.springframework.graphql.client.RSocketGraphQlClient;
import org.springframework.graphql.client.SubscriptionErrorException;
import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.graphql.client.WebSocketGraphQlClientInterceptor;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.reactive.function.client.ClientResponse;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.socket.client.ReactorNettyWebSocketClient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

/** Real servers on loopback, under both web stacks. */
class TransportTests {

	private static final Duration PATIENCE = Duration.ofSeconds(30);

	private static final Map<String, ConfigurableApplicationContext> servers = new HashMap<>();

	private final List<Runnable> cleanUp = new ArrayList<>();

	@BeforeAll
	static void start() {
		String[] common = { "server.address=127.0.0.1", "server.port=0", "server.shutdown=immediate",
				"spring.main.banner-mode=off", "spring.graphql.websocket.path=/graphql",
				"spring.graphql.schema.locations=classpath:transport/",
				"graphql.policy.locations=classpath:transport/policies.json" };
		servers.put("mvc",
				new SpringApplicationBuilder(Servers.Mvc.class).web(WebApplicationType.SERVLET)
					.properties(common)
					.run());
		servers.put("webflux", new SpringApplicationBuilder(Servers.WebFlux.class).web(WebApplicationType.REACTIVE)
			.properties(common)
			.properties("spring.rsocket.server.address=127.0.0.1", "spring.rsocket.server.port=0",
					"spring.graphql.rsocket.mapping=graphql",
					"spring.autoconfigure.exclude=org.springframework.boot.tomcat.autoconfigure.reactive.TomcatReactiveWebServerAutoConfiguration")
			.run());
	}

	@AfterAll
	static void stop() {
		servers.values().forEach(ConfigurableApplicationContext::close);
	}

	@AfterEach
	void disconnect() {
		this.cleanUp.forEach(Runnable::run);
	}

	static Stream<String> connections() {
		return Stream.of("mvc websocket", "mvc handshake", "webflux websocket", "webflux handshake", "webflux rsocket");
	}

	/** Over HTTP, subscriptions travel as server-sent events. */
	static Stream<String> transports() {
		return Stream.concat(Stream.of("mvc http", "webflux http"), connections());
	}

	private static <T> T bean(String route, Class<T> type) {
		return servers.get(route.split(" ")[0]).getBean(type);
	}

	private GraphQlClient client(String route, String role) {
		Environment environment = bean(route, Environment.class);
		String address = "://127.0.0.1:" + environment.getProperty("local.server.port") + "/graphql";
		String token = (role != null) ? Servers.token(bean(route, Clock.class), role) : null;
		Map<String, Object> bearer = (token != null) ? Map.of("Authorization", "Bearer " + token) : Map.of();
		Consumer<HttpHeaders> header = (headers) -> bearer.forEach((name, value) -> headers.add(name, (String) value));
		if (route.endsWith("http")) {
			// Spring's client fails on the empty last event of MVC's stream, so stop
			// before it.
			WebClient web = WebClient.builder()
				.baseUrl("http" + address)
				.filter((request, next) -> next.exchange(request).map(TransportTests::withoutCompleteEvent))
				.build();
			return HttpGraphQlClient.builder(web).headers(header).build();
		}
		if (route.endsWith("rsocket")) {
			RSocketGraphQlClient client = RSocketGraphQlClient.builder()
				.tcp("127.0.0.1", environment.getProperty("local.rsocket.server.port", Integer.class))
				.rsocketRequester((requester) -> requester
					.setupData(((token != null) ? token : "").getBytes(StandardCharsets.UTF_8)))
				.build();
			this.cleanUp.add(() -> client.stop().block(PATIENCE));
			return client;
		}
		WebSocketGraphQlClient.Builder<?> builder = WebSocketGraphQlClient.builder("ws" + address,
				new ReactorNettyWebSocketClient());
		WebSocketGraphQlClient client = (route.endsWith("handshake") ? builder.headers(header)
				: builder.interceptor(new WebSocketGraphQlClientInterceptor() {

					@Override
					public Mono<Object> connectionInitPayload() {
						return Mono.just(bearer);
					}

				}))
			.build();
		this.cleanUp.add(() -> client.stop().block(PATIENCE));
		return client;
	}

	private static ClientResponse withoutCompleteEvent(ClientResponse response) {
		if (response.headers().contentType().filter(MediaType.TEXT_EVENT_STREAM::isCompatibleWith).isEmpty()) {
			return response;
		}
		return response.mutate()
			.body((body) -> StringDecoder.allMimeTypes()
				.decode(body, ResolvableType.forClass(String.class), null, null)
				.takeWhile((line) -> !line.startsWith("event:complete"))
				.map((line) -> DefaultDataBufferFactory.sharedInstance
					.wrap((line + "\n").getBytes(StandardCharsets.UTF_8))))
			.build();
	}

	private static String describe(ClientGraphQlResponse response) {
		return response.getData() + codes(response.getErrors());
	}

	private static String codes(List<ResponseError> errors) {
		return errors.stream()
			.map((error) -> error.getExtensions().get("classification") + " " + error.getExtensions().get("code"))
			.toList()
			.toString();
	}

	private static String query(GraphQlClient client) {
		return describe(client.document("{ book { title cost } }").execute().block(PATIENCE));
	}

	private List<String> subscribe(GraphQlClient client) {
		List<String> seen = new CopyOnWriteArrayList<>();
		this.cleanUp.add(0,
				client.document("subscription { added { cost } }")
					.executeSubscription()
					.subscribe((response) -> seen.add(describe(response)),
							(failure) -> seen.add("ended " + ((failure instanceof SubscriptionErrorException ended)
									? codes(ended.getErrors()) : failure.getMessage())))::dispose);
		return seen;
	}

	@ParameterizedTest
	@MethodSource("transports")
	void everyTransportGivesTheSameDecisions(String route) {
		assertThat(query(client(route, "staff"))).isEqualTo("{book={title=T, cost=5}}[]");
		assertThat(query(client(route, "reader")))
			.isEqualTo("{book={title=T, cost=null}}[FORBIDDEN FIELD_NOT_ALLOWED]");
		assertThat(query(client(route, null))).isEqualTo("{book={title=T, cost=null}}[UNAUTHORIZED JWT_NOT_FOUND]");
	}

	@ParameterizedTest
	@MethodSource("transports")
	void everyTransportHidesTheSameRows(String route) {
		GraphQlClient ann = client(route, "reader");
		assertThat(describe(ann.document("{ notes { owner } }").execute().block(PATIENCE)))
			.isEqualTo("{notes=[{owner=ann}]}[]");
		assertThat(describe(client(route, null).document("{ notes { owner } }").execute().block(PATIENCE)))
			.isEqualTo("{notes=[]}[]");
		assertThat(
				describe(ann.document("subscription { noted { owner } }").executeSubscription().blockFirst(PATIENCE)))
			.isEqualTo("{noted={owner=ann}}[]");
	}

	@ParameterizedTest
	@MethodSource("transports")
	void subscriptionIsCheckedAtItsStartOnEachEventAndEndsWithItsToken(String route) {
		Sinks.Many<Servers.Book> events = bean(route, Servers.Books.class).events;
		List<String> anonymous = subscribe(client(route, null));
		List<String> staff = subscribe(client(route, "staff"));
		List<String> reader = subscribe(client(route, "reader"));
		await().atMost(PATIENCE).until(() -> events.currentSubscriberCount() == 2 && !anonymous.isEmpty());
		events.tryEmitNext(new Servers.Book("T", 5));
		await().atMost(PATIENCE).until(() -> !staff.isEmpty() && !reader.isEmpty());
		bean(route, TestClock.class).advance(Duration.ofSeconds(60));
		events.tryEmitNext(new Servers.Book("T", 6));
		await().atMost(PATIENCE)
			.until(() -> staff.size() > 1 && reader.size() > 1 && events.currentSubscriberCount() == 0);
		assertThat(anonymous).singleElement().asString().endsWith("[UNAUTHORIZED JWT_NOT_FOUND]");
		assertThat(staff).hasSize(2)
			.startsWith("{added={cost=5}}[]")
			.last()
			.asString()
			.endsWith("[UNAUTHORIZED JWT_EXPIRED]");
		assertThat(reader).hasSize(2)
			.startsWith("{added={cost=null}}[FORBIDDEN FIELD_NOT_ALLOWED]")
			.last()
			.asString()
			.endsWith("[UNAUTHORIZED JWT_EXPIRED]");
	}

	@ParameterizedTest
	@MethodSource("connections")
	void expiredConnectionStartsNoNewOperation(String route) {
		GraphQlClient client = client(route, "staff");
		assertThat(query(client)).isEqualTo("{book={title=T, cost=5}}[]");
		bean(route, TestClock.class).advance(Duration.ofSeconds(60));
		assertThat(query(client)).isEqualTo("null[UNAUTHORIZED JWT_EXPIRED]");
	}

	@ParameterizedTest
	@ValueSource(strings = { "mvc http", "webflux http" })
	void resourceServerAloneJudgesTheTokenOfAnHttpRequest(String route) {
		GraphQlClient client = client(route, "staff");
		bean(route, TestClock.class).advance(Duration.ofSeconds(90));
		assertThat(query(client)).as("within the allowed clock skew").isEqualTo("{book={title=T, cost=5}}[]");
		List<String> late = subscribe(client);
		await().atMost(PATIENCE)
			.untilAsserted(() -> assertThat(late).singleElement().asString().endsWith("[UNAUTHORIZED JWT_EXPIRED]"));
		bean(route, TestClock.class).advance(Duration.ofSeconds(90));
		assertThatThrownBy(() -> query(client)).hasMessageContaining("401");
	}

}
