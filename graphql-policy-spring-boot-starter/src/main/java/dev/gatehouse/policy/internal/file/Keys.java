package dev.gatehouse.policy.internal.file;

import java.util.HashMap;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/** The keys of one object so far, to find those that are written twice. */
final class Keys {

	// Most objects have a few keys, which are searched sooner than they are indexed.
	private final Name[] few = new Name[6];

	private int count;

	private @Nullable Map<String, Name> others;

	/** Adds a key and returns null, or returns the earlier one with the same text. */
	@Nullable Name add(Name key) {
		for (int i = 0; i < this.count; i++) {
			if (this.few[i].text().equals(key.text())) {
				return this.few[i];
			}
		}
		if (this.count < this.few.length) {
			this.few[this.count++] = key;
			return null;
		}
		if (this.others == null) {
			this.others = new HashMap<>();
		}
		return this.others.putIfAbsent(key.text(), key);
	}

}
