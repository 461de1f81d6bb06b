package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.validation.SkipValidation;
import dev.gatehouse.validation.internal.plan.Groups;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.JavaProperty;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import jakarta.validation.metadata.MethodDescriptor;
import jakarta.validation.metadata.ParameterDescriptor;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.graphql.data.method.HandlerMethod;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.support.ArgumentMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ArgumentsMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.ProjectedPayloadMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.support.SourceMethodArgumentResolver;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;
import org.springframework.util.StringUtils;
import org.springframework.validation.annotation.Validated;

/**
 * Compiles controller methods into {@link ResolverMethod invocations}.
 */
final class ResolverMethodCompiler {

	private static final ParameterNameDiscoverer NAMES = new DefaultParameterNameDiscoverer();

	/** Spring's resolvers that never read an argument. */
	private static final Set<String> BLIND = Set.of("ContextValueMethodArgumentResolver",
			"LocalContextValueMethodArgumentResolver", "AuthenticationPrincipalArgumentResolver",
			"DataFetchingEnvironmentMethodArgumentResolver", "DataLoaderMethodArgumentResolver",
			"PrincipalMethodArgumentResolver", "ContinuationHandlerMethodArgumentResolver");

	private final ControllerBeans controllers;

	private final HandlerMethodArgumentResolverComposite resolvers;

	private final ShapeCompiler shapes;

	private final ConstraintReader constraints;

	ResolverMethodCompiler(ApplicationContext context, ShapeCompiler shapes, ConstraintReader constraints) {
		this.controllers = new ControllerBeans(context);
		this.resolvers = SpringResolvers.of(context);
		this.shapes = shapes;
		this.constraints = constraints;
	}

	/**
	 * Returns null if the fetcher is not a controller method that takes arguments.
	 * @param direct whether nothing stands between the starter and this fetcher
	 * @param root whether the field is on an operation's root type, and so has no source
	 */
	@Nullable ResolverMethod compile(SelfDescribingDataFetcher<?> fetcher, InputType arguments, boolean direct, boolean root) {
		Method method = fetcher.asMethod();
		String bean = (method != null) ? this.controllers.name(method, fetcher.getDescription()) : null;
		if (method == null || bean == null || AnnotatedElementUtils.hasAnnotation(method, BatchMapping.class)) {
			return null;
		}
		Class<?> controller = this.controllers.type(bean);
		MethodDescriptor descriptor = this.constraints.ofMethod(controller, method);
		boolean crossParameter = descriptor != null && descriptor.getCrossParameterDescriptor().hasConstraints();
		List<ResolverMethod.Input> inputs = new ArrayList<>();
		List<ResolverMethod.Resolved> others = new ArrayList<>();
		boolean checksAll = direct;
		boolean handsOver = direct;
		boolean readerSeen = false;
		// These are used as they are: a copy loses the annotations from an interface.
		for (MethodParameter parameter : new HandlerMethod(bean, this.controllers.beans(), method)
			.getMethodParameters()) {
			parameter.initParameterNameDiscovery(NAMES);
			HandlerMethodArgumentResolver resolver = Objects
				.requireNonNull(this.resolvers.getArgumentResolver(parameter));
			ParameterDescriptor rules = (descriptor != null)
					? descriptor.getParameterDescriptors().get(parameter.getParameterIndex()) : null;
			ResolverMethod.Input input = input(parameter, resolver, arguments, rules);
			if (input != null) {
				inputs.add(input);
				// What is handed over is taken by the first to ask for it.
				handsOver &= !readerSeen || input.projection() != null;
				readerSeen |= input.projection() != null;
				continue;
			}
			String kind = resolver.getClass().getSimpleName();
			readerSeen |= !BLIND.contains(kind) && (root || !(resolver instanceof SourceMethodArgumentResolver)
					|| parameter.getParameterIndex() > 0);
			checksAll &= !isChecked(parameter, rules);
			if (crossParameter && !kind.startsWith("Continuation")) {
				others.add(new ResolverMethod.Resolved(parameter, resolver));
			}
		}
		return new ResolverMethod(this.controllers.supplier(bean), method, List.copyOf(inputs), List.copyOf(others),
				groups(method, controller),
				(crossParameter && descriptor != null) ? descriptor.getCrossParameterDescriptor() : null,
				descriptor != null, checksAll, handsOver, this.controllers.handlesViolations(controller));
	}

	private static boolean isChecked(MethodParameter parameter, @Nullable ParameterDescriptor rules) {
		return parameter.hasParameterAnnotation(Validated.class) || (rules != null && (rules.hasConstraints()
				|| rules.isCascaded() || !rules.getConstrainedContainerElementTypes().isEmpty()));
	}

	private ResolverMethod.@Nullable Input input(MethodParameter parameter, HandlerMethodArgumentResolver resolver,
			InputType arguments, @Nullable ParameterDescriptor rules) {
		boolean projected = resolver instanceof ProjectedPayloadMethodArgumentResolver;
		if (!projected && !(resolver instanceof ArgumentMethodArgumentResolver)
				&& !(resolver instanceof ArgumentsMethodArgumentResolver)) {
			return null;
		}
		ResolvableType type = ResolvableType.forMethodParameter(parameter);
		Argument argument = parameter.getParameterAnnotation(Argument.class);
		String javaName = Objects.requireNonNullElse(parameter.getParameterName(), "?");
		JavaProperty property = JavaProperty.of(parameter, javaName, type,
				parameter.hasMethodAnnotation(SkipValidation.class));
		Member member;
		if (argument != null || resolver instanceof ArgumentMethodArgumentResolver) {
			String name = (argument != null && StringUtils.hasText(argument.name())) ? argument.name() : javaName;
			member = this.shapes.member(name, arguments.inputValue(name), property, rules, projected);
		}
		else {
			member = this.shapes.member("", null, property, rules,
					this.shapes.object(arguments, JavaProperty.unwrap(type), projected));
		}
		Validated validated = parameter.getParameterAnnotation(Validated.class);
		return new ResolverMethod.Input(member, (validated != null) ? Groups.of(validated.value()) : null,
				projected ? new ResolverMethod.Resolved(parameter, resolver) : null);
	}

	private static Groups groups(Method method, Class<?> controller) {
		Validated validated = AnnotationUtils.findAnnotation(method, Validated.class);
		if (validated == null) {
			validated = AnnotationUtils.findAnnotation(controller, Validated.class);
		}
		return (validated != null) ? Groups.of(validated.value()) : Groups.of();
	}

}
