package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Shape;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import org.jspecify.annotations.Nullable;

/**
 * Turns a provider's path, made of Java names, into a path in the input as sent. Where
 * the input ends, as inside an entity that a hook loaded, the path ends too.
 */
record PathTranslator(BoundInput bound) {

	/**
	 * Locates a violation that was found by validating from a known place.
	 * @param start the object that was validated, or the holder of the parameter
	 * @param leaf the innermost object on the way to the constraint, if that is known
	 */
	Location locate(BoundValue start, Path path, @Nullable BoundValue leaf, @Nullable Object invalid) {
		List<Path.Node> nodes = new ArrayList<>(4);
		path.forEach(nodes::add);
		if (leaf == null || leaf.depth <= start.depth) {
			return follow(start, nodes, 0, invalid);
		}
		int next = 0;
		for (int steps = leaf.depth - start.depth; next < nodes.size(); next++) {
			ElementKind kind = nodes.get(next).getKind();
			if ((kind == ElementKind.PROPERTY || kind == ElementKind.PARAMETER) && steps-- == 0) {
				break;
			}
		}
		return follow(leaf, nodes, next, invalid);
	}

	/**
	 * Locates a violation from deeper code. Returns null unless it is in an object of the
	 * input.
	 */
	@Nullable List<Object> locate(ConstraintViolation<?> violation) {
		List<Path.Node> nodes = new ArrayList<>();
		violation.getPropertyPath().forEach(nodes::add);
		BoundValue start = this.bound.withValue(violation.getRootBean());
		Object[] parameters = violation.getExecutableParameters();
		if (start == null && parameters != null && nodes.size() > 2
				&& nodes.get(1).getKind() == ElementKind.PARAMETER) {
			start = this.bound.withValue(parameters[nodes.get(1).as(Path.ParameterNode.class).getParameterIndex()]);
			nodes = nodes.subList(2, nodes.size());
		}
		BoundValue leaf = this.bound.withValue(violation.getLeafBean());
		if (leaf == null) {
			return null;
		}
		if (start != null && !BoundValue.same(start, leaf) && leaf.depth > start.depth) {
			return locate(start, nodes::iterator, leaf, violation.getInvalidValue()).path();
		}
		int next = 0;
		if (!BoundValue.same(start, leaf)) {
			boolean onClass = BoundValue.same(violation.getInvalidValue(), violation.getLeafBean());
			next = nodes.size();
			for (int i = 0; i < nodes.size() && !onClass; i++) {
				next = (nodes.get(i).getKind() == ElementKind.PROPERTY) ? i : next;
			}
		}
		return follow(leaf, nodes, next, violation.getInvalidValue()).path();
	}

	private Location follow(BoundValue start, List<Path.Node> nodes, int first, @Nullable Object invalid) {
		List<Object> path = start.toPath();
		Shape shape = start.shape;
		boolean skipped = start.skipped;
		for (int i = first; i < nodes.size(); i++) {
			Path.Node node = nodes.get(i);
			if (i > first && node.isInIterable()) {
				boolean last = i == nodes.size() - 1 && node.getKind() == ElementKind.CONTAINER_ELEMENT;
				shape = enter(shape, node, path, last, invalid);
				if (shape == null) {
					break;
				}
			}
			if (node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.PARAMETER) {
				Member member = member(start, shape, node);
				if (member == null) {
					break;
				}
				if (!member.name().isEmpty()) {
					path.add(member.name());
				}
				skipped |= member.property().skipped();
				shape = member.shape();
			}
		}
		return new Location(start.unnamed ? start.toPath() : path, skipped);
	}

	private static @Nullable Member member(BoundValue start, @Nullable Shape shape, Path.Node node) {
		if (shape == null) {
			return start.input.member();
		}
		if (!(shape instanceof ObjectShape object)) {
			return null;
		}
		if (node.getKind() == ElementKind.PROPERTY) {
			return object.member(node.getName());
		}
		int index = node.as(Path.ParameterNode.class).getParameterIndex();
		return object.members()
			.stream()
			.filter((member) -> member.property().index() == index)
			.findFirst()
			.orElse(null);
	}

	private @Nullable Shape enter(@Nullable Shape shape, Path.Node node, List<Object> path, boolean last,
			@Nullable Object invalid) {
		if (shape instanceof Shape.Elements elements) {
			Integer position = this.bound.position(path, node.getIndex(), last, invalid);
			if (position != null) {
				path.add(position);
				return elements.element();
			}
		}
		else if (shape instanceof ObjectShape map && node.getKey() instanceof String key) {
			Member member = map.member(key);
			if (member != null) {
				path.add(key);
				return member.shape();
			}
		}
		return null;
	}

	record Location(List<Object> path, boolean skipped) {

	}

}
