package dev.gatehouse.policy.internal.file;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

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
	public static final List<String> CLAUSE_KEYS = List.of("fields", "arguments", "query");

	private final Problems problems;

	private final Shapes shapes;

	private final ConditionReader conditions;

	private final List<Policy> policies = new ArrayList<>();

	private PolicyReader(Problems problems) {
		this.problems = problems;
		this.shapes = new Shapes(problems);
		this.conditions = new ConditionReader(problems);
	}

	public static List<Policy> read(PolicyFile file, Problems problems) {
		PolicyReader reader = new PolicyReader(problems);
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

	private void policy(Json json) {
		Json.Members object = this.shapes.object(json, "a policy", POLICY_KEYS);
		if (object == null) {
			return;
		}
		Name id = this.shapes.name(object.get("id"), "id");
		List<Principal> principals = this.conditions.principals(this.shapes.required(object, "principal"), "principal");
		Json written = object.get("conditions");
		Condition condition = (written != null) ? this.conditions.conditions(written, 0) : ConditionReader.NONE;
		List<Clause> clauses = new ArrayList<>(2);
		int entries = clauses(object, false, clauses) + clauses(object, true, clauses);
		if (entries == 0) {
			this.problems.add(json.position(), "The policy has no effect. Name a type under \"allow\" or \"deny\".");
		}
		String description = description(object.get("description"));
		if (!this.problems.isFull()) {
			this.policies.add(new Policy((id != null) ? id.text() : null, description, json.position(), principals,
					condition, List.copyOf(clauses)));
		}
	}

	private @Nullable String description(@Nullable Json json) {
		if (json instanceof Json.Scalar && json.plain() instanceof String text) {
			return text;
		}
		if (json != null) {
			this.problems.add(json.position(), "Expected a string in \"description\".");
		}
		return null;
	}

	/** Adds the effect's clauses, and returns how many were written, good or bad. */
	private int clauses(Json.Members policy, boolean deny, List<Clause> clauses) {
		Json json = policy.get(deny ? "deny" : "allow");
		if (json == null) {
			return 0;
		}
		Json.Members types = this.shapes.object(json, deny ? "\"deny\"" : "\"allow\"");
		if (types == null) {
			return 1;
		}
		for (Json.Member type : types.members()) {
			// Quoting is slow in a cold JVM, and only a value of the wrong kind shows it.
			String what = (type.value() instanceof Json.Members) ? "a type"
					: "the type " + Text.quote(type.key().text());
			Json.Members entry = this.shapes.object(type.value(), what, CLAUSE_KEYS);
			if (entry == null) {
				continue;
			}
			Json fields = entry.get("fields");
			Json arguments = entry.get("arguments");
			if (fields == null && arguments == null) {
				this.problems.add(entry.position(), "The rule needs \"fields\" or \"arguments\".");
			}
			clauses.add(new Clause(deny, type.key(), this.shapes.names(fields, "fields"),
					this.shapes.names(arguments, "arguments"), this.shapes.names(entry.get("query"), "query")));
		}
		return types.members().size();
	}

}
