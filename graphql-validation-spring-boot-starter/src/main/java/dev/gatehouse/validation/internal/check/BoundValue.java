package dev.gatehouse.validation.internal.check;

import java.util.List;

import dev.gatehouse.validation.internal.plan.Cascade;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.Shape;
import org.jspecify.annotations.Nullable;

/**
 * An object or list of the input, and what it was bound to.
 */
final class BoundValue extends InputPath {

	final ResolverMethod.Input input;

	/** Null for the holder of a parameter. */
	final @Nullable Shape shape;

	final @Nullable Object raw;

	/** The nearest enclosing object that is not a map; null right under a parameter. */
	final @Nullable BoundValue owner;

	/** The parameter or property that this value is, or is an element of. */
	final Member member;

	final Cascade cascade;

	/** How many parameters and properties lead here, as in a provider's path. */
	final int depth;

	final boolean skipped;

	/** The Java object; for a list, its bound elements in order. */
	@Nullable Object value;

	/** The members of an object, or the value of a parameter, ready for the binder. */
	@Nullable Object prepared;

	/** Whether something at or below this place could not be bound. */
	boolean broken;

	/** The members that may have made a constructor or setter throw. */
	List<Member> suspects = List.of();

	BoundValue(ResolverMethod.Input input) {
		super(null, null, -1);
		this.input = input;
		this.member = input.member();
		this.shape = null;
		this.raw = null;
		this.owner = null;
		this.cascade = Cascade.IMPLICIT;
		this.depth = 0;
		this.skipped = false;
	}

	/**
	 * Creates the child of a list if there is no member, else that of an object.
	 */
	BoundValue(BoundValue parent, @Nullable Member member, int position, Shape shape, Object raw) {
		super(parent, (member != null && !member.name().isEmpty()) ? member.name() : null, position);
		Member property = (parent.shape instanceof ObjectShape object && object.kind() == ObjectShape.Kind.MAP) ? null
				: member;
		this.input = parent.input;
		this.member = (member != null) ? member : parent.member;
		this.shape = shape;
		this.raw = raw;
		this.owner = (property != null && parent.shape != null) ? parent : parent.owner;
		this.cascade = (property != null) ? property.cascade() : parent.cascade;
		this.depth = parent.depth + ((property != null) ? 1 : 0);
		this.skipped = parent.skipped || (property != null && property.property().skipped());
	}

	/**
	 * Objects of the input are known by identity: two of them may well be equal.
	 */
	@SuppressWarnings("ReferenceEquality")
	static boolean same(@Nullable Object one, @Nullable Object other) {
		return one == other;
	}

	@Override
	boolean isKeyed() {
		return this.shape instanceof Shape.Keyed;
	}

	boolean isObject() {
		return this.shape instanceof ObjectShape object && object.kind() != ObjectShape.Kind.MAP && this.value != null;
	}

	List<Class<?>> convert(List<Class<?>> groups) {
		return this.cascade.convert((this.owner != null) ? this.owner.convert(groups) : groups);
	}

}
