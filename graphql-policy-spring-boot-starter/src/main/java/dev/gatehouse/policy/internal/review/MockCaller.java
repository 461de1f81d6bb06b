package dev.gatehouse.policy.internal.review;

import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.ClaimValues;
import dev.gatehouse.policy.internal.file.ClaimName;
import org.jspecify.annotations.Nullable;

/**
 * A made-up, signed-in caller: a token's claims, and authorities besides those that the
 * claims give.
 */
public record MockCaller(Set<String> authorities, Map<String, Object> claims) {

	/** A token with no claims. */
	public static final MockCaller BLANK = new MockCaller(Set.of(), Map.of());

	public static MockCaller named(String name) {
		return BLANK.withClaims(Map.of("sub", name));
	}

	public MockCaller withRoles(Collection<String> roles) {
		return withPermissions(roles.stream().map((role) -> "ROLE_" + role).toList());
	}

	public MockCaller withPermissions(Collection<String> permissions) {
		Set<String> all = new TreeSet<>(this.authorities);
		all.addAll(permissions);
		return new MockCaller(Collections.unmodifiableSet(all), this.claims);
	}

	/** Adds to the "scope" claim, from which the authorities follow. */
	public MockCaller withScopes(Collection<String> scopes) {
		Set<String> all = new TreeSet<>(ClaimValues.listed(this.claims, ClaimName.of("scope")));
		return all.addAll(scopes) ? withClaims(Map.of("scope", String.join(" ", all))) : this;
	}

	public MockCaller withClaims(Map<String, ?> more) {
		Map<String, Object> all = new LinkedHashMap<>(this.claims);
		all.putAll(more);
		return new MockCaller(this.authorities, Collections.unmodifiableMap(all));
	}

	/** Signed in too long ago for any {@code fresh-for}. */
	public MockCaller stale() {
		return withClaims(Map.of("auth_time", 0));
	}

	/** Gives the token this {@code iat}, unless it has one. */
	public MockCaller issuedAt(Instant now) {
		return this.claims.containsKey("iat") ? this : withClaims(Map.of("iat", now.getEpochSecond()));
	}

	/** The details of a caller, who is anonymous if null. */
	public static CallerDetails detailsOf(@Nullable MockCaller caller) {
		return (caller != null) ? caller.details() : CallerDetails.ANONYMOUS;
	}

	public CallerDetails details() {
		CallerDetails token = CallerDetails.ofClaims(this.claims);
		return new CallerDetails(token.name(), null, withPermissions(token.authorities()).authorities(), this.claims);
	}

}
