package dev.gatehouse.policy.autoconfigure;

import java.util.Set;
import java.util.function.UnaryOperator;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PermissionSource;
import dev.gatehouse.policy.internal.caller.CallerReader;
import dev.gatehouse.policy.internal.caller.ConfiguredAuthorityNames;
import dev.gatehouse.policy.internal.caller.ThreadBoundCallers;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.util.function.SingletonSupplier;

/** The beans that read the caller. Like the others, they fetch the application's late. */
@Configuration(proxyBeanMethods = false)
@Conditional(EnforcementConfiguration.NotDisabled.class)
class CallerConfiguration {

	@Bean
	ThreadBoundCallers graphQlPolicyThreadBoundCallers(ObjectProvider<SecurityContextHolderStrategy> holder) {
		return new ThreadBoundCallers(holder.getIfUnique());
	}

	@Bean
	CallerReader graphQlPolicyCallers(GraphQlPolicyProperties properties, ThreadBoundCallers threadBound,
			ObjectProvider<RoleHierarchy> hierarchy, ObjectProvider<PermissionSource> permissions, BeanFactory beans,
			Environment environment) {
		return new CallerReader(SingletonSupplier
			.of(() -> new CallerResolver(properties, ConfiguredAuthorityNames.of(beans, environment),
					reach(hierarchy.getIfAvailable()), permissions.orderedStream().toList())),
				threadBound);
	}

	private static UnaryOperator<Set<String>> reach(@Nullable RoleHierarchy hierarchy) {
		if (hierarchy == null) {
			return (held) -> Set.of();
		}
		return (held) -> AuthorityUtils
			.authorityListToSet(hierarchy.getReachableGrantedAuthorities(AuthorityUtils.createAuthorityList(held)));
	}

}
