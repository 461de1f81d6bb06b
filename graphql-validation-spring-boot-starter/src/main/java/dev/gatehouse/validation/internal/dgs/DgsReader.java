package dev.gatehouse.validation.internal.dgs;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

import com.netflix.graphql.dgs.InputArgument;
import com.netflix.graphql.dgs.internal.DataFetcherReference;
import com.netflix.graphql.dgs.internal.DgsSchemaProvider;
import com.netflix.graphql.dgs.internal.InputObjectMapper;
import com.netflix.graphql.dgs.internal.method.ArgumentResolver;
import com.netflix.graphql.dgs.internal.method.FallbackEnvironmentArgumentResolver;
import com.netflix.graphql.dgs.internal.method.InputArgumentResolver;
import dev.gatehouse.validation.internal.bind.BinderFactory;
import dev.gatehouse.validation.internal.compile.ResolverReader;
import dev.gatehouse.validation.internal.compile.ResolverReader.Call;
import dev.gatehouse.validation.internal.compile.ResolverReader.Signature;
import dev.gatehouse.validation.internal.workaround.ExceptionHandlers;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLUnionType;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.util.StringUtils;

/**
 * Finds the {@code @DgsData} method behind a field, and which of DGS's argument resolvers
 * fills each parameter.
 */
final class DgsReader implements ResolverReader {

	private final DgsSchemaProvider provider;

	private final List<ArgumentResolver> resolvers;

	private final BinderFactory binders;

	private final ExceptionHandlers handlers;

	DgsReader(ApplicationContext context) {
		this.provider = context.getBean(DgsSchemaProvider.class);
		this.resolvers = context.getBeanProvider(ArgumentResolver.class).orderedStream().toList();
		// A mapper of the application may be wrapped in DGS's own, so the name tells.
		InputObjectMapper mapper = context.getBean(InputObjectMapper.class);
		this.binders = new DgsBinders(mapper, !context.containsBean("defaultInputObjectMapper")
				|| !mapper.equals(context.getBean("defaultInputObjectMapper")));
		this.handlers = new ExceptionHandlers(context);
	}

	@Override
	public @Nullable Signature read(GraphQLSchema schema, RuntimeWiring wiring, GraphQLObjectType type,
			GraphQLFieldDefinition field) {
		DataFetcherReference fetcher = fetcher(schema, type, field.getName());
		if (fetcher == null) {
			return null;
		}
		Object bean = fetcher.getInstance();
		Class<?> beanType = AopUtils.getTargetClass(bean);
		Method method = BridgeMethodResolver.findBridgedMethod(fetcher.getMethod());
		List<Parameter> parameters = IntStream.range(0, method.getParameterCount())
			.mapToObj((index) -> parameter(new SynthesizingMethodParameter(method, index)))
			.toList();
		return new Signature(beanType, () -> bean, true, method, parameters, this.binders, Call.PLAIN,
				this.handlers.handleViolations(beanType));
	}

	// As in DGS, the last for the type or one of its unions wins, else the first for one
	// of its interfaces.
	private @Nullable DataFetcherReference fetcher(GraphQLSchema schema, GraphQLObjectType type, String field) {
		DataFetcherReference found = null;
		for (DataFetcherReference each : this.provider.resolvedDataFetchers()) {
			String parent = each.getParentType();
			if (each.getField().equals(field) && (parent.equals(type.getName())
					|| (schema.getType(parent) instanceof GraphQLUnionType union && union.isPossibleType(type))
					|| (found == null
							&& type.getInterfaces().stream().anyMatch((face) -> face.getName().equals(parent))))) {
				found = each;
			}
		}
		return found;
	}

	private Parameter parameter(MethodParameter declared) {
		declared.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
		ArgumentResolver resolver = this.resolvers.stream()
			.filter((each) -> each.supportsParameter(declared))
			.findFirst()
			.orElse(null);
		if (!(resolver instanceof InputArgumentResolver || resolver instanceof FallbackEnvironmentArgumentResolver)) {
			return new Parameter(declared, Role.READS_ARGUMENTS, "", new Resolver(resolver));
		}
		InputArgument argument = declared.getParameterAnnotation(InputArgument.class);
		String name = (argument != null && StringUtils.hasText(argument.name())) ? argument.name()
				: Objects.requireNonNullElse(declared.getParameterName(), "?");
		return new Parameter(declared, Role.BOUND, name, new Resolver(resolver));
	}

	/**
	 * A parameter that no resolver takes is left for DGS to complain of.
	 */
	private record Resolver(@Nullable ArgumentResolver delegate) implements HandlerMethodArgumentResolver {

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			return this.delegate != null;
		}

		@Override
		public @Nullable Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment environment) {
			return (this.delegate != null) ? this.delegate.resolveArgument(parameter, environment) : null;
		}

	}

}
