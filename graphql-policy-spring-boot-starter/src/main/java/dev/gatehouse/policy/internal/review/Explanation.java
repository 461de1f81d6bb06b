package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * The evaluator's decision on one element, and the part that each policy had in it.
 *
 * @param notes in file order; empty where no grant is needed
 * @param rows for an action on rows, which of them the caller is allowed, in words
 */
public record Explanation(String field, Decision decision, List<Note> notes, @Nullable String rows) {

	/** For an element that needs no grant. */
	Explanation(String field, Decision decision) {
		this(field, decision, List.of(), null);
	}

	/** The same, for a selection at this path of a response. */
	Explanation at(List<String> path, Decision decided) {
		return new Explanation(this.field + " at " + String.join(".", path), decided, this.notes, this.rows);
	}

	/** The one that settles a field: the first denial, else the first that is open. */
	public static Explanation deciding(List<Explanation> explanations) {
		return Collections.min(explanations,
				Comparator.comparingInt((each) -> each.decision().denies() ? 0 : each.decision().allows() ? 2 : 1));
	}

	public List<String> lines() {
		List<String> lines = new ArrayList<>();
		lines.add(this.field + ": " + this.decision.answer().name() + ". " + Wording.decision(this.decision));
		if (this.rows != null) {
			lines.add("  Allowed rows: " + this.rows);
		}
		for (Note note : this.notes) {
			if (note.standing() != Standing.UNRELATED) {
				lines.add("  " + note.policy().label() + " (" + note.effect() + ") " + note.standing().words
						+ (note.reasons().isEmpty() ? "" : ":"));
				note.reasons().forEach((reason) -> lines.add("    - " + reason));
			}
		}
		String unrelated = this.notes.stream()
			.filter((note) -> note.standing() == Standing.UNRELATED)
			.map((note) -> note.policy().label())
			.collect(Collectors.joining(", "));
		if (!unrelated.isEmpty()) {
			lines.add("  Not about this " + ((this.rows != null) ? "action: " : "field: ") + unrelated);
		}
		return lines.stream().map(Text::oneLine).toList();
	}

	public Map<String, @Nullable Object> toMap() {
		Map<String, @Nullable Object> map = new LinkedHashMap<>();
		map.put("field", this.field);
		map.putAll(Wording.toMap(this.decision));
		if (this.rows != null) {
			map.put("allowedRows", this.rows);
		}
		map.put("policies", this.notes.stream().map(Note::toMap).toList());
		return map;
	}

	/** Where one policy stands. */
	public enum Standing {

		APPLIES("applies"), MAY_APPLY("may apply"), DOES_NOT_APPLY("does not apply"), FAILED("failed"),
		UNRELATED("is not about this field");

		private final String words;

		Standing(String words) {
			this.words = words;
		}

	}

	/**
	 * One policy's part.
	 *
	 * @param effect {@code allow}, {@code deny}, or null for an unrelated policy
	 */
	public record Note(Policy policy, @Nullable String effect, Standing standing, List<String> reasons) {

		Map<String, @Nullable Object> toMap() {
			Map<String, @Nullable Object> map = new LinkedHashMap<>();
			map.put("policy", this.policy.label());
			map.put("effect", this.effect);
			map.put("standing", Wording.constant(this.standing));
			map.put("reasons", this.reasons);
			return map;
		}

	}

}
