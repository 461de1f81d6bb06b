package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;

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

	private Map<String, Method> checkedSetters = Map.of();

	public ObjectShape(Kind kind, Leaf whole, @Nullable BeanDescriptor descriptor, boolean constrained) {
		this.descriptor = descriptor;
		this.kind = kind;
		this.whole = whole;
		this.constrained = constrained;
	}

	public void fill(List<Member> members, @Nullable Constructor<?> checkedConstructor,
			Map<String, Method> checkedSetters) {
		this.members = List.copyOf(members);
		this.cascades = members.stream().anyMatch((member) -> member.cascade().explicit());
		this.optsOut = members.stream().anyMatch((member) -> member.property().skipped());
		this.checkedConstructor = checkedConstructor;
		this.checkedSetters = checkedSetters;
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

	/**
	 * Returns the setters whose parameter has constraints that the property does not
	 * repeat, by the name of their member.
	 */
	public Map<String, Method> checkedSetters() {
		return this.checkedSetters;
	}

	/**
	 * Returns the member with this Java name, else with this schema name, else the only
	 * one whose Java name is another spelling of it.
	 */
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
		if (bySchemaName != null || javaName == null || this.kind == Kind.MAP) {
			return bySchemaName;
		}
		List<Member> alike = this.members.stream()
			.filter((member) -> JavaProperty.isSameName(member.property().name(), javaName))
			.toList();
		return (alike.size() == 1) ? alike.get(0) : null;
	}

	public enum Kind {

		BEAN, MAP, PROJECTION

	}

}
