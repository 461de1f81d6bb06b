package dev.gatehouse.policy.internal.jpa;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.SimpleTypeConverter;
import org.springframework.beans.TypeMismatchException;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.ClassUtils;
import org.springframework.util.function.SingletonSupplier;

/** Converts an id in the way that the controllers' argument binder does. */
final class IdParser {

	private static final boolean HAS_OPTIONS = ClassUtils
		.isPresent("org.springframework.graphql.data.GraphQlArgumentBinder$Options", IdParser.class.getClassLoader());

	private final Supplier<Optional<ConversionService>> conversions;

	IdParser(Supplier<@Nullable AnnotatedControllerConfigurer> controllers) {
		this.conversions = SingletonSupplier.of(() -> Optional.ofNullable(conversionsOf(controllers.get())));
	}

	// Spring for GraphQL 1.4 has only the method that 2.0 deprecates.
	@SuppressWarnings("removal")
	private static @Nullable ConversionService conversionsOf(@Nullable AnnotatedControllerConfigurer controllers) {
		AtomicReference<@Nullable ConversionService> found = new AtomicReference<>(
				ApplicationConversionService.getSharedInstance());
		if (controllers != null && HAS_OPTIONS) {
			Options.read(controllers, found);
		}
		else if (controllers != null) {
			controllers.addFormatterRegistrar((registry) -> found.set((ConversionService) registry));
		}
		return found.get();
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

	/** Loaded only on Spring for GraphQL 2. */
	private static final class Options {

		static void read(AnnotatedControllerConfigurer controllers,
				AtomicReference<@Nullable ConversionService> found) {
			controllers.configureBinder((options) -> found.set(options.conversionService()));
		}

	}

}
