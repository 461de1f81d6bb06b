package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchyImpl;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.jwt.MappedJwtClaimSetConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationConverter;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;
import org.springframework.security.oauth2.server.resource.authentication.JwtGrantedAuthoritiesConverter;

import static org.assertj.core.api.Assertions.assertThat;

/** What is made of the claims that a token has, or lacks. */
@ExtendWith(OutputCaptureExtension.class)
class ClaimShapeTests extends Scenario {

	private TestApp denying(String who) {
		return app("type Query { a: Int }", OPEN_QUERIES, "{" + who + ", 'deny': {'query': {'fields': 'a'}}}")
			.data("Query.a", 1)
			.start();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"',
			textBlock = """
					'principal': 'role:out' | {'roles': [{'value': 'out', 'display': 'Out'}]}
					'principal': 'role:out' | {'roles': ['other', null, {'value': 'out'}]}
					'principal': 'role:out' | {'roles': {'value': 'out'}}
					'principal': 'perm:out' | {'permissions': [{'value': 'out'}]}
					'principal': 'anyone', 'conditions': {'claim': {'name': 'groups', 'includes': 'out'}} | {'groups': [{'value': 'out'}]}
					""")
	void objectWithAValueCounts(String who, String claims, CapturedOutput output) {
		TestApp app = denying(who);
		app.run(token(claims), "{ a }").is("{a=null}", "QUERY_NOT_ALLOWED a");
		app.run(token(claims.replace("out", "in")), "{ a }").is("{a=1}");
		assertThat(output).doesNotContain("no known shape");
	}

	@Test
	void claimOfNoKnownShapeIsLoggedOnceAndItsOtherPartsCount(CapturedOutput output) {
		TestApp app = denying("'principal': 'role:out'");
		app.run(token("{'roles': [{'title': 'private-text'}, 'out']}"), "{ a }").is("{a=null}", "QUERY_NOT_ALLOWED a");
		app.run(token("{'roles': [['private-text']]}"), "{ a }").is("{a=1}");
		assertThat(output).containsOnlyOnce("no known shape").contains("roles").doesNotContain("private-text");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
			SCP_   | " " | {'scope': 'read out'}
			""     | " " | {'scp': ['read', 'out']}
			ROLE_  | " " | {'scope': 'read out'}
			scope: | ,   | {'scope': 'read,out'}
			""")
	void scopeCountsUnderTheConvertersPrefix(String prefix, String delimiter, String claims) {
		JwtGrantedAuthoritiesConverter authorities = new JwtGrantedAuthoritiesConverter();
		authorities.setAuthorityPrefix(prefix);
		authorities.setAuthoritiesClaimDelimiter(delimiter);
		JwtAuthenticationConverter converter = new JwtAuthenticationConverter();
		converter.setJwtGrantedAuthoritiesConverter(authorities);
		TestApp app = denying("'principal': 'scope:out'");
		app.run(converter.convert(jwt(claims)), "{ a }").is("{a=null}", "QUERY_NOT_ALLOWED a");
		app.run(converter.convert(jwt(claims.replace("out", "without"))), "{ a }").is("{a=1}");
	}

	@Test
	void scopeCountsUnderThePrefixAndClaimThatBootIsGiven() {
		String jwt = "spring.security.oauth2.resourceserver.jwt.";
		for (String prefix : List.of("APP_", "")) {
			TestApp app = app("type Query { a: Int }", OPEN_QUERIES,
					"{'principal': 'scope:out', 'deny': {'query': {'fields': 'a'}}}")
				.properties(jwt + "authority-prefix=" + prefix, jwt + "authorities-claim-name=rights")
				.data("Query.a", 1)
				.start();
			app.run(new JwtAuthenticationToken(jwt("{'rights': ['out']}"),
					AuthorityUtils.createAuthorityList(prefix + "out")), "{ a }")
				.is("{a=null}", "QUERY_NOT_ALLOWED a");
			app.run(user("ann", "out"), "{ a }").is("{a=1}");
		}
	}

	@ParameterizedTest
	@CsvSource({ "GROUP_, true", "'', true", "GROUP_, false" })
	void roleCountsUnderTheConfiguredPrefixAlsoInTheHierarchy(String prefix, boolean byDefaults) {
		TestApp app = app("type Query { a: Int }", OPEN_QUERIES,
				"{'principal': 'role:out', 'deny': {'query': {'fields': 'a'}}}")
			.bean(RoleHierarchy.class, RoleHierarchyImpl.withRolePrefix(prefix).role("far").implies("out").build())
			.data("Query.a", 1);
		if (byDefaults) {
			app.bean(GrantedAuthorityDefaults.class, new GrantedAuthorityDefaults(prefix));
		}
		else {
			DefaultAuthorizationManagerFactory<Object> factory = new DefaultAuthorizationManagerFactory<>();
			factory.setRolePrefix(prefix);
			app.bean(AuthorizationManagerFactory.class, factory);
		}
		app.start();
		for (Authentication caller : List.of(user("ann", prefix + "out"), user("ann", "ROLE_out"),
				user("ann", prefix + "far"), token("{'roles': 'far'}"))) {
			app.run(caller, "{ a }").is("{a=null}", "QUERY_NOT_ALLOWED a");
		}
		app.run(user("ann", prefix + "in", "OTHER_out"), "{ a }").is("{a=1}");
	}

	@Test
	void scopeThatTheConverterDroppedGrantsNothing() {
		Authentication caller = new JwtAuthenticationToken(jwt("{'scope': 'read admin'}"),
				AuthorityUtils.createAuthorityList("SCOPE_read", "ROLE_admin"));
		app("type Query { a: Int }", "{'principal': 'scope:admin', 'allow': {'query': {'fields': 'a'}}}").start()
			.run(caller, "{ a }")
			.is("{a=null}", "QUERY_NOT_ALLOWED a");
	}

	@Test
	void authorityThatOnlyEndsLikeAScopeIsNotThatScope() {
		Authentication caller = new JwtAuthenticationToken(jwt("{'scope': 'admin'}"),
				AuthorityUtils.createAuthorityList("nonadmin"));
		app("type Query { a: Int }", "{'principal': 'scope:admin', 'allow': {'query': {'fields': 'a'}}}").start()
			.run(caller, "{ a }")
			.is("{a=null}", "QUERY_NOT_ALLOWED a");
	}

	@ParameterizedTest
	@ValueSource(ints = { 120, 2, 1 })
	void issueTimeThatTheDecoderInventedIsNotFresh(int secondsLeft) {
		TestApp app = app("type Query { a: Int @fresh_token_required }", OPEN_QUERIES).data("Query.a", 1).start();
		long now = TestClock.START.getEpochSecond();
		app.run(decoded(Map.of("sub", "ann", "exp", now + secondsLeft)), "{ a }").is("{a=null}", "JWT_NOT_FRESH a");
		app.run(decoded(Map.of("sub", "ann", "exp", now + secondsLeft, "auth_time", now)), "{ a }").is("{a=1}");
		app.run(decoded(Map.of("sub", "ann", "exp", now + secondsLeft, "iat", now - 5)), "{ a }").is("{a=1}");
	}

	private static Authentication decoded(Map<String, Object> sent) {
		Map<String, Object> claims = MappedJwtClaimSetConverter.withDefaults(Map.of()).convert(sent);
		return new JwtAuthenticationToken(
				Jwt.withTokenValue("value").header("alg", "none").claims((all) -> all.putAll(claims)).build(),
				List.of());
	}

	@Test
	void ownerAndArgumentNeverMatchACallerWithoutClaimsAndTheLogSaysWhyOnce(CapturedOutput output) {
		TestApp app = app("type Query { me: User, of(id: ID): Int } type User { email: String @policy }",
				"{'principal': 'anyone', 'allow': {'query': {'fields': 'me'}}}",
				"{'principal': 'anyone', 'conditions': {'owner': {'property': 'id'}}, 'allow': {'User': {'fields': 'email'}}}",
				"{'principal': 'anyone', 'conditions': {'argument': {'name': 'id'}}, 'allow': {'query': {'fields': 'of'}}}")
			.data("Query.me", Map.of("id", "ann", "email", "a@x"))
			.data("Query.of", 1)
			.start();
		String query = "{ me { email } of(id: \"ann\") }";
		app.run(token("{}"), query).is("{me={email=a@x}, of=1}");
		app.run(NOBODY, query).is("{me={email=null}, of=null}", "JWT_NOT_FOUND me.email", "JWT_NOT_FOUND of");
		assertThat(output).doesNotContain("has no claims");
		for (int round = 0; round < 2; round++) {
			app.run(user("ann"), query)
				.is("{me={email=null}, of=null}", "FIELD_NOT_ALLOWED me.email", "QUERY_NOT_ALLOWED of");
		}
		assertThat(output.getAll().lines().filter((line) -> line.contains("has no claims"))).satisfiesExactlyInAnyOrder(
				(line) -> assertThat(line).contains("\"owner\""), (line) -> assertThat(line).contains("\"argument\""));
	}

}
