package dev.gatehouse.validation.internal.rule;

import java.util.Map;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;

/**
 * One use of a constraint directive, compiled.
 *
 * @param name the directive's name, which is the code of a failure
 * @param attributes its arguments, defaults included
 * @param meta the arguments that differ from their defaults
 * @param test true for a valid value; never given null
 * @param onElements whether it checks the elements of a list rather than the list
 * @param template the directive's default message template
 * @param message the {@code message} argument, if the schema gives one
 * @param builtIn whether the directive is one of the starter's
 */
public record DirectiveRule(String name, Map<String, Object> attributes, Map<String, Object> meta,
		Predicate<Object> test, boolean onElements, String template, @Nullable String message, boolean builtIn) {

	/** What {@code @nonNullInput} reports. */
	public static final DirectiveRule NOT_NULL = new DirectiveRule("NotNull", Map.of(), Map.of(), (value) -> true,
			false, "{jakarta.validation.constraints.NotNull.message}", null, true);

	public boolean repeats(DirectiveRule other) {
		return this.name.equals(other.name) && this.attributes.equals(other.attributes);
	}

}
