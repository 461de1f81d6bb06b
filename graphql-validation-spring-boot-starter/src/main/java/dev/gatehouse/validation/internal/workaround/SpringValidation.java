package dev.gatehouse.validation.internal.workaround;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.validation.internal.plan.ResolverMethod;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.Validator;
import jakarta.validation.executable.ExecutableValidator;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/**
 * Keeps Spring from validating a controller's arguments a second time, which would run
 * every custom validator twice. Spring looks its validator up in the application context
 * while the configurer initializes, so for that moment it is shown a context whose
 * validator passes over the one call that the starter has just checked. Without this,
 * Spring would also reject what {@code @SkipValidation} lets pass. The configurer has no
 * setter for its validator, and a {@code Validator} bean of ours would be used by the
 * whole application. {@code JakartaMeaningTests} counts a validator's calls, and
 * {@code OptOutTests} sends opted-out values.
 */
public final class SpringValidation implements BeanPostProcessor {

	private static final ThreadLocal<ResolverMethod> CHECKED = new ThreadLocal<>();

	private final ConfigurableApplicationContext context;

	public SpringValidation(ConfigurableApplicationContext context) {
		this.context = context;
	}

	public static @Nullable Object without(@Nullable ResolverMethod resolverMethod, DataFetcher<?> fetcher,
			DataFetchingEnvironment environment) throws Exception {
		if (resolverMethod == null || !resolverMethod.checksAll()) {
			return fetcher.get(environment);
		}
		CHECKED.set(resolverMethod);
		try {
			return fetcher.get(environment);
		}
		finally {
			CHECKED.remove();
		}
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		if (bean instanceof AnnotatedControllerConfigurer configurer) {
			configurer.setApplicationContext(
					proxy(this.context.getClassLoader(), this::onContext, ConfigurableApplicationContext.class));
		}
		return bean;
	}

	@Override
	public Object postProcessAfterInitialization(Object bean, String name) {
		if (bean instanceof AnnotatedControllerConfigurer configurer) {
			configurer.setApplicationContext(this.context);
		}
		return bean;
	}

	private @Nullable Object onContext(Object proxy, Method method, @Nullable Object[] values) throws Throwable {
		Validator validator = ("getBeanProvider".equals(method.getName()) && Validator.class.equals(values[0]))
				? this.context.getBeanProvider(Validator.class).getIfAvailable() : null;
		if (validator instanceof LocalValidatorFactoryBean factory) {
			validator = factory.getValidator();
		}
		else if (validator instanceof SpringValidatorAdapter) {
			validator = validator.unwrap(Validator.class);
		}
		if (validator == null) {
			return AopUtils.invokeJoinpointUsingReflection(this.context, method, values);
		}
		return new StaticListableBeanFactory(Map.of("validator", passingOverChecked(validator)))
			.getBeanProvider(Validator.class);
	}

	private Validator passingOverChecked(Validator validator) {
		ClassLoader loader = this.context.getClassLoader();
		ExecutableValidator executables = proxy(loader, (proxy, method, values) -> {
			ResolverMethod checked = CHECKED.get();
			// The provider refuses a static method; the starter has checked its copy.
			boolean passOver = "validateParameters".equals(method.getName()) && values[1] instanceof Method target
					&& (Modifier.isStatic(target.getModifiers())
							|| (checked != null && checked.method().equals(target)));
			return passOver ? Set.of()
					: AopUtils.invokeJoinpointUsingReflection(validator.forExecutables(), method, values);
		}, ExecutableValidator.class);
		return proxy(loader, (proxy, method, values) -> switch (method.getName()) {
			case "forExecutables" -> executables;
			case "validate" ->
				isChecked(values[0]) ? Set.of() : AopUtils.invokeJoinpointUsingReflection(validator, method, values);
			default -> AopUtils.invokeJoinpointUsingReflection(validator, method, values);
		}, Validator.class);
	}

	private static boolean isChecked(Object value) {
		ResolverMethod checked = CHECKED.get();
		return checked != null && checked.inputs()
			.stream()
			.anyMatch((input) -> input.groups() != null && input.member().property().type().isInstance(value));
	}

	private static <T> T proxy(@Nullable ClassLoader loader, InvocationHandler handler, Class<T> type) {
		return type.cast(Proxy.newProxyInstance(loader, new Class<?>[] { type }, handler));
	}

}
