package dev.gatehouse.policy.internal.file;

import java.util.Arrays;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;

/** Puts other people's text into messages. */
public final class Text {

	private static final int MAX_LENGTH = 120;

	private Text() {
	}

	/** Quotes text so that it stays short, on one line, and shows what is invisible. */
	public static String quote(String text) {
		String shown = (text.length() > MAX_LENGTH) ? text.substring(0, MAX_LENGTH) + "..." : text;
		return '"' + oneLine(shown.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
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

	/** A sentence that names the nearest candidate, or nothing if there is none. */
	public static String suggest(String name, Collection<String> candidates) {
		String wanted = name.substring(0, Math.min(name.length(), MAX_LENGTH)).toLowerCase(Locale.ROOT);
		String nearest = null;
		int least = Integer.MAX_VALUE;
		for (String candidate : candidates) {
			if (Math.abs(candidate.length() - wanted.length()) < least) {
				int distance = distance(wanted, candidate.toLowerCase(Locale.ROOT));
				if (distance < least) {
					least = distance;
					nearest = candidate;
				}
			}
		}
		return (nearest != null) ? " Did you mean " + quote(nearest) + "?" : "";
	}

	private static int distance(String a, String b) {
		int[] row = new int[b.length() + 1];
		Arrays.setAll(row, (j) -> j);
		for (int i = 1; i <= a.length(); i++) {
			int diagonal = row[0];
			row[0] = i;
			for (int j = 1; j <= b.length(); j++) {
				int replaced = diagonal + ((a.charAt(i - 1) == b.charAt(j - 1)) ? 0 : 1);
				diagonal = row[j];
				row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
			}
		}
		return row[b.length()];
	}

}
