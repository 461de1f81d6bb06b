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
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** Who gains and who loses which field between two versions. */
public final class Diff {

	private final SortedSet<Archetype> columns;

	private final Survey before;

	private final Survey after;

	private Diff(PolicyTable before, PolicyTable after) {
		this.columns = Archetypes.in(before);
		this.columns.addAll(Archetypes.in(after));
		// A role that starts or stops making a caller staff may be named by no policy.
		List<String> oldStaff = before.schema().properties().getStaffRoles();
		List<String> newStaff = after.schema().properties().getStaffRoles();
		for (List<String> roles : List.of(oldStaff, newStaff)) {
			roles.stream()
				.filter((role) -> oldStaff.contains(role) != newStaff.contains(role))
				.forEach((role) -> this.columns.add(Archetype.of(Principal.Kind.ROLE, role)));
		}
		this.before = survey(before);
		this.after = survey(after);
	}

	private Survey survey(PolicyTable table) {
		return new Survey(table, new CallerResolver(table.schema().properties()),
				Archetypes.plainStaffRole(table, this.columns));
	}

	/**
	 * The changes by field, then by principal. One that a wider group of callers has in
	 * just the same way is left out.
	 */
	public static List<Change> between(PolicyTable before, PolicyTable after) {
		Diff diff = new Diff(before, after);
		SortedMap<String, GuardedElement> places = new TreeMap<>();
		before.schema().elements().forEach((element) -> places.put(element.coordinate(), element));
		after.schema().elements().forEach((element) -> places.put(element.coordinate(), element));
		return places.values().stream().flatMap((place) -> diff.changes(place).stream()).toList();
	}

	private List<Change> changes(GuardedElement place) {
		Map<Archetype, Change> changes = new LinkedHashMap<>();
		for (Archetype caller : callers(place)) {
			Change change = new Change(caller.label(), place.coordinate(), access(this.before, caller, place),
					access(this.after, caller, place));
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
	private SortedSet<Archetype> callers(GuardedElement place) {
		Set<Archetype> granted = new HashSet<>();
		Set<Archetype> excepted = new HashSet<>(Set.of(Archetype.ANONYMOUS));
		for (Survey survey : List.of(this.before, this.after)) {
			GuardedElement element = survey.table().schema().element(place.type(), place.member());
			for (Rule rule : (element != null) ? survey.rules(element) : List.<Rule>of()) {
				(rule.denies() ? excepted : granted).addAll(Archetypes.matching(rule.policy(), true));
				excepted.addAll(Archetypes.matching(rule.policy(), false));
			}
		}
		SortedSet<Archetype> callers = new TreeSet<>(this.columns);
		callers.addAll(Archetypes.product(granted, excepted));
		return callers;
	}

	private static Access access(Survey survey, Archetype caller, GuardedElement place) {
		GuardedElement element = survey.table().schema().element(place.type(), place.member());
		if (element == null) {
			return survey.table().schema().has(place.type(), place.member())
					? new Access(Decision.Answer.ALLOW, List.of(), "not guarded")
					: new Access(Decision.Answer.DENY, List.of(), "not in the schema");
		}
		Matrix.Cell cell = survey.cell(caller, element);
		List<String> terms = new ArrayList<>(cell.terms());
		if (element.token() == GuardedElement.Token.FRESH && !cell.decision().denies()) {
			terms.add("only after a recent sign-in");
		}
		return new Access(cell.decision().answer(), terms, Wording.policy(cell.decision()));
	}

	/**
	 * A standing in one version.
	 *
	 * @param cause the deciding policy or other cause, if there is one
	 */
	public record Access(Decision.Answer answer, List<String> terms, @Nullable String cause) {

		boolean sameAs(Access other) {
			return this.answer == other.answer && this.terms.equals(other.terms);
		}

		private int rank() {
			return (this.answer == Decision.Answer.DENY) ? 0 : this.terms.isEmpty() ? 2 : 1;
		}

		@Override
		public String toString() {
			return Wording.answer(this.answer) + ((this.cause != null) ? " (" + this.cause + ")" : "")
					+ (this.terms.isEmpty() ? "" : this.terms.stream().collect(Collectors.joining("; ", " [", "]")));
		}

	}

	/** One principal's change on one field. */
	public record Change(String principal, String field, Access before, Access after) {

		boolean sameAs(Change other) {
			return this.before.sameAs(other.before) && this.after.sameAs(other.after);
		}

		/** {@code +} for a gain, {@code -} for a loss, {@code ~} for other terms. */
		public char sign() {
			int gain = this.after.rank() - this.before.rank();
			return (gain > 0) ? '+' : (gain < 0) ? '-' : '~';
		}

		@Override
		public String toString() {
			String verb = (sign() == '+') ? " gains " : (sign() == '-') ? " loses " : " has other terms for ";
			return Text
				.oneLine(sign() + " " + this.principal + verb + this.field + ": " + this.before + " -> " + this.after);
		}

	}

}
