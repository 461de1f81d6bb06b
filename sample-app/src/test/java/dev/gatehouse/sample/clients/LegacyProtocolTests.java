package dev.gatehouse.sample.clients;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.test.json.JsonContent;
import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketHttpHeaders;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.client.standard.StandardWebSocketClient;
import org.springframework.web.socket.handler.TextWebSocketHandler;

import static org.assertj.core.api.Assertions.assertThat;

/** The older protocol, message by message. {@link NpmClientsIT} has its real client. */
class LegacyProtocolTests extends RunningSample {

	private final BlockingQueue<String> received = new LinkedBlockingQueue<>();

	private WebSocketSession socket;

	@BeforeEach
	void connect() {
		WebSocketHttpHeaders headers = new WebSocketHttpHeaders();
		headers.setSecWebSocketProtocol("graphql-ws");
		this.socket = new StandardWebSocketClient().execute(new TextWebSocketHandler() {
			@Override
			protected void handleTextMessage(WebSocketSession session, TextMessage message) {
				LegacyProtocolTests.this.received.add(message.getPayload());
			}

			@Override
			public void afterConnectionClosed(WebSocketSession session, CloseStatus status) {
				LegacyProtocolTests.this.received.add("{\"closed\": " + status.getCode() + "}");
			}
		}, headers, URI.create(anonymous().url("/graphql").replace("http", "ws"))).join();
	}

	@AfterEach
	void disconnect() throws IOException {
		this.socket.close();
	}

	@Test
	void queryIsAnsweredForTheCallerWithEveryDigit() throws Exception {
		signIn("staff");
		start("{ book(id: 2) { priceBought } }");
		assertThat(expect("{\"type\": \"data\", \"id\": \"1\"}")).contains("\"priceBought\":8.50");
		expect("{\"type\": \"complete\", \"id\": \"1\"}");
		send("{\"type\": \"connection_terminate\"}");
		expect("{\"closed\": 1000}");
	}

	@Test
	void subscriptionEndsWithItsTokenInOneError() throws Exception {
		signIn("staff");
		start("subscription { bookAdded { title } }");
		// Messages are handled in order, so this answer shows that the stream is open.
		send("{\"type\": \"start\", \"id\": \"2\", \"payload\": {\"query\": \"{ __typename }\"}}");
		expect("{\"type\": \"data\", \"id\": \"2\"}");
		expect("{\"type\": \"complete\", \"id\": \"2\"}");
		this.clock.advance(Duration.ofMinutes(16));
		as("librarian").createBook("Too late");
		expect("{\"type\": \"error\", \"id\": \"1\", \"payload\": {\"extensions\": {\"code\": \"JWT_EXPIRED\"}}}");
	}

	@Test
	void operationBeforeTheSignInIsRefused() throws Exception {
		start("{ shippers { Phone } }");
		expect("{\"type\": \"connection_error\", \"payload\": {\"message\": \"Unauthorized\"}}");
		expect("{\"closed\": 4401}");
	}

	@ParameterizedTest
	@ValueSource(strings = { "{", "[]", "null", "{\"type\": {}}", "{\"type\": \"subscribe\"}" })
	void unknownMessageIsRefused(String message) throws Exception {
		send(message);
		expect("{\"type\": \"connection_error\", \"payload\": {\"message\": \"Invalid message\"}}");
		expect("{\"closed\": 4400}");
	}

	@Test
	void messageOverTheLimitClosesTheConnection() throws Exception {
		signIn("staff");
		start("{ __typename }" + " ".repeat(65536));
		expect("{\"closed\": 1009}");
	}

	private void signIn(String user) throws Exception {
		send("{\"type\": \"connection_init\", \"payload\": {\"Authorization\": \"Bearer %s\"}}"
			.formatted(as(user).token()));
		expect("{\"type\": \"connection_ack\"}");
	}

	private void start(String query) throws IOException {
		send("{\"type\": \"start\", \"id\": \"1\", \"payload\": {\"query\": \"%s\"}}".formatted(query));
	}

	private void send(String message) throws IOException {
		this.socket.sendMessage(new TextMessage(message));
	}

	private String expect(String json) throws InterruptedException {
		String message = this.received.poll(20, TimeUnit.SECONDS);
		assertThat(new JsonContent(message)).isLenientlyEqualTo(json);
		return message;
	}

}
