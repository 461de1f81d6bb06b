package dev.gatehouse.benchmarks;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One line of the report: the ratio of two measurements.
 *
 * @param scale how many times more records the work has than the baseline
 * @param target the highest acceptable ratio, or zero if there is none
 */
record Comparison(String group, String label, String work, String baseline, int scale, double target, Forks forks) {

	static final String OURS = "Gatehouse";

	private static final String GROWTH = "Per record, 10,000 against 100";

	/**
	 * The work that the chart and the short table show.
	 */
	private static final Set<String> HEADLINES = Stream
		.of(Work.ROWS_ALLOWED, Work.ROWS_DENIED, Work.HIDDEN, Work.DATABASE_PAGE, Work.PAGE_FILTERED, Work.UNGUARDED,
				Work.VALID_ANNOTATIONS, Work.INVALID_ANNOTATIONS, Work.SETTERS_ANNOTATIONS)
		.map(Work::name)
		.collect(Collectors.toSet());

	static List<Comparison> all() {
		return List.of(ours("1,000 rows, allowed", "", Work.ROWS_ALLOWED, Work.ROWS_STOCK, 1.05),
				apart("1,000 rows, allowed", Work.ROWS_ALLOWED, Work.ROWS_STOCK, 1.05),
				peer("1,000 rows, allowed", "@PreAuthorize", Work.ROWS_ALLOWED_PREAUTHORIZE, Work.ROWS_STOCK),
				peer("1,000 rows, allowed", "jCasbin", Work.ROWS_ALLOWED_JCASBIN, Work.ROWS_STOCK),
				ours("1,000 rows, denied", "", Work.ROWS_DENIED, Work.ROWS_STOCK, 1.15),
				apart("1,000 rows, denied", Work.ROWS_DENIED, Work.ROWS_STOCK, 1.15),
				peer("1,000 rows, denied", "@PreAuthorize", Work.ROWS_DENIED_PREAUTHORIZE, Work.ROWS_STOCK),
				ours("1,000 rows, owner", "", Work.ROWS_OWNER, Work.ROWS_STOCK, 1.3),
				peer("1,000 rows, owner", "@PreAuthorize", Work.ROWS_OWNER_PREAUTHORIZE, Work.ROWS_STOCK),
				ours("1,000 rows, half hidden, against by hand", "", Work.HIDDEN, Work.HIDDEN_BY_HAND, 1.1),
				peer("1,000 rows, half hidden, against by hand", "@PostFilter", Work.HIDDEN_POSTFILTER,
						Work.HIDDEN_BY_HAND),
				ours("A page of 20 from 100,000 rows, against by hand", "", Work.DATABASE_PAGE,
						Work.DATABASE_PAGE_BY_HAND, 1.05),
				ours("A page of 20 from 1,000,000 rows, against by hand", "", Work.DATABASE_MILLION,
						Work.DATABASE_MILLION_BY_HAND, 1.05),
				ours("@rowId on 100 ids, against by hand", "", Work.ROWID_100, Work.ROWID_100_BY_HAND, 1.1),
				ours("@rowId on one id, against by hand", "", Work.ROWID_1, Work.ROWID_1_BY_HAND, 1.1),
				ours("@rowId on a row that the resolver loads again", "", Work.ROWID_LOADED_AGAIN,
						Work.ROWID_LOADED_AGAIN_BY_HAND, 1.1),
				ours("A page of 10, every field guarded", "", Work.PAGE, Work.PAGE_STOCK, 1.05),
				ours("A page of 10, on-denied: reject", "", Work.PAGE_REJECT, Work.PAGE_STOCK, 1.1),
				ours("A page of 10, introspection: filtered", "", Work.PAGE_FILTERED, Work.PAGE_STOCK, 1.15),
				ours("Filtered, 5,000 types against 500", "", Work.PAGE_FILTERED_5000_TYPES, Work.PAGE_FILTERED, 1.05),
				ours("Filtered, 10,000 policies against 20", "", Work.PAGE_FILTERED_10000_POLICIES, Work.PAGE_FILTERED,
						1.05),
				ours("Filtered, 1,000 callers against one", "", Work.PAGE_FILTERED_1000_CALLERS,
						Work.PAGE_FILTERED_10000_POLICIES, 1.05),
				ours("No marked type touched", "", Work.UNMARKED, Work.UNMARKED_STOCK, 1.03),
				ours("No marked type touched", ", root field guarded", Work.UNMARKED_GUARDED_ROOT, Work.UNMARKED_STOCK,
						0),
				ours("No rule touched", "", Work.UNGUARDED, Work.UNGUARDED_STOCK, 1.03),
				apart("No rule touched", Work.UNGUARDED, Work.UNGUARDED_STOCK, 1.03),
				ours("Introspection", "", Work.INTROSPECTION, Work.INTROSPECTION_STOCK, 1.03),
				ours("100 valid records", ", annotations", Work.VALID_ANNOTATIONS, Work.VALID_STOCK, 0.5),
				ours("100 valid records", ", Spring's binder", Work.VALID_ANNOTATIONS_SPRING_BINDER, Work.VALID_STOCK,
						0),
				ours("100 valid records", ", directives", Work.VALID_DIRECTIVES, Work.VALID_STOCK, 1.1),
				peer("100 valid records", "@Valid", Work.VALID_SPRING, Work.VALID_STOCK),
				peer("100 valid records", "extended-validation", Work.VALID_EXTENDED, Work.VALID_STOCK),
				ours("100 invalid records", ", annotations", Work.INVALID_ANNOTATIONS, Work.VALID_STOCK, 1.5),
				ours("100 invalid records", ", directives", Work.INVALID_DIRECTIVES, Work.VALID_STOCK, 1.5),
				peer("100 invalid records", "@Valid", Work.INVALID_SPRING, Work.VALID_STOCK),
				peer("100 invalid records", "extended-validation", Work.INVALID_EXTENDED, Work.VALID_STOCK),
				ours("100 valid JavaBeans", "", Work.SETTERS_ANNOTATIONS, Work.SETTERS_STOCK, 0.4),
				peer("100 valid JavaBeans", "@Valid", Work.SETTERS_SPRING, Work.SETTERS_STOCK),
				peer("100 valid JavaBeans", "extended-validation", Work.SETTERS_EXTENDED, Work.SETTERS_STOCK),
				ours("100 valid JavaBeans, beside JPA", "", Work.SETTERS_JPA, Work.SETTERS_STOCK, 0),
				peer("100 valid JavaBeans, beside JPA", "@Valid", Work.SETTERS_JPA_SPRING, Work.SETTERS_STOCK),
				ours("100 valid Kotlin data classes", "", Work.KOTLIN_ANNOTATIONS, Work.KOTLIN_STOCK, 0.5),
				peer("100 valid Kotlin data classes", "@Valid", Work.KOTLIN_SPRING, Work.KOTLIN_STOCK),
				peer("100 valid Kotlin data classes", "extended-validation", Work.KOTLIN_EXTENDED, Work.KOTLIN_STOCK),
				ours("100 valid beans, generic and inherited", "", Work.INHERITED_ANNOTATIONS, Work.INHERITED_STOCK,
						0.5),
				peer("100 valid beans, generic and inherited", "@Valid", Work.INHERITED_SPRING, Work.INHERITED_STOCK),
				peer("100 valid beans, generic and inherited", "extended-validation", Work.INHERITED_EXTENDED,
						Work.INHERITED_STOCK),
				ours("One valid record", ", annotations", Work.ONE_ANNOTATIONS, Work.ONE_STOCK, 0),
				ours("One valid record", ", directives", Work.ONE_DIRECTIVES, Work.ONE_STOCK, 0),
				peer("One valid record", "@Valid", Work.ONE_SPRING, Work.ONE_STOCK),
				peer("One valid record", "extended-validation", Work.ONE_EXTENDED, Work.ONE_STOCK),
				againstPeer("@Valid", ", annotations", Work.ONE_ANNOTATIONS, Work.ONE_SPRING),
				againstPeer("@Valid", ", directives", Work.ONE_DIRECTIVES, Work.ONE_SPRING),
				againstPeer("extended-validation", ", annotations", Work.ONE_ANNOTATIONS, Work.ONE_EXTENDED),
				againstPeer("extended-validation", ", directives", Work.ONE_DIRECTIVES, Work.ONE_EXTENDED),
				new Comparison("Start-up", OURS, "STARTUP", "STARTUP_STOCK", 1, 1.1, Forks.COLD),
				ours("1,000 policies against 10", "", Work.POLICIES_1000, Work.POLICIES_10, 1.1),
				peer("1,000 policies against 10", "jCasbin", Work.POLICIES_1000_JCASBIN, Work.POLICIES_10_JCASBIN),
				ours("10,000 policies against 10", "", Work.POLICIES_10000, Work.POLICIES_10, 1.1),
				peer("10,000 policies against 10", "jCasbin", Work.POLICIES_10000_JCASBIN, Work.POLICIES_10_JCASBIN),
				growth("valid list", Work.VALID_LIST_10000, Work.VALID_ANNOTATIONS),
				growth("invalid list", Work.INVALID_LIST_10000, Work.INVALID_ANNOTATIONS),
				new Comparison(GROWTH, "By hand, invalid list", Work.INVALID_LIST_10000_BY_HAND.name(),
						Work.INVALID_LIST_100_BY_HAND.name(), 100, 0, Forks.TOGETHER),
				growth("valid set", Work.VALID_SET_10000, Work.VALID_SET_100),
				growth("invalid set", Work.INVALID_SET_10000, Work.INVALID_SET_100));
	}

	/**
	 * Comparisons of one suite take turns with each other, and share a warm-up. The first
	 * word of a baseline names its suite, unless it joins work of the same kind.
	 */
	String suite() {
		String word = (this.scale > 1) ? "GROWTH" : this.baseline.substring(0, this.baseline.indexOf('_'));
		return this.forks + switch (word) {
			case "HIDDEN" -> "ROWS";
			case "UNMARKED", "INTROSPECTION" -> "UNGUARDED";
			case "KOTLIN", "INHERITED" -> "SETTERS";
			default -> word;
		};
	}

	boolean needsDatabase() {
		return this.forks != Forks.COLD && Work.valueOf(this.work).needsDatabase();
	}

	boolean isHeadline() {
		return this.forks == Forks.COLD || (this.forks == Forks.TOGETHER && HEADLINES.contains(this.work));
	}

	boolean isPeerOf(Comparison ours) {
		return this.group.equals(ours.group) && !this.label.startsWith(OURS);
	}

	private static Comparison ours(String group, String detail, Work work, Work baseline, double target) {
		return new Comparison(group, OURS + detail, work.name(), baseline.name(), 1, target, Forks.TOGETHER);
	}

	private static Comparison apart(String group, Work work, Work baseline, double target) {
		return new Comparison(group, OURS + ", own JVM", work.name(), baseline.name(), 1, target, Forks.APART);
	}

	private static Comparison peer(String group, String label, Work work, Work baseline) {
		return new Comparison(group, label, work.name(), baseline.name(), 1, 0, Forks.TOGETHER);
	}

	private static Comparison againstPeer(String peer, String detail, Work work, Work baseline) {
		return ours("One valid record against " + peer, detail, work, baseline, 1);
	}

	private static Comparison growth(String input, Work work, Work baseline) {
		return new Comparison(GROWTH, OURS + ", " + input, work.name(), baseline.name(), 100, 1.1, Forks.TOGETHER);
	}

}
