package dev.gatehouse.policy.internal.file;

import java.util.List;
import java.util.Objects;

import org.jspecify.annotations.Nullable;

/** Takes JSON values apart, and reports those of the wrong shape. */
public final class Shapes {

	private final Problems problems;

	public Shapes(Problems problems) {
		this.problems = problems;
	}

	public Json.@Nullable Members object(Json json, String what) {
		if (json instanceof Json.Members members) {
			return members;
		}
		this.problems.add(json.position(), "Expected an object, {...}, for " + what + ".");
		return null;
	}

	/** An object that may have only these keys. */
	public Json.@Nullable Members object(Json json, String what, List<String> keys) {
		Json.Members object = object(json, what);
		if (object != null) {
			for (Json.Member member : object.members()) {
				if (!keys.contains(member.key().text())) {
					unknown(member.key(), keys);
				}
			}
		}
		return object;
	}

	void unknown(Name key, List<String> keys) {
		this.problems.unknown(key.position(), "key", key.text(), () -> keys);
	}

	void empty(Position list, String key) {
		this.problems.add(list, "The list \"" + key + "\" is empty. Add an entry or remove it.");
	}

	void missing(Position object, String key) {
		this.problems.add(object, "The key \"" + key + "\" is missing.");
	}

	public @Nullable Json required(Json.Members object, String key) {
		Json value = object.get(key);
		if (value == null) {
			missing(object.position(), key);
		}
		return value;
	}

	/** A string that is not empty and has no blank at either end; null for null. */
	public @Nullable Name name(@Nullable Json json, String key) {
		if (json == null) {
			return null;
		}
		if (json instanceof Json.Scalar && json.plain() instanceof String text) {
			return isTrimmed(text, json.position()) ? new Name(text, json.position()) : null;
		}
		this.problems.add(json.position(), "Expected a string in \"" + key + "\".");
		return null;
	}

	// A stray blank would make a deny rule match nobody, and nothing would show it.
	boolean isTrimmed(String text, Position position) {
		if (text.isEmpty()) {
			this.problems.add(position, "A name or value is empty.");
			return false;
		}
		if (Text.isBlank(text.charAt(0)) || Text.isBlank(text.charAt(text.length() - 1))) {
			this.problems.add(position,
					Text.quote(text) + " starts or ends with a space or an invisible character. Remove it.");
			return false;
		}
		return true;
	}

	ClaimName claimName(Name name) {
		ClaimName claim = ClaimName.of(name.text());
		if (!claim.isWellFormed()) {
			this.problems.add(name.position(),
					Text.quote(name.text()) + " is not a JSON Pointer. Write ~0 for ~ and ~1 for / inside a name.");
		}
		return claim;
	}

	/** The names between the dots, or null if one of them is faulty. */
	@Nullable List<String> path(Name written) {
		List<String> path = List.of(written.text().split("\\.", -1));
		return path.stream().allMatch((step) -> isTrimmed(step, written.position())) ? path : null;
	}

	/** A list that is not empty, for which one value may stand; empty for null. */
	public List<Json> list(@Nullable Json json, String key) {
		if (json instanceof Json.Items list) {
			if (list.items().isEmpty()) {
				empty(json.position(), key);
			}
			return list.items();
		}
		return (json != null) ? List.of(json) : List.of();
	}

	public List<Name> names(@Nullable Json json, String key) {
		return list(json, key).stream().map((item) -> name(item, key)).filter(Objects::nonNull).toList();
	}

}
