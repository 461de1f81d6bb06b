package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.file.Text;

/** Principals against guarded fields and actions on rows. */
public record Matrix(List<String> principals, List<Line> lines) {

	/** The table must have no beans, which could only guess about a made-up caller. */
	public static Matrix of(PolicySetup setup) {
		PolicyTable table = setup.table();
		SortedSet<CallerKind> columns = CallerKinds.in(setup);
		CallerKindEvaluator kinds = new CallerKindEvaluator(setup, CallerKinds.plainStaffRole(table, columns));
		return new Matrix(columns.stream().map(CallerKind::label).toList(),
				table.schema()
					.elements()
					.stream()
					.map((element) -> new Line(element,
							columns.stream().map((column) -> kinds.access(column, element)).toList()))
					.toList());
	}

	public Map<String, Object> toMap() {
		List<Object> fields = new ArrayList<>();
		List<Object> rows = new ArrayList<>();
		for (Line line : this.lines) {
			GuardedElement element = line.element();
			Map<String, Object> entry = new LinkedHashMap<>();
			if (line.isAboutRows()) {
				entry.put("type", element.type());
				entry.put("action", element.member());
			}
			else {
				entry.put("field", element.coordinate());
				entry.put("kind", Wording.constant(element.kind()));
				entry.put("token", Wording.constant(element.token()));
			}
			Map<String, Object> access = new LinkedHashMap<>();
			for (int i = 0; i < this.principals.size(); i++) {
				access.put(this.principals.get(i), line.cells().get(i).toMap());
			}
			entry.put("access", access);
			(line.isAboutRows() ? rows : fields).add(entry);
		}
		Map<String, Object> map = new LinkedHashMap<>();
		map.put("principals", this.principals);
		map.put("fields", fields);
		map.put("rows", rows);
		return map;
	}

	/** The grid, and under it the conditions of each action on rows. */
	public List<String> text() {
		List<String> text = new ArrayList<>(grid());
		for (Line line : this.lines.stream().filter(Line::isAboutRows).toList()) {
			Map<List<String>, List<String>> byTerms = new LinkedHashMap<>();
			for (int i = 0; i < this.principals.size(); i++) {
				byTerms.computeIfAbsent(line.cells().get(i).terms(), (terms) -> new ArrayList<>())
					.add(this.principals.get(i));
			}
			byTerms.remove(List.of());
			byTerms.forEach((terms, who) -> {
				text.add("");
				text.add(Text.oneLine(line.element().coordinate() + " for " + String.join(", ", who)));
				terms.forEach((term) -> text.add("  " + Text.oneLine(term)));
			});
		}
		return text;
	}

	private List<String> grid() {
		List<List<String>> grid = new ArrayList<>();
		grid.add(new ArrayList<>(List.of("field")));
		this.principals.forEach((principal) -> grid.get(0).add(Text.oneLine(principal)));
		for (Line line : this.lines) {
			List<String> words = new ArrayList<>();
			words.add(line.element().coordinate()
					+ ((line.element().token() == GuardedElement.Token.FRESH) ? " (fresh)" : ""));
			line.cells().forEach((cell) -> words.add(cell.answer()));
			grid.add(words);
		}
		int[] widths = new int[this.principals.size() + 1];
		for (List<String> words : grid) {
			for (int i = 0; i < widths.length; i++) {
				widths[i] = Math.max(widths[i], words.get(i).length());
			}
		}
		return grid.stream().map((words) -> {
			StringBuilder text = new StringBuilder();
			for (int i = 0; i < widths.length; i++) {
				text.append(words.get(i)).append(" ".repeat(widths[i] - words.get(i).length() + 2));
			}
			return text.toString().stripTrailing();
		}).toList();
	}

	/** One guarded element, with a cell for each principal. */
	public record Line(GuardedElement element, List<Access> cells) {

		boolean isAboutRows() {
			return this.element.kind() == GuardedElement.Kind.ROW;
		}

	}

}
