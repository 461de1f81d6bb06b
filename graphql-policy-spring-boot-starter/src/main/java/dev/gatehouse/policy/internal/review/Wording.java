package dev.gatehouse.policy.internal.review;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Puts decisions and conditions into words. A condition's words hold all of it but its
 * position, so they also serve to compare conditions.
 */
public final class Wording {

	private Wording() {
	}

	/** A constant as output spells it: {@code allow}, {@code input-field}. */
	public static String constant(Enum<?> constant) {
		return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
	}

	public static String count(long number, String one, String many) {
		return number + " " + ((number == 1) ? one : many);
	}

	/** How many fields are guarded, and how many actions on rows if there are any. */
	public static String size(List<GuardedElement> elements) {
		long actions = elements.stream().filter((element) -> element.kind() == GuardedElement.Kind.ROW).count();
		return count(elements.size() - actions, "guarded field", "guarded fields")
				+ ((actions > 0) ? ", " + count(actions, "action on rows", "actions on rows") : "");
	}

	static String effect(Rule rule) {
		return rule.denies() ? "deny" : "allow";
	}

	static @Nullable String policy(Decision decision) {
		Policy policy = decision.policy();
		return (policy != null) ? policy.label() : null;
	}

	static String decision(Decision decision) {
		String policy = policy(decision);
		return switch (decision.reason()) {
			case NOT_GUARDED -> "It needs no grant.";
			case ALLOWED -> "Allowed by " + policy + ".";
			case DEPENDS -> "It depends on " + policy + ".";
			case DENIED -> "Denied by " + policy + ".";
			case NOT_ALLOWED -> "No policy allows it.";
			case NOT_SIGNED_IN -> "It needs a signed-in caller.";
			case NOT_FRESH -> "It needs a recent sign-in, shown by auth_time or iat.";
			case EXPIRED -> "The token has expired.";
			case FAILED -> "A check" + ((policy != null) ? " of " + policy : "") + " threw " + decision.failure() + ".";
		};
	}

	static Map<String, @Nullable Object> toMap(Decision decision) {
		Map<String, @Nullable Object> map = new LinkedHashMap<>();
		map.put("result", constant(decision.answer()));
		map.put("policy", policy(decision));
		map.put("reason", decision(decision));
		return map;
	}

	static String scope(Rule rule) {
		return rule.clause()
			.query()
			.stream()
			.map(Name::text)
			.sorted()
			.collect(Collectors.joining(" or ", "under ", ""));
	}

	static String condition(Condition condition) {
		if (condition instanceof Condition.AllOf all) {
			return joined(all.parts(), " and ");
		}
		if (condition instanceof Condition.AnyOf any) {
			return joined(any.parts(), " or ");
		}
		if (condition instanceof Condition.Not not) {
			boolean bracketed = not.part() instanceof Condition.AllOf || not.part() instanceof Condition.AnyOf;
			return "not " + (bracketed ? condition(not.part()) : "(" + condition(not.part()) + ")");
		}
		if (condition instanceof Condition.ClaimIncludes includes) {
			return "claim " + includes.claim().text() + " includes "
					+ includes.values().stream().sorted().map(JsonText::write).collect(Collectors.joining(", "));
		}
		if (condition instanceof Condition.ClaimPresent present) {
			return "claim " + present.claim().text() + " is present";
		}
		if (condition instanceof Condition.Matches matches) {
			return "the caller is " + matches.principal().text();
		}
		if (condition instanceof Condition.Owner owner) {
			return "the object's " + String.join(".", owner.path()) + " equals claim " + owner.claim().text();
		}
		if (condition instanceof Condition.Argument argument) {
			return "argument " + String.join(".", argument.path()) + " equals claim " + argument.claim().text();
		}
		if (condition instanceof Condition.Where where) {
			return where.words();
		}
		Condition.Custom custom = (Condition.Custom) condition;
		return custom.name() + "(" + JsonText.write(custom.value()) + ")";
	}

	private static String joined(List<Condition> parts, String word) {
		return parts.stream().map(Wording::condition).sorted().collect(Collectors.joining(word, "(", ")"));
	}

}
