package dev.gatehouse.policy.internal.decide;

import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.policy.internal.file.ClaimName;
import org.jspecify.annotations.Nullable;

/**
 * What an authentication says, before roles are worked out.
 *
 * @param name null exactly if the caller is not signed in
 */
public record CallerDetails(@Nullable String name, @Nullable Object principal, Set<String> authorities,
		Map<String, Object> claims) {

	/** No authentication at all. */
	public static final CallerDetails ANONYMOUS = new CallerDetails(null, null, Set.of(), Map.of());

	/** The caller that a resource server with default settings makes of these claims. */
	public static CallerDetails ofClaims(Map<String, Object> claims) {
		Set<String> authorities = new HashSet<>();
		ClaimValues.listed(claims, ClaimName.of(claims.containsKey("scope") ? "scope" : "scp"))
			.forEach((scope) -> authorities.add("SCOPE_" + scope));
		return new CallerDetails(Objects.requireNonNullElse(ClaimValues.text(claims.get("sub")), ""), null, authorities,
				claims);
	}

}
