package dev.gatehouse.parity;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/** The calls that the running application's own code has received. */
final class Calls {

	private static final List<String> calls = new ArrayList<>();

	private Calls() {
	}

	static synchronized <T extends @Nullable Object> T saw(String callee, T value) {
		calls.add(callee + "(" + value + ")");
		return value;
	}

	static synchronized List<String> drain() {
		List<String> drained = new ArrayList<>(calls);
		calls.clear();
		return drained;
	}

}
