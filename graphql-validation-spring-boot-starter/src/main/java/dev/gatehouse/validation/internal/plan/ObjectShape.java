package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Constructor;
import java.util.List;

import jakarta.validation.metadata.BeanDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * An input object that is bound to a Java class, a typed map or a projection. Shapes can
 * be recursive, so the members are filled in after it is created.
 */
public final class ObjectShape implements Shape {

	private final Kind kind;

	private final Leaf whole;

	private final @Nullable BeanDescriptor descriptor;

	private final boolean constrained;

	private List<Member> members = List.of();

	private boolean cascades;

	private boolean optsOut;

	private @Nullable Constructor<?> checkedConstructor;

	public ObjectShape(Kind kind, Leaf whole, @Nullable BeanDescriptor descriptor, boolean constrained) {
		this.descriptor = descriptor;
		this.kind = kind;
		this.whole = whole;
		this.constrained = constrained;
	}

	public void fill(List<Member> members, @Nullable Constructor<?> checkedConstructor) {
		this.members = List.copyOf(members);
		this.cascades = members.stream().anyMatch((member) -> member.cascade().explicit());
		this.optsOut = members.stream().anyMatch((member) -> member.property().skipped());
		this.checkedConstructor = checkedConstructor;
	}

	@Nullable BeanDescriptor descriptor() {
		return this.descriptor;
	}

	public Kind kind() {
		return this.kind;
	}

	@Override
	public Leaf whole() {
		return this.whole;
	}

	/**
	 * Whether the class has constraints or cascades of its own, in any group.
	 */
	public boolean constrained() {
		return this.constrained;
	}

	/**
	 * Whether the provider goes on from this object to others of the input.
	 */
	public boolean cascades() {
		return this.cascades;
	}

	/**
	 * Whether one of its properties is opted out of validation.
	 */
	public boolean optsOut() {
		return this.optsOut;
	}

	public List<Member> members() {
		return this.members;
	}

	/**
	 * Returns the constructor if it has constraints that no property repeats, as a Kotlin
	 * class does without {@code @field:}.
	 */
	public @Nullable Constructor<?> checkedConstructor() {
		return this.checkedConstructor;
	}

	public @Nullable Member member(@Nullable String javaName) {
		Member bySchemaName = null;
		for (Member member : this.members) {
			if (member.property().name().equals(javaName)) {
				return member;
			}
			if (member.name().equals(javaName)) {
				bySchemaName = member;
			}
		}
		return bySchemaName;
	}

	public enum Kind {

		BEAN, MAP, PROJECTION

	}

}
