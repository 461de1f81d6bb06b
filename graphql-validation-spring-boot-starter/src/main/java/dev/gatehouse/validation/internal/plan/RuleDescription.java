package dev.gatehouse.validation.internal.plan;

import java.util.List;
import java.util.Map;

/**
 * A rule as clients are told of it, whether it came from a directive or an annotation.
 *
 * @param name the name of the directive or annotation
 * @param attributes its attributes, defaults included
 * @param meta those that differ from their defaults
 * @param depth how many lists deep it applies; 0 for the value itself
 * @param origin where it came from
 */
public record RuleDescription(String name, Map<String, Object> attributes, Map<String, Object> meta, int depth,
		Origin origin) {

	public static List<RuleDescription> ofDirectives(InputValue inputValue) {
		return inputValue.rules()
			.stream()
			.map((rule) -> new RuleDescription(rule.name(), rule.attributes(), rule.meta(),
					rule.onElements() ? inputValue.listDepth() : 0, rule.builtIn() ? Origin.DIRECTIVE : Origin.CUSTOM))
			.toList();
	}

	public enum Origin {

		/** A directive of the starter. */
		DIRECTIVE,

		/** An annotation of Jakarta or Hibernate Validator. */
		ANNOTATION,

		/** The same, on a value that passes when it is omitted. */
		ANNOTATION_IF_SENT,

		/** A rule whose meaning only the application knows. */
		CUSTOM

	}

}
