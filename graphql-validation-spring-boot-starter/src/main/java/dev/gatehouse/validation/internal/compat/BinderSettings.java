package dev.gatehouse.validation.internal.compat;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.validation.internal.bind.BinderOptions;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerDetectionSupport;
import org.springframework.util.ClassUtils;

/**
 * Asks Spring how controllers bind their arguments, in the way that its version allows.
 */
public final class BinderSettings {

	private static final boolean HAS_OPTIONS = ClassUtils.isPresent(GraphQlArgumentBinder.class.getName() + "$Options",
			GraphQlArgumentBinder.class.getClassLoader());

	private BinderSettings() {
	}

	/** Without controllers, gives Boot's defaults. */
	public static BinderOptions of(@Nullable AnnotatedControllerDetectionSupport<?> controllers,
			ApplicationContext context) {
		if (!HAS_OPTIONS) {
			return Boot35Binder.options(controllers, context);
		}
		List<GraphQlArgumentBinder.Options> options = new ArrayList<>();
		if (controllers != null) {
			controllers.configureBinder(options::add);
		}
		return BinderOptions.of(options.isEmpty() ? GraphQlArgumentBinder.Options.create()
			.conversionService(ApplicationConversionService.getSharedInstance()) : options.get(0));
	}

}
