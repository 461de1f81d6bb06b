package dev.gatehouse.validation.internal.bind;

import java.util.List;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;

/**
 * Binds by a compiled plan each value that the plan covers completely, and hands any
 * other to Spring untouched.
 */
record CompiledBinder(Step plan, SpringBinder spring) implements ValueBinder {

	@Override
	public @Nullable Object bind(@Nullable Object raw, boolean omitted) throws BindFailure {
		if (!this.plan.covers(raw)) {
			return this.spring.bind(raw, omitted);
		}
		Mismatches mismatches = new Mismatches();
		try {
			Object value = this.plan.bind(raw, omitted, mismatches, true);
			if (mismatches.count > 0) {
				throw new BindFailure(mismatches.properties, null);
			}
			return value;
		}
		catch (BeanInstantiationException ex) {
			throw BindFailure.ofConstructor(ex);
		}
	}

	@Override
	public boolean converts(Class<?> scalar) {
		return this.spring.converts(scalar);
	}

	/**
	 * A part of the plan. It makes Spring's choices in Spring's order, with the
	 * reflection already done.
	 */
	interface Step {

		/**
		 * Whether {@link #bind} covers the whole value. Asked first, so that no converter
		 * or constructor has run when a value is handed to Spring.
		 */
		boolean covers(@Nullable Object raw);

		/**
		 * Binds a value that is covered.
		 * @param root whether it is the outermost value, whose properties a failure names
		 */
		@Nullable Object bind(@Nullable Object raw, boolean omitted, Mismatches mismatches, boolean root);

	}

	/**
	 * The conversions that failed. Binding goes on after one, as Spring's does.
	 */
	static final class Mismatches {

		int count;

		private List<String> properties = List.of();

		void blame(String property) {
			this.properties = Stream.concat(this.properties.stream(), Stream.of(property)).distinct().toList();
		}

	}

}
