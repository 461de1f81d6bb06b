package dev.gatehouse.policy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The properties under {@code graphql.policy}.
 */
@ConfigurationProperties("graphql.policy")
public class GraphQlPolicyProperties {

	/**
	 * Whether to enforce policies. When false the directives still parse, and start-up
	 * warns.
	 */
	private boolean enabled = true;

	/**
	 * Resource patterns of the policy files. Each must match at least one file.
	 */
	private List<String> locations = new ArrayList<>(List.of("classpath:policies.json"));

	/**
	 * Which fields need a grant, besides those that are marked.
	 */
	private Protect protect = Protect.OPERATIONS;

	/**
	 * Places to guard without a directive, such as Book.cost, Salary.* or
	 * Query.books.includeDeleted.
	 */
	private List<String> guard = new ArrayList<>();

	/**
	 * Whether to deny, or only to log and count what would be denied.
	 */
	private Mode mode = Mode.ENFORCE;

	/**
	 * Whether a denial that is known beforehand refuses the whole operation.
	 */
	private OnDenied onDenied = OnDenied.PARTIAL;

	/**
	 * Permissions that each role grants.
	 */
	private Map<String, List<String>> rolePermissions = new LinkedHashMap<>();

	/**
	 * Roles that match the staff principal.
	 */
	private List<String> staffRoles = new ArrayList<>(List.of("staff", "_staff"));

	/**
	 * How long after sign-in a token counts as fresh.
	 */
	private Duration freshFor = Duration.ofMinutes(5);

	/**
	 * How many denials of one selected field each get an error. At least 1.
	 */
	private int maxErrorsPerField = 10;

	/**
	 * Who may read the schema.
	 */
	private Introspection introspection = Introspection.OPEN;

	/**
	 * How often to look for changed policy files. Off when not set or zero.
	 */
	private @Nullable Duration reloadInterval;

	/**
	 * Whether a warning about the policies stops start-up and a reload, as an error does.
	 */
	private boolean strict;

	private final Claims claims = new Claims();

	private final Rows rows = new Rows();

	public Rows getRows() {
		return this.rows;
	}

	public Claims getClaims() {
		return this.claims;
	}

	public boolean isEnabled() {
		return this.enabled;
	}

	public void setEnabled(boolean enabled) {
		this.enabled = enabled;
	}

	public boolean isStrict() {
		return this.strict;
	}

	public void setStrict(boolean strict) {
		this.strict = strict;
	}

	public List<String> getLocations() {
		return this.locations;
	}

	public void setLocations(List<String> locations) {
		this.locations = locations;
	}

	public Protect getProtect() {
		return this.protect;
	}

	public void setProtect(Protect protect) {
		this.protect = protect;
	}

	public List<String> getGuard() {
		return this.guard;
	}

	public void setGuard(List<String> guard) {
		this.guard = guard;
	}

	public Mode getMode() {
		return this.mode;
	}

	public void setMode(Mode mode) {
		this.mode = mode;
	}

	public OnDenied getOnDenied() {
		return this.onDenied;
	}

	public void setOnDenied(OnDenied onDenied) {
		this.onDenied = onDenied;
	}

	public Map<String, List<String>> getRolePermissions() {
		return this.rolePermissions;
	}

	public void setRolePermissions(Map<String, List<String>> rolePermissions) {
		this.rolePermissions = rolePermissions;
	}

	public List<String> getStaffRoles() {
		return this.staffRoles;
	}

	public void setStaffRoles(List<String> staffRoles) {
		this.staffRoles = staffRoles;
	}

	public Duration getFreshFor() {
		return this.freshFor;
	}

	public void setFreshFor(Duration freshFor) {
		this.freshFor = freshFor;
	}

	public int getMaxErrorsPerField() {
		return this.maxErrorsPerField;
	}

	public void setMaxErrorsPerField(int maxErrorsPerField) {
		this.maxErrorsPerField = maxErrorsPerField;
	}

	public Introspection getIntrospection() {
		return this.introspection;
	}

	public void setIntrospection(Introspection introspection) {
		this.introspection = introspection;
	}

	public @Nullable Duration getReloadInterval() {
		return this.reloadInterval;
	}

	public void setReloadInterval(@Nullable Duration reloadInterval) {
		this.reloadInterval = reloadInterval;
	}

	/** Which types have guarded rows, and where those are stored. */
	public static class Rows {

		/**
		 * Object types and interfaces whose rows need a grant, as if they had the
		 * rowPolicy directive.
		 */
		private List<String> guard = new ArrayList<>();

		/**
		 * The JPA entity of each type that is not named as its entity is, by entity name
		 * or class name.
		 */
		private Map<String, String> entities = new LinkedHashMap<>();

		public List<String> getGuard() {
			return this.guard;
		}

		public void setGuard(List<String> guard) {
			this.guard = guard;
		}

		public Map<String, String> getEntities() {
			return this.entities;
		}

		public void setEntities(Map<String, String> entities) {
			this.entities = entities;
		}

	}

	/** Where a token keeps roles and permissions. */
	public static class Claims {

		/**
		 * Claims that hold roles, as top-level names or JSON Pointers.
		 */
		private List<String> roles = new ArrayList<>(List.of("roles"));

		/**
		 * Claims that hold permissions, as top-level names or JSON Pointers.
		 */
		private List<String> permissions = new ArrayList<>(List.of("permissions"));

		public List<String> getRoles() {
			return this.roles;
		}

		public void setRoles(List<String> roles) {
			this.roles = roles;
		}

		public List<String> getPermissions() {
			return this.permissions;
		}

		public void setPermissions(List<String> permissions) {
			this.permissions = permissions;
		}

	}

	/** Which fields need a grant, besides those that are marked. */
	public enum Protect {

		/** Every root field. */
		OPERATIONS,

		/** No other field. */
		ANNOTATED,

		/** Every output field. */
		EVERYTHING

	}

	/** Whether denials take effect. */
	public enum Mode {

		/** Deny. */
		ENFORCE,

		/** Log and count what would be denied, and deny nothing. */
		AUDIT

	}

	/** What a denial does to the rest of the operation. */
	public enum OnDenied {

		/** The field is null and the rest is served. */
		PARTIAL,

		/** Nothing runs if any denial is known beforehand. */
		REJECT

	}

	/** Who may read the schema. */
	public enum Introspection {

		/** Spring's own switch decides. */
		OPEN,

		/** The fields {@code __schema} and {@code __type} need a grant. */
		POLICY,

		/** Each caller sees only what they might be granted. */
		FILTERED

	}

}
