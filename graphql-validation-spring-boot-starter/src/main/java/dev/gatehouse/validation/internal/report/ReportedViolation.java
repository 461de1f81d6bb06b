package dev.gatehouse.validation.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/**
 * One violation as the client sees it.
 */
record ReportedViolation(String code, @Nullable String argument, @Nullable List<Object> path, @Nullable String message,
		Map<String, Object> meta) {

	Map<String, Object> toMap() {
		Map<String, Object> map = new LinkedHashMap<>();
		map.put("code", this.code);
		if (this.argument != null) {
			map.put("argument", this.argument);
		}
		if (this.path != null) {
			map.put("path", this.path);
		}
		if (this.message != null) {
			map.put("message", this.message);
		}
		if (!this.meta.isEmpty()) {
			map.put("meta", this.meta);
		}
		return map;
	}

	/**
	 * Returns the message, or the code where messages are turned off.
	 */
	String text() {
		return (this.message != null) ? this.message : this.code;
	}

	String toLine() {
		return (this.path == null || this.path.isEmpty()) ? text() : join(this.path) + ": " + text();
	}

	static String join(List<Object> path) {
		StringBuilder joined = new StringBuilder();
		for (Object segment : path) {
			if (segment instanceof Integer) {
				joined.append('[').append(segment).append(']');
			}
			else {
				joined.append(joined.isEmpty() ? "" : ".").append(segment);
			}
		}
		return joined.toString();
	}

}
