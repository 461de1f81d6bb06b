package dev.gatehouse.policy.model;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Who may do what with a story, written as plainly as possible over the policies' JSON.
 *
 * @param claims the name is "sub" and the roles are "roles"; empty if nobody is signed in
 */
public record RowModel(List<Map<String, Object>> policies, Map<String, Object> claims, Instant now) {

	public boolean allows(String action, Object row) {
		return applies("allow", action, row) && !applies("deny", action, row);
	}

	/**
	 * The code that a field gets for these ids, which are listed by action; empty if it
	 * runs.
	 */
	public Optional<String> refusal(Map<String, List<String>> ids, Map<String, ?> rows) {
		if (ids.values()
			.stream()
			.flatMap(List::stream)
			.map(rows::get)
			.anyMatch((row) -> row == null || !allows("read", row))) {
			return Optional.of("ROW_NOT_FOUND");
		}
		return ids.keySet()
			.stream()
			.allMatch((action) -> ids.get(action).stream().allMatch((id) -> allows(action, rows.get(id))))
					? Optional.empty() : Optional.of("ROW_NOT_ALLOWED");
	}

	private boolean applies(String effect, String action, Object row) {
		return this.policies.stream()
			.anyMatch((policy) -> policy.get(effect) instanceof Map<?, ?> rules && covers(rules, action)
					&& WhereModel.list(policy.get("principal")).stream().anyMatch(this::matches)
					&& holds(policy.getOrDefault("conditions", Map.of()), row));
	}

	private static boolean covers(Map<?, ?> rules, String action) {
		return rules.entrySet()
			.stream()
			.filter((rule) -> List.of("Story", "*").contains(rule.getKey()))
			.flatMap((rule) -> WhereModel.list(((Map<?, ?>) rule.getValue()).get("rows")).stream())
			.anyMatch((each) -> each.equals("*") || each.equals(action));
	}

	private boolean matches(Object principal) {
		return switch (principal.toString().split(":")[0]) {
			case "anyone" -> true;
			case "authenticated" -> !this.claims.isEmpty();
			case "user" -> principal.equals("user:" + this.claims.get("sub"));
			default -> WhereModel.list(this.claims.get("roles")).contains(principal.toString().split(":")[1]);
		};
	}

	private boolean holds(Object conditions, Object row) {
		return ((Map<?, ?>) conditions).entrySet().stream().allMatch((condition) -> {
			Object value = condition.getValue();
			return switch (condition.getKey().toString()) {
				case "where" -> new WhereModel(this.claims, this.now).holds(value, row);
				case "owner" -> owns((Map<?, ?>) value, row);
				case "is_claim_present" -> this.claims.get(value) != null;
				case "principals" -> matches(value);
				case "not" -> !holds(value, row);
				case "any_of" -> WhereModel.list(value).stream().anyMatch((part) -> holds(part, row));
				default -> throw new AssertionError(condition);
			};
		});
	}

	private boolean owns(Map<?, ?> owner, Object row) {
		Object value = WhereModel.read(row, owner.get("property").toString());
		Object claim = this.claims.get(owner.containsKey("claim") ? owner.get("claim") : "sub");
		return value != null && claim != null && value.toString().equals(claim.toString());
	}

}
