package dev.gatehouse.policy.internal.caller;

import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import graphql.GraphQLContext;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.oauth2.core.ClaimAccessor;
import org.springframework.security.oauth2.core.OAuth2AuthenticatedPrincipal;
import org.springframework.security.oauth2.core.OAuth2Token;
import org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken;
import org.springframework.util.ClassUtils;

/** Reads callers from Spring Security. */
public final class CallerReader {

	private static final AuthenticationTrustResolver TRUST = new AuthenticationTrustResolverImpl();

	private static final boolean OAUTH2 = isPresent("org.springframework.security.oauth2.core.OAuth2Token");

	private static final boolean RESOURCE_SERVER = isPresent(
			"org.springframework.security.oauth2.server.resource.authentication.AbstractOAuth2TokenAuthenticationToken");

	private final Supplier<CallerResolver> callerResolver;

	private final ThreadBoundCallers threadBound;

	public CallerReader(Supplier<CallerResolver> callerResolver, ThreadBoundCallers threadBound) {
		this.callerResolver = callerResolver;
		this.threadBound = threadBound;
	}

	private static boolean isPresent(String className) {
		return ClassUtils.isPresent(className, CallerReader.class.getClassLoader());
	}

	/** The application's way of working out roles and permissions. */
	public CallerResolver callerResolver() {
		return this.callerResolver.get();
	}

	/** Never throws: a caller who cannot be read is denied everything. */
	public ResolvedCaller read(@Nullable Authentication authentication) {
		try {
			return callerResolver().of(details(authentication));
		}
		catch (Throwable ex) {
			return callerResolver().unreadable(ex);
		}
	}

	private static CallerDetails details(@Nullable Authentication authentication) {
		// The name of an unverified bearer authentication is the token itself.
		if (authentication == null || !authentication.isAuthenticated()) {
			return CallerDetails.ANONYMOUS;
		}
		Set<String> authorities = AuthorityUtils.authorityListToSet(authentication.getAuthorities());
		authorities.remove(null);
		if (!TRUST.isAuthenticated(authentication)) {
			return new CallerDetails(null, authentication.getPrincipal(), authorities, Map.of());
		}
		Map<String, Object> claims = RESOURCE_SERVER ? Bearer.claims(authentication) : null;
		if (claims == null && OAUTH2) {
			claims = OAuth2.claims(authentication);
		}
		return new CallerDetails(Objects.requireNonNullElse(authentication.getName(), ""),
				authentication.getPrincipal(), authorities, (claims != null) ? claims : Map.of());
	}

	/**
	 * When the bearer token ends. A login's session outlives its ID token, so has no end.
	 */
	public static @Nullable Instant expiry(@Nullable Authentication authentication) {
		if (authentication == null) {
			return null;
		}
		Instant expiry = RESOURCE_SERVER ? Bearer.expiry(authentication) : null;
		return (expiry == null && OAUTH2) ? OAuth2.expiry(authentication) : expiry;
	}

	/** Finds the request's authentication where Spring for GraphQL has propagated it. */
	public CompletableFuture<Optional<Authentication>> authentication(GraphQLContext context) {
		try {
			Object reactive = context.get(SecurityContext.class);
			if (reactive instanceof Mono<?> mono) {
				return mono.mapNotNull((value) -> ((SecurityContext) value).getAuthentication())
					.singleOptional()
					.toFuture();
			}
			return CompletableFuture.completedFuture(Optional.ofNullable(this.threadBound.authentication(context)));
		}
		catch (RuntimeException ex) {
			return CompletableFuture.failedFuture(ex);
		}
	}

	/** Loaded only if the resource server is on the class path. */
	private static final class Bearer {

		static @Nullable Map<String, Object> claims(Authentication authentication) {
			return (authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> bearer)
					? bearer.getTokenAttributes() : null;
		}

		static @Nullable Instant expiry(Authentication authentication) {
			return (authentication instanceof AbstractOAuth2TokenAuthenticationToken<?> bearer)
					? bearer.getToken().getExpiresAt() : null;
		}

	}

	/** For logins, and for an application's own authentication around a token. */
	private static final class OAuth2 {

		static @Nullable Map<String, Object> claims(Authentication authentication) {
			if (authentication.getPrincipal() instanceof OAuth2AuthenticatedPrincipal user) {
				return user.getAttributes();
			}
			if (authentication.getPrincipal() instanceof ClaimAccessor token) {
				return token.getClaims();
			}
			return (authentication.getCredentials() instanceof ClaimAccessor token) ? token.getClaims() : null;
		}

		static @Nullable Instant expiry(Authentication authentication) {
			if (authentication.getPrincipal() instanceof OAuth2Token token) {
				return token.getExpiresAt();
			}
			return (authentication.getCredentials() instanceof OAuth2Token token) ? token.getExpiresAt() : null;
		}

	}

}
