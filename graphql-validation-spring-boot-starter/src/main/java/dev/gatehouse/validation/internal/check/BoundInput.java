package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Shape;
import org.jspecify.annotations.Nullable;

/**
 * The bound arguments of one field. Its indexes are built only when first asked for.
 */
final class BoundInput {

	/** One holder for each parameter that takes input, in order. */
	final List<BoundValue> parameters = new ArrayList<>(2);

	/** Objects and lists, outermost first. */
	final List<BoundValue> nodes = new ArrayList<>();

	/** Whether a parameter, or a property of one of the objects, is opted out. */
	boolean optsOut;

	private @Nullable Set<List<Object>> broken;

	private @Nullable IdentityHashMap<Object, BoundValue> byValue;

	private @Nullable IdentityHashMap<Object, BoundValue> byRaw;

	private @Nullable Map<List<Object>, BoundValue> lists;

	private @Nullable Map<BoundValue, Map<@Nullable Object, Integer>> indexes;

	BoundValue add(BoundValue parent, @Nullable Member member, int position, Shape shape, Object raw) {
		BoundValue node = new BoundValue(parent, member, position, shape, raw);
		this.nodes.add(node);
		this.optsOut |= shape instanceof ObjectShape object && object.optsOut();
		return node;
	}

	boolean isBroken(List<Object> path) {
		if (this.broken == null) {
			this.broken = this.nodes.stream()
				.filter((node) -> node.broken)
				.map(BoundValue::toPath)
				.collect(Collectors.toSet());
		}
		return this.broken.contains(path);
	}

	boolean isOptedOut(@Nullable Object bean, @Nullable String property) {
		BoundValue node = this.optsOut ? withValue(bean) : null;
		if (node != null && node.skipped) {
			return true;
		}
		Member member = (node != null && node.shape instanceof ObjectShape shape) ? shape.member(property) : null;
		return member != null && property != null && member.property().skipped()
				&& JavaProperty.isSameName(member.property().name(), property);
	}

	@Nullable BoundValue withValue(@Nullable Object value) {
		if (this.byValue == null) {
			this.byValue = index((node) -> node.value);
		}
		return this.byValue.get(value);
	}

	/**
	 * Returns what an input object was bound to if that is of the class, else the object.
	 */
	Object as(Class<?> type, Map<?, ?> raw) {
		if (this.byRaw == null) {
			this.byRaw = index((node) -> node.raw);
		}
		BoundValue node = this.byRaw.get(raw);
		return (node != null && node.value != null && type.isInstance(node.value)) ? node.value : raw;
	}

	private IdentityHashMap<Object, BoundValue> index(Function<BoundValue, @Nullable Object> key) {
		IdentityHashMap<Object, BoundValue> index = new IdentityHashMap<>(this.nodes.size());
		for (BoundValue node : this.nodes) {
			if (node.isObject()) {
				index.putIfAbsent(key.apply(node), node);
			}
		}
		return index;
	}

	/**
	 * Returns where the client had an element of a list, or null if that is unknown.
	 * @param index its index in the Java collection, if that has indexes
	 * @param element the element, if the violation is about it
	 */
	@Nullable Integer position(List<Object> path, @Nullable Integer index, boolean elementKnown, @Nullable Object element) {
		if (this.lists == null) {
			Map<List<Object>, BoundValue> byPath = new HashMap<>();
			this.nodes.stream()
				.filter((node) -> node.shape instanceof Shape.Elements)
				.forEach((node) -> byPath.putIfAbsent(node.toPath(), node));
			this.lists = byPath;
		}
		BoundValue list = this.lists.get(path);
		if (list == null || !(list.value instanceof List<?> elements)) {
			return null;
		}
		Integer found = index;
		if (elementKnown
				&& (index == null || index >= elements.size() || !Objects.equals(elements.get(index), element))) {
			found = indexOf(list, elements).getOrDefault(element, index);
		}
		return (found != null && found < elements.size()) ? Integer.valueOf(ReorderedList.position(list.raw, found))
				: null;
	}

	private Map<@Nullable Object, Integer> indexOf(BoundValue list, List<?> elements) {
		if (this.indexes == null) {
			this.indexes = new HashMap<>();
		}
		return this.indexes.computeIfAbsent(list, (key) -> {
			Map<@Nullable Object, Integer> first = new HashMap<>();
			for (int i = 0; i < elements.size(); i++) {
				first.putIfAbsent(elements.get(i), i);
			}
			return first;
		});
	}

}
