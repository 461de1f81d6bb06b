package dev.gatehouse.policy.internal.file;

import java.util.List;
import java.util.stream.Collectors;

import dev.gatehouse.policy.RowCondition.Operator;

/** One test of the value at a path, in {@code where} or {@code where_argument}. */
public sealed interface PathTest {

	/** The names between the dots; empty for an element of a collection itself. */
	List<String> path();

	/** Where the path, or else the test, is written. */
	Position position();

	/** All of it in words, without its position. */
	String words();

	/** A path in words. */
	static String subject(List<String> path) {
		return path.isEmpty() ? "it" : String.join(".", path);
	}

	/** An operator in words, with a space on each side. */
	static String symbol(Operator operator) {
		return switch (operator) {
			case LT -> " < ";
			case LTE -> " <= ";
			case GT -> " > ";
			case GTE -> " >= ";
		};
	}

	/** The test {@code null}. */
	record IsNull(List<String> path, Position position) implements PathTest {

		@Override
		public String words() {
			return subject(this.path) + " is null";
		}

	}

	/** A literal, a list of them, {@code $claim} or {@code $caller}. */
	record Equals(List<String> path, Position position, Operand operand) implements PathTest {

		@Override
		public String words() {
			return subject(this.path) + " equals " + this.operand.words();
		}

	}

	/** {@code $lt}, {@code $lte}, {@code $gt} or {@code $gte}. */
	record Compares(List<String> path, Position position, Operator operator, Operand operand) implements PathTest {

		@Override
		public String words() {
			return subject(this.path) + symbol(this.operator) + this.operand.words();
		}

	}

	/** {@code $some} or {@code $every}; all the tests apply to the same element. */
	record Elements(List<String> path, Position position, boolean every, List<PathTest> tests) implements PathTest {

		@Override
		public String words() {
			return subject(this.path) + (this.every ? " has only elements where " : " has an element where ")
					+ this.tests.stream().map(PathTest::words).sorted().collect(Collectors.joining(" and ", "(", ")"));
		}

	}

}
