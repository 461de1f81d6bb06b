package dev.gatehouse.validation.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.rule.Directives;
import dev.gatehouse.validation.internal.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Finds default values that break their own rules, and so would fail a client for a value
 * it never sent.
 */
record DefaultValues(Directives directives, Plans plans, Problems problems) {

	/** Annotations that mean what the directive of the same name means. */
	private static final Set<String> MIRRORED = Set.of("AssertTrue", "AssertFalse", "Min", "Max", "Positive",
			"PositiveOrZero", "Negative", "NegativeOrZero", "DecimalMin", "DecimalMax", "Range", "NotBlank", "NotEmpty",
			"Pattern", "Size", "Email");

	void check() {
		this.plans.inputs().values().forEach(this::check);
		this.plans.all().forEach((plan) -> check(plan.arguments()));
	}

	private void check(InputType type) {
		for (Slot slot : type.slots()) {
			if (slot.defaultValue() != null) {
				check(slot, slot.defaultValue(), slot);
			}
		}
	}

	private void check(Slot slot, @Nullable Object value, Slot owner) {
		List<Rule> rules = new ArrayList<>(slot.rules());
		this.plans.annotations().always(slot).forEach((fact) -> mirror(fact, slot, rules));
		for (Rule rule : rules) {
			Stream<?> checked = rule.onElements() ? elements(value) : Stream.ofNullable(value);
			if (!checked.allMatch(rule.test())) {
				report(owner, slot, rule.name());
			}
		}
		InputType type = slot.object();
		if (type == null) {
			return;
		}
		elements(value).filter(Map.class::isInstance)
			.forEach((object) -> ((Map<?, ?>) object).forEach((name, inner) -> {
				Slot field = type.slot(name);
				if (field != null && inner == null && field.refusesNull()) {
					report(owner, field, Directives.NON_NULL_INPUT);
				}
				else if (field != null) {
					check(field, inner, owner);
				}
			}));
	}

	private void mirror(Fact fact, Slot slot, List<Rule> rules) {
		if (fact.origin() == Fact.Origin.CUSTOM || !MIRRORED.contains(fact.name())) {
			return;
		}
		boolean onList = fact.depth() < slot.listDepth();
		String name = onList ? "Container" + fact.name() : fact.name();
		if ((onList && fact.depth() > 0) || !this.directives.isKnown(name)) {
			return;
		}
		try {
			rules.add(this.directives.compile(name, fact.meta(), slot.type()));
		}
		catch (IllegalArgumentException ex) {
			// The directive has no such form, so the annotation is left to run per
			// request.
			return;
		}
	}

	private void report(Slot owner, Slot slot, String rule) {
		this.problems.add(owner.place(),
				"the default value breaks @" + rule + (slot.place().equals(owner.place()) ? "" : " of " + slot.place()),
				"change the default or the rule");
	}

	private static Stream<?> elements(@Nullable Object value) {
		return (value instanceof List<?> list) ? list.stream().flatMap(DefaultValues::elements)
				: Stream.ofNullable(value);
	}

}
