package dev.gatehouse.validation.internal.check;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Shape;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.Path;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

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

	static boolean has(Path path, ElementKind kind) {
		for (Path.Node node : path) {
			if (node.getKind() == kind) {
				return true;
			}
		}
		return false;
	}

	private Location follow(BoundValue start, List<Path.Node> nodes, int first, @Nullable Object invalid) {
		Walk walk = new Walk(start);
		for (int i = first; i < nodes.size() && !walk.ended; i++) {
			Path.Node node = nodes.get(i);
			boolean last = i == nodes.size() - 1;
			if (i > first && node.isInIterable()) {
				walk.element(node.getIndex(), node.getKey(), last && node.getKind() == ElementKind.CONTAINER_ELEMENT,
						invalid);
			}
			if (node.getKind() == ElementKind.PARAMETER && i > 0) {
				walk.parameter(nodes.get(i - 1), node.as(Path.ParameterNode.class).getParameterIndex());
			}
			else if (node.getKind() == ElementKind.PROPERTY && node.getName() != null) {
				walk.property((last && invalid instanceof Boolean) ? walk.flag(node.getName()) : node.getName());
				if (walk.ended && last && i == first && walk.isAtStart()) {
					walk.holderOf(invalid);
				}
			}
		}
		return new Location(start.unnamed ? start.toPath() : walk.path, walk.skipped);
	}

	/**
	 * Goes down the input from a known place, until a step leads out of it.
	 */
	private final class Walk {

		private final BoundValue start;

		private final List<Object> path;

		private final int startLength;

		private @Nullable Shape shape;

		private boolean skipped;

		private boolean ended;

		Walk(BoundValue start) {
			this.start = start;
			this.path = start.toPath();
			this.startLength = this.path.size();
			this.shape = start.shape;
			this.skipped = start.skipped;
		}

		boolean isAtStart() {
			return this.path.size() == this.startLength;
		}

		// The provider calls the getter hasPet() "pet", which can be another member too.
		String flag(String name) {
			if (this.shape instanceof ObjectShape object) {
				List<String> flags = object.members()
					.stream()
					.filter((member) -> member.shape().whole().type() == Boolean.class)
					.map((member) -> member.property().name())
					.filter((flag) -> JavaProperty.isSameName(flag, name))
					.toList();
				return (flags.size() == 1) ? flags.get(0) : name;
			}
			return name;
		}

		// A validator may give a whole path as one name, such as stops[0].city.
		void property(String name) {
			for (String part : StringUtils.tokenizeToStringArray(name, ".[]'\"")) {
				if (this.shape instanceof Shape.Elements && part.matches("\\d{1,9}")) {
					element(Integer.valueOf(part), null, false, null);
				}
				else {
					enter((this.shape instanceof ObjectShape object) ? object.member(part) : null);
				}
			}
		}

		void parameter(Path.Node executable, int index) {
			if (!(this.shape instanceof ObjectShape object)) {
				enter((this.shape == null) ? this.start.input.member() : null);
				return;
			}
			enter(object.members().stream().filter((member) -> {
				Method setter = object.checkedSetters().get(member.name());
				return (executable.getKind() == ElementKind.CONSTRUCTOR) ? member.property().index() == index
						: setter != null && setter.getName().equals(executable.getName());
			}).findFirst().orElse(null));
		}

		void element(@Nullable Integer index, @Nullable Object key, boolean isInvalid, @Nullable Object invalid) {
			if (this.ended || !(this.shape instanceof Shape.Elements elements)) {
				enter((this.shape instanceof ObjectShape map && key instanceof String name) ? map.member(name) : null);
				return;
			}
			Integer position = PathTranslator.this.bound.position(this.path, index, isInvalid, invalid);
			this.ended = position == null;
			if (position != null) {
				this.path.add(position);
				this.shape = elements.element();
			}
		}

		// A field of any name may keep the very text that the client sent.
		void holderOf(@Nullable Object invalid) {
			if (invalid instanceof String && this.start.prepared instanceof Map<?, ?> sent
					&& this.shape instanceof ObjectShape object) {
				List<Member> holders = object.members()
					.stream()
					.filter((member) -> BoundValue.same(sent.get(member.name()), invalid))
					.toList();
				if (holders.size() == 1) {
					this.path.add(holders.get(0).name());
				}
			}
		}

		private void enter(@Nullable Member member) {
			if (this.ended || member == null) {
				this.ended = true;
				return;
			}
			if (!member.name().isEmpty()) {
				this.path.add(member.name());
			}
			this.skipped |= member.property().skipped();
			this.shape = member.shape();
		}

	}

	record Location(List<Object> path, boolean skipped) {

	}

}
