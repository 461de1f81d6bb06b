package dev.gatehouse.validation.autoconfigure;

import com.netflix.graphql.dgs.DgsComponent;
import dev.gatehouse.validation.internal.dgs.DgsAdapter;
import dev.gatehouse.validation.internal.report.ViolationCounter;
import dev.gatehouse.validation.internal.wire.FailureResolver;
import dev.gatehouse.validation.internal.workaround.ArgumentResolverProbe;
import dev.gatehouse.validation.internal.workaround.CatchAllBypass;
import dev.gatehouse.validation.internal.workaround.SpringValidation;
import io.micrometer.core.instrument.MeterRegistry;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.GraphQlSource;

/**
 * Adds validation to the application's GraphQL source.
 */
@AutoConfiguration(afterName = { "org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration",
		"org.springframework.boot.autoconfigure.graphql.GraphQlAutoConfiguration",
		"com.netflix.graphql.dgs.springgraphql.autoconfig.DgsSpringGraphQLAutoConfiguration" })
@ConditionalOnClass(GraphQlSource.class)
@EnableConfigurationProperties(GraphQlValidationProperties.class)
@Import(BootLineConfiguration.class)
@ImportRuntimeHints(ValidationRuntimeHints.class)
public final class GraphQlValidationAutoConfiguration {

	@Bean
	ValidationCustomizer graphQlValidation(ApplicationContext context, GraphQlValidationProperties properties) {
		return new ValidationCustomizer(context, properties);
	}

	@Bean
	@ConditionalOnBooleanProperty(name = "graphql.validation.enabled", matchIfMissing = true)
	static SpringValidation graphQlValidationOncePerValue(ConfigurableApplicationContext context) {
		return new SpringValidation(context);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnBooleanProperty(name = "graphql.validation.enabled", matchIfMissing = true)
	@ConditionalOnClass(name = "org.springframework.web.bind.annotation.ControllerAdvice")
	static class Advice {

		@Bean
		CatchAllBypass graphQlValidationCatchAllBypass(ApplicationContext context) {
			return new CatchAllBypass(context);
		}

		@Bean
		ArgumentResolverProbe graphQlValidationArgumentResolverProbe() {
			return new ArgumentResolverProbe();
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = "com.netflix.graphql.dgs.springgraphql.DgsGraphQLSourceBuilder")
	@ConditionalOnBean(type = "com.netflix.graphql.dgs.internal.DgsSchemaProvider")
	static class Dgs {

		@Bean
		@DgsComponent
		DgsAdapter graphQlValidationDgsAdapter(ApplicationContext context, ValidationCustomizer customizer) {
			return new DgsAdapter(context, customizer::declarations);
		}

		// DGS puts a handler for every exception after the beans, before any other.
		@Bean
		DataFetcherExceptionResolver graphQlValidationExceptionResolver() {
			return FailureResolver::resolve;
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterRegistry.class)
	static class Metrics {

		@Bean
		ViolationCounter graphQlViolationCounter(ObjectProvider<MeterRegistry> registries) {
			// Looked up late, since a registry's own binders may depend on the schema.

			return (field, code, count) -> {
				MeterRegistry registry = registries.getIfUnique();
				if (registry != null) {
					registry.counter("graphql.validation.violations", "field", field, "code", code).increment(count);
				}
			};
		}

	}

}
