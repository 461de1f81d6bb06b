package dev.gatehouse.policy.internal.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

import dev.gatehouse.policy.Caller;
import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.PolicyContext;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.value.ObjectProperties;
import dev.gatehouse.policy.internal.value.ObjectProperties.Access;
import dev.gatehouse.policy.internal.value.UnreadableValueException;
import dev.gatehouse.policy.internal.value.ValueType;

/**
 * What is left of a condition once the caller is known. Every remaining part is always
 * run, so that whether a failure is seen never depends on their order.
 */
sealed interface Check {

	Truth on(Facts facts);

	/** Whether it runs an application's principal or condition. */
	default boolean isCustom() {
		return false;
	}

	/** As a condition on rows, in which whatever is unknown has the given value. */
	default RowCondition onRows(boolean unknown) {
		return RowConditions.of(unknown);
	}

	static Check of(boolean value) {
		return value ? Known.YES : Known.NO;
	}

	static Check all(List<Check> parts) {
		if (parts.isEmpty()) {
			return Known.YES;
		}
		if (parts.contains(Known.NO)) {
			return Known.NO;
		}
		List<Check> open = new ArrayList<>(parts);
		open.removeIf(Known.YES::equals);
		if (open.size() <= 1) {
			return open.isEmpty() ? Known.YES : open.get(0);
		}
		return new All(open);
	}

	static Check any(List<Check> parts) {
		if (parts.size() == 1) {
			return parts.get(0);
		}
		List<Check> negated = new ArrayList<>(parts);
		negated.replaceAll(Check::not);
		return not(all(negated));
	}

	static Check not(Check part) {
		if (part instanceof Known known) {
			return (known == Known.MAYBE) ? known : of(known == Known.NO);
		}
		return (part instanceof Not not) ? not.part() : new Not(part);
	}

	/** Settled by the caller alone. */
	enum Known implements Check {

		YES(Truth.TRUE), NO(Truth.FALSE), MAYBE(Truth.UNKNOWN);

		private final Truth truth;

		Known(Truth truth) {
			this.truth = truth;
		}

		@Override
		public Truth on(Facts facts) {
			return this.truth;
		}

		@Override
		public RowCondition onRows(boolean unknown) {
			return RowConditions.of((this == MAYBE) ? unknown : this == YES);
		}

	}

	record All(List<Check> parts) implements Check {

		@Override
		public Truth on(Facts facts) {
			Truth result = Truth.TRUE;
			for (Check part : this.parts) {
				result = result.and(part.on(facts));
			}
			return result;
		}

		@Override
		public boolean isCustom() {
			return this.parts.stream().anyMatch(Check::isCustom);
		}

		@Override
		public RowCondition onRows(boolean unknown) {
			return RowConditions.and(this.parts.stream().map((part) -> part.onRows(unknown)).toList());
		}

	}

	record Not(Check part) implements Check {

		@Override
		public Truth on(Facts facts) {
			return this.part.on(facts).not();
		}

		@Override
		public boolean isCustom() {
			return this.part.isCustom();
		}

		@Override
		public RowCondition onRows(boolean unknown) {
			return RowConditions.not(this.part.onRows(!unknown));
		}

	}

	/** A policy's conditions, which run only where its principal matches. */
	record Given(Check principal, Check conditions) implements Check {

		@Override
		public Truth on(Facts facts) {
			Truth matches = this.principal.on(facts);
			return (matches == Truth.FALSE) ? matches : matches.and(this.conditions.on(facts));
		}

		@Override
		public boolean isCustom() {
			return this.principal.isCustom() || this.conditions.isCustom();
		}

		@Override
		public RowCondition onRows(boolean unknown) {
			return RowConditions.and(List.of(this.principal.onRows(unknown), this.conditions.onRows(unknown)));
		}

	}

	/**
	 * {@code owner} in a rule on fields, which compares as text what the getter gives.
	 */
	record OwnedBy(List<String> path, String claim) implements Check {

		private static final ObjectMatcher GETTERS = new ObjectMatcher(Access.GETTER_FIRST, false);

		@Override
		public Truth on(Facts facts) {
			if (!facts.sourceKnown()) {
				return Truth.UNKNOWN;
			}
			Object value = GETTERS.read(this.path, ObjectProperties.unwrap(facts.source()));
			if (value != null && ClaimValues.isSingle(value) && !ValueType.of(value.getClass()).hasText()) {
				throw new UnreadableValueException("Cannot test " + Text.quote(String.join(".", this.path)) + ": A "
						+ value.getClass().getName() + " is not one value that can be compared");
			}
			return Truth.of(this.claim.equals(ClaimValues.text(value)));
		}

	}

	/** A test of the row, or of a field's parent. */
	record OnObject(RowCondition condition, boolean projected) implements Check {

		@Override
		public Truth on(Facts facts) {
			if (!facts.sourceKnown()) {
				return Truth.UNKNOWN;
			}
			Object source = facts.source();
			if (source == null) {
				throw new UnreadableValueException("A root field has no parent object for \"where\" to test");
			}
			return new ObjectMatcher(facts.mayLoad() ? Access.LOADING : Access.LOADED_ONLY, this.projected)
				.test(this.condition, source);
		}

		@Override
		public RowCondition onRows(boolean unknown) {
			return this.condition;
		}

	}

	record OnArguments(RowCondition condition) implements Check {

		@Override
		public Truth on(Facts facts) {
			Object arguments = facts.arguments();
			return (arguments != null) ? new ObjectMatcher(Access.LOADING, false).test(this.condition, arguments)
					: Truth.UNKNOWN;
		}

	}

	record ArgumentIs(List<String> path, String claim) implements Check {

		@Override
		public Truth on(Facts facts) {
			Object value = facts.arguments();
			if (value == null) {
				return Truth.UNKNOWN;
			}
			for (String step : this.path) {
				value = (value instanceof Map<?, ?> map) ? map.get(step) : null;
			}
			return Truth.of(this.claim.equals(ClaimValues.text(value)));
		}

	}

	record PerField(Caller caller, Predicate<PolicyContext> test) implements Check {

		@Override
		public Truth on(Facts facts) {
			FieldAccess access = facts.access();
			return (access != null) ? Truth.of(this.test.test(new CustomContext(this.caller, access))) : Truth.UNKNOWN;
		}

		@Override
		public boolean isCustom() {
			return true;
		}

	}

}
