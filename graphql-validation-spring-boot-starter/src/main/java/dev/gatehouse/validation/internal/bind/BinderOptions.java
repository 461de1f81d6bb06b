package dev.gatehouse.validation.internal.bind;

import java.util.function.UnaryOperator;

import org.jspecify.annotations.Nullable;

import org.springframework.core.convert.ConversionService;
import org.springframework.graphql.data.GraphQlArgumentBinder;

/**
 * How the application's controllers bind their arguments.
 *
 * @param spring a binder that equals theirs
 * @param conversions its conversion service, if it has one
 * @param names turns a schema name into a Java name
 * @param fieldAccess whether it writes a field that has no setter
 */
public record BinderOptions(GraphQlArgumentBinder spring, @Nullable ConversionService conversions,
		UnaryOperator<String> names, boolean fieldAccess) {

	public static BinderOptions of(GraphQlArgumentBinder.Options options) {
		GraphQlArgumentBinder.NameResolver resolver = options.nameResolver();
		return new BinderOptions(new GraphQlArgumentBinder(options), options.conversionService(),
				(resolver != null) ? resolver::resolveName : UnaryOperator.identity(),
				options.fallBackOnDirectFieldAccess());
	}

}
