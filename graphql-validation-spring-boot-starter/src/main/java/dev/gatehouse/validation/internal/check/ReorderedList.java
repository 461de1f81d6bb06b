package dev.gatehouse.validation.internal.check;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;

import org.jspecify.annotations.Nullable;

/**
 * A list that a hook sorted or filtered, which remembers where the client had each
 * element.
 */
final class ReorderedList extends AbstractList<@Nullable Object> {

	private final List<?> elements;

	private final int[] sent;

	private ReorderedList(List<?> elements, int[] sent) {
		this.elements = elements;
		this.sent = sent;
	}

	/**
	 * Returns what a hook gave for a value, with the positions if its elements moved.
	 */
	static @Nullable Object track(@Nullable Object replacement, List<?> before) {
		if (!(replacement instanceof List<?> after)) {
			return replacement;
		}
		IdentityHashMap<Object, Deque<Integer>> places = new IdentityHashMap<>();
		for (int i = 0; i < before.size(); i++) {
			places.computeIfAbsent(before.get(i), (key) -> new ArrayDeque<>(1)).add(position(before, i));
		}
		int[] sent = new int[after.size()];
		boolean moved = false;
		int index = 0;
		for (Object element : after) {
			Deque<Integer> place = places.get(element);
			// A new element in the list means that it was mapped, not rearranged.
			if (place == null || place.isEmpty()) {
				return replacement;
			}
			sent[index] = place.remove();
			moved |= sent[index] != index;
			index++;
		}
		return moved ? new ReorderedList(new ArrayList<>(after), sent) : replacement;
	}

	static int position(@Nullable Object list, int index) {
		return (list instanceof ReorderedList rearranged) ? rearranged.sent[index] : index;
	}

	@Override
	public @Nullable Object get(int index) {
		return this.elements.get(index);
	}

	@Override
	public int size() {
		return this.elements.size();
	}

}
