package dev.gatehouse.policy.scenario;

import java.time.Clock;
import java.util.List;

import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

import com.nimbusds.jose.jwk.source.ImmutableSecret;
import io.rsocket.Payload;
import io.rsocket.plugins.SocketAcceptorInterceptor;
import io.rsocket.util.RSocketProxy;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Schedulers;

import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.rsocket.server.RSocketServerCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.server.WebSocketGraphQlInterceptor;
import org.springframework.graphql.server.support.AuthenticationExtractor;
import org.springframework.graphql.server.support.BearerTokenAuthenticationExtractor;
import org.springframework.security.authentication.ProviderManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.web.server.ServerHttpSecurity;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.crypto.keygen.KeyGenerators;
import org.springframework.security.oauth2.jose.jws.MacAlgorithm;
import org.springframework.security.oauth2.jwt.JwsHeader;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.JwtTimestampValidator;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.oauth2.jwt.ReactiveJwtDecoder;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationProvider;
import org.springframework.security.oauth2.server.resource.authentication.JwtReactiveAuthenticationManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.server.SecurityWebFilterChain;
import org.springframework.stereotype.Controller;

/** One small application, set up for each web stack as its documentation says. */
final class Servers {

	private static final SecretKey KEY = new SecretKeySpec(KeyGenerators.secureRandom(32).generateKey(), "HmacSHA256");

	private Servers() {
	}

	/** A signed token that ends a minute after the clock's time. */
	static String token(Clock clock, String role) {
		JwtClaimsSet claims = JwtClaimsSet.builder()
			.subject("ann")
			.claim("roles", List.of(role))
			.expiresAt(clock.instant().plusSeconds(60))
			.build();
		return new NimbusJwtEncoder(new ImmutableSecret<>(KEY))
			.encode(JwtEncoderParameters.from(JwsHeader.with(MacAlgorithm.HS256).build(), claims))
			.getTokenValue();
	}

	@Controller
	static class Books {

		final Sinks.Many<Book> events = Sinks.many().multicast().directBestEffort();

		@QueryMapping
		Mono<Book> book() {
			return Mono.just(new Book("T", 5)).publishOn(Schedulers.parallel());
		}

		@QueryMapping
		Flux<Note> notes() {
			return Flux.just(new Note("bob"), new Note("ann")).publishOn(Schedulers.parallel());
		}

		@SubscriptionMapping
		Flux<Note> noted() {
			return notes().concatWith(Flux.never());
		}

		@SubscriptionMapping
		Flux<Book> added() {
			return this.events.asFlux();
		}

	}

	record Note(String owner) {
	}

	record Book(String title, int cost) {
	}

	@EnableAutoConfiguration
	@Import(Books.class)
	static class Common {

		@Bean
		TestClock clock() {
			return new TestClock();
		}

		@Bean
		JwtDecoder decoder(Clock clock) {
			JwtTimestampValidator timestamps = new JwtTimestampValidator();
			timestamps.setClock(clock);
			NimbusJwtDecoder decoder = NimbusJwtDecoder.withSecretKey(KEY).build();
			decoder.setJwtValidator(timestamps);
			return decoder;
		}

		/** Lets a connection without a token through, as an anonymous caller. */
		@Bean
		AuthenticationExtractor extractor() {
			return (payload) -> payload.containsKey("Authorization")
					? new BearerTokenAuthenticationExtractor().getAuthentication(payload) : Mono.empty();
		}

	}

	@Import(Common.class)
	static class Mvc {

		@Bean
		SecurityFilterChain security(HttpSecurity http) {
			return http
				.authorizeHttpRequests(
						(requests) -> requests.requestMatchers("/graphql").permitAll().anyRequest().authenticated())
				.csrf((csrf) -> csrf.ignoringRequestMatchers("/graphql"))
				.oauth2ResourceServer((server) -> server.jwt(Customizer.withDefaults()))
				.build();
		}

		@Bean
		WebSocketGraphQlInterceptor webSocketAuthentication(AuthenticationExtractor extractor, JwtDecoder decoder) {
			return new org.springframework.graphql.server.webmvc.AuthenticationWebSocketInterceptor(extractor,
					new ProviderManager(new JwtAuthenticationProvider(decoder)));
		}

	}

	@Import(Common.class)
	static class WebFlux {

		@Bean
		ReactiveJwtDecoder reactiveDecoder(JwtDecoder decoder) {
			return (token) -> Mono.fromSupplier(() -> decoder.decode(token));
		}

		@Bean
		SecurityWebFilterChain security(ServerHttpSecurity http) {
			return http
				.authorizeExchange(
						(exchanges) -> exchanges.pathMatchers("/graphql").permitAll().anyExchange().authenticated())
				.csrf(ServerHttpSecurity.CsrfSpec::disable)
				.oauth2ResourceServer((server) -> server.jwt(Customizer.withDefaults()))
				.build();
		}

		@Bean
		WebSocketGraphQlInterceptor webSocketAuthentication(AuthenticationExtractor extractor,
				ReactiveJwtDecoder decoder) {
			return new org.springframework.graphql.server.webflux.AuthenticationWebSocketInterceptor(extractor,
					new JwtReactiveAuthenticationManager(decoder));
		}

		/**
		 * Authenticates the set-up frame, and puts the result where Spring Security does.
		 */
		@Bean
		RSocketServerCustomizer rsocketAuthentication(JwtDecoder decoder) {
			SocketAcceptorInterceptor interceptor = (acceptor) -> (setup, peer) -> {
				String token = setup.getDataUtf8();
				reactor.util.context.Context context = token.isEmpty() ? reactor.util.context.Context.empty()
						: ReactiveSecurityContextHolder
							.withAuthentication(new JwtAuthenticationConverter().convert(decoder.decode(token)));
				return acceptor.accept(setup, peer).map((socket) -> new RSocketProxy(socket) {

					@Override
					public Mono<Payload> requestResponse(Payload payload) {
						return super.requestResponse(payload).contextWrite(context);
					}

					@Override
					public Flux<Payload> requestStream(Payload payload) {
						return super.requestStream(payload).contextWrite(context);
					}

				});
			};
			return (server) -> server.interceptors((registry) -> registry.forSocketAcceptor(interceptor));
		}

	}

}
