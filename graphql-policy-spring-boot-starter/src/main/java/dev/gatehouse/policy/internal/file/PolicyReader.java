package dev.gatehouse.policy.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/**
 * Reads the policies of one file. After a problem the result holds what could be read, so
 * that the compiler can add to the same report; it must not be enforced.
 */
public final class PolicyReader {

	/** The keys of the top-level object. */
	public static final List<String> FILE_KEYS = List.of("$schema", "policies");

	/** The keys of a policy. */
	public static final List<String> POLICY_KEYS = List.of("id", "description", "principal", "conditions", "allow",
			"deny");

	/** The keys of a type's entry. */
	public static final List<String> CLAUSE_KEYS = List.of("fields", "arguments", "rows", "query");

	private final Problems problems;

	private final Shapes shapes;

	private final ConditionReader conditions;

	private final List<Policy> policies = new ArrayList<>();

	private PolicyReader(Problems problems, Predicate<String> isBean) {
		this.problems = problems;
		this.shapes = new Shapes(problems);
		this.conditions = new ConditionReader(problems, isBean);
	}

	/** The predicate tells the names of the application's own conditions. */
	public static List<Policy> read(PolicyFile file, Predicate<String> isBean, Problems problems) {
		PolicyReader reader = new PolicyReader(problems, isBean);
		Json root = JsonReader.read(file, problems, reader::policy);
		if (root != null && !(root instanceof Json.Items)) {
			reader.wrapper(root);
		}
		return List.copyOf(reader.policies);
	}

	private void wrapper(Json root) {
		if (root instanceof Json.Members object && object.get("principal") == null) {
			this.shapes.object(object, "the file", FILE_KEYS);
			this.shapes.name(object.get("$schema"), "$schema");
			if (object.get("policies") instanceof Json.Items) {
				return;
			}
		}
		this.problems.add(root.position(), "Expected a list of policies, [...], or {\"policies\": [...]}.");
	}

	// A cold JVM reads a large file sooner key by key than through a tree of each policy.
	private void policy(JsonReader json) {
		if (!json.isAt(JsonToken.START_OBJECT)) {
			this.shapes.object(json.value(), "a policy");
			return;
		}
		Position position = json.enter();
		Name id = null;
		String description = null;
		List<Principal> principals = null;
		Condition condition = ConditionReader.NONE;
		List<Clause> clauses = new ArrayList<>(2);
		int entries = 0;
		Keys seen = new Keys();
		for (Name key = json.nextKey(seen); key != null; key = json.nextKey(seen)) {
			switch (key.text()) {
				case "id" -> id = name(json, "id");
				case "description" -> description = description(json.value());
				case "principal" -> principals = this.conditions.principals(names(json, "principal"));
				case "conditions" -> condition = this.conditions.conditions(json.value(), 0);
				case "allow" -> entries += clauses(json, false, clauses);
				case "deny" -> entries += clauses(json, true, clauses);
				default -> unknown(json, key, POLICY_KEYS);
			}
		}
		if (principals == null) {
			this.shapes.missing(position, "principal");
		}
		if (entries == 0) {
			this.problems.add(position, "The policy has no effect. Name a type under \"allow\" or \"deny\".");
		}
		if (!this.problems.isFull()) {
			this.policies.add(new Policy((id != null) ? id.text() : null, description, position,
					(principals != null) ? principals : List.of(), condition, List.copyOf(clauses)));
		}
	}

	private @Nullable String description(Json json) {
		if (json instanceof Json.Scalar && json.plain() instanceof String text) {
			return text;
		}
		this.problems.add(json.position(), "Expected a string in \"description\".");
		return null;
	}

	/**
	 * Adds the effect's clauses, those that allow before those that deny, and returns how
	 * many were written, good or bad.
	 */
	private int clauses(JsonReader json, boolean deny, List<Clause> clauses) {
		if (!json.isAt(JsonToken.START_OBJECT)) {
			this.shapes.object(json.value(), deny ? "\"deny\"" : "\"allow\"");
			return 1;
		}
		json.enter();
		int written = 0;
		int next = deny ? clauses.size() : 0;
		Keys seen = new Keys();
		for (Name type = json.nextKey(seen); type != null; type = json.nextKey(seen)) {
			written++;
			if (json.isAt(JsonToken.START_OBJECT)) {
				clauses.add(next++, clause(json, deny, type));
			}
			else {
				this.shapes.object(json.value(), "the type " + Text.quote(type.text()));
			}
		}
		return written;
	}

	private Clause clause(JsonReader json, boolean deny, Name type) {
		Position position = json.enter();
		List<Name> fields = null;
		List<Name> arguments = null;
		List<Name> rows = null;
		List<Name> query = List.of();
		Keys seen = new Keys();
		for (Name key = json.nextKey(seen); key != null; key = json.nextKey(seen)) {
			switch (key.text()) {
				case "fields" -> fields = names(json, "fields");
				case "arguments" -> arguments = names(json, "arguments");
				case "rows" -> rows = names(json, "rows");
				case "query" -> query = names(json, "query");
				default -> unknown(json, key, CLAUSE_KEYS);
			}
		}
		if (fields == null && arguments == null && rows == null) {
			this.problems.add(position, "The rule needs \"fields\" or \"arguments\", or \"rows\".");
		}
		return new Clause(deny, type, (fields != null) ? fields : List.of(),
				(arguments != null) ? arguments : List.of(), (rows != null) ? rows : List.of(), query);
	}

	private List<Name> names(JsonReader json, String key) {
		if (!json.isAt(JsonToken.START_ARRAY)) {
			return this.shapes.names(json.value(), key);
		}
		Position position = json.enter();
		if (!json.nextItem()) {
			this.shapes.empty(position, key);
			return List.of();
		}
		List<Name> names = new ArrayList<>(1);
		do {
			Name name = name(json, key);
			if (name != null) {
				names.add(name);
			}
		}
		while (json.nextItem());
		return (names.size() == 1) ? List.of(names.get(0)) : List.copyOf(names);
	}

	private @Nullable Name name(JsonReader json, String key) {
		if (!json.isAt(JsonToken.VALUE_STRING)) {
			return this.shapes.name(json.value(), key);
		}
		Name name = json.string();
		return this.shapes.isTrimmed(name.text(), name.position()) ? name : null;
	}

	private void unknown(JsonReader json, Name key, List<String> keys) {
		json.value();
		this.shapes.unknown(key, keys);
	}

}
