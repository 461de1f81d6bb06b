package dev.gatehouse.policy.test;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.review.MockCaller;

import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.core.DefaultOAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Makes the most realistic authentication that the class path allows. */
final class Authentications {

	static final boolean CARRY_CLAIMS = isPresent("core.DefaultOAuth2AuthenticatedPrincipal");

	private static final boolean JWT = isPresent("jwt.Jwt")
			&& isPresent("server.resource.authentication.JwtAuthenticationToken");

	private Authentications() {
	}

	private static boolean isPresent(String name) {
		return ClassUtils.isPresent("org.springframework.security.oauth2." + name,
				Authentications.class.getClassLoader());
	}

	static Authentication of(MockCaller mockCaller, Instant now) {
		CallerDetails details = mockCaller.issuedAt(now).details();
		String name = Objects.requireNonNull(details.name());
		List<GrantedAuthority> authorities = AuthorityUtils.createAuthorityList(details.authorities());
		if (JWT) {
			return Bearer.of(name, details.claims(), authorities);
		}
		if (CARRY_CLAIMS) {
			return Login.of(name, details.claims(), authorities);
		}
		Assert.state(Set.of("sub", "scope").containsAll(mockCaller.claims().keySet()),
				"A test caller with claims needs spring-security-oauth2-core on the class path");
		return UsernamePasswordAuthenticationToken.authenticated(name, null, authorities);
	}

	private static final class Bearer {

		static Authentication of(String name, Map<String, Object> given, List<GrantedAuthority> authorities) {
			// A decoder turns these into instants, and Jwt insists on that.
			Map<String, Object> claims = new LinkedHashMap<>(given);
			for (String time : List.of("iat", "nbf", "exp")) {
				if (claims.get(time) instanceof Number seconds) {
					claims.put(time, Instant.ofEpochSecond(seconds.longValue()));
				}
			}
			// Jwt also refuses a token that expired before it was issued.
			if (claims.get("exp") instanceof Instant end && claims.get("iat") instanceof Instant start
					&& !end.isAfter(start)) {
				claims.put("iat", end.minusSeconds(1));
			}
			Jwt jwt = Jwt.withTokenValue("test").header("alg", "none").claims((all) -> all.putAll(claims)).build();
			return new JwtAuthenticationToken(jwt, authorities, name);
		}

	}

	private static final class Login {

		static Authentication of(String name, Map<String, Object> claims, List<GrantedAuthority> authorities) {
			return UsernamePasswordAuthenticationToken
				.authenticated(new DefaultOAuth2AuthenticatedPrincipal(name, claims, authorities), null, authorities);
		}

	}

}
