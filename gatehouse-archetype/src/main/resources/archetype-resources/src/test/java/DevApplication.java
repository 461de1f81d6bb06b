package ${package};

import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.security.interfaces.RSAPrivateKey;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.time.Instant;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.oauth2.jwt.JwtClaimsSet;
import org.springframework.security.oauth2.jwt.JwtDecoder;
import org.springframework.security.oauth2.jwt.JwtEncoder;
import org.springframework.security.oauth2.jwt.JwtEncoderParameters;
import org.springframework.security.oauth2.jwt.NimbusJwtDecoder;
import org.springframework.security.oauth2.jwt.NimbusJwtEncoder;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * The application for development, which {@code mvn spring-boot:test-run} starts. It
 * gives anybody a token at {@code POST /dev/token?user=ada}. Keep it in {@code src/test},
 * so that it is never packaged.
 */
@TestConfiguration(proxyBeanMethods = false)
public class DevApplication {

	private final KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();

	DevApplication() throws NoSuchAlgorithmException {
	}

	public static void main(String[] args) {
		SpringApplication.from(Application::main).with(DevApplication.class).withAdditionalProfiles("dev").run(args);
	}

	@Bean
	JwtDecoder devDecoder() {
		return NimbusJwtDecoder.withPublicKey((RSAPublicKey) this.keys.getPublic()).build();
	}

	@Bean
	RouterFunction<ServerResponse> devTokens() {
		JwtEncoder encoder = NimbusJwtEncoder
			.withKeyPair((RSAPublicKey) this.keys.getPublic(), (RSAPrivateKey) this.keys.getPrivate())
			.build();
		return RouterFunctions.route().POST("/dev/token", (request) -> {
			String user = request.param("user").orElse("");
			if (user.isBlank()) {
				return ServerResponse.badRequest().body("Name a user, as in /dev/token?user=ada");
			}
			Instant now = Instant.now();
			JwtClaimsSet claims = JwtClaimsSet.builder()
				.subject(user)
				.issuedAt(now)
				.expiresAt(now.plus(Duration.ofHours(8)))
				.build();
			return ServerResponse.ok()
				.contentType(MediaType.TEXT_PLAIN)
				.body(encoder.encode(JwtEncoderParameters.from(claims)).getTokenValue());
		}).build();
	}

	@Bean
	@Order(0)
	SecurityFilterChain devPages(HttpSecurity http) {
		return http.securityMatcher("/dev/token", "/graphiql").csrf(AbstractHttpConfigurer::disable).build();
	}

}
