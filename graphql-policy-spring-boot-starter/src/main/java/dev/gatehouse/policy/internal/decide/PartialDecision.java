package dev.gatehouse.policy.internal.decide;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.Rule;
import org.jspecify.annotations.Nullable;

/**
 * One caller's standing on one element: a decision, or the checks that lead to one per
 * use.
 */
public final class PartialDecision {

	static final PartialDecision OPEN = new PartialDecision(Decision.OPEN);

	private static final Decision NOT_ALLOWED = Decision.of(Decision.Reason.NOT_ALLOWED);

	private final @Nullable Decision fixed;

	private final Entry[] entries;

	PartialDecision(Decision fixed) {
		this.fixed = fixed;
		this.entries = new Entry[0];
	}

	private PartialDecision(List<Entry> entries) {
		this.fixed = null;
		this.entries = entries.toArray(Entry[]::new);
	}

	/** Combines the rules that the caller has not ruled out, given in file order. */
	static PartialDecision of(List<Entry> entries) {
		Entry granted = null;
		boolean anyAllow = false;
		for (Entry entry : entries) {
			boolean certain = entry.check().equals(Check.Known.YES);
			if (entry.denies() && certain) {
				return new PartialDecision(entry.applies());
			}
			anyAllow |= !entry.denies();
			if (certain && granted == null) {
				granted = entry;
			}
		}
		if (!anyAllow) {
			return new PartialDecision(NOT_ALLOWED);
		}
		if (granted == null) {
			return new PartialDecision(entries);
		}
		// Next to a certain allow, another one matters only if it can throw.
		List<Entry> open = new ArrayList<>(entries);
		open.removeIf((entry) -> !entry.denies() && !entry.check().isCustom());
		if (open.isEmpty()) {
			return new PartialDecision(granted.applies());
		}
		open.add(0, granted);
		return new PartialDecision(open);
	}

	/** The decision if it is the same for every use, else null. */
	public @Nullable Decision fixed() {
		return this.fixed;
	}

	/** The rows that are allowed. Whatever is unknown counts against the caller. */
	public RowCondition condition() {
		if (this.fixed != null) {
			return RowConditions.of(this.fixed.allows());
		}
		List<RowCondition> allows = new ArrayList<>();
		List<RowCondition> required = new ArrayList<>();
		for (Entry entry : this.entries) {
			if (entry.denies()) {
				required.add(RowConditions.not(entry.check().onRows(true)));
			}
			else {
				allows.add(entry.check().onRows(false));
			}
		}
		required.add(0, RowConditions.or(allows));
		return RowConditions.and(required);
	}

	/** Never throws: a failing check denies. */
	public Decision on(Facts facts) {
		if (this.fixed != null) {
			return this.fixed;
		}
		Entry allow = null;
		Entry possibleAllow = null;
		Entry possibleDeny = null;
		for (Entry entry : this.entries) {
			Truth truth;
			try {
				truth = entry.check().on(facts);
			}
			catch (Throwable ex) {
				return new Decision(Decision.Reason.FAILED, entry.applies().policy(), ex);
			}
			if (truth == Truth.FALSE) {
				continue;
			}
			if (entry.denies() && truth == Truth.TRUE) {
				return entry.applies();
			}
			if (entry.denies()) {
				possibleDeny = (possibleDeny != null) ? possibleDeny : entry;
			}
			else if (truth == Truth.TRUE) {
				allow = (allow != null) ? allow : entry;
			}
			else {
				possibleAllow = (possibleAllow != null) ? possibleAllow : entry;
			}
		}
		if (allow != null) {
			return (possibleDeny != null) ? possibleDeny.pending() : allow.applies();
		}
		return (possibleAllow != null) ? possibleAllow.pending() : NOT_ALLOWED;
	}

	/** A rule's remaining check, and its decision if that holds. */
	record Entry(Check check, Decision applies) {

		Entry(Check check, Rule rule) {
			this(check, new Decision(rule.denies() ? Decision.Reason.DENIED : Decision.Reason.ALLOWED, rule.policy(),
					null));
		}

		boolean denies() {
			return this.applies.denies();
		}

		Decision pending() {
			return new Decision(Decision.Reason.DEPENDS, this.applies.policy(), null);
		}

	}

}
