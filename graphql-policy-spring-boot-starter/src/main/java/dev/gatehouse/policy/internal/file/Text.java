package dev.gatehouse.policy.internal.file;

import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Locale;

/** Puts other people's text into messages. */
public final class Text {

	private static final int MAX_LENGTH = 120;

	private static final int MAX_LISTED = 20;

	private Text() {
	}

	/** Quotes text so that it stays short, on one line, and shows what is invisible. */
	public static String quote(String text) {
		return quoteWhole((text.length() > MAX_LENGTH) ? text.substring(0, MAX_LENGTH) + "..." : text);
	}

	/** Quotes text however long it is, so that two texts never look the same. */
	static String quoteWhole(String text) {
		return '"' + oneLine(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
	}

	/** Escapes line breaks and other invisible characters. */
	public static String oneLine(String text) {
		StringBuilder result = new StringBuilder(text.length());
		for (int i = 0; i < text.length(); i++) {
			char c = text.charAt(i);
			if (c != ' ' && isBlank(c)) {
				result.append("\\u").append(HexFormat.of().toHexDigits(c));
			}
			else {
				result.append(c);
			}
		}
		return result.toString();
	}

	static boolean isBlank(char c) {
		if (c <= '~') {
			return c <= ' ';
		}
		return Character.isISOControl(c) || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
	}

	/**
	 * A sentence that names the nearest candidate if it is close, else one that lists a
	 * few candidates, else nothing.
	 */
	public static String suggest(String name, Collection<String> candidates) {
		String wanted = name.substring(0, Math.min(name.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
		String nearest = null;
		int least = Math.max(1, wanted.length() / 3) + 1;
		for (String candidate : candidates) {
			if (!wanted.isEmpty() && Math.abs(candidate.length() - wanted.length()) < least) {
				int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
				if (distance < least) {
					least = distance;
					nearest = candidate;
				}
			}
		}
		if (nearest == null) {
			nearest = candidates.stream()
				.filter((candidate) -> isPartOf(wanted, candidate.toLowerCase(Locale.ROOT)))
				.findFirst()
				.orElse(null);
		}
		if (nearest != null) {
			return " Did you mean " + quote(nearest) + "?";
		}
		return (candidates.isEmpty() || candidates.size() > MAX_LISTED) ? ""
				: " Use one of: " + oneLine(String.join(", ", new LinkedHashSet<>(candidates))) + ".";
	}

	/** Whether the name is a path's last step, or one starts with the other. */
	private static boolean isPartOf(String name, String candidate) {
		return candidate.endsWith("." + name) || (name.length() > 2 && candidate.startsWith(name))
				|| (candidate.length() > 3 && name.startsWith(candidate));
	}

	/** Counts added, dropped and replaced letters, and swaps of two neighbours. */
	private static int distance(String a, String b) {
		int[][] edits = new int[a.length() + 1][b.length() + 1];
		Arrays.setAll(edits[0], (j) -> j);
		for (int i = 1; i <= a.length(); i++) {
			edits[i][0] = i;
			for (int j = 1; j <= b.length(); j++) {
				int replaced = edits[i - 1][j - 1] + ((a.charAt(i - 1) == b.charAt(j - 1)) ? 0 : 1);
				edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
				if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
					edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
				}
			}
		}
		return edits[a.length()][b.length()];
	}

}
