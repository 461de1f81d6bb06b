package dev.gatehouse.policy.internal.file;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads principals and conditions. A faulty part is reported and left out. */
final class ConditionReader {

	static final int MAX_DEPTH = 32;

	static final Condition NONE = new Condition.AllOf(List.of());

	private static final ClaimName SUBJECT = ClaimName.of("sub");

	private final Problems problems;

	private final Shapes shapes;

	private final Predicate<String> isBean;

	ConditionReader(Problems problems, Predicate<String> isBean) {
		this.isBean = isBean;
		this.problems = problems;
		this.shapes = new Shapes(problems);
	}

	List<Principal> principals(List<Name> names) {
		List<Principal> principals = new ArrayList<>(2);
		for (Name written : names) {
			int colon = written.text().indexOf(':');
			String name = (colon < 0) ? written.text() : written.text().substring(0, colon);
			String value = (colon < 0) ? "" : written.text().substring(colon + 1);
			Principal.Kind kind = Principal.Kind.of(name);
			if (kind.takesValue() && value.isEmpty()) {
				this.problems.add(written.position(),
						"The principal \"" + name + "\" needs a value, as in \"" + name + ":name\".");
			}
			else if (colon >= 0 && !kind.takesValue() && kind != Principal.Kind.CUSTOM) {
				this.problems.add(written.position(), "The principal \"" + name + "\" takes no value.");
			}
			else if (colon < 0 || this.shapes.isTrimmed(value, written.position())) {
				principals.add(new Principal(kind, name, value, written.position()));
			}
		}
		return List.copyOf(principals);
	}

	/**
	 * Reads an object of conditions; {@code depth} counts the not and any_of around it.
	 */
	Condition conditions(Json json, int depth) {
		if (depth > MAX_DEPTH) {
			this.problems.add(json.position(), "Nested too deeply. Conditions may be nested " + MAX_DEPTH + " deep.");
			return NONE;
		}
		Json.Members object = this.shapes.object(json, "conditions");
		if (object == null) {
			return NONE;
		}
		if (depth > 0 && object.members().isEmpty()) {
			this.problems.add(json.position(), "An empty object is no condition. Add one or remove it.");
		}
		return allOf(object.members().stream().map((member) -> condition(member.key(), member.value(), depth)));
	}

	private Condition condition(Name name, Json json, int depth) {
		String key = name.text();
		return switch (key) {
			case "claim" -> allOf(this.shapes.list(json, key).stream().map(this::claim));
			case "is_claim_present" -> allOf(this.shapes.names(json, key)
				.stream()
				.map((claim) -> new Condition.ClaimPresent(this.shapes.claimName(claim))));
			case "principals" -> allOf(principals(this.shapes.names(json, key)).stream().map(Condition.Matches::new));
			case "owner" -> comparison(json, key, "property");
			case "argument" -> comparison(json, key, "name");
			case "not" -> new Condition.Not(conditions(json, depth + 1));
			case "any_of" -> new Condition.AnyOf(
					this.shapes.list(json, key).stream().map((part) -> conditions(part, depth + 1)).toList());
			case "where",
					"where_argument" ->
				this.isBean.test(key) ? custom(name, json)
						: allOf(new PathTestReader(this.problems).paths(json, key)
							.stream()
							.map((test) -> new Condition.Where(!key.equals("where"), test)));
			default -> custom(name, json);
		};
	}

	private static Condition allOf(Stream<Condition> stream) {
		List<Condition> parts = stream.toList();
		return (parts.size() == 1) ? parts.get(0) : new Condition.AllOf(parts);
	}

	private Condition claim(Json json) {
		Json.Members object = this.shapes.object(json, "\"claim\"", List.of("name", "includes"));
		if (object == null) {
			return NONE;
		}
		Name name = this.shapes.name(this.shapes.required(object, "name"), "name");
		List<String> values = new ArrayList<>();
		for (Json item : this.shapes.list(this.shapes.required(object, "includes"), "includes")) {
			if (item instanceof Json.Scalar scalar && scalar.plain() != null) {
				String value = String.valueOf(scalar.plain());
				if (this.shapes.isTrimmed(value, item.position())) {
					values.add(value);
				}
			}
			else {
				this.problems.add(item.position(), "Expected a string, number or boolean in \"includes\".");
			}
		}
		return (name != null) ? new Condition.ClaimIncludes(this.shapes.claimName(name), List.copyOf(values)) : NONE;
	}

	private Condition comparison(Json json, String key, String pathKey) {
		Json.Members object = this.shapes.object(json, '"' + key + '"', List.of(pathKey, "claim"));
		if (object == null) {
			return NONE;
		}
		Name written = this.shapes.name(this.shapes.required(object, pathKey), pathKey);
		Name claim = this.shapes.name(object.get("claim"), "claim");
		List<String> path = (written != null) ? this.shapes.path(written) : null;
		if (written == null || path == null) {
			return NONE;
		}
		ClaimName claimName = (claim != null) ? this.shapes.claimName(claim) : SUBJECT;
		return key.equals("owner") ? new Condition.Owner(path, claimName, written.position())
				: new Condition.Argument(path, claimName, written.position());
	}

	private Condition custom(Name name, Json json) {
		Object value = json.plain();
		if (value == null) {
			this.problems.add(json.position(),
					"The condition " + Text.quote(name.text()) + " is null. Give it a value, such as true.");
			return NONE;
		}
		return new Condition.Custom(name.text(), value, name.position());
	}

}
