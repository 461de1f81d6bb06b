package dev.gatehouse.validation.internal.compile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.RuleDescription;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import dev.gatehouse.validation.internal.rule.Directives;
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
		for (InputValue inputValue : type.inputValues()) {
			if (inputValue.defaultValue() != null) {
				check(inputValue, inputValue.defaultValue(), inputValue);
			}
		}
	}

	private void check(InputValue inputValue, @Nullable Object value, InputValue owner) {
		List<DirectiveRule> rules = new ArrayList<>(inputValue.rules());
		this.plans.annotations().always(inputValue).forEach((described) -> mirror(described, inputValue, rules));
		for (DirectiveRule rule : rules) {
			Stream<?> checked = rule.onElements() ? elements(value) : Stream.ofNullable(value);
			if (!checked.allMatch(rule.test())) {
				report(owner, inputValue, rule.name());
			}
		}
		InputType type = inputValue.object();
		if (type == null) {
			return;
		}
		elements(value).filter(Map.class::isInstance)
			.forEach((object) -> ((Map<?, ?>) object).forEach((name, inner) -> {
				InputValue field = type.inputValue(name);
				if (field != null && inner == null && field.refusesNull()) {
					report(owner, field, Directives.NON_NULL_INPUT);
				}
				else if (field != null) {
					check(field, inner, owner);
				}
			}));
	}

	private void mirror(RuleDescription described, InputValue inputValue, List<DirectiveRule> rules) {
		if (described.origin() == RuleDescription.Origin.CUSTOM || !MIRRORED.contains(described.name())) {
			return;
		}
		boolean onList = described.depth() < inputValue.listDepth();
		String name = onList ? "Container" + described.name() : described.name();
		if ((onList && described.depth() > 0) || !this.directives.isKnown(name)) {
			return;
		}
		try {
			rules.add(this.directives.compile(name, described.meta(), inputValue.type()));
		}
		catch (IllegalArgumentException ex) {
			// The directive has no such form, so the annotation is left to run per
			// request.
			return;
		}
	}

	private void report(InputValue owner, InputValue inputValue, String rule) {
		this.problems.add(owner.place(),
				"the default value breaks @" + rule
						+ (inputValue.place().equals(owner.place()) ? "" : " of " + inputValue.place()),
				"change the default or the rule");
	}

	private static Stream<?> elements(@Nullable Object value) {
		return (value instanceof List<?> list) ? list.stream().flatMap(DefaultValues::elements)
				: Stream.ofNullable(value);
	}

}
