package dev.gatehouse.policy.internal.file;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * A principal such as {@code role:admin}.
 *
 * @param name the text before the first colon
 * @param value the text after it, or an empty string
 */
public record Principal(Kind kind, String name, String value, Position position) {

	/** The principal as it was written. */
	public String text() {
		return this.value.isEmpty() ? this.name : this.name + ":" + this.value;
	}

	/** The built-in principals, and {@code CUSTOM} for any other name. */
	public enum Kind {

		ANYONE, AUTHENTICATED, STAFF, ROLE, PERM, SCOPE, USER, CUSTOM;

		private static final Map<String, Kind> BUILT_IN = new HashMap<>();

		static {
			EnumSet.complementOf(EnumSet.of(CUSTOM))
				.forEach((kind) -> BUILT_IN.put(kind.name().toLowerCase(Locale.ROOT), kind));
		}

		public static Set<String> builtInNames() {
			return new TreeSet<>(BUILT_IN.keySet());
		}

		public static Kind of(String name) {
			return BUILT_IN.getOrDefault(name, CUSTOM);
		}

		public boolean takesValue() {
			return this == ROLE || this == PERM || this == SCOPE || this == USER;
		}

	}

}
