package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Json;
import dev.gatehouse.policy.internal.file.JsonReader;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Shapes;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** Reads a test table, and checks its names against the schema and the policies. */
public final class TableReader {

	private static final String ANONYMOUS = "anonymous";

	private static final List<String> CALLER_KEYS = List.of("roles", "permissions", "scopes", "claims", "fresh");

	private static final List<String> TEST_KEYS = List.of("name", "caller", "field", "rows", "action", "under",
			"source", "arguments", "expect", "policy");

	private static final List<String> ANSWERS = Stream.of(Decision.Answer.values()).map(Wording::constant).toList();

	private final Problems problems = new Problems();

	private final Shapes shapes = new Shapes(this.problems);

	private final Map<String, Who> callers = new LinkedHashMap<>(Map.of(ANONYMOUS, new Who(ANONYMOUS, null)));

	private final List<TableCase> cases = new ArrayList<>();

	private final PolicyTable table;

	private TableReader(PolicyTable table) {
		this.table = table;
	}

	/**
	 * One case for each caller and field of each test; never none.
	 * @throws BadInputException with every problem of the file
	 */
	public static List<TableCase> read(PolicyFile file, PolicyTable table) {
		TableReader reader = new TableReader(table);
		Json root = JsonReader.read(file, reader.problems);
		if (root != null) {
			reader.file(root);
		}
		List<Problem> problems = reader.problems.toList();
		if (!problems.isEmpty()) {
			// The shared JSON reader suggests [] for an empty file, which a table
			// refuses.
			throw new BadInputException(problems.stream()
				.map((problem) -> problem.message().startsWith("The file is empty.")
						? new Problem(problem.position(), "The file is empty. Add a test.") : problem)
				.toList());
		}
		return List.copyOf(reader.cases);
	}

	private void file(Json root) {
		Json tests = root;
		if (!(root instanceof Json.Items)) {
			Json.Members object = this.shapes.object(root, "the table", List.of("callers", "tests"));
			if (object == null) {
				return;
			}
			Json named = object.get("callers");
			Json.Members members = (named != null) ? this.shapes.object(named, "\"callers\"") : null;
			if (members != null) {
				members.members().forEach(this::namedCaller);
			}
			tests = this.shapes.required(object, "tests");
		}
		this.shapes.list(tests, "tests").forEach(this::test);
	}

	private void namedCaller(Json.Member member) {
		String name = member.key().text();
		if (this.callers.putIfAbsent(name, new Who(name, mockCaller(name, member.value()))) != null) {
			this.problems.add(member.key().position(), "The caller \"anonymous\" is built in. Choose another name.");
		}
	}

	private MockCaller mockCaller(String name, Json json) {
		MockCaller mockCaller = MockCaller.named(name);
		Json.Members object = this.shapes.object(json, "a caller", CALLER_KEYS);
		if (object == null) {
			return mockCaller;
		}
		Map<String, Object> claims = JsonText.object(object.get("claims"), "\"claims\"", this.shapes);
		mockCaller = mockCaller.withClaims(Objects.requireNonNullElse(claims, Map.of()))
			.withRoles(texts(object, "roles"))
			.withPermissions(texts(object, "permissions"))
			.withScopes(texts(object, "scopes"));
		Json fresh = object.get("fresh");
		if (fresh == null) {
			return mockCaller;
		}
		if (fresh.plain() instanceof Boolean recent) {
			return recent ? mockCaller : mockCaller.stale();
		}
		this.problems.add(fresh.position(), "Expected true or false in \"fresh\".");
		return mockCaller;
	}

	private List<String> texts(Json.Members object, String key) {
		Json json = object.get(key);
		boolean none = json instanceof Json.Items list && list.items().isEmpty();
		return none ? List.of() : this.shapes.names(json, key).stream().map(Name::text).toList();
	}

	private void test(Json json) {
		Json.Members test = this.shapes.object(json, "a test", TEST_KEYS);
		if (test == null) {
			return;
		}
		Name title = this.shapes.name(test.get("name"), "name");
		Name expected = oneOf(this.shapes.required(test, "expect"), "expect", "result", ANSWERS);
		Name policy = (test.get("policy") == null) ? null : oneOf(test.get("policy"), "policy", "policy id",
				this.table.policies().stream().map(Policy::id).filter(Objects::nonNull).toList());
		List<Who> who = this.shapes.list(this.shapes.required(test, "caller"), "caller")
			.stream()
			.flatMap(this::caller)
			.toList();
		List<AccessQuestion> questions = questions(test);
		if (expected == null) {
			return;
		}
		Decision.Answer answer = Decision.Answer.valueOf(expected.text().toUpperCase(Locale.ROOT));
		for (Who caller : who) {
			for (AccessQuestion question : questions) {
				String name = ((title != null) ? title.text() + ": " : "") + caller.label() + ", "
						+ question.coordinate() + ", " + expected.text();
				this.cases.add(new TableCase(Text.oneLine(name), json.position(), caller.mockCaller(), question, answer,
						(policy != null) ? policy.text() : null));
			}
		}
	}

	private Stream<Who> caller(Json json) {
		if (json instanceof Json.Members) {
			return Stream.of(new Who(JsonText.write(json.plain()), mockCaller("user", json)));
		}
		Name name = oneOf(json, "caller", "caller", List.copyOf(this.callers.keySet()));
		return (name != null) ? Stream.ofNullable(this.callers.get(name.text())) : Stream.empty();
	}

	private List<AccessQuestion> questions(Json.Members test) {
		Map<String, Object> source = JsonText.object(test.get("source"), "\"source\"", this.shapes);
		GuardedSchema schema = this.table.schema();
		List<AccessQuestion> questions = new ArrayList<>();
		if (test.get("rows") != null) {
			refuse(test, List.of("field", "under", "arguments"), "does not go with \"rows\"");
			List<Name> actions = this.shapes.names(test.get("action"), "action");
			for (Name type : this.shapes.names(test.get("rows"), "rows")) {
				for (Name action : actions.isEmpty() ? List.of(new Name("read", type.position())) : actions) {
					ask(type, () -> new RowQuestion(schema, type.text(), action.text(), source), questions);
				}
			}
			return questions;
		}
		refuse(test, List.of("action"), "needs \"rows\"");
		Name under = this.shapes.name(test.get("under"), "under");
		Map<String, Object> arguments = JsonText.object(test.get("arguments"), "\"arguments\"", this.shapes);
		for (Name field : this.shapes.names(this.shapes.required(test, "field"), "field")) {
			ask(field, () -> new FieldQuestion(schema, field.text(), (under != null) ? under.text() : null, source,
					arguments), questions);
		}
		return questions;
	}

	private void ask(Name name, Supplier<AccessQuestion> question, List<AccessQuestion> questions) {
		try {
			questions.add(question.get());
		}
		catch (BadInputException ex) {
			this.problems.add(name.position(), String.valueOf(ex.getMessage()));
		}
	}

	private void refuse(Json.Members test, List<String> keys, String reason) {
		for (Json.Member member : test.members()) {
			if (keys.contains(member.key().text())) {
				this.problems.add(member.key().position(), "The key \"" + member.key().text() + "\" " + reason + ".");
			}
		}
	}

	private @Nullable Name oneOf(@Nullable Json json, String key, String what, List<String> valid) {
		Name name = this.shapes.name(json, key);
		if (name != null && !valid.contains(name.text())) {
			this.problems.unknown(name.position(), what, name.text(), () -> valid);
			return null;
		}
		return name;
	}

	private record Who(String label, @Nullable MockCaller mockCaller) {
	}

}
