package dev.gatehouse.policy.autoconfigure;

import java.time.Clock;

import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PolicyAuthorizationManager;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.caller.HttpRequestMarker;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.enforce.DefaultPolicyAuthorizationManager;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.load.PolicyLocations;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.report.DecisionReporter;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.write.RowLoaders;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.io.support.ResourcePatternResolver;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.SpringAuthorizationEventPublisher;
import org.springframework.util.function.SingletonSupplier;

/**
 * The beans that enforce policies. They fetch the application's beans late, so that those
 * may in turn depend on the authorization manager.
 */
@Configuration(proxyBeanMethods = false)
@Conditional(EnforcementConfiguration.NotDisabled.class)
@Import({ CallerConfiguration.class, WriteConfiguration.class })
class EnforcementConfiguration {

	private final GraphQlPolicyProperties properties;

	private final Clock clock;

	EnforcementConfiguration(GraphQlPolicyProperties properties, ObjectProvider<Clock> clock) {

		this.properties = properties;
		this.clock = clock.getIfUnique(Clock::systemUTC);
	}

	@Bean
	PolicyStore graphQlPolicyStore(ResourcePatternResolver resolver, ObjectProvider<PolicyPrincipal> principals,
			ObjectProvider<PolicyCondition> conditions, ObjectProvider<ClaimSource> claims,
			ObjectProvider<Entities> entities) {
		return new PolicyStore(new PolicyLocations(resolver, this.properties.getLocations()),
				() -> Extensions.of(principals.orderedStream().toList(), conditions.orderedStream().toList())
					.withClaimSources(claims.orderedStream().toList())
					.withEntities(entities.getIfAvailable(() -> Entities.NONE)::classOf),
				this.clock);
	}

	@Bean
	PolicyRequest.Factory graphQlPolicyRequests(PolicyStore store, CallerReader callerReader,
			ApplicationEventPublisher context, ObjectProvider<AuthorizationEventPublisher> publisher,
			ObjectProvider<MonitoringConfiguration.Counters> counters) {
		DecisionReporter reporter = new DecisionReporter(
				publisher.getIfUnique(() -> new SpringAuthorizationEventPublisher(context)),
				counters.getIfAvailable(() -> MonitoringConfiguration.NOT_COUNTED)::denials);
		return new PolicyRequest.Factory(store, callerReader, reporter, this.clock);
	}

	@Bean
	PolicyInstaller graphQlPolicyInstaller(PolicyStore store, PolicyRequest.Factory requests,
			ObjectProvider<Entities> entities, ObjectProvider<MonitoringConfiguration.Counters> counters,
			RowLoaders loaders) {
		return new PolicyInstaller(this.properties, store, requests,
				SingletonSupplier.of(() -> entities.getIfAvailable(() -> Entities.NONE)),
				counters.getIfAvailable(() -> MonitoringConfiguration.NOT_COUNTED)::droppedRows, loaders);
	}

	@Bean
	@ConditionalOnMissingBean
	PolicyAuthorizationManager graphQlPolicyAuthorizationManager(PolicyStore store, CallerReader callerReader) {
		return new DefaultPolicyAuthorizationManager(store, callerReader, this.clock);
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = "org.springframework.http.HttpHeaders")
	@Conditional(NotDisabled.class)
	static class WebConfiguration {

		@Bean
		WebGraphQlInterceptor graphQlPolicyHttpRequestMarker() {
			return new HttpRequestMarker();
		}

	}

	/**
	 * Binds the switch as the properties do, so that "yes" or a typo cannot turn it off.
	 */
	static final class NotDisabled implements org.springframework.context.annotation.Condition {

		@Override
		public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
			return Binder.get(context.getEnvironment())
				.bind("graphql.policy.enabled", Boolean.class)
				.orElseGet(() -> true);
		}

	}

}
