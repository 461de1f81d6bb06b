package dev.gatehouse.policy.internal.compile;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

import dev.gatehouse.policy.internal.file.Clause;
import dev.gatehouse.policy.internal.file.Policy;

/** One clause of a policy, resolved to the guarded elements that it covers. */
public final class Rule {

	private final int index;

	private final Policy policy;

	private final Clause clause;

	private final int[] elements;

	private final List<Glob> query;

	Rule(int index, Policy policy, Clause clause, int[] sortedElements) {
		this.index = index;
		this.policy = policy;
		this.clause = clause;
		this.elements = sortedElements;
		this.query = clause.query().isEmpty() ? List.of()
				: clause.query().stream().map((name) -> new Glob(name.text())).toList();
	}

	/** Its position in {@link PolicyTable#rules()}. */
	public int index() {
		return this.index;
	}

	public Policy policy() {
		return this.policy;
	}

	public Clause clause() {
		return this.clause;
	}

	public boolean denies() {
		return this.clause.deny();
	}

	public boolean covers(GuardedElement element) {
		return Arrays.binarySearch(this.elements, element.index()) >= 0;
	}

	/** The indexes of the covered elements, in order. */
	public IntStream elementIndexes() {
		return Arrays.stream(this.elements);
	}

	int element(int position) {
		return this.elements[position];
	}

	int size() {
		return this.elements.length;
	}

	/** Whether {@code query} limits the rule. */
	public boolean isScoped() {
		return !this.query.isEmpty();
	}

	/**
	 * Whether the rule holds under these root fields, outermost first. There are several
	 * only where a schema nests a root type. Then a deny holds under any of them and an
	 * allow under the innermost, so that a detour gains nothing.
	 */
	public boolean holdsUnder(List<String> rootFields) {
		if (!isScoped()) {
			return true;
		}
		for (int i = denies() ? 0 : rootFields.size() - 1; i < rootFields.size(); i++) {
			for (Glob glob : this.query) {
				if (glob.matches(rootFields.get(i))) {
					return true;
				}
			}
		}
		return false;
	}

}
