package dev.gatehouse.sample.clients;

import java.util.Map;
import java.util.Objects;

import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.graphql.autoconfigure.GraphQlProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.server.webmvc.GraphQlWebSocketHandler;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.socket.server.HandshakeHandler;
import org.springframework.web.socket.server.support.DefaultHandshakeHandler;
import org.springframework.web.socket.server.support.WebSocketHandlerMapping;

@Configuration(proxyBeanMethods = false)
class ClientConfiguration implements WebMvcConfigurer {

	/** Spring's own GraphiQL page would load its scripts from the internet. */
	@Override
	public void addViewControllers(ViewControllerRegistry views) {
		views.addViewController("/graphiql").setViewName("forward:/page/graphiql.html");
	}

	/**
	 * Comes before Spring Boot's mapping of the same handler, which knows the current
	 * protocol only.
	 */
	@Bean
	@ConditionalOnProperty("spring.graphql.websocket.path")
	HandlerMapping webSocketsOfBothProtocols(GraphQlWebSocketHandler graphQl, GraphQlProperties properties) {
		HandshakeHandler standard = new DefaultHandshakeHandler();
		HandshakeHandler translating = (request, response, handler, attributes) -> standard.doHandshake(request,
				response, new LegacyProtocol(handler), attributes);
		WebSocketHandlerMapping mapping = new WebSocketHandlerMapping();
		mapping.setWebSocketUpgradeMatch(true);
		mapping.setUrlMap(Map.of(Objects.requireNonNull(properties.getWebsocket().getPath()),
				graphQl.initWebSocketHttpRequestHandler(translating)));
		mapping.setOrder(-3);
		return mapping;
	}

}
