package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.Truth;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problem;

/**
 * Warns of allows that a deny always covers, and of fields and rows that nobody can
 * reach. It warns only where that is certain, whatever the claims and the application's
 * beans.
 */
public final class DeadRuleWarnings {

	private final PolicyTable table;

	/** One for each role that makes a caller staff. */
	private final List<CallerKindEvaluator> evaluators;

	private final List<Problem> warnings = new ArrayList<>();

	private DeadRuleWarnings(PolicySetup setup) {
		this.table = setup.table();
		List<String> staff = this.table.schema().properties().getStaffRoles();
		this.evaluators = staff.isEmpty() ? List.of(new CallerKindEvaluator(setup, staff))
				: staff.stream().map((role) -> new CallerKindEvaluator(setup, List.of(role))).toList();
	}

	public static List<Problem> in(PolicySetup setup) {
		DeadRuleWarnings check = new DeadRuleWarnings(setup);
		PolicyTable table = setup.table();
		List<GuardedElement> elements = table.schema().elements();
		Reachability reachability = new Reachability(table.schema());
		for (Rule rule : table.rules()) {
			if (!rule.denies()) {
				check.checkAllow(rule, reachability);
			}
		}
		Set<GuardedElement> reached = reachability.reachable();
		for (GuardedElement element : elements) {
			if (element.kind() == GuardedElement.Kind.ROW) {
				if (element.member().equals("read") && !reachability.isGranted(element)) {
					check.warnings.add(new Problem(Position.of(element.type()),
							"Nobody can read a row of this type: " + check.cause(element, reachability) + "."));
				}
			}
			else if (element.guarded() && !reached.contains(element) && !element.isMadeUp()) {
				check.warnings.add(new Problem(Position.of(element.coordinate()),
						"Nobody can reach this field: " + check.cause(element, reachability) + "."));
			}
		}
		return check.warnings;
	}

	private String cause(GuardedElement element, Reachability reachability) {
		if (reachability.isGranted(element)) {
			return "it is allowed, but no open path from a root field leads to it";
		}
		return this.evaluators.get(0).rules(element).stream().allMatch(Rule::denies) ? "no policy allows it"
				: "a deny covers every allow for it";
	}

	private void checkAllow(Rule allow, Reachability reachability) {
		List<GuardedElement> elements = allow.elementIndexes().mapToObj(this.table.schema().elements()::get).toList();
		List<GuardedElement> covered = new ArrayList<>();
		Set<String> denies = new TreeSet<>();
		for (GuardedElement element : elements) {
			Set<String> covering = covering(allow, element);
			if (covering.isEmpty()) {
				reachability.grant(element, allow);
			}
			else {
				covered.add(element);
				denies.addAll(covering);
			}
		}
		if (covered.size() < elements.size()) {
			// Carving an exception out of a pattern is what a deny is for.
			List<String> named = new ArrayList<>();
			allow.clause().fields().stream().map(Name::text).forEach(named::add);
			allow.clause().arguments().stream().map(Name::text).forEach(named::add);
			allow.clause().rows().stream().map(Name::text).forEach(named::add);
			covered.removeIf((element) -> !named.contains(element.member())
					|| !element.type().equalsIgnoreCase(typeOf(allow, elements)));
		}
		if (!covered.isEmpty()) {
			this.warnings.add(new Problem(allow.clause().type().position(),
					"This allow has no effect on "
							+ covered.stream().map(GuardedElement::coordinate).collect(Collectors.joining(", "))
							+ ": it is always covered by the deny of " + String.join(", ", denies) + "."));
		}
	}

	/** The type that the rule names, unless it spans several. */
	private static String typeOf(Rule rule, List<GuardedElement> elements) {
		return (elements.stream().map(GuardedElement::type).distinct().count() == 1) ? elements.get(0).type()
				: rule.clause().type().text();
	}

	/** The policies that together deny all that the rule allows here; else empty. */
	private Set<String> covering(Rule allow, GuardedElement element) {
		List<Rule> denies = this.evaluators.get(0).rules(element).stream().filter(Rule::denies).toList();
		Set<String> used = new TreeSet<>();
		if (denies.isEmpty()) {
			return used;
		}
		List<String> own = this.evaluators.get(0).roots(element);
		for (Principal principal : allow.policy().principals()) {
			List<Rule> applying = denies.stream().filter((deny) -> follows(deny, allow, principal)).toList();
			for (String root : (own != null) ? own : this.table.schema().rootFields()) {
				if (allow.holdsUnder(List.of(root))) {
					Rule deny = applying.stream()
						.filter((rule) -> rule.holdsUnder(List.of(root)))
						.findFirst()
						.orElse(null);
					if (deny == null) {
						return Set.of();
					}
					used.add(deny.policy().label());
				}
			}
		}
		return used;
	}

	/**
	 * Whether the deny applies to everyone to whom the allow applies by this principal.
	 */
	private boolean follows(Rule deny, Rule allow, Principal principal) {
		List<Condition> given = new ArrayList<>(ConditionParts.required(allow.policy().condition()));
		given.add(new Condition.Matches(principal));
		Set<String> known = given.stream().map(Wording::condition).collect(Collectors.toSet());
		CallerKind least = given.stream()
			.filter(Condition.Matches.class::isInstance)
			.map((part) -> CallerKind.of(((Condition.Matches) part).principal()))
			.reduce(CallerKind.ANONYMOUS, CallerKind::and);
		return this.evaluators.stream()
			.map((kinds) -> kinds.evaluator(least))
			.allMatch((evaluator) -> follows(ConditionParts.anyPrincipal(deny.policy()), known, evaluator)
					&& follows(deny.policy().condition(), known, evaluator));
	}

	private static boolean follows(Condition condition, Set<String> known, Evaluator least) {
		if (known.contains(Wording.condition(condition))) {
			return true;
		}
		if (condition instanceof Condition.AllOf all) {
			return all.parts().stream().allMatch((part) -> follows(part, known, least));
		}
		if (condition instanceof Condition.AnyOf any) {
			return any.parts().stream().anyMatch((part) -> follows(part, known, least));
		}
		// A principal that the least caller matches is matched by any who holds more.
		return condition instanceof Condition.Matches && least.test(condition, Facts.UNKNOWN) == Truth.TRUE;
	}

}
