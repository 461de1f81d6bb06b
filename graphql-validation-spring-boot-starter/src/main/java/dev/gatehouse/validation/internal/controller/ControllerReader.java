package dev.gatehouse.validation.internal.controller;

import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.compile.Beans;
import dev.gatehouse.validation.internal.compile.ResolverReader;
import dev.gatehouse.validation.internal.workaround.ArgumentResolverProbe;
import dev.gatehouse.validation.internal.workaround.ExceptionHandlers;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.graphql.data.federation.EntityMapping;
import org.springframework.graphql.data.federation.FederationSchemaFactory;
import org.springframework.graphql.data.method.HandlerMethod;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerDetectionSupport;
import org.springframework.graphql.data.method.annotation.support.ArgumentMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ArgumentsMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ProjectedPayloadMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.SourceMethodArgumentResolver;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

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

	private final Map<Class<?>, List<String>> beansByClass = new ConcurrentHashMap<>();

	private final ApplicationContext context;

	private final Binders binders;

	private final HandlerMethodArgumentResolverComposite resolvers;

	private final ExceptionHandlers handlers;

	private final Function<@Nullable AnnotatedControllerDetectionSupport<?>, Binders> bindersOf;

	/**
	 * Creates a reader.
	 * @param binders bind as the controllers' configurer does
	 * @param bindersOf makes the same for federation's
	 */
	public ControllerReader(ApplicationContext context, Binders binders,
			Function<@Nullable AnnotatedControllerDetectionSupport<?>, Binders> bindersOf) {
		this.bindersOf = bindersOf;
		this.context = context;
		this.binders = binders;
		this.resolvers = ArgumentResolverProbe.resolvers(context);
		this.handlers = new ExceptionHandlers(context);
	}

	@Override
	public @Nullable Signature read(GraphQLSchema schema, RuntimeWiring wiring, GraphQLObjectType type,
			GraphQLFieldDefinition field) {
		DataFetcher<?> installed = schema.getCodeRegistry().getDataFetcher(type, field);
		Object wired = wiring.getDataFetchers().getOrDefault(type.getName(), Map.of()).get(field.getName());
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
		return new Signature(type(bean), Beans.supplier(this.context, bean), this.context.isSingleton(bean), method,
				parameters, this.binders, installed.equals(wired) ? Call.CONTROLLER : Call.WRAPPED_CONTROLLER,
				this.handlers.handleViolations(type(bean)));
	}

	/**
	 * Returns the class of the controller behind a field, if it has one.
	 */
	public @Nullable Class<?> controller(RuntimeWiring wiring, String type, String field) {
		Object wired = wiring.getDataFetchers().getOrDefault(type, Map.of()).get(field);
		Method method = method(wired);
		String bean = (method != null && wired instanceof SelfDescribingDataFetcher<?> described)
				? beanName(method, described) : null;
		return (bean != null) ? type(bean) : null;
	}

	@Override
	public Map<String, Signature> entities(GraphQLSchema schema) {
		Map<String, Signature> entities = new HashMap<>();
		if (schema.getQueryType().getFieldDefinition("_entities") != null && ClassUtils
			.isPresent("com.apollographql.federation.graphqljava.Federation", this.context.getClassLoader())) {
			this.context.getBeanProvider(FederationSchemaFactory.class).ifUnique((federation) -> {
				Binders binders = this.bindersOf.apply(federation);
				Stream.of(this.context.getBeanNamesForType(Object.class))
					.filter((bean) -> !bean.startsWith("scopedTarget.") && this.context.getType(bean) != null
							&& !type(bean).getName().startsWith("org.springframework."))
					.forEach((bean) -> readEntities(bean, binders, entities));
			});
		}
		return entities;
	}

	private void readEntities(String bean, Binders binders, Map<String, Signature> entities) {
		for (Method method : entityMethods(type(bean))) {
			String named = Objects
				.requireNonNull(AnnotatedElementUtils.findMergedAnnotation(method, EntityMapping.class))
				.name();
			String entity = StringUtils.hasText(named) ? named : StringUtils.capitalize(method.getName());
			HandlerMethod handler = new HandlerMethod(bean, this.context, method);
			boolean batch = new FederationSchemaFactory.EntityMappingInfo(entity, handler).isBatchHandlerMethod();
			List<Parameter> parameters = Stream.of(handler.getMethodParameters())
				.map((declared) -> entityParameter(declared, batch))
				.toList();
			entities.put(entity,
					new Signature(type(bean), Beans.supplier(this.context, bean), this.context.isSingleton(bean),
							method, parameters, binders, batch ? Call.BATCH : Call.PLAIN,
							this.handlers.handleViolations(type(bean))));
		}
	}

	private static Set<Method> entityMethods(Class<?> type) {
		try {
			return MethodIntrospector.selectMethods(type,
					(ReflectionUtils.MethodFilter) (method) -> AnnotatedElementUtils.hasAnnotation(method,
							EntityMapping.class));
		}
		catch (IllegalStateException ex) {
			// Its methods mention a class that is absent, as those of a library's beans
			// may.
			return Set.of();
		}
	}

	// Federation has no projections, and gives a map the whole representation.
	private Parameter entityParameter(MethodParameter declared, boolean batch) {
		Parameter parameter = parameter(declared, true);
		ResolvableType type = ResolvableType.forMethodParameter(declared);
		boolean whole = parameter.role() == Role.READS_ARGUMENTS
				&& Map.class.isAssignableFrom((batch ? type.getGeneric(0) : type).toClass());
		return (whole || !parameter.argument().isEmpty()) ? new Parameter(declared, Role.BOUND,
				(whole && batch) ? "*" : parameter.argument(), parameter.resolver()) : parameter;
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
		// A parameter that no resolver takes fails when the field is fetched, as in stock
		// Spring.
		HandlerMethodArgumentResolver resolver = Objects
			.requireNonNullElse(this.resolvers.getArgumentResolver(declared), this.resolvers);
		String name = (declared.hasParameterAnnotation(Argument.class)
				|| resolver instanceof ArgumentMethodArgumentResolver) ? argumentName(declared) : "";
		if (resolver instanceof ProjectedPayloadMethodArgumentResolver) {
			return new Parameter(declared, Role.PROJECTED, name, resolver);
		}
		// A subclass may bind in its own way.
		if (resolver.getClass() == ArgumentMethodArgumentResolver.class
				|| resolver.getClass() == ArgumentsMethodArgumentResolver.class) {
			return new Parameter(declared, Role.BOUND, name, resolver);
		}
		boolean independent = INDEPENDENT.contains(resolver.getClass().getSimpleName())
				|| (resolver instanceof SourceMethodArgumentResolver && !root && declared.getParameterIndex() == 0);
		return new Parameter(declared, independent ? Role.INDEPENDENT : Role.READS_ARGUMENTS, "", resolver);
	}

	private static String argumentName(MethodParameter declared) {
		Argument argument = declared.getParameterAnnotation(Argument.class);
		return (argument != null && StringUtils.hasText(argument.name())) ? argument.name()
				: Objects.requireNonNullElse(declared.getParameterName(), "?");
	}

}
