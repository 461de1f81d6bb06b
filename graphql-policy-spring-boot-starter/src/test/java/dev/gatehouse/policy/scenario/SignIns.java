package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.http.HttpCookie;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.authentication.ReactiveAuthenticationManager;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.web.server.SecurityWebFiltersOrder;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.ReactiveUserDetailsService;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.oauth2.client.endpoint.OAuth2AccessTokenResponseClient;
import org.springframework.security.oauth2.client.endpoint.OAuth2AuthorizationCodeGrantRequest;
import org.springframework.security.oauth2.client.endpoint.ReactiveOAuth2AccessTokenResponseClient;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.client.registration.ClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.InMemoryClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.InMemoryReactiveClientRegistrationRepository;
import org.springframework.security.oauth2.client.registration.ReactiveClientRegistrationRepository;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.OAuth2AccessToken;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.core.endpoint.OAuth2AccessTokenResponse;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.JwtDecoderFactory;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoderFactory;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.authentication.JwtReactiveAuthenticationManager;
import org.springframework.security.oauth2.server.resource.authentication.OpaqueTokenAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.authentication.OpaqueTokenReactiveAuthenticationManager;
import org.springframework.security.oauth2.server.resource.introspection.OAuth2IntrospectionAuthenticatedPrincipal;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.authentication.preauth.PreAuthenticatedAuthenticationToken;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.stereotype.Controller;
import org.springframework.web.server.WebFilter;

/**
 * One application with every way to sign in, for each web stack. A user has the role of
 * their own name. The identity provider is stubbed: a JWT is a name and a nonce.
 */
final class SignIns {

	private static final ClientRegistration PROVIDER = ClientRegistration.withRegistrationId("provider")
		.clientId("client")
		.authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
		.redirectUri("{baseUrl}/login/oauth2/code/provider")
		.scope("openid")
		.authorizationUri("http://127.0.0.1/never-called")
		.tokenUri("http://127.0.0.1/never-called")
		.build();

	private SignIns() {
	}

	private static UserDetails user(String name) {
		return User.withUsername(name).password("{noop}secret").roles(name).build();
	}

	private static Jwt decode(String token) {
		String[] parts = token.split("\\.");
		return Jwt.withTokenValue(token)
			.header("alg", "none")
			.subject(parts[0])
			.claim("nonce", parts[1])
			.claim("roles", List.of(parts[0]))
			.build();
	}

	private static OAuth2AuthenticatedPrincipal introspect(String token) {
		return new OAuth2IntrospectionAuthenticatedPrincipal(Map.of("sub", token, "roles", List.of(token)), List.of());
	}

	private static OAuth2AccessTokenResponse exchange(OAuth2AuthorizationCodeGrantRequest request) {
		return OAuth2AccessTokenResponse.withToken("access")
			.tokenType(OAuth2AccessToken.TokenType.BEARER)
			.additionalParameters(
					Map.of("id_token", request.getAuthorizationExchange().getAuthorizationResponse().getCode()))
			.build();
	}

	private static Authentication fromHeader(String name) {
		return new PreAuthenticatedAuthenticationToken(name, "", user(name).getAuthorities());
	}

	@Controller
	static class Answer {

		@QueryMapping
		int open() {
			return 1;
		}

		@QueryMapping
		int signedIn() {
			return 2;
		}

	}

	@EnableAutoConfiguration
	@Import(Answer.class)
	static class Mvc {

		@Bean
		SecurityFilterChain security(HttpSecurity http, ObjectProvider<SecurityContextHolderStrategy> strategy) {
			AuthenticationManager jwt = new ProviderManager(new JwtAuthenticationProvider(SignIns::decode));
			AuthenticationManager opaque = new ProviderManager(
					new OpaqueTokenAuthenticationProvider(SignIns::introspect));
			Filter own = (request, response, chain) -> {
				String name = ((HttpServletRequest) request).getHeader("X-User");
				if (name != null) {
					strategy.getIfAvailable(SecurityContextHolder::getContextHolderStrategy)
						.setContext(new SecurityContextImpl(fromHeader(name)));
				}
				chain.doFilter(request, response);
			};
			return http.csrf(AbstractHttpConfigurer::disable)
				.httpBasic(Customizer.withDefaults())
				.formLogin(Customizer.withDefaults())
				.rememberMe(Customizer.withDefaults())
				.oauth2Login(Customizer.withDefaults())
				.oauth2ResourceServer((server) -> server.authenticationManagerResolver(
						(request) -> request.getHeader("Authorization").contains(".") ? jwt : opaque))
				.addFilterBefore(own, AnonymousAuthenticationFilter.class)
				.build();
		}

		@Bean
		UserDetailsService users() {
			return SignIns::user;
		}

		@Bean
		ClientRegistrationRepository providers() {
			return new InMemoryClientRegistrationRepository(PROVIDER);
		}

		@Bean
		OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest> tokens() {
			return SignIns::exchange;
		}

		@Bean
		JwtDecoderFactory<ClientRegistration> idTokens() {
			return (provider) -> SignIns::decode;
		}

	}

	/** The caller is not in the static holder, and the request leaves its thread. */
	@Import(Mvc.class)
	static class MvcWithOwnHolder {

		@Bean
		SecurityContextHolderStrategy holder() {
			return new OwnHolder();
		}

		@Bean
		@Order(Ordered.HIGHEST_PRECEDENCE)
		WebGraphQlInterceptor changeThread() {
			return (request, chain) -> Mono.defer(() -> chain.next(request)).subscribeOn(Schedulers.parallel());
		}

	}

	private static final class OwnHolder implements SecurityContextHolderStrategy {

		private final ThreadLocal<SecurityContext> held = ThreadLocal.withInitial(SecurityContextImpl::new);

		@Override
		public void clearContext() {
			this.held.remove();
		}

		@Override
		public SecurityContext getContext() {
			return this.held.get();
		}

		@Override
		public void setContext(SecurityContext context) {
			this.held.set(context);
		}

		@Override
		public SecurityContext createEmptyContext() {
			return new SecurityContextImpl();
		}

	}

	@EnableAutoConfiguration
	@Import(Answer.class)
	static class WebFlux {

		@Bean
		SecurityWebFilterChain security(ServerHttpSecurity http) {
			ReactiveAuthenticationManager jwt = new JwtReactiveAuthenticationManager(
					(token) -> Mono.just(decode(token)));
			ReactiveAuthenticationManager opaque = new OpaqueTokenReactiveAuthenticationManager(
					(token) -> Mono.just(introspect(token)));
			// Spring Security has no reactive remember-me, so applications write this.
			WebFilter own = (exchange, chain) -> {
				String name = exchange.getRequest().getHeaders().getFirst("X-User");
				HttpCookie cookie = exchange.getRequest().getCookies().getFirst("remember-me");
				if (name == null && cookie == null) {
					return chain.filter(exchange);
				}
				return chain.filter(exchange)
					.contextWrite(ReactiveSecurityContextHolder
						.withAuthentication((name != null) ? fromHeader(name) : new RememberMeAuthenticationToken("key",
								user(cookie.getValue()), user(cookie.getValue()).getAuthorities())));
			};
			return http.csrf(ServerHttpSecurity.CsrfSpec::disable)
				.httpBasic(Customizer.withDefaults())
				.formLogin(Customizer.withDefaults())
				.oauth2Login(Customizer.withDefaults())
				.oauth2ResourceServer((server) -> server.authenticationManagerResolver((exchange) -> Mono
					.just(exchange.getRequest().getHeaders().getFirst("Authorization").contains(".") ? jwt : opaque)))
				.addFilterAt(own, SecurityWebFiltersOrder.AUTHENTICATION)
				.build();
		}

		@Bean
		ReactiveUserDetailsService users() {
			return (name) -> Mono.just(user(name));
		}

		@Bean
		ReactiveClientRegistrationRepository providers() {
			return new InMemoryReactiveClientRegistrationRepository(PROVIDER);
		}

		@Bean
		ReactiveOAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest> tokens() {
			return (request) -> Mono.just(exchange(request));
		}

		@Bean
		ReactiveJwtDecoderFactory<ClientRegistration> idTokens() {
			return (provider) -> (token) -> Mono.just(decode(token));
		}

	}

}
