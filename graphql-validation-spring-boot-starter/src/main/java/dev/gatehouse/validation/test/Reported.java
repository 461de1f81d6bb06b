package dev.gatehouse.validation.test;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * One violation as a response shows it.
 *
 * @param error the position of its GraphQL error, or -1 for one in a payload
 * @param field the response path of the field that was rejected
 * @param keys its keys; a payload has only those that the query selected
 */
record Reported(int error, String field, String path, Map<?, ?> keys) {

	static List<Reported> inErrors(List<?> errors) {
		List<Reported> found = new ArrayList<>();
		for (int i = 0; i < errors.size(); i++) {
			Map<?, ?> error = (Map<?, ?>) errors.get(i);
			for (Object item : violationsOf(error)) {
				Map<?, ?> keys = (Map<?, ?>) item;
				found.add(new Reported(i, join(error.get("path")), join(keys.get("path")), keys));
			}
		}
		return found;
	}

	static List<?> violationsOf(Object error) {
		return (((Map<?, ?>) error).get("extensions") instanceof Map<?, ?> extensions
				&& extensions.get("validationErrors") instanceof List<?> violations) ? violations : List.of();
	}

	/** Reads an element of a payload's list: an object, or a line "path: message". */
	static Reported inPayload(String field, Object item) {
		if (item instanceof Map<?, ?> keys) {
			return new Reported(-1, field, join(keys.get(keys.containsKey("path") ? "path" : "field")), keys);
		}
		String line = String.valueOf(item);
		int colon = line.indexOf(": ");
		boolean hasPath = colon > 0 && line.substring(0, colon).matches("[\\w.\\[\\]]+");
		return new Reported(-1, field, hasPath ? line.substring(0, colon) : "",
				Map.of("message", hasPath ? line.substring(colon + 2) : line));
	}

	// A payload gives positions as strings, and no GraphQL name starts with a digit.
	private static String join(@Nullable Object path) {
		if (!(path instanceof List<?> steps)) {
			return (path != null) ? path.toString() : "";
		}
		StringBuilder text = new StringBuilder();
		for (Object step : steps) {
			boolean position = String.valueOf(step).matches("[0-9]+");
			text.append(position ? "[" + step + "]" : (text.isEmpty() ? "" : ".") + step);
		}
		return text.toString();
	}

	@Override
	public String toString() {
		StringBuilder text = new StringBuilder(
				(this.keys.get("code") instanceof String code) ? code : "A violation with no code");
		text.append(" at \"").append(this.path).append('"').append(this.field.isEmpty() ? "" : " of " + this.field);
		if (this.keys.get("message") != null) {
			text.append(": ").append(this.keys.get("message"));
		}
		if (this.keys.get("meta") != null) {
			text.append(' ').append(this.keys.get("meta"));
		}
		return text.toString();
	}

}
