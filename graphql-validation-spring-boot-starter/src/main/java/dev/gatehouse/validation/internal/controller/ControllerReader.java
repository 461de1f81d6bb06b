package dev.gatehouse.validation.internal.controller;

import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.compile.Beans;
import dev.gatehouse.validation.internal.compile.ResolverReader;
import dev.gatehouse.validation.internal.workaround.ExceptionHandlers;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.RuntimeWiring;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.method.HandlerMethod;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.data.method.annotation.support.ArgumentMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ArgumentsMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ProjectedPayloadMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.SourceMethodArgumentResolver;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.method.ControllerAdviceBean;

/**
 * Finds the controller method behind a field, and which of Spring's argument resolvers
 * fills each parameter.
 */
public final class ControllerReader implements ResolverReader {

	private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

	/** Spring's resolvers that never read an argument. Some need an optional library. */
	private static final Set<String> INDEPENDENT = Set.of("ContextValueMethodArgumentResolver",
			"LocalContextValueMethodArgumentResolver", "AuthenticationPrincipalArgumentResolver",
			"DataFetchingEnvironmentMethodArgumentResolver", "DataLoaderMethodArgumentResolver",
			"PrincipalMethodArgumentResolver", "ContinuationHandlerMethodArgumentResolver");

	private final Map<Class<?>, List<String>> beansByClass = new HashMap<>();

	private final Map<Class<?>, Boolean> handlers = new HashMap<>();

	private final ApplicationContext context;

	private final Binders binders;

	private final HandlerMethodArgumentResolverComposite resolvers;

	private final List<ControllerAdviceBean> advice;

	public ControllerReader(ApplicationContext context, Binders binders) {
		this.context = context;
		this.binders = binders;
		this.resolvers = new DefaultResolvers().of(context);
		this.advice = ControllerAdviceBean.findAnnotatedBeans(context);
	}

	@Override
	public @Nullable Signature read(GraphQLSchema schema, RuntimeWiring wiring, GraphQLObjectType type,
			GraphQLFieldDefinition field) {
		DataFetcher<?> installed = schema.getCodeRegistry().getDataFetcher(type, field);
		Object wired = wiring.getDataFetchersForType(type.getName()).get(field.getName());
		Object fetcher = (method(wired) != null) ? wired : installed;
		Method method = method(fetcher);
		String bean = (method != null && fetcher instanceof SelfDescribingDataFetcher<?> described)
				? beanName(method, described) : null;
		if (method == null || bean == null) {
			return null;
		}
		boolean root = type.equals(schema.getQueryType()) || type.equals(schema.getMutationType())
				|| type.equals(schema.getSubscriptionType());
		// These are used as they are: a copy loses the annotations from an interface.
		List<Parameter> parameters = Stream.of(new HandlerMethod(bean, this.context, method).getMethodParameters())
			.map((declared) -> parameter(declared, root))
			.toList();
		return new Signature(type(bean), Beans.supplier(this.context, bean), method, parameters, this.binders,
				installed.equals(wired), handlesViolations(type(bean)));
	}

	private static @Nullable Method method(@Nullable Object fetcher) {
		Method method = (fetcher instanceof SelfDescribingDataFetcher<?> described
				&& described.getReturnType().getSource() instanceof MethodParameter result) ? result.getMethod() : null;
		return (method != null && AnnotatedElementUtils.hasAnnotation(method, SchemaMapping.class)) ? method : null;
	}

	private @Nullable String beanName(Method method, SelfDescribingDataFetcher<?> fetcher) {
		List<String> names = this.beansByClass.computeIfAbsent(method.getDeclaringClass(),
				(type) -> Stream.of(this.context.getBeanNamesForType(type))
					.filter((name) -> !name.startsWith("scopedTarget."))
					.toList());
		if (names.size() > 1) {
			// Controllers can inherit one method; the description names the one that is
			// meant.
			String described = fetcher.getDescription().split("#", 2)[0];
			for (String name : names) {
				if (described.equals(type(name).getName()) || described.equals(type(name).getSimpleName())) {
					return name;
				}
			}
		}
		return names.isEmpty() ? null : names.get(0);
	}

	private Class<?> type(String bean) {
		return ClassUtils.getUserClass(Objects.requireNonNull(this.context.getType(bean)));
	}

	private Parameter parameter(MethodParameter declared, boolean root) {
		declared.initParameterNameDiscovery(NAMES);
		HandlerMethodArgumentResolver resolver = Objects.requireNonNull(this.resolvers.getArgumentResolver(declared));
		String name = (declared.hasParameterAnnotation(Argument.class)
				|| resolver instanceof ArgumentMethodArgumentResolver) ? argumentName(declared) : "";
		if (resolver instanceof ProjectedPayloadMethodArgumentResolver) {
			return new Parameter(declared, Role.PROJECTED, name, resolver);
		}
		if (resolver instanceof ArgumentMethodArgumentResolver || resolver instanceof ArgumentsMethodArgumentResolver) {
			return new Parameter(declared, Role.BOUND, name, resolver);
		}
		boolean independent = INDEPENDENT.contains(resolver.getClass().getSimpleName())
				|| (resolver instanceof SourceMethodArgumentResolver && !root && declared.getParameterIndex() == 0);
		return new Parameter(declared, independent ? Role.INDEPENDENT : Role.READS_ARGUMENTS, "", resolver);
	}

	static String argumentName(MethodParameter declared) {
		Argument argument = declared.getParameterAnnotation(Argument.class);
		return (argument != null && StringUtils.hasText(argument.name())) ? argument.name()
				: Objects.requireNonNullElse(declared.getParameterName(), "?");
	}

	private boolean handlesViolations(Class<?> controller) {
		return declaresHandler(controller) || this.advice.stream()
			.anyMatch((bean) -> bean.isApplicableToBeanType(controller) && bean.getBeanType() != null
					&& declaresHandler(bean.getBeanType()));
	}

	private boolean declaresHandler(Class<?> type) {
		return this.handlers.computeIfAbsent(type,
				(key) -> ExceptionHandlers.declaresHandler(key, ConstraintViolationException.class));
	}

	/**
	 * A private set of Spring's argument resolvers, as Boot configures them.
	 */
	private static final class DefaultResolvers extends AnnotatedControllerConfigurer {

		HandlerMethodArgumentResolverComposite of(ApplicationContext context) {
			setApplicationContext(context);
			context.getBeanProvider(HandlerMethodArgumentResolver.class)
				.orderedStream()
				.forEach(this::addCustomArgumentResolver);
			return initArgumentResolvers();
		}

	}

}
