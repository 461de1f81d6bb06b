package dev.gatehouse.validation.test;

import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Assertions on the violations in one response. A path is a violation's {@code path}
 * written as {@code people[0].name}, and is empty for a violation that has none. Each
 * failure lists the violations, other errors and data that came.
 */
public final class ValidationAssert {

	private final @Nullable Object data;

	private final List<?> errors;

	private final List<Reported> violations;

	private final IntConsumer expected;

	ValidationAssert(Map<String, Object> response, IntConsumer expected) {
		this.data = response.get("data");
		this.errors = (response.get("errors") instanceof List<?> list) ? list : List.of();
		this.violations = Reported.inErrors(this.errors);
		this.expected = expected;
	}

	private ValidationAssert(ValidationAssert whole, List<Reported> violations) {
		this.data = whole.data;
		this.errors = whole.errors;
		this.violations = violations;
		this.expected = whole.expected;
	}

	/**
	 * Narrows the assertions that follow to one rejected field, by its path in the
	 * response, such as an alias. It fails if that field has no violations.
	 */
	public ValidationAssert forField(String field) {
		List<Reported> own = this.violations.stream().filter((each) -> each.field().equals(field)).toList();
		require(!own.isEmpty(), "violations of the field \"" + field + '"');
		return new ValidationAssert(this, own);
	}

	/**
	 * Turns the assertions that follow to errors as data: the list at this path in the
	 * response, such as {@code createBook.errors}. Its violations have only what the
	 * query selected, and strings have no code. Null counts as empty; a missing path
	 * fails.
	 */
	public ValidationAssert inPayload(String path) {
		Object value = this.data;
		for (String step : StringUtils.tokenizeToStringArray(path, ".[]")) {
			boolean row = value instanceof List<?> rows && step.matches("[0-9]{1,9}")
					&& rows.size() > Integer.parseInt(step);
			require(row || (value instanceof Map<?, ?> object && object.containsKey(step)),
					"the data to have \"" + path + '"');
			value = (value instanceof List<?> rows) ? rows.get(Integer.parseInt(step))
					: (value instanceof Map<?, ?> object) ? object.get(step) : null;
		}
		require(value == null || value instanceof List, "a list at \"" + path + '"');
		List<?> violations = (value != null) ? (List<?>) value : List.of();
		return new ValidationAssert(this, violations.stream().map((keys) -> Reported.inPayload(path, keys)).toList());
	}

	/** Asserts that some violation has this path and code. */
	public ValidationAssert hasViolation(String path, String code) {
		return expect(path, (keys) -> code.equals(keys.get("code")), code);
	}

	/**
	 * Asserts that some violation has this path and code, and at least these entries in
	 * its {@code meta}. Values are compared as text.
	 */
	public ValidationAssert hasViolation(String path, String code, Map<String, ?> meta) {
		return expect(path, (keys) -> code.equals(keys.get("code")) && includes(keys.get("meta"), meta),
				code + " with " + meta);
	}

	private static boolean includes(@Nullable Object actual, Map<String, ?> wanted) {
		return wanted.entrySet()
			.stream()
			.allMatch((each) -> actual instanceof Map<?, ?> meta && meta.containsKey(each.getKey())
					&& String.valueOf(meta.get(each.getKey())).equals(String.valueOf(each.getValue())));
	}

	/** Asserts that some violation has this path and exactly this message. */
	public ValidationAssert hasMessage(String path, String message) {
		return expect(path, (keys) -> message.equals(keys.get("message")), "the message \"" + message + '"');
	}

	/** Asserts that there are exactly this many violations. */
	public ValidationAssert hasViolationCount(int count) {
		if (count == 0) {
			return hasNoViolations();
		}
		require(this.violations.size() == count, count + ((count == 1) ? " violation" : " violations"));
		return this;
	}

	/**
	 * Asserts that there are no violations. Any other error fails it too, because the
	 * input may then never have been checked.
	 */
	public ValidationAssert hasNoViolations() {
		require(this.violations.isEmpty() && otherErrors().isEmpty(), "no violations and no other errors");
		return this;
	}

	private ValidationAssert expect(String path, Predicate<Map<?, ?>> wanted, String what) {
		List<Reported> matches = this.violations.stream()
			.filter((each) -> each.path().equals(path) && wanted.test(each.keys()))
			.toList();
		require(!matches.isEmpty(), what + " at \"" + path + '"');
		matches.stream().mapToInt(Reported::error).filter((index) -> index >= 0).forEach(this.expected);
		return this;
	}

	private List<?> otherErrors() {
		return this.errors.stream().filter((error) -> Reported.violationsOf(error).isEmpty()).toList();
	}

	private void require(boolean holds, String expectation) {
		if (!holds) {
			throw new AssertionError("Expected " + expectation + ", but got\n  violations:" + lines(this.violations)
					+ "\n  other errors:" + lines(otherErrors()) + "\n  data: "
					+ StringUtils.truncate(String.valueOf(this.data), 2000));
		}
	}

	private static String lines(List<?> items) {
		return items.isEmpty() ? " none" : items.stream().map((item) -> "\n    " + item).collect(Collectors.joining());
	}

}
