package dev.gatehouse.validation.internal.check;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.Shape;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.AopInvocationException;
import org.springframework.core.convert.ConversionException;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.ReflectionUtils;

/**
 * The part of stage 3 for a {@code @ProjectedPayload}, which Spring makes in one piece:
 * reads it along the input, to find its objects and the values that do not convert.
 */
record ProjectionReader(BoundInput bound, FoundViolations violations) {

	void read(BoundValue parent, @Nullable Member member, int position, Shape shape, @Nullable Object raw,
			@Nullable Object given) {
		Object value = (given instanceof Optional<?> optional) ? optional.orElse(null)
				: ((given instanceof ArgumentValue<?> argument) ? argument.value() : given);
		if (value != null && shape instanceof ObjectShape object && raw instanceof Map<?, ?> fields) {
			BoundValue node = this.bound.add(parent, member, position, shape, raw);
			node.value = value;
			object.members().forEach((inner) -> readMember(node, inner, fields.get(inner.name())));
			parent.broken |= node.broken;
		}
		else if (shape instanceof Shape.Elements elements && raw instanceof List<?> sent
				&& value instanceof Collection<?> list && list.size() == sent.size()) {
			BoundValue node = this.bound.add(parent, member, position, shape, raw);
			node.value = new ArrayList<>(list);
			int index = 0;
			for (Object element : list) {
				read(node, null, ReorderedList.position(sent, index), elements.element(), sent.get(index), element);
				index++;
			}
			parent.broken |= node.broken;
		}
	}

	// A projection converts when it is read, so reading is what finds a mismatch.
	private void readMember(BoundValue node, Member member, @Nullable Object raw) {
		Method getter = Objects.requireNonNull(member.property().getter());
		Object value;
		try {
			value = ReflectionUtils.invokeMethod(getter, node.value);
		}
		catch (ConversionException | UnsupportedOperationException ex) {
			fail(FoundViolation.TYPE_MISMATCH, node, member);
			return;
		}
		catch (NullPointerException | AopInvocationException ex) {
			// This is how a getter that is primitive or marked non-null refuses a missing
			// value.
			if (raw != null) {
				throw ex;
			}
			fail(FoundViolation.REQUIRED, node, member);
			return;
		}
		read(node, member, -1, member.shape(), raw, value);
	}

	private void fail(Violation violation, BoundValue node, Member member) {
		node.broken = true;
		this.violations.add(violation, node.field(member.name()));
	}

}
