package dev.gatehouse.validation.internal.bind;

import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import dev.gatehouse.validation.internal.bind.CompiledBinder.Mismatches;
import dev.gatehouse.validation.internal.bind.CompiledBinder.Step;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.CollectionFactory;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.graphql.data.ArgumentValue;

/**
 * Binds any value to one Java type.
 *
 * @param declared the class as declared, which may be a wrapper around the target
 * @param target the class inside any {@code Optional} or {@code ArgumentValue}
 * @param descriptor its generic type, for conversions
 * @param element the step for a list's elements, or null if a list goes to Spring
 * @param object how a map becomes an object, or null if it goes to Spring
 * @param keepsMap whether the target is a map that takes any value
 * @param conversions the application's, if it has any
 */
record ValueStep(Class<?> declared, Class<?> target, TypeDescriptor descriptor, @Nullable ValueStep element,
		@Nullable Step object, boolean keepsMap, @Nullable ConversionService conversions) implements Step {

	@Override
	public boolean covers(@Nullable Object raw) {
		if (raw == null || isKept(raw)) {
			return true;
		}
		if (raw instanceof Map<?, ?> map) {
			return this.keepsMap || (this.object != null && this.object.covers(map));
		}
		if (raw instanceof Collection<?> list) {
			if (this.element == null) {
				return false;
			}
			for (Object item : list) {
				if (!this.element.covers(item)) {
					return false;
				}
			}
		}
		return true;
	}

	@Override
	public @Nullable Object bind(@Nullable Object raw, boolean omitted, Mismatches mismatches, boolean root) {
		Object value = (raw == null || isKept(raw)) ? raw : bindBare(raw, mismatches, root);
		if (this.declared == Optional.class) {
			return Optional.ofNullable(value);
		}
		if (this.declared == ArgumentValue.class) {
			return omitted ? ArgumentValue.omitted() : ArgumentValue.ofNullable(value);
		}
		return value;
	}

	// The commonest values, told without the slower checks against interfaces.
	private boolean isKept(Object raw) {
		Class<?> type = this.target;
		return type == Object.class || (raw.getClass() == type && (type == String.class || this.object != null));
	}

	private @Nullable Object bindBare(Object raw, Mismatches mismatches, boolean root) {
		if (raw instanceof Map<?, ?> map) {
			return this.keepsMap ? map : Objects.requireNonNull(this.object).bind(map, false, mismatches, root);
		}
		if (raw instanceof Collection<?> list) {
			ValueStep step = Objects.requireNonNull(this.element);
			Collection<@Nullable Object> bound = CollectionFactory.createCollection(this.target, step.declared(),
					list.size());
			for (Object item : list) {
				bound.add(step.bind(item, false, mismatches, false));
			}
			return bound;
		}
		return this.target.isInstance(raw) ? raw : convert(raw, mismatches);
	}

	private @Nullable Object convert(Object raw, Mismatches mismatches) {
		// A new one each time, because the property editors it falls back on hold state.
		SimpleTypeConverter converter = new SimpleTypeConverter();
		converter.setConversionService(this.conversions);
		try {
			return converter.convertIfNecessary(raw, this.target, this.descriptor);
		}
		catch (TypeMismatchException ex) {
			mismatches.count++;
			return null;
		}
	}

}
