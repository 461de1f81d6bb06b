package dev.gatehouse.validation.autoconfigure;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.ConstraintDirective;
import dev.gatehouse.validation.internal.bind.BinderOptions;
import dev.gatehouse.validation.internal.bind.Binders;
import dev.gatehouse.validation.internal.compat.BinderSettings;
import dev.gatehouse.validation.internal.compile.InvalidRulesException;
import dev.gatehouse.validation.internal.controller.ControllerReader;
import dev.gatehouse.validation.internal.dgs.DgsAdapter;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import dev.gatehouse.validation.internal.report.ViolationCounter;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import dev.gatehouse.validation.internal.rule.Directives;
import dev.gatehouse.validation.internal.wire.SchemaDeclarations;
import dev.gatehouse.validation.internal.wire.ValidationInstaller;
import jakarta.validation.Validator;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.validation.MessageInterpolatorFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.util.ClassUtils;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/**
 * Gathers the application's parts and installs validation with them. It comes early, so
 * that its wrappers are the innermost: a field is authorized before it is validated.
 */
final class ValidationCustomizer implements SmartInitializingSingleton, DisposableBean {

	static final int ORDER = Ordered.HIGHEST_PRECEDENCE + 1000;

	private final ApplicationContext context;

	private final GraphQlValidationProperties properties;

	private @Nullable BeanValidation beanValidation;

	private @Nullable LocalValidatorFactoryBean ownFactory;

	ValidationCustomizer(ApplicationContext context, GraphQlValidationProperties properties) {
		this.context = context;
		this.properties = properties;
	}

	void customize(GraphQlSource.SchemaResourceBuilder builder) {
		DgsAdapter dgs = builder.getClass().getName().startsWith("com.netflix.graphql.dgs.")
				? this.context.getBeanProvider(DgsAdapter.class).getIfAvailable() : null;
		RuntimeWiringConfigurer configurer = this.properties.isEnabled() ? installer(builder, dgs) : declarations();
		if (dgs != null) {
			dgs.use(configurer);
		}
		else {
			builder.configureRuntimeWiring(configurer);
		}
	}

	/**
	 * Declares the directives and checks nothing.
	 */
	RuntimeWiringConfigurer declarations() {
		return new SchemaDeclarations(directives(), false, false);
	}

	private ValidationInstaller installer(GraphQlSource.SchemaResourceBuilder builder, @Nullable DgsAdapter dgs) {
		BeanValidation validation = beanValidation();
		AnnotatedControllerConfigurer controllers = this.context.getBeanProvider(AnnotatedControllerConfigurer.class)
			.getIfUnique();
		BinderOptions options = BinderSettings.of(controllers, this.context);
		Binders binders = binders(options);
		return new ValidationInstaller(builder,
				new ValidationSetup(this.context, this.properties.toSettings(), validation, directives(),
						(dgs != null) ? binders(dgs.forHooks(options)) : binders),
				new ControllerReader(this.context, binders,
						(federation) -> binders(BinderSettings.of(federation, this.context))),
				(dgs != null) ? List.of(dgs.reader()) : List.of(),
				this.context.getBeanProvider(ViolationCounter.class).getIfAvailable(() -> ViolationCounter.NONE),
				(controllers != null) ? controllers.getExceptionResolver() : null);
	}

	private Directives directives() {
		return new Directives(this::beanValidation,
				this.context.getBeanProvider(ConstraintDirective.class).orderedStream().toList());
	}

	private Binders binders(BinderOptions options) {
		return new Binders(options, this.properties.isCompiledBinding());
	}

	private BeanValidation beanValidation() {
		if (this.beanValidation != null) {
			return this.beanValidation;
		}
		ClassLoader loader = Objects.requireNonNull(this.context.getClassLoader());
		if (!ClassUtils.isPresent("org.hibernate.validator.HibernateValidator", loader)
				|| loader.getResource("META-INF/services/jakarta.validation.spi.ValidationProvider") == null) {
			throw new InvalidRulesException("The class path",
					"there is no validation provider (Hibernate Validator), so no constraint would be checked",
					"add spring-boot-starter-validation, or set graphql.validation.enabled=false");
		}
		Validator validator = this.context.getBeanProvider(Validator.class).getIfAvailable(this::ownFactory);
		this.beanValidation = (validator instanceof LocalValidatorFactoryBean factory)
				? new BeanValidation(factory.getValidator(), factory, true)
				: new BeanValidation(validator, ownFactory(), false);
		return this.beanValidation;
	}

	private LocalValidatorFactoryBean ownFactory() {
		LocalValidatorFactoryBean factory = new LocalValidatorFactoryBean();
		factory.setApplicationContext(this.context);
		factory.setMessageInterpolator(new MessageInterpolatorFactory(this.context).getObject());
		factory.afterPropertiesSet();
		this.ownFactory = factory;
		return factory;
	}

	@Override
	public void afterSingletonsInstantiated() {
		if (!this.properties.isEnabled()) {
			return;
		}
		this.context.getBeansOfType(GraphQlSource.class).forEach((name, source) -> {
			if (this.beanValidation == null || !ValidationInstaller.isInstalledIn(source.schema())) {
				throw new InvalidRulesException("Bean '" + name + "'",
						"this custom GraphQlSource leaves the validation starter out, so no rule would be checked",
						"apply every GraphQlSourceBuilderCustomizer bean to a GraphQlSource.schemaResourceBuilder(), "
								+ "in order, and give it a schema that is built in code through schemaFactory; "
								+ "or set graphql.validation.enabled=false");
			}
		});
	}

	@Override
	public void destroy() {
		if (this.ownFactory != null) {
			this.ownFactory.close();
		}
	}

}
