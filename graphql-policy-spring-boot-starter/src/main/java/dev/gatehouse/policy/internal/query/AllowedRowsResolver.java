package dev.gatehouse.policy.internal.query;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.gatehouse.policy.AllowedRows;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLNamedType;

import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.util.function.SingletonSupplier;

/**
 * Resolves {@link AllowedRows} parameters. It joins each configurer of controllers, since
 * an application's own one ignores resolvers that are beans.
 */
public final class AllowedRowsResolver implements HandlerMethodArgumentResolver {

	private final Supplier<DefaultRowFilters> filters;

	private final Map<List<Object>, RowParameter> parameters = new ConcurrentHashMap<>();

	public AllowedRowsResolver(Supplier<DefaultRowFilters> filters) {
		this.filters = SingletonSupplier.of(filters);
	}

	public static BeanPostProcessor registrar(Supplier<DefaultRowFilters> filters) {
		return new BeanPostProcessor() {

			@Override
			public Object postProcessBeforeInitialization(Object bean, String name) {
				if (bean instanceof AnnotatedControllerConfigurer controllers) {
					controllers.addCustomArgumentResolver(new AllowedRowsResolver(filters));
				}
				return bean;
			}

		};
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return parameter.hasParameterAnnotation(AllowedRows.class);
	}

	@Override
	public Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment environment) {
		DefaultRowFilters rows = this.filters.get();
		if (!rows.isEnabled()) {
			return RowParameter.argument(parameter, RowsOfCaller.ALL);
		}
		// One method may serve each implementation of an interface.
		RowParameter wanted = this.parameters.computeIfAbsent(
				List.of(parameter, ((GraphQLNamedType) environment.getParentType()).getName()),
				(key) -> RowParameter.of(parameter, environment.getParentType(), environment.getFieldDefinition(),
						Objects.requireNonNull(rows.schema(), "The policies are not loaded"), rows.entities()));
		return RowParameter.argument(parameter, rows.forField(environment, wanted.type(), wanted.action()));
	}

}
