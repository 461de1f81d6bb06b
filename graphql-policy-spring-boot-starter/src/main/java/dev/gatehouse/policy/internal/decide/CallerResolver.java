package dev.gatehouse.policy.internal.decide;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PermissionSource;
import dev.gatehouse.policy.internal.file.ClaimName;
import dev.gatehouse.policy.internal.file.Text;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Works out callers' roles and permissions, as the properties and beans say. */
public final class CallerResolver {

	private static final Log logger = LogFactory.getLog(CallerResolver.class);

	private final Set<String> warnings = ConcurrentHashMap.newKeySet();

	private final AuthorityNames names;

	private final List<ClaimName> roleClaims;

	private final List<ClaimName> permissionClaims;

	private final List<String> staffRoles;

	private final Map<String, List<String>> rolePermissions;

	private final UnaryOperator<Set<String>> hierarchy;

	private final List<PermissionSource> sources;

	/** With no role hierarchy and no permission beans. */
	public CallerResolver(GraphQlPolicyProperties properties) {
		this(properties, (authorities) -> Set.of(), List.of());
	}

	/** The hierarchy maps authorities to those that they reach. */
	public CallerResolver(GraphQlPolicyProperties properties, UnaryOperator<Set<String>> hierarchy,
			List<PermissionSource> sources) {
		this(properties, AuthorityNames.DEFAULT, hierarchy, sources);
	}

	public CallerResolver(GraphQlPolicyProperties properties, AuthorityNames names,
			UnaryOperator<Set<String>> hierarchy, List<PermissionSource> sources) {
		this.names = names;
		this.roleClaims = properties.getClaims().getRoles().stream().map(ClaimName::of).toList();
		this.permissionClaims = properties.getClaims().getPermissions().stream().map(ClaimName::of).toList();
		this.staffRoles = List.copyOf(properties.getStaffRoles());
		this.rolePermissions = Map.copyOf(properties.getRolePermissions());
		this.hierarchy = hierarchy;
		this.sources = List.copyOf(sources);
	}

	public ResolvedCaller of(CallerDetails details) {
		Set<String> authorities = new HashSet<>(details.authorities());
		Set<String> held = new HashSet<>(authorities);
		for (ClaimName claim : this.roleClaims) {
			listed(details.claims(), claim).forEach((role) -> held.addAll(this.names.authoritiesOf(role)));
		}
		for (String reached : this.hierarchy.apply(held)) {
			if (!held.contains(reached)) {
				authorities.add(reached);
			}
		}
		held.addAll(authorities);
		return new ResolvedCaller(this, details, authorities, this.names.roles(held), true, null);
	}

	/**
	 * A caller who could not be read and is denied everything. Counting one as anonymous
	 * would skip the deny rules that name them.
	 */
	public ResolvedCaller unreadable(Throwable failure) {
		return new ResolvedCaller(this, CallerDetails.ANONYMOUS, Set.of(), Set.of(), true, failure);
	}

	Set<String> scopes(Set<String> authorities, Map<String, Object> claims) {
		return this.names.scopes(authorities, claims);
	}

	Set<String> listed(Map<String, Object> claims, ClaimName name) {
		if (!Values.isListable(name.in(claims))) {
			warnOnce("The claim " + Text.quote(name.text()) + " has a part of no known shape, which no policy sees."
					+ " Known are a text, an object with a \"value\", and a list of those. Point to the values with"
					+ " a JSON Pointer, or turn them into authorities in Spring Security.");
		}
		return Values.listed(claims, name);
	}

	void warnOnce(String message) {
		if (this.warnings.add(message)) {
			logger.warn(message);
		}
	}

	boolean isStaff(Set<String> roles) {
		return !Collections.disjoint(roles, this.staffRoles);
	}

	Set<String> permissions(ResolvedCaller caller) {
		Set<String> permissions = new HashSet<>(caller.authorities());
		for (ClaimName claim : this.permissionClaims) {
			permissions.addAll(listed(caller.claims(), claim));
		}
		for (String role : caller.roles()) {
			permissions.addAll(this.rolePermissions.getOrDefault(role, List.of()));
			for (PermissionSource source : this.sources) {
				permissions.addAll(source.permissionsOf(role));
			}
		}
		return permissions;
	}

}
