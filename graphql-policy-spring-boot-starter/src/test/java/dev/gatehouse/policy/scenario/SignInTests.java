package dev.gatehouse.policy.scenario;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.caller.ThreadBoundCallers;
import io.micrometer.context.ContextRegistry;
import io.micrometer.context.ThreadLocalAccessor;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.graphql.execution.SecurityContextThreadLocalAccessor;
import org.springframework.security.core.context.SecurityContextHolderThreadLocalAccessor;
import org.springframework.web.reactive.socket.client.ReactorNettyWebSocketClient;
import org.springframework.web.util.UriComponentsBuilder;

import static org.assertj.core.api.Assertions.assertThat;

/** However a caller signs in, on a real server, a deny on their role holds. */
class SignInTests {

	private static final HttpClient CLIENT = HttpClient.newHttpClient();

	private static final Map<Class<?>, ConfigurableApplicationContext> SERVERS = new HashMap<>();

	private static String server(Class<?> stack) {
		return "http://127.0.0.1:" + SERVERS.computeIfAbsent(stack, (key) -> new SpringApplicationBuilder(stack)
			.web((stack == SignIns.WebFlux.class) ? WebApplicationType.REACTIVE : WebApplicationType.SERVLET)
			.properties("server.port=0", "server.address=127.0.0.1", "spring.main.banner-mode=off",
					"spring.graphql.websocket.path=/socket",
					"spring.autoconfigure.exclude=org.springframework.boot.tomcat.autoconfigure.reactive.TomcatReactiveWebServerAutoConfiguration",
					"spring.graphql.schema.locations=classpath:sign-in/",
					"graphql.policy.locations=classpath:sign-in/policies.json")
			.run()).getEnvironment().getProperty("local.server.port");
	}

	@AfterAll
	static void stop() {
		SERVERS.values().forEach(ConfigurableApplicationContext::close);
		assertThat(ContextRegistry.getInstance().getThreadLocalAccessors())
			.noneMatch(ThreadBoundCallers.class::isInstance);
	}

	static Stream<Arguments> matrix() {
		return Stream.of(SignIns.Mvc.class, SignIns.MvcWithOwnHolder.class, SignIns.WebFlux.class)
			.flatMap((stack) -> Stream.of(Way.values()).map((way) -> Arguments.of(stack, way)));
	}

	@ParameterizedTest
	@MethodSource("matrix")
	void denyOnTheCallersRoleHolds(Class<?> stack, Way way) throws Exception {
		assertThat(query(stack, signIn(stack, way, "member"))).isEqualTo("{open=1, signedIn=2}");
		assertThat(query(stack, signIn(stack, way, "suspended"))).isEqualTo("{open=null, signedIn=null}");
		assertThat(query(stack, "X-Nobody", "")).isEqualTo("{open=1, signedIn=null}");
	}

	/**
	 * Both libraries register an accessor under one key, and the class path picks one.
	 */
	@Test
	void ownHolderIsReadInEitherOrderOfTheClassPath() throws Exception {
		ContextRegistry registry = ContextRegistry.getInstance();
		List<ThreadLocalAccessor<?>> before = List.copyOf(registry.getThreadLocalAccessors());
		Class<?> stack = SignIns.MvcWithOwnHolder.class;
		try {
			for (ThreadLocalAccessor<?> winner : List.of(new SecurityContextThreadLocalAccessor(),
					new SecurityContextHolderThreadLocalAccessor())) {
				registry.registerThreadLocalAccessor(winner);
				assertThat(query(stack, signIn(stack, Way.BASIC, "member"))).isEqualTo("{open=1, signedIn=2}");
				assertThat(query(stack, signIn(stack, Way.BASIC, "suspended"))).isEqualTo("{open=null, signedIn=null}");
			}
		}
		finally {
			before.forEach(registry::registerThreadLocalAccessor);
		}
	}

	@ParameterizedTest
	@ValueSource(classes = { SignIns.Mvc.class, SignIns.MvcWithOwnHolder.class, SignIns.WebFlux.class })
	void callerOfAWebSocketsHandshakeCounts(Class<?> stack) {
		Map.of("member", "{open=1}", "suspended", "{open=null}").forEach((name, data) -> {
			WebSocketGraphQlClient client = WebSocketGraphQlClient
				.builder(server(stack).replace("http", "ws") + "/socket", new ReactorNettyWebSocketClient())
				.header("X-User", name)
				.build();
			assertThat(client.document("{ open }").execute().block().<Object>getData()).hasToString(data);
			client.stop().block();
		});
	}

	/** Signs in, and returns the header that later requests send. */
	private static String[] signIn(Class<?> stack, Way way, String name) throws Exception {
		return switch (way) {
			case JWT -> new String[] { "Authorization", "Bearer " + name + ".none" };
			case OPAQUE_TOKEN -> new String[] { "Authorization", "Bearer " + name };
			case OIDC -> cookie(loginWithProvider(server(stack), name), "SESSION");
			case FORM -> cookie(login(server(stack), name), "SESSION");
			case BASIC -> new String[] { "Authorization", "Basic "
					+ Base64.getEncoder().encodeToString((name + ":secret").getBytes(StandardCharsets.UTF_8)) };
			case REMEMBER_ME -> (stack == SignIns.WebFlux.class) ? new String[] { "Cookie", "remember-me=" + name }
					: cookie(login(server(stack), name), "remember-me");
			case OWN_FILTER -> new String[] { "X-User", name };
		};
	}

	private static HttpResponse<String> login(String server, String name) throws Exception {
		return send(request(server + "/login").header("Content-Type", "application/x-www-form-urlencoded")
			.POST(HttpRequest.BodyPublishers.ofString("password=secret&remember-me=on&username=" + name)));
	}

	private static HttpResponse<String> loginWithProvider(String server, String name) throws Exception {
		HttpResponse<String> redirect = send(request(server + "/oauth2/authorization/provider"));
		Map<String, String> sent = UriComponentsBuilder.fromUriString(redirect.headers().firstValue("Location").get())
			.build()
			.getQueryParams()
			.toSingleValueMap();
		return send(request(server + "/login/oauth2/code/provider?state=" + sent.get("state") + "&code=" + name + "."
				+ sent.get("nonce"))
			.headers(cookie(redirect, "SESSION")));
	}

	private static String[] cookie(HttpResponse<?> response, String name) {
		return new String[] { "Cookie",
				response.headers()
					.allValues("Set-Cookie")
					.stream()
					.map((cookie) -> cookie.split(";")[0])
					.filter((cookie) -> cookie.split("=")[0].contains(name))
					.findFirst()
					.orElseThrow() };
	}

	private static String query(Class<?> stack, String... header) throws Exception {
		String body = send(request(server(stack) + "/graphql").headers(header)
			.header("Content-Type", "application/json")
			.POST(HttpRequest.BodyPublishers.ofString("{\"query\": \"{ open signedIn }\"}"))).body();
		return String.valueOf(JsonMapper.shared().readValue(body, Map.class).get("data"));
	}

	private static HttpRequest.Builder request(String url) {
		return HttpRequest.newBuilder(URI.create(url)).version(HttpClient.Version.HTTP_1_1);
	}

	private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
		return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
	}

	enum Way {

		JWT, OPAQUE_TOKEN, OIDC, FORM, BASIC, REMEMBER_ME, OWN_FILTER

	}

}
