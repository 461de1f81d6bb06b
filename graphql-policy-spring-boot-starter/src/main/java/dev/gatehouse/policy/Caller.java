package dev.gatehouse.policy;

import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;

/**
 * Who is asking, as read from Spring Security once per request. Instances are immutable.
 * Applications receive callers and do not implement this interface.
 */
public interface Caller {

	/** Whether Spring Security counts the caller as signed in. */
	boolean isAuthenticated();

	/** The authentication's name, or {@code null} if the caller is not signed in. */
	@Nullable String name();

	/**
	 * The authentication's principal, such as a {@code Jwt} or {@code UserDetails}, or
	 * {@code null} if there is none.
	 */
	@Nullable Object principal();

	/** The granted authorities and those that a role hierarchy adds; may be empty. */
	Set<String> authorities();

	/**
	 * The roles from authorities, role claims and the role hierarchy, without the
	 * {@code ROLE_} prefix; may be empty.
	 */
	Set<String> roles();

	/** The claims of a JWT, opaque token or OIDC login; empty for any other caller. */
	Map<String, Object> claims();

	/**
	 * Reads one claim as a policy file would. For a principal or condition, that includes
	 * what a {@link ClaimSource} adds.
	 * @param name a JSON Pointer if it starts with {@code /}, else one top-level name
	 * @return the value, or {@code null} if it is missing
	 */
	@Nullable Object claim(String name);

}
