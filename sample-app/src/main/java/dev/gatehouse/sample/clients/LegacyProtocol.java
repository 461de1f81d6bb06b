package dev.gatehouse.sample.clients;

import java.io.IOException;

import tools.jackson.core.JacksonException;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

import org.springframework.web.socket.CloseStatus;
import org.springframework.web.socket.TextMessage;
import org.springframework.web.socket.WebSocketHandler;
import org.springframework.web.socket.WebSocketMessage;
import org.springframework.web.socket.WebSocketSession;
import org.springframework.web.socket.handler.WebSocketHandlerDecorator;
import org.springframework.web.socket.handler.WebSocketSessionDecorator;

/**
 * Speaks {@code graphql-ws}, the subprotocol of subscriptions-transport-ws, by
 * translating its messages to and from {@code graphql-transport-ws}. Spring's handler
 * does the work for both, so sign-in, limits and policies cannot differ between them.
 */
final class LegacyProtocol extends WebSocketHandlerDecorator {

	private static final CloseStatus INVALID_MESSAGE = new CloseStatus(4400, "Invalid message");

	/** Numbers pass through with all their digits. */
	private static final JsonMapper JSON = JsonMapper.builder()
		.enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
		.build();

	LegacyProtocol(WebSocketHandler handler) {
		super(handler);
	}

	@Override
	public void afterConnectionEstablished(WebSocketSession session) throws Exception {
		super.afterConnectionEstablished(isLegacy(session) ? new LegacySession(session) : session);
	}

	@Override
	public void handleMessage(WebSocketSession session, WebSocketMessage<?> received) throws Exception {
		if (!isLegacy(session) || !(received instanceof TextMessage text)) {
			super.handleMessage(session, received);
			return;
		}
		WebSocketSession legacy = new LegacySession(session);
		ObjectNode message = read(text);
		switch (message.path("type").asString("")) {
			case "connection_init" -> super.handleMessage(legacy, text);
			case "start" -> super.handleMessage(legacy, write(message, "subscribe"));
			case "stop" -> super.handleMessage(legacy, write(message.without("payload"), "complete"));
			case "connection_terminate" -> legacy.close(CloseStatus.NORMAL);
			default -> legacy.close(INVALID_MESSAGE);
		}
	}

	private static boolean isLegacy(WebSocketSession session) {
		return "graphql-ws".equalsIgnoreCase(session.getAcceptedProtocol());
	}

	/** Whatever is not a JSON object reads as a message with no type. */
	private static ObjectNode read(TextMessage text) {
		try {
			return (JSON.readTree(text.getPayload()) instanceof ObjectNode message) ? message : JSON.createObjectNode();
		}
		catch (JacksonException ex) {
			return JSON.createObjectNode();
		}
	}

	private static TextMessage write(ObjectNode message, String type) {
		return new TextMessage(JSON.writeValueAsString(message.put("type", type)));
	}

	/** Looks to Spring's handler like a client of the current protocol. */
	private static final class LegacySession extends WebSocketSessionDecorator {

		LegacySession(WebSocketSession session) {
			super(session);
		}

		@Override
		public String getAcceptedProtocol() {
			return "graphql-transport-ws";
		}

		@Override
		public void sendMessage(WebSocketMessage<?> sent) throws IOException {
			ObjectNode message = read((TextMessage) sent);
			send(switch (message.path("type").asString()) {
				case "next" -> write(message, "data");
				case "ping" -> write(JSON.createObjectNode(), "ka");
				// The older protocol has room for one error.
				case "error" -> write(message.set("payload", message.path("payload").get(0)), "error");
				default -> sent;
			});
		}

		/** Older clients do not report a close code, so they get the reason first. */
		@Override
		public void close(CloseStatus status) throws IOException {
			try {
				if (status.getCode() >= INVALID_MESSAGE.getCode() && isOpen()) {
					ObjectNode message = JSON.createObjectNode();
					message.putObject("payload").put("message", status.getReason());
					send(write(message, "connection_error"));
				}
			}
			finally {
				super.close(status);
			}
		}

		/** Spring sends on one thread, but closes on any. */
		private void send(WebSocketMessage<?> message) throws IOException {
			synchronized (getDelegate()) {
				super.sendMessage(message);
			}
		}

	}

}
