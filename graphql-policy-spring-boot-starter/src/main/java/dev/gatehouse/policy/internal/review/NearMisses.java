package dev.gatehouse.policy.internal.review;

import java.text.Normalizer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.decide.ClaimValues;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.ClaimName;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Operand;
import dev.gatehouse.policy.internal.file.PathTest;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** Finds what would have matched but for letter case or the encoding of accents. */
final class NearMisses {

	private final Set<String> found = new LinkedHashSet<>();

	private final ResolvedCaller caller;

	private final GraphQlPolicyProperties properties;

	private final Facts facts;

	NearMisses(Evaluator evaluator, Facts facts) {
		this.caller = evaluator.caller();
		this.properties = evaluator.table().schema().properties();
		this.facts = facts;
	}

	Set<String> of(Condition condition) {
		condition.forEachLeaf(this::leaf);
		return this.found;
	}

	private void leaf(Condition leaf) {
		if (leaf instanceof Condition.Matches matches) {
			principal(matches.principal());
		}
		else if (leaf instanceof Condition.ClaimPresent present) {
			claimName(present.claim());
		}
		else if (leaf instanceof Condition.ClaimIncludes includes) {
			claimName(includes.claim());
			Set<String> held = ClaimValues.listed(this.caller.claims(), includes.claim());
			includes.values().forEach((value) -> compare("value", value, held));
		}
		else if (leaf instanceof Condition.Owner owner) {
			claimValue(owner.claim(), owner.path(), this.facts.source());
		}
		else if (leaf instanceof Condition.Argument argument) {
			claimValue(argument.claim(), argument.path(), this.facts.arguments());
		}
		else if (leaf instanceof Condition.Where where && where.test() instanceof PathTest.Equals equals
				&& equals.operand() instanceof Operand.Claim claim) {
			claimValue(claim.name(), equals.path(), where.arguments() ? this.facts.arguments() : this.facts.source());
		}
	}

	private void principal(Principal principal) {
		switch (principal.kind()) {
			case ROLE -> roles(List.of(principal.value()));
			case STAFF -> roles(this.properties.getStaffRoles());
			case PERM -> {
				compare("permission", principal.value(), this.caller.loadPermissions());
				this.properties.getClaims().getPermissions().forEach((name) -> claimName(ClaimName.of(name)));
				this.properties.getRolePermissions().forEach((role, granted) -> {
					if (granted.contains(principal.value())) {
						roles(List.of(role));
					}
				});
			}
			case SCOPE -> compare("authority", "SCOPE_" + principal.value(), this.caller.authorities());
			case USER -> compare("name", principal.value(), Stream.ofNullable(this.caller.name()).toList());
			default -> {
				// The other principals compare no text.
			}
		}
	}

	private void roles(List<String> wanted) {
		wanted.forEach((role) -> compare("role", role, this.caller.roles()));
		this.properties.getClaims().getRoles().forEach((name) -> claimName(ClaimName.of(name)));
	}

	private void claimName(ClaimName claim) {
		Object value = this.caller.claims();
		for (String step : claim.steps()) {
			if (value instanceof Map<?, ?> map) {
				compare("claim", step, map.keySet());
				value = map.get(step);
			}
		}
	}

	private void claimValue(ClaimName claim, List<String> path, @Nullable Object holder) {
		claimName(claim);
		Object value = holder;
		for (String step : path) {
			value = (value instanceof Map<?, ?> map) ? map.get(step) : null;
		}
		String wanted = ClaimValues.text(value);
		if (wanted != null) {
			compare("value", wanted, Stream.ofNullable(ClaimValues.text(this.caller.claim(claim))).toList());
		}
	}

	private void compare(String what, String wanted, Collection<?> held) {
		if (held.contains(wanted)) {
			return;
		}
		for (String near : held.stream().map(Objects::toString).sorted().toList()) {
			if (composed(near).equalsIgnoreCase(composed(wanted))) {
				String difference = composed(near).equals(composed(wanted)) ? "how its accents are encoded"
						: "letter case";
				this.found.add("near miss: the caller has the " + what + " " + Text.quote(near)
						+ ", which differs from " + Text.quote(wanted) + " only in " + difference);
			}
		}
	}

	private static String composed(String text) {
		return Normalizer.normalize(text, Normalizer.Form.NFC);
	}

}
