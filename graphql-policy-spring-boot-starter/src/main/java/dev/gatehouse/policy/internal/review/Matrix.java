package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** Principals against guarded fields. */
public record Matrix(List<String> principals, List<Row> rows) {

	/** The table must have no beans, which could only guess about a made-up caller. */
	public static Matrix of(PolicyTable table, CallerResolver callerResolver) {
		SortedSet<Archetype> columns = Archetypes.in(table);
		Survey survey = new Survey(table, callerResolver, Archetypes.plainStaffRole(table, columns));
		return new Matrix(columns.stream().map(Archetype::label).toList(), table.schema()
			.elements()
			.stream()
			.map((element) -> new Row(element, columns.stream().map((column) -> survey.cell(column, element)).toList()))
			.toList());
	}

	public Map<String, Object> toMap() {
		List<Object> fields = new ArrayList<>();
		for (Row row : this.rows) {
			Map<String, Object> access = new LinkedHashMap<>();
			for (int i = 0; i < this.principals.size(); i++) {
				access.put(this.principals.get(i), row.cells().get(i).toMap());
			}
			Map<String, Object> field = new LinkedHashMap<>();
			field.put("field", row.element().coordinate());
			field.put("kind", row.kind());
			field.put("token", row.element().token().name().toLowerCase(Locale.ROOT));
			field.put("access", access);
			fields.add(field);
		}
		Map<String, Object> map = new LinkedHashMap<>();
		map.put("principals", this.principals);
		map.put("fields", fields);
		return map;
	}

	public List<String> lines() {
		List<List<String>> grid = new ArrayList<>();
		grid.add(new ArrayList<>(List.of("field")));
		this.principals.forEach((principal) -> grid.get(0).add(Text.oneLine(principal)));
		for (Row row : this.rows) {
			List<String> line = new ArrayList<>();
			line.add(row.element().coordinate()
					+ ((row.element().token() == GuardedElement.Token.FRESH) ? " (fresh)" : ""));
			row.cells().forEach((cell) -> line.add(cell.answer()));
			grid.add(line);
		}
		int[] widths = new int[this.principals.size() + 1];
		for (List<String> line : grid) {
			for (int i = 0; i < widths.length; i++) {
				widths[i] = Math.max(widths[i], line.get(i).length());
			}
		}
		return grid.stream().map((line) -> {
			StringBuilder text = new StringBuilder();
			for (int i = 0; i < widths.length; i++) {
				text.append(line.get(i)).append(" ".repeat(widths[i] - line.get(i).length() + 2));
			}
			return text.toString().stripTrailing();
		}).toList();
	}

	/** One guarded element, with a cell for each principal. */
	public record Row(GuardedElement element, List<Cell> cells) {

		String kind() {
			return this.element.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
		}

	}

	/**
	 * One principal's standing, given a recent sign-in where the field asks for one.
	 *
	 * @param terms what a conditional answer depends on, sorted
	 */
	public record Cell(Decision decision, List<String> terms) {

		String answer() {
			return Wording.answer(this.decision.answer());
		}

		Map<String, @Nullable Object> toMap() {
			Map<String, @Nullable Object> map = Wording.toMap(this.decision);
			if (!this.terms.isEmpty()) {
				map.put("terms", this.terms);
			}
			return map;
		}

	}

}
