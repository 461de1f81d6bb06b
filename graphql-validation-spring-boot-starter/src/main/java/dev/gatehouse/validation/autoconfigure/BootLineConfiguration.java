package dev.gatehouse.validation.autoconfigure;

import dev.gatehouse.validation.internal.compat.Boot35Customizer;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.graphql.execution.GraphQlSource;

/**
 * Offers the {@link ValidationCustomizer} under the interface that this Boot asks for.
 */
@Configuration(proxyBeanMethods = false)
final class BootLineConfiguration {

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(GraphQlSourceBuilderCustomizer.class)
	static class Boot4 {

		@Bean
		GraphQlSourceBuilderCustomizer graphQlValidationCustomizer(ValidationCustomizer customizer) {
			return new Boot4Customizer(customizer);
		}

		private record Boot4Customizer(
				ValidationCustomizer customizer) implements GraphQlSourceBuilderCustomizer, Ordered {

			@Override
			public void customize(GraphQlSource.SchemaResourceBuilder builder) {
				this.customizer.customize(builder);
			}

			@Override
			public int getOrder() {
				return ValidationCustomizer.ORDER;
			}

		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = Boot35Customizer.TYPE)
	static class Boot35 {

		@Bean
		static Boot35Customizer graphQlValidationCustomizer(ObjectProvider<ValidationCustomizer> customizer) {
			return new Boot35Customizer((builder) -> customizer.getObject().customize(builder),
					ValidationCustomizer.ORDER);
		}

	}

}
