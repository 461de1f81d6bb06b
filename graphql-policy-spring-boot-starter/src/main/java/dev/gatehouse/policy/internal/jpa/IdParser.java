package dev.gatehouse.policy.internal.jpa;

import java.util.Optional;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compat.ControllerConversions;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.function.SingletonSupplier;

/** Converts an id in the way that the controllers' argument binder does. */
final class IdParser {

	private final Supplier<Optional<ConversionService>> conversions;

	IdParser(Supplier<@Nullable AnnotatedControllerConfigurer> controllers) {
		this.conversions = SingletonSupplier.of(() -> Optional.ofNullable(ControllerConversions.of(controllers.get())));
	}

	/** Null if the value is null or cannot be converted. */
	@Nullable Object parse(@Nullable Object value, Class<?> type) {
		if (value == null || type.isInstance(value)) {
			return value;
		}
		SimpleTypeConverter converter = new SimpleTypeConverter();
		converter.setConversionService(this.conversions.get().orElse(null));
		try {
			return converter.convertIfNecessary(value, type);
		}
		catch (TypeMismatchException ex) {
			return null;
		}
	}

}
