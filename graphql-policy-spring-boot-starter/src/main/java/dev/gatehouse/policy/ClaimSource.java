package dev.gatehouse.policy;

import java.util.Map;

/**
 * A bean that adds claims to a signed-in caller: a tenant from a table, or from the
 * {@code UserDetails} of a session login.
 * <p>
 * It is asked at most once for each request or subscription event, and only when a rule
 * in play reads a claim that the token does not have. It cannot override a token's claim,
 * and it gives no roles, permissions or freshness. Of several beans, the first in order
 * that has a claim gives it. If one throws, whatever needed the claim is denied.
 *
 * <pre>{@code ClaimSource tenant = (caller) -> Map.of("tid", accounts.tenantOf(caller.name()));}</pre>
 */
@FunctionalInterface
public interface ClaimSource {

	/**
	 * Returns the claims to add, or an empty map.
	 * @param caller a signed-in caller, with the token's claims only
	 */
	Map<String, ?> claimsOf(Caller caller);

}
