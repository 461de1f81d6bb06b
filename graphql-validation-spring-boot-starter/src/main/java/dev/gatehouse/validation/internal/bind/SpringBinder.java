package dev.gatehouse.validation.internal.bind;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.SimpleTypeConverter;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;

/**
 * Binds through Spring's {@link GraphQlArgumentBinder}, and tells the client's faults
 * from the application's.
 */
record SpringBinder(BinderOptions options, ResolvableType type) implements ValueBinder {

	private static final String ROOT = "$.";

	@Override
	public @Nullable Object bind(@Nullable Object raw, boolean omitted) throws BindFailure {
		try {
			return this.options.spring().bind(raw, omitted, this.type);
		}
		catch (BindException ex) {
			throw failure(ex);
		}
		catch (BeanInstantiationException ex) {
			throw BindFailure.ofConstructor(ex);
		}
	}

	@Override
	public boolean converts(Class<?> scalar) {
		ConversionService conversions = this.options.conversions();
		Class<?> target = this.type.toClass();
		// A service claims any enum, also one whose class is not known.
		return target != Enum.class && (conversions == null || target.isEnum() || conversions.canConvert(scalar, target)
				|| new SimpleTypeConverter().getDefaultEditor(target) != null);
	}

	private BindFailure failure(BindException ex) {
		Set<String> properties = new LinkedHashSet<>();
		for (FieldError error : ex.getFieldErrors()) {
			if ("unknownType".equals(error.getCode())) {
				throw new IllegalStateException("A list cannot be bound to " + error.getField() + " of " + this.type);
			}
			if (error.getField().startsWith(ROOT)) {
				properties.add(error.getField().substring(ROOT.length()).split("[.\\[]", 2)[0]);
			}
		}
		return new BindFailure(List.copyOf(properties), null);
	}

}
