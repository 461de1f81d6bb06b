package dev.gatehouse.policy.internal.review;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Principal.Kind;

/** Finds the kinds of caller that policies tell apart. */
final class CallerKinds {

	// Nested any_of conditions multiply.
	private static final int MAX_COMBINATIONS = 1_000_000;

	private CallerKinds() {
	}

	/** Each principal alone, and each combination that one policy asks for. */
	static SortedSet<CallerKind> in(PolicySetup setup) {
		PolicyTable table = setup.table();
		SortedSet<CallerKind> found = new TreeSet<>(CallerKind.ORDER);
		found.addAll(List.of(CallerKind.ANONYMOUS, CallerKind.AUTHENTICATED));
		GraphQlPolicyProperties properties = table.schema().properties();
		properties.getRolePermissions().keySet().forEach((role) -> found.add(CallerKind.of(Kind.ROLE, role)));
		setup.hierarchyRoles().forEach((role) -> found.add(CallerKind.of(Kind.ROLE, role)));
		for (Policy policy : table.policies()) {
			policy.principals().forEach((principal) -> found.add(CallerKind.of(principal)));
			policy.condition().forEachLeaf((leaf) -> {
				if (leaf instanceof Condition.Matches matches) {
					found.add(CallerKind.of(matches.principal()));
				}
			});
			found.addAll(matching(policy, true));
		}
		return found;
	}

	/**
	 * The least callers whom the policy is for, and for whom its conditions may hold, or
	 * may fail.
	 */
	static Set<CallerKind> matching(Policy policy, boolean holding) {
		return product(least(ConditionParts.anyPrincipal(policy), true), least(policy.condition(), holding));
	}

	private static Set<CallerKind> least(Condition condition, boolean holding) {
		if (condition instanceof Condition.Not not) {
			return least(not.part(), !holding);
		}
		if (condition instanceof Condition.AllOf all) {
			return combine(all.parts(), holding, holding);
		}
		if (condition instanceof Condition.AnyOf any) {
			return combine(any.parts(), holding, !holding);
		}
		return Set.of((holding && condition instanceof Condition.Matches matches) ? CallerKind.of(matches.principal())
				: CallerKind.ANONYMOUS);
	}

	private static Set<CallerKind> combine(List<Condition> parts, boolean holding, boolean every) {
		Set<CallerKind> result = new LinkedHashSet<>(every ? List.of(CallerKind.ANONYMOUS) : List.of());
		for (Condition part : parts) {
			if (every) {
				result = product(result, least(part, holding));
			}
			else {
				result.addAll(least(part, holding));
			}
		}
		return result;
	}

	static Set<CallerKind> product(Set<CallerKind> left, Set<CallerKind> right) {
		if ((long) left.size() * right.size() > MAX_COMBINATIONS) {
			throw new BadInputException("The policies combine principals in too many ways to list them.");
		}
		Set<CallerKind> both = new LinkedHashSet<>();
		left.forEach((one) -> right.stream().map(one::and).filter(CallerKind::isPossible).forEach(both::add));
		return both;
	}

	/**
	 * One role that makes a caller staff, if there is any. It is one with no column of
	 * its own where possible, so that it brings no other rights with it.
	 */
	static List<String> plainStaffRole(PolicyTable table, Set<CallerKind> columns) {
		List<String> roles = table.schema().properties().getStaffRoles();
		return Stream
			.concat(roles.stream().filter((role) -> !columns.contains(CallerKind.of(Kind.ROLE, role))), roles.stream())
			.limit(1)
			.toList();
	}

}
