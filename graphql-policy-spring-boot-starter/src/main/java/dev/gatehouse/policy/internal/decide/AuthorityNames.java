package dev.gatehouse.policy.internal.decide;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.ClaimName;

/**
 * How the application names roles and scopes among its authorities. {@code ROLE_} and
 * {@code SCOPE_} always count, so that no deny rule is lost to a setting.
 */
public final class AuthorityNames {

	/** Spring Security with nothing configured. */
	public static final AuthorityNames DEFAULT = new AuthorityNames(List.of(), List.of(), List.of());

	private static final Pattern DELIMITER = Pattern.compile("[\\s,;|]+");

	private final List<String> rolePrefixes;

	private final List<String> scopePrefixes;

	private final List<ClaimName> scopeClaims;

	/** Each list adds to the defaults. */
	public AuthorityNames(List<String> rolePrefixes, List<String> scopePrefixes, List<String> scopeClaims) {
		this.rolePrefixes = longestFirst("ROLE_", rolePrefixes);
		// An empty prefix, or one for roles, does not tell a scope from anything else.
		this.scopePrefixes = longestFirst("SCOPE_",
				scopePrefixes.stream()
					.filter((prefix) -> !prefix.isEmpty() && !this.rolePrefixes.contains(prefix))
					.toList());
		this.scopeClaims = Stream.concat(Stream.of("scope", "scp"), scopeClaims.stream())
			.distinct()
			.map((name) -> new ClaimName(name, List.of(name)))
			.toList();
	}

	private static List<String> longestFirst(String usual, List<String> others) {
		return Stream.concat(Stream.of(usual), others.stream())
			.distinct()
			.sorted(Comparator.comparingInt(String::length).reversed())
			.toList();
	}

	/** Adds each authority that stands for the role. */
	void addRole(String role, Set<String> authorities) {
		for (String prefix : this.rolePrefixes) {
			authorities.add(prefix + role);
		}
	}

	Set<String> roles(Set<String> authorities) {
		return withoutPrefix(authorities, this.rolePrefixes);
	}

	/**
	 * A converter does not tell its prefix. But if all of a token's scopes are among the
	 * authorities under one prefix, that is it. Scopes that a converter dropped stay out.
	 */
	Set<String> scopes(Set<String> authorities, Map<String, Object> claims) {
		Set<String> scopes = withoutPrefix(authorities, this.scopePrefixes);
		for (ClaimName name : this.scopeClaims) {
			Set<String> claimed = ClaimValues.listed(claims, name);
			if (!scopes.containsAll(claimed)) {
				if (!arePrefixed(claimed, authorities) && name.in(claims) instanceof String text) {
					claimed = new HashSet<>(Arrays.asList(DELIMITER.split(text.strip(), -1)));
				}
				if (arePrefixed(claimed, authorities)) {
					scopes.addAll(claimed);
				}
			}
		}
		return scopes;
	}

	private static boolean arePrefixed(Set<String> scopes, Set<String> authorities) {
		String first = scopes.iterator().next();
		return authorities.stream()
			.filter((authority) -> authority.endsWith(first))
			.map((authority) -> authority.substring(0, authority.length() - first.length()))
			.filter((prefix) -> prefix.isEmpty() || !Character.isLetterOrDigit(prefix.charAt(prefix.length() - 1)))
			.anyMatch((prefix) -> scopes.stream().allMatch((scope) -> authorities.contains(prefix + scope)));
	}

	private static Set<String> withoutPrefix(Set<String> authorities, List<String> prefixes) {
		Set<String> names = new HashSet<>();
		for (String authority : authorities) {
			for (String prefix : prefixes) {
				if (authority.startsWith(prefix)) {
					names.add(authority.substring(prefix.length()));
					break;
				}
			}
		}
		return names;
	}

}
