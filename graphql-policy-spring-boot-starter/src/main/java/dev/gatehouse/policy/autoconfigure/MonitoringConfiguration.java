package dev.gatehouse.policy.autoconfigure;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compat.Boot35Bean;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.load.PolicyVersion;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;

/** Metrics and health details, where their libraries are present. */
@Configuration(proxyBeanMethods = false)
@Conditional(EnforcementConfiguration.NotDisabled.class)
class MonitoringConfiguration {

	static final Counters NOT_COUNTED = (name, description, tags) -> () -> {
	};

	/** Empty until policies are loaded. */
	static Map<String, Object> healthDetails(PolicyStore store, GraphQlPolicyProperties properties) {
		Map<String, Object> details = new LinkedHashMap<>();
		if (store.isOpen()) {
			PolicyVersion version = store.current();
			details.put("version", version.id());
			details.put("loadedAt", version.loadedAt().toString());
			details.put("policies", version.table().policies().size());
			details.put("mode", properties.getMode().name().toLowerCase(Locale.ROOT));
			Optional.ofNullable(store.reloadFailure()).ifPresent((failure) -> details.put("reloadFailure", failure));
		}
		return details;
	}

	/** Keeps Micrometer's types out of the configuration that is always loaded. */
	interface Counters {

		Runnable counter(String name, String description, String... tags);

		default Runnable denials(String field, String code) {
			return counter("graphql.policy.denials", "Denials by the GraphQL policies", "field", field, "code", code);
		}

		default Runnable droppedRows(String field) {
			return counter("graphql.policy.rows.dropped", "Rows dropped from pages after their query", "field", field);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterRegistry.class)
	@Conditional(EnforcementConfiguration.NotDisabled.class)
	static class MetricsConfiguration {

		@Bean
		Counters graphQlPolicyCounters(ObjectProvider<MeterRegistry> registries) {
			return (name, description, tags) -> {
				MeterRegistry registry = registries.getIfUnique();
				return (registry == null) ? NOT_COUNTED.counter(name, description, tags)
						: Counter.builder(name).description(description).tags(tags).register(registry)::increment;
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(HealthIndicator.class)
	@Conditional(EnforcementConfiguration.NotDisabled.class)
	static class HealthConfiguration {

		// Up even after a failed reload: the last good version serves, and a restart
		// would not.
		@Bean
		@ConditionalOnMissingBean(name = "graphQlPolicyHealthIndicator")
		@ConditionalOnEnabledHealthIndicator("graphql-policy")
		HealthIndicator graphQlPolicyHealthIndicator(PolicyStore store, GraphQlPolicyProperties properties) {
			return () -> {
				Map<String, Object> details = healthDetails(store, properties);
				return (details.isEmpty() ? Health.unknown() : Health.up()).withDetails(details).build();
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = Boot35Bean.HEALTH_INDICATOR)
	@Conditional(EnforcementConfiguration.NotDisabled.class)
	static class Boot35HealthConfiguration {

		@Bean
		@ConditionalOnMissingBean(name = "graphQlPolicyHealthIndicator")
		@ConditionalOnExpression("${management.health.graphql-policy.enabled:${management.health.defaults.enabled:true}}")
		static Boot35Bean graphQlPolicyHealthIndicator(ObjectProvider<PolicyStore> store,
				ObjectProvider<GraphQlPolicyProperties> properties) {
			return Boot35Bean.healthIndicator(() -> healthDetails(store.getObject(), properties.getObject()));
		}

	}

}
