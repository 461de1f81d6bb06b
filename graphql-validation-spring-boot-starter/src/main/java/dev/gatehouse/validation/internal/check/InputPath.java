package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * A place in the arguments, which becomes a path only when something fails there.
 */
class InputPath {

	static final InputPath ROOT = new InputPath(null, null, -1);

	private final @Nullable InputPath parent;

	private final @Nullable String name;

	private final int position;

	/** Whether this is below a key that the client made up, which no path repeats. */
	final boolean unnamed;

	/**
	 * With neither a name nor a position, this is the same place as its parent.
	 */
	InputPath(@Nullable InputPath parent, @Nullable String name, int position) {
		this.parent = parent;
		this.name = name;
		this.position = position;
		this.unnamed = parent != null && (parent.unnamed || parent.isKeyed());
	}

	boolean isKeyed() {
		return false;
	}

	final InputPath field(String field) {
		return new InputPath(this, field, -1);
	}

	final InputPath element(int index) {
		return new InputPath(this, null, index);
	}

	final List<Object> toPath() {
		List<Object> path = (this.parent != null) ? this.parent.toPath() : new ArrayList<>();
		if (this.unnamed) {
			return path;
		}
		if (this.name != null) {
			path.add(this.name);
		}
		else if (this.position >= 0) {
			path.add(this.position);
		}
		return path;
	}

}
