package dev.gatehouse.policy.internal.decide;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.policy.Caller;
import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.internal.file.ClaimName;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** The caller, with roles worked out. Made by {@link CallerResolver}. */
public final class ResolvedCaller implements Caller {

	private final CallerResolver callerResolver;

	private final CallerDetails details;

	private final Set<String> authorities;

	private final Set<String> roles;

	private final Set<String> scopes;

	private final boolean claimsKnown;

	private final @Nullable Throwable failure;

	private final @Nullable AddedClaims added;

	ResolvedCaller(CallerResolver callerResolver, CallerDetails details, Set<String> authorities, Set<String> roles,
			boolean claimsKnown, @Nullable Throwable failure) {
		this.callerResolver = callerResolver;
		this.details = details;
		this.authorities = authorities;
		this.roles = roles;
		this.scopes = callerResolver.scopes(authorities, details.claims());
		this.claimsKnown = claimsKnown;
		this.failure = failure;
		this.added = null;
	}

	private ResolvedCaller(ResolvedCaller plain, AddedClaims added) {
		this.callerResolver = plain.callerResolver;
		this.details = plain.details;
		this.authorities = plain.authorities;
		this.roles = plain.roles;
		this.scopes = plain.scopes;
		this.claimsKnown = plain.claimsKnown;
		this.failure = plain.failure;
		this.added = added;
	}

	/** The same caller, for whom the sources give what claims the token lacks. */
	ResolvedCaller withClaimsFrom(List<ClaimSource> sources) {
		return (sources.isEmpty() || !isAuthenticated() || this.added != null) ? this
				: new ResolvedCaller(this, new AddedClaims(sources, this));
	}

	/** Stands for anyone with these roles: every test of a claim is then unknown. */
	public ResolvedCaller withUnknownClaims() {
		return new ResolvedCaller(this.callerResolver, this.details, this.authorities, this.roles, !isAuthenticated(),
				this.failure);
	}

	@Override
	public boolean isAuthenticated() {
		return this.details.name() != null;
	}

	@Override
	public @Nullable String name() {
		return this.details.name();
	}

	@Override
	public @Nullable Object principal() {
		return this.details.principal();
	}

	@Override
	public Set<String> authorities() {
		return Collections.unmodifiableSet(this.authorities);
	}

	@Override
	public Set<String> roles() {
		return Collections.unmodifiableSet(this.roles);
	}

	@Override
	public Map<String, Object> claims() {
		return Collections.unmodifiableMap(this.details.claims());
	}

	@Override
	public @Nullable Object claim(String name) {
		return claim(ClaimName.of(name));
	}

	/** The token's claim, or else a claim source's. It throws if a source fails. */
	public @Nullable Object claim(ClaimName name) {
		return name.in(claimsWith(name));
	}

	private Map<String, Object> claimsWith(ClaimName name) {
		Map<String, Object> own = this.details.claims();
		return (this.added == null || own.containsKey(name.steps().get(0))) ? own : this.added.get();
	}

	/** The OAuth 2 scopes, without a prefix. */
	public Set<String> scopes() {
		return Collections.unmodifiableSet(this.scopes);
	}

	/** When the caller signed in, as far as the token says; else null. */
	@Nullable Instant signInTime() {
		Object signedIn = claims().get("auth_time");
		if (signedIn != null) {
			return Values.instant(signedIn);
		}
		Instant issued = Values.instant(claims().get("iat"));
		// Spring's decoder gives a token without "iat" one that is a second before "exp".
		return (issued != null && issued.plusSeconds(1).equals(Values.instant(claims().get("exp")))) ? null : issued;
	}

	/** A claim's values. The log says once if it has a part that cannot be read. */
	Set<String> listed(ClaimName name) {
		return this.callerResolver.listed(claimsWith(name), name);
	}

	/** Says once why a condition is false, if that is because sign-in gave no claims. */
	void explainMissingClaim(String condition) {
		if (isAuthenticated() && this.details.claims().isEmpty() && this.added == null) {
			this.callerResolver.warnOnce("The condition " + Text.quote(condition)
					+ " cannot match a caller who signed in without a token, because it compares with a claim and"
					+ " such a caller has no claims. Compare with {\"$caller\": \"name\"} in \"where\" or"
					+ " \"where_argument\", or add the claim with a ClaimSource bean.");
		}
	}

	public boolean isStaff() {
		return this.callerResolver.isStaff(this.roles);
	}

	/** Asks the permission sources anew on every call, and throws what they throw. */
	public Set<String> loadPermissions() {
		return this.callerResolver.permissions(this);
	}

	boolean claimsKnown() {
		return this.claimsKnown;
	}

	/** Why the caller could not be read, or null if it could. */
	@Nullable Throwable failure() {
		return this.failure;
	}

	@Override
	public String toString() {
		return Objects.requireNonNullElse(name(), "anonymous");
	}

}
