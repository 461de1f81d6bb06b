package ${package};

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.oauth2.jwt.BadJwtException;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.web.SecurityFilterChain;

@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {

	private static final JwtDecoder NO_ISSUER = (token) -> {
		throw new BadJwtException("No issuer is set: see spring.security.oauth2.resourceserver.jwt.issuer-uri");
	};

	/** Anonymous callers reach {@code /graphql}, where the policies decide. */
	@Bean
	SecurityFilterChain api(HttpSecurity http, ObjectProvider<JwtDecoder> decoder) {
		return http
			.authorizeHttpRequests(
					(requests) -> requests.requestMatchers("/graphql", "/error").permitAll().anyRequest().denyAll())
			.oauth2ResourceServer((server) -> server.jwt((jwt) -> jwt.decoder(decoder.getIfAvailable(() -> NO_ISSUER))))
			.sessionManagement((sessions) -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
			// Callers sign in with a header, so there is no cookie for another site to use.
			.csrf(AbstractHttpConfigurer::disable)
			.build();
	}

}
