package dev.gatehouse.policy.internal.decide;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PermissionSource;
import dev.gatehouse.policy.internal.file.ClaimName;

/** Works out callers' roles and permissions, as the properties and beans say. */
public final class CallerResolver {

	private final ClaimWarnings warnings = new ClaimWarnings();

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
			for (String role : this.warnings.listed(details.claims(), claim)) {
				this.names.addRole(role, held);
			}
		}
		for (String reached : this.hierarchy.apply(held)) {
			if (held.add(reached)) {
				authorities.add(reached);
			}
		}
		Set<String> roles = this.names.roles(held);
		return new ResolvedCaller(details,
				new ResolvedCaller.Grants(authorities, roles, this.names.scopes(authorities, details.claims()),
						!Collections.disjoint(roles, this.staffRoles), () -> permissions(details, authorities, roles)),
				this.warnings, null);
	}

	/**
	 * A caller who could not be read and is denied everything. Counting one as anonymous
	 * would skip the deny rules that name them.
	 */
	public ResolvedCaller unreadable(Throwable failure) {
		return new ResolvedCaller(CallerDetails.ANONYMOUS, ResolvedCaller.Grants.NONE, this.warnings, failure);
	}

	private Set<String> permissions(CallerDetails details, Set<String> authorities, Set<String> roles) {
		Set<String> permissions = new HashSet<>(authorities);
		for (ClaimName claim : this.permissionClaims) {
			permissions.addAll(this.warnings.listed(details.claims(), claim));
		}
		for (String role : roles) {
			permissions.addAll(this.rolePermissions.getOrDefault(role, List.of()));
			for (PermissionSource source : this.sources) {
				permissions.addAll(source.permissionsOf(role));
			}
		}
		return permissions;
	}

}
