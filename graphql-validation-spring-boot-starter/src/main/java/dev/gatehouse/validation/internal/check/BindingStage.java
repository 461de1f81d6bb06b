package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.bind.BindFailure;
import dev.gatehouse.validation.internal.bind.ValueBinder;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.Shape;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Stage 3: binds from the leaves up, so that each failure has an exact place and each
 * object is known by its position in the input. The binder passes through what is already
 * bound, so nothing is converted twice.
 */
final class BindingStage {

	private final BoundInput bound;

	private final FoundViolations violations;

	BindingStage(BoundInput bound, FoundViolations violations) {
		this.bound = bound;
		this.violations = violations;
	}

	void run(ResolverMethod resolverMethod, Map<String, Object> arguments, DataFetchingEnvironment environment)
			throws Exception {
		for (ResolverMethod.Input input : resolverMethod.inputs()) {
			Member member = input.member();
			BoundValue holder = new BoundValue(input);
			this.bound.parameters.add(holder);
			this.bound.optsOut |= member.property().skipped();
			Object raw = input.takesAll() ? arguments : arguments.get(member.name());
			if (input.projected()) {
				holder.value = input.source().resolve(environment);
				new ProjectionReader(this.bound, this.violations).read(holder, member, -1, member.shape(), raw,
						holder.value);
				continue;
			}
			int first = this.bound.nodes.size();
			holder.prepared = member(holder, member, raw);
			if (resolverMethod.constrained() && !(holder.broken && holder.prepared == null)) {
				holder.value = bind(member.binder(), holder.prepared,
						raw == null && !arguments.containsKey(member.name()), holder,
						input.takesAll() ? holder : holder.field(member.name()));
			}
			if (input.takesAll()) {
				// Spring takes all arguments only as a map, so it is given the bound
				// members.
				holder.prepared = (this.bound.nodes.size() > first) ? this.bound.nodes.get(first).prepared : arguments;
			}
		}
	}

	private @Nullable Object member(BoundValue parent, Member member, @Nullable Object raw) {
		if (raw == null && member.property().required()) {
			fail(FoundViolation.REQUIRED, parent, parent.field(member.name()));
		}
		return value(parent, member, -1, member.shape(), raw);
	}

	private @Nullable Object value(BoundValue parent, @Nullable Member member, int position, Shape shape,
			@Nullable Object raw) {
		if (raw == null || (shape instanceof Shape.Leaf scalar
				&& (scalar.type() == raw.getClass() || scalar.type() == Object.class))) {
			return raw;
		}
		if (this.violations.isFull()) {
			parent.broken = true;
			return null;
		}
		if (shape instanceof ObjectShape object && raw instanceof Map<?, ?> fields) {
			return finish(parent, object(this.bound.add(parent, member, position, shape, raw), object, fields));
		}
		if (shape instanceof Shape.Elements elements && raw instanceof Collection<?> list) {
			return finish(parent, list(this.bound.add(parent, member, position, shape, raw), elements, list));
		}
		if (shape instanceof Shape.Keyed keyed && raw instanceof Map<?, ?> entries) {
			return finish(parent, keyed(this.bound.add(parent, member, position, shape, raw), keyed, entries));
		}
		Shape.Leaf leaf = shape.whole();
		boolean structured = raw instanceof Map || raw instanceof Collection;
		if (!structured && leaf.type().isInstance(raw)) {
			return raw;
		}
		InputPath place = (member == null) ? parent.element(position)
				: (member.name().isEmpty() ? parent : parent.field(member.name()));
		Object value = convert(leaf, raw, parent, (member != null) ? member : parent.member, place);
		// The binder would take a bound map or collection apart again.
		return (value instanceof Map || value instanceof Collection) ? raw : value;
	}

	private static @Nullable Object finish(BoundValue parent, BoundValue node) {
		parent.broken |= node.broken;
		return node.value;
	}

	private BoundValue list(BoundValue node, Shape.Elements shape, Collection<?> raw) {
		List<@Nullable Object> elements = null;
		int index = 0;
		for (Object element : raw) {
			Object value = value(node, null, ReorderedList.position(raw, index), shape.element(), element);
			if (!BoundValue.same(value, element)) {
				elements = (elements != null) ? elements : new ArrayList<>(raw);
				elements.set(index, value);
			}
			index++;
		}
		node.value = (elements != null) ? elements : raw;
		return node;
	}

	private BoundValue keyed(BoundValue node, Shape.Keyed shape, Map<?, ?> raw) {
		Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
		raw.forEach((key, sent) -> entries.put(key, value(node, null, -1, shape.value(), sent)));
		node.value = entries;
		return node;
	}

	private BoundValue object(BoundValue node, ObjectShape shape, Map<?, ?> raw) {
		Map<Object, @Nullable Object> changed = null;
		List<Member> members = shape.members();
		boolean asSent = shape.kind() == ObjectShape.Kind.BEAN && shape.whole().binder().needsMembersAsSent();
		for (int i = 0; i < members.size(); i++) {
			Member member = members.get(i);
			Object sent = raw.get(member.name());
			Object value = (asSent && Shape.objectIn(member.shape()) == null) ? sent : member(node, member, sent);
			if (!asSent && !BoundValue.same(value, sent)) {
				changed = (changed != null) ? changed : new LinkedHashMap<>(raw);
				changed.put(member.name(), value);
			}
		}
		node.prepared = (changed != null) ? changed : raw;
		node.value = (shape.kind() == ObjectShape.Kind.MAP) ? node.prepared : construct(node, shape);
		return node;
	}

	// An object with a failed member is still built if it can be, for stage 4 to check
	// the rest.
	private @Nullable Object construct(BoundValue node, ObjectShape shape) {
		try {
			return shape.whole().binder().bind(node.prepared, false);
		}
		catch (BindFailure ex) {
			report(ex, node, shape);
			node.broken = true;
			return null;
		}
		catch (RuntimeException ex) {
			if (node.broken) {
				return null;
			}
			throw ex;
		}
	}

	private void report(BindFailure failure, BoundValue node, ObjectShape shape) {
		InvalidInputException rejection = Causes.find(failure, InvalidInputException.class);
		if (rejection != null) {
			for (Violation violation : node.broken ? List.<Violation>of() : rejection.getViolations()) {
				this.violations.add(node.unnamed
						? new FoundViolation(violation.code(), node.toPath(), new ViolationSource.Thrown(violation))
						: FoundViolation.of(violation, node.toPath()));
			}
			return;
		}
		List<Member> named = failure.properties().stream().map(shape::member).filter(Objects::nonNull).toList();
		Map<?, ?> sent = (Map<?, ?>) Objects.requireNonNull(node.prepared);
		// Beside a member that failed, only a missing value is a likely cause of its own.
		node.suspects = !named.isEmpty() ? named : shape.members()
			.stream()
			.filter((member) -> member.property().index() >= 0 && (!node.broken || sent.get(member.name()) == null))
			.toList();
		if (!node.broken) {
			(named.isEmpty() ? Stream.<InputPath>of(node) : named.stream().map((member) -> node.field(member.name())))
				.forEach(this.violations::refused);
		}
	}

	// Inside a custom scalar the client chooses the kind of value; elsewhere the schema
	// does.
	private @Nullable Object convert(Shape.Leaf leaf, Object raw, BoundValue parent, Member member, InputPath place) {
		boolean structured = raw instanceof Map || raw instanceof Collection;
		boolean chosenByClient = member.isUntyped()
				&& (structured || raw instanceof String || raw instanceof Number || raw instanceof Boolean);
		try {
			return leaf.binder().bind(raw, false);
		}
		catch (BindFailure ex) {
			boolean convertible = leaf.binder().converts(raw.getClass()) && !isMissingConstant(leaf, raw, member);
			Assert.state(chosenByClient || structured || convertible || !this.violations.isEmpty(),
					() -> "Nothing converts the " + raw.getClass().getName() + " at " + place.toPath() + " to "
							+ leaf.type().getName());
		}
		catch (RuntimeException ex) {
			if (parent.broken) {
				return null;
			}
			if (!chosenByClient || !structured || !leaf.takesNo(raw)) {
				throw ex;
			}
		}
		fail(FoundViolation.TYPE_MISMATCH, parent, place);
		return null;
	}

	// The schema offers the constant, and the Java enum lacks it.
	private static boolean isMissingConstant(Shape.Leaf leaf, Object raw, Member member) {
		InputValue inputValue = member.inputValue();
		return leaf.type().isEnum() && inputValue != null
				&& GraphQLTypeUtil.unwrapAll(inputValue.type()) instanceof GraphQLEnumType constants
				&& constants.getValues().stream().anyMatch((constant) -> raw.equals(constant.getValue()));
	}

	private @Nullable Object bind(ValueBinder binder, @Nullable Object raw, boolean omitted, BoundValue holder,
			InputPath place) {
		try {
			return binder.bind(raw, omitted);
		}
		catch (BindFailure ex) {
			fail(FoundViolation.TYPE_MISMATCH, holder, place);
			return null;
		}
		catch (RuntimeException ex) {
			// A sorted set, for one, refuses the null that stands for a failed element.
			if (holder.broken) {
				return null;
			}
			throw ex;
		}
	}

	private void fail(Violation violation, BoundValue holder, InputPath place) {
		holder.broken = true;
		this.violations.add(violation, place);
	}

}
