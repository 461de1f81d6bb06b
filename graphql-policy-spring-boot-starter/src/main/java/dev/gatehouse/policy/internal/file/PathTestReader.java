package dev.gatehouse.policy.internal.file;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.gatehouse.policy.RowCondition.Operator;
import org.jspecify.annotations.Nullable;

/**
 * Reads the value of {@code where} or {@code where_argument}. A faulty part is reported
 * and left out.
 */
final class PathTestReader {

	private static final List<String> ORDERS = List.of("$lt", "$lte", "$gt", "$gte");

	private static final List<String> QUANTIFIERS = List.of("$some", "$every");

	private static final List<String> OPERATORS = List.of("$claim", "$caller", "$lt", "$lte", "$gt", "$gte", "$some",
			"$every");

	private static final Pattern DURATION = Pattern.compile("([-+]?)P([0-9YMWD]*)(T[0-9.,HMS]+)?");

	// Beyond this, a time would not fit every database.
	private static final Duration LONGEST = Duration.ofDays(366_000);

	private final Problems problems;

	private final Shapes shapes;

	PathTestReader(Problems problems) {
		this.problems = problems;
		this.shapes = new Shapes(problems);
	}

	/** Reads a map from paths to tests, all of which must hold. */
	List<PathTest> paths(Json json, String key) {
		Json.Members object = this.shapes.object(json, '"' + key + '"');
		List<PathTest> tests = new ArrayList<>();
		if (object == null) {
			return tests;
		}
		if (object.members().isEmpty()) {
			this.problems.add(json.position(), "An empty object is no test. Add a path or remove it.");
		}
		for (Json.Member member : object.members()) {
			Name written = member.key();
			if (written.text().startsWith("$")) {
				this.problems.add(written.position(), "Expected a path, not " + Text.quote(written.text())
						+ ". Write {\"path\": test}, and combine with \"not\" and \"any_of\" outside.");
				continue;
			}
			List<String> path = this.shapes.path(written);
			if (path != null) {
				tests.addAll(tests(path, written.position(), member.value()));
			}
		}
		return List.copyOf(tests);
	}

	private List<PathTest> tests(List<String> path, Position position, Json json) {
		if (json instanceof Json.Members object) {
			return operators(path, position, object);
		}
		if (json instanceof Json.Scalar && json.plain() == null) {
			return List.of(new PathTest.IsNull(path, position));
		}
		List<Json> literals = this.shapes.list(json, String.join(".", path)).stream().filter(this::isLiteral).toList();
		return List.of(new PathTest.Equals(path, position, new Operand.Literals(literals)));
	}

	private boolean isLiteral(Json item) {
		boolean literal = item instanceof Json.Scalar && item.plain() != null;
		if (!literal) {
			this.problems.add(item.position(),
					"Expected a string, number or boolean in the list. Put other tests under \"any_of\".");
		}
		return literal;
	}

	private List<PathTest> operators(List<String> path, Position position, Json.Members object) {
		List<String> keys = object.members().stream().map((member) -> member.key().text()).toList();
		if (keys.isEmpty()) {
			this.problems.add(object.position(), "An empty object is no test. Add one, such as \"$claim\".");
		}
		if (keys.size() > 1 && OPERATORS.containsAll(keys) && !ORDERS.containsAll(keys)
				&& !QUANTIFIERS.containsAll(keys)) {
			this.problems.add(object.position(),
					"Only comparisons, or \"$some\" and \"$every\", can share an object. Keep one of these tests.");
		}
		List<PathTest> tests = new ArrayList<>();
		for (Json.Member member : object.members()) {
			PathTest test = operator(path, position, member.key(), member.value());
			if (test != null) {
				tests.add(test);
			}
		}
		return tests;
	}

	private @Nullable PathTest operator(List<String> path, Position position, Name key, Json json) {
		String name = key.text();
		if (QUANTIFIERS.contains(name)) {
			boolean ofPaths = json instanceof Json.Members object
					&& object.members().stream().anyMatch((member) -> !member.key().text().startsWith("$"));
			return new PathTest.Elements(path, position, name.equals("$every"),
					ofPaths ? paths(json, name) : tests(List.of(), json.position(), json));
		}
		if (ORDERS.contains(name)) {
			Operand limit = limit(json, name);
			return (limit != null) ? new PathTest.Compares(path, position,
					Operator.valueOf(name.substring(1).toUpperCase(Locale.ROOT)), limit) : null;
		}
		if (OPERATORS.contains(name)) {
			Operand operand = name.equals("$claim") ? claim(json) : caller(json);
			return (operand != null) ? new PathTest.Equals(path, position, operand) : null;
		}
		if (name.equals("$now")) {
			this.problems.add(key.position(),
					"\"$now\" is a limit. Put it under \"$lt\", \"$lte\", \"$gt\" or \"$gte\".");
		}
		else if (name.startsWith("$") || OPERATORS.contains("$" + name)) {
			this.problems.unknown(key.position(), "operator", name, () -> OPERATORS);
		}
		else {
			this.problems.add(key.position(), "Expected an operator. Write the path with dots, as in "
					+ Text.quote(String.join(".", path) + "." + name) + ", or use \"$some\" for a collection.");
		}
		return null;
	}

	private @Nullable Operand limit(Json json, String key) {
		if (json instanceof Json.Scalar && (json.plain() instanceof Number || json.plain() instanceof String)) {
			return new Operand.Literals(List.of(json));
		}
		if (json instanceof Json.Members object && object.members().size() == 1) {
			this.shapes.object(object, key, List.of("$claim", "$now"));
			Json now = object.get("$now");
			return (now != null) ? now(now) : claim(object.get("$claim"));
		}
		this.problems.add(json.position(),
				"Expected a number, a date or time, {\"$claim\": ...} or {\"$now\": ...} in \"" + key + "\".");
		return null;
	}

	private @Nullable Operand claim(@Nullable Json json) {
		Name name = this.shapes.name(json, "$claim");
		return (name != null) ? new Operand.Claim(this.shapes.claimName(name)) : null;
	}

	private @Nullable Operand caller(Json json) {
		Name name = this.shapes.name(json, "$caller");
		List<String> known = List.of("name", "roles");
		if (name != null && known.contains(name.text())) {
			return Operand.OfCaller.valueOf(name.text().toUpperCase(Locale.ROOT));
		}
		if (name != null) {
			this.problems.unknown(name.position(), "value of \"$caller\"", name.text(), () -> known);
		}
		return null;
	}

	private @Nullable Operand now(Json json) {
		Name name = this.shapes.name(json, "$now");
		Operand.Now now = (name != null) ? duration(name.text()) : null;
		if (name != null && now == null) {
			this.problems.add(name.position(), Text.quote(name.text())
					+ " is not an ISO duration of at most 1,000 years, such as \"-P30D\", \"PT2H\" or \"P0D\".");
		}
		return now;
	}

	private static Operand.@Nullable Now duration(String text) {
		Matcher parts = DURATION.matcher(text);
		if (!parts.matches()) {
			return null;
		}
		try {
			String start = parts.group(1) + "P";
			boolean timeOnly = parts.group(2).isEmpty() && parts.group(3) != null;
			Operand.Now now = new Operand.Now(text, timeOnly ? Period.ZERO : Period.parse(start + parts.group(2)),
					(parts.group(3) != null) ? Duration.parse(start + parts.group(3)) : Duration.ZERO);
			return (Duration.between(Instant.EPOCH, now.from(Instant.EPOCH)).abs().compareTo(LONGEST) <= 0) ? now
					: null;
		}
		catch (DateTimeException | ArithmeticException ex) {
			return null;
		}
	}

}
