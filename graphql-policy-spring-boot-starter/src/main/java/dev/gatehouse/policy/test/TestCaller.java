package dev.gatehouse.policy.test;

import java.time.Instant;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.review.MockCaller;

import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.test.tester.ExecutionGraphQlServiceTester;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;

/**
 * A signed-in caller for a test, with no token to sign. Immutable: each method returns a
 * new caller.
 *
 * <pre class="code">
 * TestCaller ada = TestCaller.named("ada").roles("librarian").claim("tenant", "north");
 * ada.tester(graphQlService).document("{ books { cost } }").execute();
 * mockMvc.perform(post("/graphql").with(asCaller(ada)));
 * </pre>
 *
 * @see WithCaller
 * @see PolicyMockMvc#asCaller(TestCaller)
 */
public final class TestCaller {

	private final MockCaller mockCaller;

	private TestCaller(MockCaller mockCaller) {
		this.mockCaller = mockCaller;
	}

	/**
	 * A caller with no roles, whose {@code sub} claim is the name and whose {@code iat}
	 * is the system's time at each request.
	 */
	public static TestCaller named(String name) {
		return new TestCaller(MockCaller.named(name));
	}

	/** Adds roles, each as the authority {@code ROLE_name}. */
	public TestCaller roles(String... roles) {
		return new TestCaller(this.mockCaller.withRoles(List.of(roles)));
	}

	/** Adds permissions, each as an authority of that name. */
	public TestCaller permissions(String... permissions) {
		return new TestCaller(this.mockCaller.withPermissions(List.of(permissions)));
	}

	/** Adds scopes to the "scope" claim, each also as {@code SCOPE_name}. */
	public TestCaller scopes(String... scopes) {
		return new TestCaller(this.mockCaller.withScopes(List.of(scopes)));
	}

	/** Sets one top-level claim. A new {@code sub} is also the caller's new name. */
	public TestCaller claim(String name, Object value) {
		return new TestCaller(this.mockCaller.withClaims(Map.of(name, value)));
	}

	/** Sets {@code auth_time}, which {@code @fresh_token_required} looks at. */
	public TestCaller signedInAt(Instant time) {
		return claim("auth_time", time.getEpochSecond());
	}

	/**
	 * A {@code JwtAuthenticationToken} where Spring Security's JWT resource server is on
	 * the class path, and else a plain authentication.
	 * @throws IllegalStateException if there are claims, and Spring Security's OAuth 2
	 * support is not there to carry them
	 */
	public Authentication authentication() {
		return Authentications.of(this.mockCaller, Instant.now());
	}

	/**
	 * A tester that sends every request to the service as this caller, whatever
	 * {@link WithCaller} says. It needs no server, so it works in a {@code @GraphQlTest}.
	 */
	public GraphQlTester tester(ExecutionGraphQlService service) {
		return ExecutionGraphQlServiceTester.create((request) -> {
			Authentication authentication = authentication();
			// Spring for GraphQL restores the second entry as the thread's context.
			return service.execute(request)
				.contextWrite(ReactiveSecurityContextHolder.withAuthentication(authentication))
				.contextWrite((context) -> context.put(SecurityContext.class.getName(),
						new SecurityContextImpl(authentication)));
		});
	}

	@Override
	public String toString() {
		return this.mockCaller.claims() + " with " + this.mockCaller.authorities();
	}

}
