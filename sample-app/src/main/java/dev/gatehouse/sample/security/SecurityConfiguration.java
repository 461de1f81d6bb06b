package dev.gatehouse.sample.security;

import java.util.Optional;

import dev.gatehouse.sample.accounts.Grants;
import dev.gatehouse.sample.accounts.Role;
import dev.gatehouse.sample.tokens.TokenService;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.support.BearerTokenAuthenticationExtractor;
import org.springframework.graphql.server.webmvc.AuthenticationWebSocketInterceptor;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.crypto.factory.PasswordEncoderFactories;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

	/**
	 * Anonymous callers reach {@code /graphql}, where the policy file decides field by
	 * field.
	 */
	@Bean
	SecurityFilterChain filterChain(HttpSecurity http, AuthenticationManager bearerTokens) {
		return http
			.authorizeHttpRequests((requests) -> requests
				.requestMatchers("/graphql", "/graphiql", "/", "/index.html", "/page/**", "/webjars/**", "/covers/*",
						"/error", "/actuator/health")
				.permitAll()
				.anyRequest()
				.hasRole(Role.STAFF))
			.oauth2ResourceServer((server) -> server.jwt((jwt) -> jwt.authenticationManager(bearerTokens)))
			.sessionManagement((sessions) -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
			// There is no cookie to ride on. Form posts are dealt with in
			// UploadConfiguration.
			.csrf(AbstractHttpConfigurer::disable)
			.build();
	}

	/**
	 * Roles for our own tokens come from the database. An external issuer's come from the
	 * token's {@code roles} claim, which the policy starter reads by itself.
	 */
	@Bean
	AuthenticationManager bearerTokens(JwtDecoder decoder, Grants grants, Optional<TokenService> ownIssuer) {
		JwtAuthenticationProvider provider = new JwtAuthenticationProvider(decoder);
		if (ownIssuer.isPresent()) {
			provider.setJwtAuthenticationConverter((jwt) -> new AccountAuthentication(jwt, grants));
		}
		return provider::authenticate;
	}

	/**
	 * A browser cannot set headers on a WebSocket, so the token comes in
	 * {@code connection_init}.
	 */
	@Bean
	WebGraphQlInterceptor webSocketAuthentication(AuthenticationManager bearerTokens) {
		return new AuthenticationWebSocketInterceptor(new BearerTokenAuthenticationExtractor(), bearerTokens);
	}

	@Bean
	PasswordEncoder passwordEncoder() {
		return PasswordEncoderFactories.createDelegatingPasswordEncoder();
	}

}
