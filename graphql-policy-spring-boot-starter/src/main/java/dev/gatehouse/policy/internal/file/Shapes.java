package dev.gatehouse.policy.internal.file;

import java.util.ArrayList;
import java.util.List;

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
					this.problems.unknown(member.key().position(), "key", member.key().text(), () -> keys);
				}
			}
		}
		return object;
	}

	public @Nullable Json required(Json.Members object, String key) {
		Json value = object.get(key);
		if (value == null) {
			this.problems.add(object.position(), "The key \"" + key + "\" is missing.");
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

	/** A list that is not empty, for which one value may stand; empty for null. */
	public List<Json> list(@Nullable Json json, String key) {
		if (json instanceof Json.Items list) {
			if (list.items().isEmpty()) {
				this.problems.add(json.position(), "The list \"" + key + "\" is empty. Add an entry or remove it.");
			}
			return list.items();
		}
		return (json != null) ? List.of(json) : List.of();
	}

	public List<Name> names(@Nullable Json json, String key) {
		List<Json> items = list(json, key);
		if (items.size() < 2) {
			Name only = items.isEmpty() ? null : name(items.get(0), key);
			return (only != null) ? List.of(only) : List.of();
		}
		List<Name> names = new ArrayList<>(items.size());
		for (Json item : items) {
			Name name = name(item, key);
			if (name != null) {
				names.add(name);
			}
		}
		return List.copyOf(names);
	}

}
