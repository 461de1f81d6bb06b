package dev.gatehouse.policy.internal.review;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Text;

/** The matrix as one page that loads nothing, and can be read with scripts off. */
public final class MatrixPage {

	private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

	private MatrixPage() {
	}

	public static String render(Matrix matrix, String version) {
		String style = resource("matrix.css");
		String script = resource("matrix.js");
		StringBuilder head = new StringBuilder();
		matrix.principals()
			.forEach((principal) -> head.append("<th scope=\"col\">").append(escape(principal)).append("</th>"));
		StringBuilder body = new StringBuilder();
		matrix.lines().forEach((line) -> line(line, body));
		String summary = Wording.size(matrix.lines().stream().map(Matrix.Line::element).toList()) + ", "
				+ matrix.principals().size() + " principals, policy version " + version;
		Map<String, String> slots = Map.of("style", style, "styleHash", hash(style), "script", script, "scriptHash",
				hash(script), "summary", escape(summary), "head", head.toString(), "body", body.toString());
		// In one pass, so that a name which looks like a slot stays text.
		return SLOT.matcher(resource("matrix.html"))
			.replaceAll((slot) -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
	}

	private static void line(Matrix.Line line, StringBuilder html) {
		GuardedElement element = line.element();
		html.append("<tr><th scope=\"row\"><span>")
			.append(escape(element.type()))
			.append(line.isAboutRows() ? ":</span>" : ".</span>")
			.append(escape(element.member()));
		if (element.kind() != GuardedElement.Kind.FIELD) {
			html.append(" <small>")
				.append(line.isAboutRows() ? "rows" : Wording.constant(element.kind()).replace('-', ' '))
				.append("</small>");
		}
		if (element.token() != GuardedElement.Token.NONE) {
			html.append((element.token() == GuardedElement.Token.FRESH) ? " <small>recent sign-in</small>"
					: " <small>sign-in</small>");
		}
		html.append("</th>");
		line.cells().forEach((cell) -> cell(cell, line.isAboutRows(), html));
		html.append("</tr>\n");
	}

	private static void cell(Access cell, boolean showTerms, StringBuilder html) {
		Policy policy = cell.decision().policy();
		List<String> details = new ArrayList<>(List.of(Wording.decision(cell.decision())));
		details.addAll(cell.terms());
		if (policy != null && policy.description() != null) {
			details.add(policy.description());
		}
		if (policy != null && policy.id() != null) {
			details.add(policy.position().toString());
		}
		details.replaceAll(MatrixPage::escape);
		html.append("<td class=\"")
			.append(cell.answer())
			.append((cell.decision().denies() && policy != null) ? " explicit" : "")
			.append("\" title=\"")
			.append(String.join("&#10;", details))
			.append("\">")
			.append(cell.answer());
		if (policy != null) {
			html.append(" <small>").append(escape(shortLabel(policy))).append("</small>");
		}
		if (showTerms) {
			cell.terms().forEach((term) -> html.append(" <p>").append(escape(term)).append("</p>"));
		}
		html.append("</td>");
	}

	// The folders of a policy with no id would crowd out its line number.
	private static String shortLabel(Policy policy) {
		return (policy.id() != null) ? policy.label() : policy.label().replaceFirst("(?s).*[/\\\\]", "");
	}

	private static String escape(String text) {
		return Text.oneLine(text)
			.replace("&", "&amp;")
			.replace("<", "&lt;")
			.replace(">", "&gt;")
			.replace("\"", "&quot;");
	}

	// A browser hashes the text after it has made every line end a line feed.
	private static String resource(String name) {
		try (InputStream in = Objects.requireNonNull(MatrixPage.class.getResourceAsStream(name), name)) {
			return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private static String hash(String text) {
		try {
			return Base64.getEncoder()
				.encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
		}
		catch (NoSuchAlgorithmException ex) {
			throw new IllegalStateException(ex);
		}
	}

}
