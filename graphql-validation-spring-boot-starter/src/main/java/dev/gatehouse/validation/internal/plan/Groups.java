package dev.gatehouse.validation.internal.plan;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import jakarta.validation.GroupSequence;
import jakarta.validation.groups.Default;

/**
 * Validation groups, laid out so that a sequence can be run over the whole input one
 * group at a time, as it would be if every object were reached by {@code @Valid}.
 *
 * @param sequences each is a list of steps that ends at the first step with a violation;
 * groups outside any sequence form one of a single step
 */
public record Groups(List<List<List<Class<?>>>> sequences) {

	public static Groups of(Class<?>... groups) {
		List<List<List<Class<?>>>> sequences = new ArrayList<>();
		List<Class<?>> plain = new ArrayList<>();
		for (Class<?> group : (groups.length > 0) ? groups : new Class<?>[] { Default.class }) {
			if (group.isAnnotationPresent(GroupSequence.class)) {
				List<List<Class<?>>> steps = new ArrayList<>();
				expand(group, steps, new HashSet<>());
				sequences.add(List.copyOf(steps));
			}
			else {
				plain.add(group);
			}
		}
		if (!plain.isEmpty()) {
			sequences.add(0, List.of(List.copyOf(plain)));
		}
		return new Groups(List.copyOf(sequences));
	}

	private static void expand(Class<?> group, List<List<Class<?>>> steps, Set<Class<?>> seen) {
		GroupSequence sequence = group.getAnnotation(GroupSequence.class);
		if (!seen.add(group)) {
			return;
		}
		if (sequence == null) {
			steps.add(List.of(group));
			return;
		}
		for (Class<?> inner : sequence.value()) {
			expand(inner, steps, seen);
		}
	}

	/**
	 * Returns the plain groups that a group stands for: itself or the steps of its
	 * sequence, and all that those extend.
	 */
	static Set<Class<?>> implied(Class<?> group) {
		Set<Class<?>> implied = new LinkedHashSet<>();
		of(group).all().forEach((each) -> inherit(each, implied));
		return implied;
	}

	private static void inherit(Class<?> group, Set<Class<?>> implied) {
		implied.add(group);
		for (Class<?> parent : group.getInterfaces()) {
			inherit(parent, implied);
		}
	}

	List<Class<?>> all() {
		return this.sequences.stream().flatMap(List::stream).flatMap(List::stream).toList();
	}

}
