package dev.gatehouse.validation.internal.plan;

import java.util.Collection;

import dev.gatehouse.validation.internal.bind.ValueBinder;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;

/**
 * How a schema value maps onto a Java type. An {@code Optional} or {@code ArgumentValue}
 * around it is left to whatever holds the value.
 */
public sealed interface Shape permits Shape.Leaf, Shape.Elements, Shape.Keyed, ObjectShape {

	/**
	 * Returns how to bind a value that does not have this shape's structure, such as one
	 * that a hook put there.
	 */
	Leaf whole();

	static @Nullable ObjectShape objectIn(Shape shape) {
		if (shape instanceof Shape.Elements elements) {
			return objectIn(elements.element());
		}
		if (shape instanceof Shape.Keyed keyed) {
			return objectIn(keyed.value());
		}
		return (shape instanceof ObjectShape object) ? object : null;
	}

	/**
	 * A value that is bound in one piece and not entered.
	 *
	 * @param type the Java class, boxed
	 * @param binder converts a value that is not of that class
	 */
	record Leaf(Class<?> type, ValueBinder binder) implements Shape {

		@Override
		public Leaf whole() {
			return this;
		}

		/**
		 * Whether no list, or no map, could become this type, whatever it holds.
		 */
		public boolean takesNo(Object structure) {
			boolean collection = Collection.class.isAssignableFrom(this.type);
			return (structure instanceof Collection) ? !collection && !this.type.isArray()
					: collection || BeanUtils.isSimpleValueType(this.type);
		}

	}

	/**
	 * A list that is bound to a Java collection.
	 */
	record Elements(Shape element, Leaf whole) implements Shape {

	}

	/**
	 * A map inside a custom scalar, with objects under keys of the client's choosing.
	 */
	record Keyed(Shape value, Leaf whole) implements Shape {

	}

}
