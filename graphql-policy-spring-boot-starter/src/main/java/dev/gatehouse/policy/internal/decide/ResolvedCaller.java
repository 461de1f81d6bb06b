package dev.gatehouse.policy.internal.decide;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.policy.Caller;
import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.internal.file.ClaimName;
import org.jspecify.annotations.Nullable;

/** The caller, with roles worked out. Made by {@link CallerResolver}. */
public final class ResolvedCaller implements Caller {

	private final CallerDetails details;

	private final Grants grants;

	private final ClaimWarnings warnings;

	private final @Nullable Throwable failure;

	private final boolean claimsKnown;

	private final @Nullable AddedClaims added;

	ResolvedCaller(CallerDetails details, Grants grants, ClaimWarnings warnings, @Nullable Throwable failure) {
		this.details = details;
		this.grants = grants;
		this.warnings = warnings;
		this.failure = failure;
		this.claimsKnown = true;
		this.added = null;
	}

	private ResolvedCaller(ResolvedCaller plain, boolean claimsKnown, @Nullable AddedClaims added) {
		this.details = plain.details;
		this.grants = plain.grants;
		this.warnings = plain.warnings;
		this.failure = plain.failure;
		this.claimsKnown = claimsKnown;
		this.added = added;
	}

	/** The same caller, for whom the sources give what claims the token lacks. */
	ResolvedCaller withClaimsFrom(List<ClaimSource> sources) {
		return (sources.isEmpty() || !isAuthenticated() || this.added != null) ? this
				: new ResolvedCaller(this, this.claimsKnown, new AddedClaims(sources, this));
	}

	/** Stands for anyone with these roles: every test of a claim is then unknown. */
	public ResolvedCaller withUnknownClaims() {
		return new ResolvedCaller(this, !isAuthenticated(), null);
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
		return Collections.unmodifiableSet(this.grants.authorities());
	}

	@Override
	public Set<String> roles() {
		return Collections.unmodifiableSet(this.grants.roles());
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
		return Collections.unmodifiableSet(this.grants.scopes());
	}

	/** When the caller signed in, as far as the token says; else null. */
	@Nullable Instant signInTime() {
		Object signedIn = claims().get("auth_time");
		if (signedIn != null) {
			return ClaimValues.instant(signedIn);
		}
		Instant issued = ClaimValues.instant(claims().get("iat"));
		// Spring's decoder gives a token without "iat" one that is a second before "exp".
		return (issued != null && issued.plusSeconds(1).equals(ClaimValues.instant(claims().get("exp")))) ? null
				: issued;
	}

	/** A claim's values. The log says once if it has a part that cannot be read. */
	Set<String> listed(ClaimName name) {
		return this.warnings.listed(claimsWith(name), name);
	}

	/** Says once why a condition is false, if that is because sign-in gave no claims. */
	void explainMissingClaim(String condition) {
		if (isAuthenticated() && this.details.claims().isEmpty() && this.added == null) {
			this.warnings.callerHasNoClaims(condition);
		}
	}

	public boolean isStaff() {
		return this.grants.staff();
	}

	/** Asks the permission sources anew on every call, and throws what they throw. */
	public Set<String> loadPermissions() {
		return this.grants.permissions().get();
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

	/** What principals are matched against. */
	record Grants(Set<String> authorities, Set<String> roles, Set<String> scopes, boolean staff,
			Supplier<Set<String>> permissions) {

		static final Grants NONE = new Grants(Set.of(), Set.of(), Set.of(), false, Set::of);

	}

}
