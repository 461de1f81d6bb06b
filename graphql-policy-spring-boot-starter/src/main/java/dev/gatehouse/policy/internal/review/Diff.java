package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Text;

/** Who gains and who loses which field or action between two versions. */
public final class Diff {

	private final SortedSet<CallerKind> columns;

	private final CallerKindEvaluator before;

	private final CallerKindEvaluator after;

	private Diff(PolicySetup before, PolicySetup after) {
		this.columns = CallerKinds.in(before);
		this.columns.addAll(CallerKinds.in(after));
		// A role that starts or stops making a caller staff may be named by no policy.
		List<String> oldStaff = before.table().schema().properties().getStaffRoles();
		List<String> newStaff = after.table().schema().properties().getStaffRoles();
		for (List<String> roles : List.of(oldStaff, newStaff)) {
			roles.stream()
				.filter((role) -> oldStaff.contains(role) != newStaff.contains(role))
				.forEach((role) -> this.columns.add(CallerKind.of(Principal.Kind.ROLE, role)));
		}
		this.before = evaluator(before);
		this.after = evaluator(after);
	}

	private CallerKindEvaluator evaluator(PolicySetup setup) {
		return new CallerKindEvaluator(setup, CallerKinds.plainStaffRole(setup.table(), this.columns));
	}

	/**
	 * The changes by field, then by principal. One that a wider group of callers has in
	 * just the same way is left out.
	 */
	public static List<Change> between(PolicySetup before, PolicySetup after) {
		Diff diff = new Diff(before, after);
		SortedMap<String, GuardedElement> elements = new TreeMap<>();
		before.table().schema().elements().forEach((element) -> elements.put(element.coordinate(), element));
		after.table().schema().elements().forEach((element) -> elements.put(element.coordinate(), element));
		return elements.values().stream().flatMap((any) -> diff.changes(any).stream()).toList();
	}

	private List<Change> changes(GuardedElement any) {
		Map<CallerKind, Change> changes = new LinkedHashMap<>();
		for (CallerKind caller : callers(any)) {
			Change change = new Change(caller.label(), any.coordinate(), access(this.before, caller, any),
					access(this.after, caller, any));
			if (!change.before().sameAs(change.after()) && changes.entrySet()
				.stream()
				.noneMatch((wider) -> caller.narrows(wider.getKey()) && change.sameAs(wider.getValue()))) {
				changes.put(caller, change);
			}
		}
		return List.copyOf(changes.values());
	}

	// A deny for one role takes a field from those who hold it beside another role that
	// grants the field, and neither role alone shows that.
	private SortedSet<CallerKind> callers(GuardedElement any) {
		Set<CallerKind> granted = new HashSet<>();
		Set<CallerKind> excepted = new HashSet<>(Set.of(CallerKind.ANONYMOUS));
		for (CallerKindEvaluator kinds : List.of(this.before, this.after)) {
			GuardedElement element = kinds.table().schema().element(any);
			for (Rule rule : (element != null) ? kinds.rules(element) : List.<Rule>of()) {
				(rule.denies() ? excepted : granted).addAll(CallerKinds.matching(rule.policy(), true));
				excepted.addAll(CallerKinds.matching(rule.policy(), false));
			}
		}
		SortedSet<CallerKind> callers = new TreeSet<>(this.columns);
		callers.addAll(CallerKinds.product(granted, excepted));
		return callers;
	}

	private static Access access(CallerKindEvaluator kinds, CallerKind caller, GuardedElement any) {
		GuardedSchema schema = kinds.table().schema();
		GuardedElement element = schema.element(any);
		if (element == null) {
			boolean exists = (any.kind() != GuardedElement.Kind.ROW) ? schema.has(any.type(), any.member())
					: schema.schema().getType(any.type()) != null && !schema.rowTypes().contains(any.type());
			return exists ? new Access(Decision.OPEN, List.of(), "not guarded")
					: new Access(Decision.of(Decision.Reason.NOT_ALLOWED), List.of(), "not in the schema");
		}
		Access access = kinds.access(caller, element);
		List<String> terms = new ArrayList<>(access.terms());
		if (element.token() == GuardedElement.Token.FRESH && !access.decision().denies()) {
			terms.add("only after a recent sign-in");
		}
		return new Access(access.decision(), terms);
	}

	/** One principal's change on one field. */
	public record Change(String principal, String field, Access before, Access after) {

		boolean sameAs(Change other) {
			return this.before.sameAs(other.before) && this.after.sameAs(other.after);
		}

		/** {@code +} for a gain, {@code -} for a loss, {@code ~} for other terms. */
		public char sign() {
			int gain = rank(this.after) - rank(this.before);
			return (gain > 0) ? '+' : (gain < 0) ? '-' : '~';
		}

		private static int rank(Access access) {
			return access.decision().denies() ? 0 : access.terms().isEmpty() ? 2 : 1;
		}

		@Override
		public String toString() {
			String verb = (sign() == '+') ? " gains " : (sign() == '-') ? " loses " : " has other terms for ";
			return Text
				.oneLine(sign() + " " + this.principal + verb + this.field + ": " + this.before + " -> " + this.after);
		}

	}

}
