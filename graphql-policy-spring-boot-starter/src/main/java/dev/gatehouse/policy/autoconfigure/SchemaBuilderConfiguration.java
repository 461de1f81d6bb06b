package dev.gatehouse.policy.autoconfigure;

import dev.gatehouse.policy.internal.compat.Boot35Bean;
import dev.gatehouse.policy.internal.compat.Cancellation;
import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;
import dev.gatehouse.policy.internal.write.RowAllowedFields;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.execution.GraphQlSource;

/** Joins in building the schema, in the way that this Boot asks for. */
@Configuration(proxyBeanMethods = false)
class SchemaBuilderConfiguration {

	static void customize(GraphQlSource.SchemaResourceBuilder builder, ObjectProvider<PolicyInstaller> installer) {
		builder.configureTypeDefinitions(Directives::declare);
		RowAllowedFields.wire(builder);
		installer.ifAvailable((available) -> available.customize(builder));
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(GraphQlSourceBuilderCustomizer.class)
	static class Boot4 {

		@Bean
		GraphQlSourceBuilderCustomizer graphQlPolicyCustomizer(ObjectProvider<PolicyInstaller> installer) {
			return (builder) -> customize(builder, installer);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = Boot35Bean.CUSTOMIZER)
	static class Boot35 {

		@Bean
		static Boot35Bean graphQlPolicyCustomizer(ObjectProvider<PolicyInstaller> installer) {
			return Boot35Bean.customizer((builder) -> {
				customize(builder, installer);
				if (!Cancellation.POSSIBLE) {
					LogFactory.getLog(SchemaBuilderConfiguration.class)
						.info("This GraphQL Java cannot cancel a request. One with too many denials of non-null "
								+ "fields runs to its end before it gets its one error.");
				}
			});
		}

	}

}
