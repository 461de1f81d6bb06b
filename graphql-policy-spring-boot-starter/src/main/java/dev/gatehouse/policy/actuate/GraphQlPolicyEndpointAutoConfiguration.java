package dev.gatehouse.policy.actuate;

import java.time.Clock;

import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.load.PolicyStore;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/** Adds the {@code graphqlpolicy} endpoint where Actuator is present and exposes it. */
@AutoConfiguration(afterName = "dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration")
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(PolicyStore.class)
public final class GraphQlPolicyEndpointAutoConfiguration {

	@Bean
	@ConditionalOnAvailableEndpoint
	GraphQlPolicyEndpoint graphQlPolicyEndpoint(PolicyStore store, CallerReader callerReader,
			ObjectProvider<Clock> clock) {
		return new GraphQlPolicyEndpoint(store, callerReader, clock.getIfUnique(Clock::systemUTC));
	}

}
