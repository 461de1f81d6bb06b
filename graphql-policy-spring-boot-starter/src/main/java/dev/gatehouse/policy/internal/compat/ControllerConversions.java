package dev.gatehouse.policy.internal.compat;

import java.util.concurrent.atomic.AtomicReference;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.ClassUtils;

/** Asks Spring how controllers convert arguments, in the way that its version allows. */
public final class ControllerConversions {

	private static final boolean HAS_OPTIONS = ClassUtils.isPresent(
			"org.springframework.graphql.data.GraphQlArgumentBinder$Options",
			ControllerConversions.class.getClassLoader());

	private ControllerConversions() {
	}

	/** Without controllers, gives Boot's defaults. */
	// Spring for GraphQL 1.4 has only the method that 2.0 deprecates.
	@SuppressWarnings("removal")
	public static @Nullable ConversionService of(@Nullable AnnotatedControllerConfigurer controllers) {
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

	/** Loaded only on Spring for GraphQL 2. */
	private static final class Options {

		static void read(AnnotatedControllerConfigurer controllers,
				AtomicReference<@Nullable ConversionService> found) {
			controllers.configureBinder((options) -> found.set(options.conversionService()));
		}

	}

}
