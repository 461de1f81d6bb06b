package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.plan.Settings;

/**
 * The violations of one field. It keeps more than are reported, so that they can be put
 * in order first. Checking stops when it is full.
 */
public final class FoundViolations {

	private final int capacity;

	private List<FoundViolation> found = List.of();

	private Set<List<Object>> failedEarlier = Set.of();

	private Set<List<Object>> unconverted = Set.of();

	private List<FoundViolation> refusals = List.of();

	private int stageStart;

	private boolean cutShort;

	public FoundViolations(Settings settings) {
		this((int) Math.min(Math.max(10L * settings.maxViolations(), 1000), Integer.MAX_VALUE / 4));
	}

	public FoundViolations(int capacity) {
		this.capacity = capacity;
	}

	/**
	 * Starts a stage. A value that has failed so far gets no further violation.
	 */
	void nextStage() {
		if (this.found.size() > this.stageStart) {
			this.failedEarlier = new HashSet<>(this.failedEarlier);
			for (FoundViolation violation : this.found.subList(this.stageStart, this.found.size())) {
				this.failedEarlier.add(violation.path());
			}
			this.stageStart = this.found.size();
		}
	}

	public void add(FoundViolation violation) {
		if (!isFull()) {
			addFound(violation);
		}
	}

	/**
	 * Adds even when full. The violations of one call to a provider may come in any
	 * order, so those that came late could be the first to report.
	 */
	void addFound(FoundViolation violation) {
		List<Object> path = violation.path();
		if (path != null && (this.failedEarlier.contains(path) || isUnconverted(path))) {
			return;
		}
		if (this.found.isEmpty()) {
			this.found = new ArrayList<>();
		}
		this.found.add(violation);
	}

	void add(Violation violation, InputPath place) {
		add(FoundViolation.of(violation, place.toPath()));
	}

	void add(InvalidInputException rejection, InputPath place) {
		rejection.getViolations().forEach((violation) -> add(violation, place));
	}

	/**
	 * Notes that a constructor or setter threw without saying why.
	 */
	void refused(InputPath value) {
		if (this.refusals.isEmpty()) {
			this.refusals = new ArrayList<>();
		}
		this.refusals.add(FoundViolation.of(FoundViolation.TYPE_MISMATCH, value.toPath()));
	}

	/**
	 * Adds each refusal that no violation at or inside its value explains.
	 */
	void addUnexplainedRefusals() {
		List<FoundViolation> pending = this.refusals;
		if (pending.isEmpty()) {
			return;
		}
		this.cutShort = isFull();
		this.refusals = List.of();
		Set<List<Object>> explained = new HashSet<>();
		for (FoundViolation violation : this.found) {
			List<Object> path = violation.path();
			for (int length = 0; path != null && length <= path.size(); length++) {
				explained.add(path.subList(0, length));
			}
		}
		pending.stream().filter((refusal) -> !explained.contains(refusal.path())).forEach(this::addFound);
	}

	/**
	 * Notes a value that a hook would have turned into another type, had it been valid.
	 * What later stages make of it, or of anything inside it, is not the client's fault.
	 */
	void unconverted(InputPath value) {
		if (this.unconverted.isEmpty()) {
			this.unconverted = new HashSet<>();
		}
		this.unconverted.add(value.toPath());
	}

	private boolean isUnconverted(List<Object> path) {
		return !this.unconverted.isEmpty() && IntStream.rangeClosed(1, path.size())
			.anyMatch((length) -> this.unconverted.contains(path.subList(0, length)));
	}

	boolean failedEarlier(InputPath value) {
		return !this.failedEarlier.isEmpty() && this.failedEarlier.contains(value.toPath());
	}

	int capacity() {
		return this.capacity;
	}

	void cutShort() {
		this.cutShort = true;
	}

	/**
	 * Whether checking has stopped early, so that there may be more to find.
	 */
	public boolean isFull() {
		return this.cutShort || this.found.size() + this.refusals.size() >= this.capacity;
	}

	public boolean isEmpty() {
		return this.found.isEmpty() && this.refusals.isEmpty();
	}

	public List<FoundViolation> list() {
		return this.found;
	}

}
