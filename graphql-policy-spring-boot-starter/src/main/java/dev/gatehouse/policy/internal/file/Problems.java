package dev.gatehouse.policy.internal.file;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Collects problems for one report, up to a bound that keeps a huge bad file cheap. */
public final class Problems {

	private static final int LIMIT = 500;

	private final Set<Problem> found = new LinkedHashSet<>();

	private int leftOut;

	public void add(Position position, String message) {
		add(new Problem(position, message));
	}

	public void add(Problem problem) {
		if (isFull()) {
			this.leftOut++;
		}
		else {
			this.found.add(problem);
		}
	}

	/** Reports a name that is not one of {@code valid}, with the nearest that is. */
	public void unknown(Position position, String what, String name, Supplier<? extends Collection<String>> valid) {
		add(position,
				"Unknown " + what + " " + Text.quote(name) + "." + (isFull() ? "" : Text.suggest(name, valid.get())));
	}

	public boolean isFull() {
		return this.found.size() >= LIMIT;
	}

	/** The problems in file order. */
	public List<Problem> toList() {
		if (this.found.isEmpty()) {
			return List.of();
		}
		List<Problem> list = new ArrayList<>(this.found);
		list.sort(Comparator.comparing(Problem::position,
				Comparator.comparing(Position::file)
					.thenComparingInt(Position::line)
					.thenComparingInt(Position::column)));
		if (this.leftOut > 0) {
			list.add(new Problem(Position.of("report"), this.leftOut + " more are not shown."));
		}
		return List.copyOf(list);
	}

}
