package dev.gatehouse.policy.internal.compile;

/** A name in which {@code *} stands for any run of characters. */
public final class Glob {

	private final String[] parts;

	public Glob(String pattern) {
		this.parts = pattern.split("\\*", -1);
	}

	public boolean isExact() {
		return this.parts.length == 1;
	}

	public boolean matches(String name) {
		if (isExact()) {
			return name.equals(this.parts[0]);
		}
		if (!name.startsWith(this.parts[0])) {
			return false;
		}
		int from = this.parts[0].length();
		for (int i = 1; i < this.parts.length - 1; i++) {
			int found = name.indexOf(this.parts[i], from);
			if (found < 0) {
				return false;
			}
			from = found + this.parts[i].length();
		}
		String last = this.parts[this.parts.length - 1];
		return name.length() - last.length() >= from && name.endsWith(last);
	}

}
