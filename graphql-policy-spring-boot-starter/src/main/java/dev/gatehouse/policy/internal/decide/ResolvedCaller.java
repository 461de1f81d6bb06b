package dev.gatehouse.policy.internal.decide;

import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.policy.Caller;
import dev.gatehouse.policy.internal.file.ClaimName;
import org.jspecify.annotations.Nullable;

/** The caller, with roles worked out. Made by {@link CallerResolver}. */
public final class ResolvedCaller implements Caller {

	private final CallerResolver callerResolver;

	private final CallerDetails details;

	private final Set<String> authorities;

	private final Set<String> roles;

	private final boolean claimsKnown;

	private final @Nullable Throwable failure;

	ResolvedCaller(CallerResolver callerResolver, CallerDetails details, Set<String> authorities, Set<String> roles,
			boolean claimsKnown, @Nullable Throwable failure) {
		this.callerResolver = callerResolver;
		this.details = details;
		this.authorities = authorities;
		this.roles = roles;
		this.claimsKnown = claimsKnown;
		this.failure = failure;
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
		return ClaimName.of(name).in(claims());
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
