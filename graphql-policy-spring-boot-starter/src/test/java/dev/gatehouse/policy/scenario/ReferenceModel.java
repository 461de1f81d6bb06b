package dev.gatehouse.policy.scenario;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.gatehouse.policy.model.WhereModel;

/** The rules of access, written as plainly as possible over the policies' JSON. */
record ReferenceModel(List<Map<String, Object>> policies, Set<String> guarded, Set<String> implementers,
		Map<String, Object> claims) {

	/**
	 * {@code section} is "fields" or "arguments"; no claims means an anonymous caller.
	 */
	boolean allows(String type, String section, String member, String root, Map<?, ?> parent, Map<?, ?> arguments) {
		if (!this.guarded.contains(type + "." + member)) {
			return true;
		}
		List<Map<String, Object>> applying = this.policies.stream()
			.filter((policy) -> list(policy.get("principal")).stream().anyMatch(this::matches)
					&& holds(policy.getOrDefault("conditions", Map.of()), parent, arguments))
			.toList();
		Predicate<String> any = (effect) -> applying.stream()
			.flatMap((policy) -> map(policy.getOrDefault(effect, Map.of())).entrySet().stream())
			.anyMatch((rule) -> names(rule.getKey(), type, member) && glob(map(rule.getValue()).get(section), member)
					&& glob(map(rule.getValue()).getOrDefault("query", "*"), root));
		return any.test("allow") && !any.test("deny");
	}

	boolean names(String key, String type, String member) {
		return key.equals("*") || key.equalsIgnoreCase(type)
				|| (key.equalsIgnoreCase("Item") && this.implementers.contains(type) && member.startsWith("x"));
	}

	static boolean glob(Object patterns, String name) {
		return list(patterns).stream()
			.anyMatch((pattern) -> name.matches(pattern.toString().replace(".", "\\.").replace("*", ".*")));
	}

	private boolean matches(Object principal) {
		String[] parts = principal.toString().split(":");
		List<?> roles = list(this.claims.get("roles"));
		return switch (parts[0]) {
			case "anyone" -> true;
			case "authenticated" -> !this.claims.isEmpty();
			case "staff" -> roles.contains("staff");
			case "role" -> roles.contains(parts[1]);
			case "perm" -> list(this.claims.get("permissions")).contains(parts[1])
					|| (parts[1].equals("p") && roles.contains("a"));
			case "scope" -> list(this.claims.get("scope")).contains(parts[1]);
			default -> parts[1].equals(this.claims.get("sub"));
		};
	}

	private boolean holds(Object conditions, Map<?, ?> parent, Map<?, ?> arguments) {
		return map(conditions).entrySet().stream().allMatch((condition) -> {
			Object value = condition.getValue();
			return switch (condition.getKey()) {
				case "claim" ->
					list(this.claims.get(map(value).get("name"))).containsAll(list(map(value).get("includes")));
				case "is_claim_present" -> this.claims.get(value) != null;
				case "principals" -> list(value).stream().allMatch(this::matches);
				case "owner" -> isSubject(parent.get("owner"));
				case "argument" -> isSubject(arguments.get("k"));
				case "where" -> new WhereModel(this.claims, TestClock.START).holds(value, parent);
				case "where_argument" -> new WhereModel(this.claims, TestClock.START).holds(value, arguments);
				case "ownedBy" -> value.equals(parent.get("owner"));
				case "not" -> !holds(value, parent, arguments);
				default -> list(value).stream().anyMatch((part) -> holds(part, parent, arguments));
			};
		});
	}

	private boolean isSubject(Object value) {
		return value != null && value.equals(this.claims.get("sub"));
	}

	private static List<?> list(Object value) {
		return (value instanceof List<?> list) ? list : Stream.ofNullable(value).toList();
	}

	@SuppressWarnings("unchecked")
	private static Map<String, Object> map(Object value) {
		return (Map<String, Object>) value;
	}

}
