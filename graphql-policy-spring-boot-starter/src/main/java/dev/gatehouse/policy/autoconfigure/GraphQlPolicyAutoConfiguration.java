package dev.gatehouse.policy.autoconfigure;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;
import dev.gatehouse.policy.internal.load.PolicyStore;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.core.env.Environment;
import org.springframework.graphql.execution.GraphQlSource;

/**
 * Enforces the policy files on the schema that Spring Boot builds.
 */
@AutoConfiguration(afterName = { "org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration",
		"org.springframework.boot.autoconfigure.graphql.GraphQlAutoConfiguration" })
@EnableConfigurationProperties(GraphQlPolicyProperties.class)
@Import({ DgsConfiguration.class, SchemaBuilderConfiguration.class, EnforcementConfiguration.class,
		RowQueryConfiguration.class, MonitoringConfiguration.class })
public final class GraphQlPolicyAutoConfiguration {

	private static final Log logger = LogFactory.getLog(GraphQlPolicyAutoConfiguration.class);

	@Bean
	static PolicyFileHints graphQlPolicyFileHints() {
		return new PolicyFileHints();
	}

	@Bean
	SmartInitializingSingleton graphQlPolicyStartupCheck(GraphQlPolicyProperties properties,
			ObjectProvider<PolicyInstaller> installers, ObjectProvider<CallerReader> callers,
			ObjectProvider<GraphQlSource> sources, Environment environment, ListableBeanFactory beans) {
		return () -> {
			PolicyInstaller installer = installers.getIfAvailable();
			if (installer == null) {
				logger.warn("GraphQL policies are NOT enforced, because graphql.policy.enabled is false");
				return;
			}
			// Fetches the application's beans now, so that a fault shows before any
			// request.
			callers.getObject().callerResolver();
			StartupChecks.checkSchemaPrinter(properties, environment);
			sources.forEach((source) -> StartupChecks.checkInstalled(installer, source));
			StartupChecks.checkOtherEngines(installer, beans.getBean(PolicyStore.class), beans);
			if (properties.getMode() == GraphQlPolicyProperties.Mode.AUDIT) {
				logger.warn(
						"GraphQL policies are NOT enforced, because graphql.policy.mode is audit: denials are only logged and counted");
			}
		};
	}

}
