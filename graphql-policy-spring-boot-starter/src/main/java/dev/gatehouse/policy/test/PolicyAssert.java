package dev.gatehouse.policy.test;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.review.JsonText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Assertions on the denials in one response. A path is written as in the response, with
 * aliases and list positions: {@code books[0].cost}. A denial of the whole request has
 * the empty path. Each failure lists the denials, other errors and data that came.
 */
public final class PolicyAssert {

	private static final Set<Object> CODES = Set.of("JWT_NOT_FOUND", "JWT_NOT_FRESH", "JWT_EXPIRED",
			"QUERY_NOT_ALLOWED", "FIELD_NOT_ALLOWED", "ROW_NOT_ALLOWED", "ROW_NOT_FOUND");

	private final List<Denial> denials = new ArrayList<>();

	private final List<Map<?, ?>> otherErrors = new ArrayList<>();

	private final @Nullable Object data;

	private final IntConsumer expected;

	PolicyAssert(Map<String, Object> response, IntConsumer expected) {
		this.data = response.get("data");
		this.expected = expected;
		List<?> errors = (response.get("errors") instanceof List<?> list) ? list : List.of();
		for (int i = 0; i < errors.size(); i++) {
			Map<?, ?> error = (Map<?, ?>) errors.get(i);
			if (error.get("extensions") instanceof Map<?, ?> extensions && extensions.get("code") instanceof String code
					&& CODES.contains(code)) {
				this.denials.add(new Denial(i, path(error), code, extensions.get("omitted")));
			}
			else {
				this.otherErrors.add(error);
			}
		}
	}

	private static String path(Map<?, ?> error) {
		List<?> steps = (error.get("path") instanceof List<?> list) ? list : List.of();
		return steps.stream()
			.map((step) -> (step instanceof Number) ? "[" + step + "]" : "." + step)
			.collect(Collectors.joining())
			.replaceFirst("^\\.", "");
	}

	/** Asserts that a denial has exactly this path, with any code. */
	public PolicyAssert isDenied(String path) {
		return expect((denial) -> denial.path().equals(path), "\"" + path + "\" to be denied");
	}

	/**
	 * Asserts that a denial has this path and code, such as {@code JWT_NOT_FRESH},
	 * {@code ROW_NOT_ALLOWED} or {@code ROW_NOT_FOUND}.
	 */
	public PolicyAssert isDenied(String path, String code) {
		return expect((denial) -> denial.path().equals(path) && denial.code().equals(code),
				"\"" + path + "\" to be denied with " + code);
	}

	/** Asserts that these paths are denied and no others, in any order. */
	public PolicyAssert isDeniedOnly(String path, String... more) {
		Set<String> paths = new TreeSet<>(List.of(more));
		paths.add(path);
		require(this.denials.stream().map(Denial::path).collect(Collectors.toSet()).equals(paths)
				&& this.denials.stream().allMatch((denial) -> denial.omitted() == null),
				"only " + paths + " to be denied");
		this.denials.forEach((denial) -> this.expected.accept(denial.index()));
		return this;
	}

	/**
	 * Asserts that the data has this path and that it was not denied. Its value may be
	 * null, unless an error at or below the path made it so, or it lies in a list whose
	 * denials were cut short.
	 */
	public PolicyAssert isAllowed(String path) {
		String expectation = "\"" + path + "\" to be allowed";
		require(this.denials.stream().noneMatch((denial) -> denial.path().equals(path)), expectation);
		require(at(this.data, path, expectation) != null || !mayBeNullByError(path),
				expectation + ", and an error left it null");
		return this;
	}

	/**
	 * Asserts that the data has null at this path with no error, which is how a hidden
	 * row looks. So does a row that does not exist: show with another caller that it
	 * does.
	 */
	public PolicyAssert isHidden(String path) {
		String expectation = "\"" + path + "\" to be hidden";
		require(at(this.data, path, expectation) == null, expectation);
		require(!mayBeNullByError(path), expectation + ", and an error left it null");
		return this;
	}

	/**
	 * Asserts that a list shows exactly these rows, in any order, and so hides all
	 * others. The path leads through {@code [*]} to a value that tells rows apart, as in
	 * {@code posts.edges[*].node.id}. Values are compared as text; with none, the list
	 * must be empty.
	 */
	public PolicyAssert hasRows(String path, Object... values) {
		Assert.isTrue(path.contains("[*]"), "The path must lead through a list, as in posts[*].id");
		List<String> wanted = Stream.of(values).map(String::valueOf).sorted().toList();
		String expectation = "\"" + path + "\" to be " + wanted;
		require(each(this.data, path, expectation).sorted().toList().equals(wanted), expectation);
		return this;
	}

	private Stream<String> each(@Nullable Object start, String path, String expectation) {
		String[] parts = path.split("\\[\\*]", 2);
		Object value = at(start, parts[0], expectation);
		if (parts.length == 1) {
			return Stream.of(String.valueOf(value));
		}
		if (!(value instanceof List<?> rows)) {
			throw failure(expectation + ", and the data has no such list");
		}
		return rows.stream().flatMap((row) -> each(row, parts[1], expectation));
	}

	private @Nullable Object at(@Nullable Object start, String path, String expectation) {
		Object value = start;
		for (String step : StringUtils.tokenizeToStringArray(path, ".[]")) {
			if (value instanceof List<?> list && step.matches("[0-9]{1,9}") && Integer.parseInt(step) < list.size()) {
				value = list.get(Integer.parseInt(step));
			}
			else if (value instanceof Map<?, ?> map && map.containsKey(step)) {
				value = map.get(step);
			}
			else {
				throw failure(expectation + ", and the data has no such path");
			}
		}
		return value;
	}

	private boolean mayBeNullByError(String path) {
		return this.denials.stream().anyMatch((denial) -> denial.mayHaveNulled(path))
				|| this.otherErrors.stream().anyMatch((error) -> isWithin(path(error), path));
	}

	/**
	 * Asserts that nothing was denied. A request that was refused before it ran, as for a
	 * syntax error, fails too.
	 */
	public PolicyAssert hasNoDenials() {
		require(this.denials.isEmpty(), "no denials");
		require(this.data != null || this.otherErrors.stream().anyMatch((error) -> !path(error).isEmpty()),
				"no denials in a request that ran");
		return this;
	}

	private PolicyAssert expect(Predicate<Denial> wanted, String expectation) {
		require(this.denials.stream().anyMatch(wanted), expectation);
		this.denials.stream().filter(wanted).forEach((denial) -> this.expected.accept(denial.index()));
		return this;
	}

	private void require(boolean holds, String expectation) {
		if (!holds) {
			throw failure(expectation);
		}
	}

	private AssertionError failure(String expectation) {
		return new AssertionError("Expected " + expectation + ", but got\n  denials: "
				+ (this.denials.isEmpty() ? "none" : this.denials) + "\n  other errors: "
				+ (this.otherErrors.isEmpty() ? "none" : JsonText.write(this.otherErrors)) + "\n  data: "
				+ StringUtils.truncate(JsonText.write(this.data), 2000));
	}

	private static boolean isWithin(String inner, String outer) {
		return inner.equals(outer) || inner.startsWith(outer + ".") || inner.startsWith(outer + "[");
	}

	private record Denial(int index, String path, String code, @Nullable Object omitted) {

		boolean mayHaveNulled(String other) {
			return isWithin(this.path, other) || (this.omitted != null && isWithin(anyRow(this.path), anyRow(other)));
		}

		private static String anyRow(String path) {
			return path.replaceAll("\\[[0-9]+]", "[]");
		}

		@Override
		public String toString() {
			return this.code + " at \"" + this.path + '"'
					+ ((this.omitted != null) ? " and " + this.omitted + " more in that list" : "");
		}

	}

}
