package dev.gatehouse.validation.internal.compile;

import java.lang.reflect.Method;
import java.security.Principal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.ValidateField;
import dev.gatehouse.validation.ValidateInput;
import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.plan.Hook;
import graphql.GraphQLContext;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.Ordered;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.Order;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the {@link InputValidator} beans and checks what they name against the schema.
 */
final class HookCompiler {

	private final Map<String, List<Hook>> fieldHooks = new HashMap<>();

	private final Map<String, List<Hook>> inputHooks = new HashMap<>();

	private final GraphQLSchema schema;

	private final Binders binders;

	private final Problems problems;

	HookCompiler(ApplicationContext context, GraphQLSchema schema, Binders binders, Problems problems) {
		this.schema = schema;
		this.binders = binders;
		this.problems = problems;
		Stream.of(BeanFactoryUtils.beanNamesForAnnotationIncludingAncestors(context, InputValidator.class))
			.filter((name) -> !name.startsWith("scopedTarget."))
			.sorted(Comparator.comparingInt((String name) -> order(context, name)).thenComparing((name) -> name))
			.forEach((name) -> read(context, name));
		refuseStrayHooks(context);
	}

	private void refuseStrayHooks(ApplicationContext context) {
		for (String name : context.getBeanNamesForType(Object.class, true, false)) {
			Class<?> type = context.getType(name, false);
			if (type != null && !type.getName().startsWith("org.springframework.")
					&& !AnnotatedElementUtils.hasAnnotation(type, InputValidator.class)
					&& declaresHook(ClassUtils.getUserClass(type))) {
				this.problems.add(ClassUtils.getUserClass(type).getName(), "it has hook methods that would never run",
						"annotate the class with @InputValidator");
			}
		}
	}

	private static boolean declaresHook(Class<?> type) {
		try {
			for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
				if (method.isAnnotationPresent(ValidateField.class)
						|| method.isAnnotationPresent(ValidateInput.class)) {
					return true;
				}
			}
			return false;
		}
		catch (IllegalStateException ex) {
			// Its methods mention a class that is absent, as those of a library's beans
			// may.
			return false;
		}
	}

	private static int order(ApplicationContext context, String bean) {
		Order order = context.findAnnotationOnBean(bean, Order.class);
		return (order != null) ? order.value() : Ordered.LOWEST_PRECEDENCE;
	}

	List<Hook> onField(List<String> targets, String field) {
		return this.fieldHooks.isEmpty() ? List.of() : find(this.fieldHooks, targets, "/" + field);
	}

	List<Hook> onInput(List<String> targets) {
		return this.inputHooks.isEmpty() ? List.of() : find(this.inputHooks, targets, "");
	}

	private static List<Hook> find(Map<String, List<Hook>> hooks, List<String> targets, String suffix) {
		return targets.stream()
			.flatMap((target) -> hooks.getOrDefault(target + suffix, List.of()).stream())
			.distinct()
			.toList();
	}

	private void read(ApplicationContext context, String name) {
		Class<?> beanType = Objects.requireNonNull(context.getType(name));
		Class<?> type = ClassUtils.getUserClass(beanType);
		Map<String, List<String>> targets = new LinkedHashMap<>();
		String[] named = Objects.requireNonNull(context.findAnnotationOnBean(name, InputValidator.class)).value();
		for (String target : named) {
			List<String> inputValues = inputValueNames(target, type);
			if (inputValues != null) {
				targets.put(target, inputValues);
			}
		}
		List<Method> methods = MethodIntrospector
			.selectMethods(type, (ReflectionUtils.MethodFilter) HookCompiler::isHook)
			.stream()
			.sorted(Comparator.comparing(Method::getName).thenComparing(Method::toString))
			.toList();
		if (methods.isEmpty() || named.length == 0) {
			this.problems.add(type.getName(), "this @InputValidator checks nothing",
					"name a target, and add a @ValidateField or @ValidateInput method");
		}
		Supplier<Object> bean = Beans.supplier(context, name);
		for (Method method : methods) {
			register(bean, beanType, method, targets);
		}
	}

	private static boolean isHook(Method method) {
		return AnnotatedElementUtils.hasAnnotation(method, ValidateField.class)
				|| AnnotatedElementUtils.hasAnnotation(method, ValidateInput.class);
	}

	private @Nullable List<String> inputValueNames(String target, Class<?> bean) {
		String[] parts = target.split("\\.", 2);
		GraphQLType type = this.schema.getType(parts[0]);
		if (parts.length == 1 && type instanceof GraphQLInputObjectType object) {
			return object.getFieldDefinitions().stream().map(GraphQLInputObjectField::getName).toList();
		}
		GraphQLFieldDefinition field = (parts.length == 2 && type instanceof GraphQLFieldsContainer container)
				? container.getFieldDefinition(parts[1]) : null;
		if (field != null && !field.getArguments().isEmpty()) {
			return field.getArguments().stream().map(GraphQLArgument::getName).toList();
		}
		this.problems.add(bean.getName(),
				"@InputValidator(\"" + target + "\") names no input type, and no field with arguments",
				"name an input type such as \"TeamInput\" or a field such as \"Mutation.createTeam\"");
		return null;
	}

	private void register(Supplier<Object> bean, Class<?> beanType, Method method, Map<String, List<String>> targets) {
		String place = Beans.place(method);
		ValidateField onField = AnnotatedElementUtils.findMergedAnnotation(method, ValidateField.class);
		Hook hook;
		try {
			hook = hook(bean, beanType, method, onField != null);
		}
		catch (IllegalArgumentException | IllegalStateException ex) {
			this.problems.add(place, "this hook cannot be called", String.valueOf(ex.getMessage()));
			return;
		}
		targets.forEach((target, inputValues) -> {
			if (onField == null) {
				this.inputHooks.computeIfAbsent(target, (key) -> new ArrayList<>()).add(hook);
				return;
			}
			String field = onField.value().isEmpty() ? method.getName() : onField.value();
			if (!inputValues.contains(field)) {
				this.problems.add(place, target + " has no '" + field + "'", Problems.oneOf(inputValues));
			}
			this.fieldHooks.computeIfAbsent(target + "/" + field, (key) -> new ArrayList<>()).add(hook);
		});
	}

	private Hook hook(Supplier<Object> bean, Class<?> beanType, Method method, boolean onField) {
		boolean suspends = KotlinDetector.isSuspendingFunction(method);
		int count = method.getParameterCount() - (suspends ? 1 : 0);
		Assert.isTrue(
				!suspends || (KotlinDetector.isKotlinReflectPresent()
						&& ClassUtils.isPresent("kotlinx.coroutines.reactor.MonoKt", beanType.getClassLoader())),
				"add kotlin-reflect and kotlinx-coroutines-reactor, which a suspend function needs");
		Assert.isTrue(count > 0, "take the value as the first parameter");
		Assert.isTrue(!onField || !AnnotatedElementUtils.hasAnnotation(method, ValidateInput.class),
				"keep either @ValidateField or @ValidateInput");
		List<Hook.Extra> extras = Arrays.stream(method.getParameterTypes(), 1, count).map(HookCompiler::extra).toList();
		Assert.isTrue(onField || !extras.contains(Hook.Extra.SIBLINGS), "take the Map as the first parameter");
		// A suspend function has its result type on its last parameter, the continuation.
		ResolvableType result = suspends ? ResolvableType.forMethodParameter(method, count, beanType).getGeneric(0)
				: ResolvableType.forMethodReturnType(method, beanType);
		boolean deferred = !suspends && (Mono.class.isAssignableFrom(result.toClass())
				|| CompletionStage.class.isAssignableFrom(result.toClass()));
		if (deferred) {
			result = result.getGeneric(0);
		}
		else {
			Assert.isNull(ReactiveAdapterRegistry.getSharedInstance().getAdapter(result.toClass()),
					suspends ? "return a plain value" : "return a plain value, a Mono or a CompletionStage");
		}
		boolean replaces = !Set.of("void", "java.lang.Void", "kotlin.Unit").contains(result.toClass().getName());
		Assert.isTrue(onField || !replaces || deferred,
				"return void, Mono<Void> or CompletionStage<Void>, and throw InvalidInputException to reject");
		ResolvableType value = ResolvableType.forMethodParameter(method, 0, beanType);
		Method invocable = AopUtils.selectInvocableMethod(method, beanType);
		ReflectionUtils.makeAccessible(invocable);
		return new Hook(bean, invocable, ClassUtils.resolvePrimitiveIfNecessary(value.toClass()),
				this.binders.forType(value), extras, onField && replaces,
				onField && replaces && !result.toString().equals(value.toString()), suspends);
	}

	private static Hook.Extra extra(Class<?> type) {
		if (type == Map.class) {
			return Hook.Extra.SIBLINGS;
		}
		if (type == DataFetchingEnvironment.class) {
			return Hook.Extra.ENVIRONMENT;
		}
		if (type == GraphQLContext.class) {
			return Hook.Extra.CONTEXT;
		}
		if (type == Locale.class) {
			return Hook.Extra.LOCALE;
		}
		Assert.isTrue(Principal.class.isAssignableFrom(type), () -> "after the value, take only a Map, "
				+ "DataFetchingEnvironment, GraphQLContext, Locale or Principal, not a " + type.getSimpleName());
		return Hook.Extra.PRINCIPAL;
	}

}
