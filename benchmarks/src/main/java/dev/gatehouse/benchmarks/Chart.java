package dev.gatehouse.benchmarks;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/**
 * Draws the headline ratios as an SVG, each above that of its fastest peer. The axis is
 * logarithmic and bars start at the baseline, so a bar to the left is faster than that.
 */
final class Chart {

	private static final int ROW = 34;

	private static final int TOP = 44;

	private Chart() {
	}

	static String of(List<Measured> all) {
		List<Measured> rows = all.stream().filter((row) -> row.comparison().isHeadline()).toList();
		int bottom = TOP + ROW * rows.size();
		StringBuilder svg = new StringBuilder();
		add(svg, "<svg xmlns='http://www.w3.org/2000/svg' width='860' height='%d' font-family='sans-serif' font-size='12'>",
				bottom + 10);
		add(svg, "<rect width='100%%' height='100%%' fill='white'/>");
		add(svg, "<text x='10' y='18' font-weight='bold'>%s</text>",
				"Time against Spring with no checks; for rules on rows, against the same rule by hand (lower is better)");
		for (String tick : List.of("0.125", "0.25", "0.5", "1", "2", "4", "8", "16")) {
			double x = x(Double.parseDouble(tick));
			add(svg, "<path d='M%.1f %dV%d' stroke='%s'/>", x, TOP - 4, bottom, tick.equals("1") ? "#222" : "#ddd");
			add(svg, "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, TOP - 9, tick);
		}
		for (int i = 0; i < rows.size(); i++) {
			Measured row = rows.get(i);
			int y = TOP + ROW * i;
			add(svg, "<text x='10' y='%d'>%s</text>", y + 14, row.comparison().group());
			bar(svg, row, y + 3, "#2b7bba");
			all.stream()
				.filter((other) -> other.comparison().isPeerOf(row.comparison()))
				.min(Comparator.comparingDouble(Measured::ratio))
				.ifPresent((peer) -> bar(svg, peer, y + 17, "#b5b5b5"));
		}
		return svg.append("</svg>\n").toString();
	}

	private static void bar(StringBuilder svg, Measured row, int y, String colour) {
		double end = x(row.ratio());
		double high = x(row.ratio() + row.error());
		add(svg, "<rect x='%.1f' y='%d' width='%.1f' height='12' fill='%s'/>", Math.min(end, x(1)), y,
				Math.abs(end - x(1)), colour);
		add(svg, "<path d='M%.1f %dH%.1f' stroke='#222'/>", x(row.ratio() - row.error()), y + 6, high);
		add(svg, "<text x='%.1f' y='%d'>%.2f %s</text>", Math.max(high, x(1)) + 5, y + 10, row.ratio(),
				row.comparison().label());
	}

	private static double x(double ratio) {
		return 490 + 54 * Math.log(ratio) / Math.log(2);
	}

	@SuppressWarnings("AnnotateFormatMethod")
	private static void add(StringBuilder svg, String format, Object... values) {
		svg.append(String.format(Locale.ROOT, format, values)).append('\n');
	}

}
