package dev.gatehouse.policy.internal.query;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.jpa.HibernateSupport;
import dev.gatehouse.policy.internal.report.DecisionReporter;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import org.jspecify.annotations.Nullable;

/**
 * One caller's rule for one action, on a type or on each type of an interface or union.
 */
final class CallerRowFilter implements RowFilter {

	private final List<Rule> rules;

	private final Evaluator evaluator;

	private final Entities entities;

	private final DecisionReporter reporter;

	private final boolean audits;

	/** The types that the log has heard of, so that a list does not flood it. */
	private final Set<String> logged = ConcurrentHashMap.newKeySet();

	/**
	 * @throws IllegalArgumentException unless the type is marked and has the action
	 */
	CallerRowFilter(Evaluator evaluator, String type, String action, Entities entities, DecisionReporter reporter) {
		GuardedSchema schema = evaluator.table().schema();
		RowTypes.check(schema, type, action);
		this.rules = schema.objectTypes(type).stream().map((each) -> {
			GuardedElement element = schema.rows(each, action);
			return new Rule(each, action, schema.rowTypes().contains(each),
					(element != null) ? evaluator.partial(element, null) : null);
		}).toList();
		this.evaluator = evaluator;
		this.entities = entities;
		this.reporter = reporter;
		this.audits = schema.properties().getMode() == GraphQlPolicyProperties.Mode.AUDIT;
	}

	@Override
	public boolean test(@Nullable Object row) {
		return refusal(row) == null || this.audits;
	}

	@Override
	public <T> T require(T row) {
		Refusal refusal = refusal(row);
		if (refusal != null && !this.audits) {
			throw new RowNotAllowedException(refusal.rule().type(), refusal.rule().action(), refusal.decision());
		}
		return row;
	}

	private @Nullable Refusal refusal(@Nullable Object row) {
		if (row == null) {
			return new Refusal(this.rules.get(0), Decision.of(Decision.Reason.NOT_ALLOWED));
		}
		for (Rule rule : rulesFor(row)) {
			Decision decision = decide(rule, row);
			if (!decision.allows()) {
				log(rule, decision);
				return new Refusal(rule, decision);
			}
		}
		return null;
	}

	/**
	 * For reading, the stored row answers if the object cannot, as it does when rows are
	 * hidden. For a write it must not: the object may hold changes that it lacks.
	 */
	private Decision decide(Rule rule, Object row) {
		Decision own = rule.on(row);
		PartialDecision partial = rule.partial();
		if (partial == null || !own.cannotSay() || !rule.action().equals("read")) {
			return own;
		}
		try {
			Object id = this.entities.idOf(rule.type(), row);
			if (id == null) {
				return own;
			}
			boolean passes = this.entities.passing(rule.type(), List.of(id), partial.condition()).contains(id);
			return Decision.of(passes ? Decision.Reason.ALLOWED : Decision.Reason.NOT_ALLOWED);
		}
		catch (RuntimeException ex) {
			return new Decision(Decision.Reason.FAILED, own.policy(), ex);
		}
	}

	/** Those of the nearest class that has a type. If none has, every rule must allow. */
	private List<Rule> rulesFor(Object row) {
		if (this.rules.size() > 1) {
			for (Class<?> each = HibernateSupport.classOf(row); each != null; each = each.getSuperclass()) {
				Class<?> type = each;
				List<Rule> own = this.rules.stream()
					.filter((rule) -> type == this.entities.classOf(rule.type())
							|| type.getSimpleName().equals(rule.type()))
					.toList();
				if (!own.isEmpty()) {
					return own;
				}
			}
		}
		return this.rules;
	}

	@Override
	public RowCondition condition() {
		Map<String, RowCondition> byType = conditions();
		Set<RowCondition> different = new HashSet<>(byType.values());
		if (different.size() > 1) {
			throw new IllegalStateException(
					"The rules for " + byType.keySet() + " differ, so ask for the filter of each of these types");
		}
		return different.stream().findFirst().orElse(RowCondition.Constant.TRUE);
	}

	/** The condition of each object type; empty in audit mode. */
	Map<String, RowCondition> conditions() {
		Map<String, RowCondition> byType = new LinkedHashMap<>();
		for (Rule rule : this.audits ? List.<Rule>of() : this.rules) {
			PartialDecision partial = rule.partial();
			Decision fixed = (partial != null) ? partial.fixed() : null;
			if (fixed != null) {
				log(rule, fixed);
			}
			byType.put(rule.type(), (partial != null) ? partial.condition()
					: (rule.marked() ? RowCondition.Constant.FALSE : RowCondition.Constant.TRUE));
		}
		return byType;
	}

	private void log(Rule rule, Decision decision) {
		if ((decision.failure() != null || this.audits) && this.logged.add(rule.type())) {
			Denial denial = this.reporter.denial(rule.type() + ":" + rule.action(), decision,
					DenialCode.ROW_NOT_ALLOWED);
			if (decision.failure() != null) {
				this.reporter.failed(this.evaluator.caller(), denial);
			}
			if (this.audits) {
				this.reporter.audited(this.evaluator.caller(), denial);
			}
		}
	}

	/** There is no partial decision if the type is not marked, or lacks the action. */
	private record Rule(String type, String action, boolean marked, @Nullable PartialDecision partial) {

		Decision on(Object row) {
			if (this.partial != null) {
				return this.partial.on(Facts.ofRowInSession(row));
			}
			return this.marked ? Decision.of(Decision.Reason.NOT_ALLOWED) : Decision.OPEN;
		}

	}

	private record Refusal(Rule rule, Decision decision) {
	}

}
