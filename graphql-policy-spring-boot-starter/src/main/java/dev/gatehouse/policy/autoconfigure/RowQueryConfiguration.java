package dev.gatehouse.policy.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.RowIdWarnings;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.jpa.JpaEntities;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.query.AllowedRowsResolver;
import dev.gatehouse.policy.internal.query.ControllerMethods;
import dev.gatehouse.policy.internal.query.DefaultRowFilters;
import dev.gatehouse.policy.internal.query.FilteredFields;
import dev.gatehouse.policy.internal.query.RepositoryFilters;
import dev.gatehouse.policy.internal.query.ResolverMethods;
import dev.gatehouse.policy.internal.query.RowQueryChecks;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import jakarta.persistence.EntityManagerFactory;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;

/**
 * The beans that hand rules on rows to the application's queries. They are there with
 * policies switched off too, and then allow every row.
 */
@Configuration(proxyBeanMethods = false)
class RowQueryConfiguration {

	@Bean
	DefaultRowFilters graphQlRowFilters(ObjectProvider<PolicyRequest.Factory> requests,
			ObjectProvider<Entities> entities) {
		return new DefaultRowFilters(requests.getIfAvailable(), entities.getIfAvailable(() -> Entities.NONE));
	}

	// Post-processors are made first, so they get the bean late, and by a way that does
	// not count as the application's use of it.
	@Bean
	static BeanPostProcessor graphQlPolicyAllowedRowsRegistrar(BeanFactory beans) {
		return AllowedRowsResolver.registrar(() -> beans.getBean(DefaultRowFilters.class));
	}

	@Bean
	ControllerMethods graphQlPolicyControllerMethods() {
		return new ControllerMethods();
	}

	@Bean
	SmartInitializingSingleton graphQlPolicyRowQueryCheck(ConfigurableListableBeanFactory beans,
			ObjectProvider<PolicyStore> stores, ObjectProvider<Entities> entities,
			ObjectProvider<ResolverMethods> resolvers, ObjectProvider<FilteredFields> repositories) {
		return () -> stores.ifAvailable((store) -> {
			if (store.isOpen()) {
				RowQueryChecks checks = new RowQueryChecks(store.current().table().schema(), resolvers);
				Entities known = entities.getIfAvailable(() -> Entities.NONE);
				List<Problem> warnings = new ArrayList<>(checks.checkEntities(known));
				checks.checkParameters(known);
				Set<Class<?>> users = usersOf("graphQlRowFilters", beans);
				warnings
					.addAll(checks.unfilteredConnections(repositories.getIfAvailable(() -> Set::of).fields(), users));
				warnings
					.addAll(RowIdWarnings.in(store.current().table(), (field) -> checks.mayCheckRows(field, users)));
				store.warn(warnings);
			}
		});
	}

	/** The classes of the beans that depend on one, directly or not. */
	private static Set<Class<?>> usersOf(String name, ConfigurableListableBeanFactory beans) {
		List<String> names = new ArrayList<>(List.of(name));
		for (int i = 0; i < names.size(); i++) {
			Stream.of(beans.getDependentBeans(names.get(i)))
				.filter((user) -> beans.containsBean(user) && !names.contains(user))
				.forEach(names::add);
		}
		return names.stream()
			.skip(1)
			.flatMap((user) -> Stream.<Class<?>>ofNullable(beans.getType(user)))
			.collect(Collectors.toSet());
	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(
			name = { "jakarta.persistence.EntityManager", "org.springframework.orm.jpa.EntityManagerHolder" })
	@Conditional(EnforcementConfiguration.NotDisabled.class)
	static class JpaConfiguration {

		@Bean
		@ConditionalOnMissingBean
		Entities graphQlPolicyEntities(GraphQlPolicyProperties properties,
				ObjectProvider<EntityManagerFactory> factories,
				ObjectProvider<AnnotatedControllerConfigurer> controllers) {
			return new JpaEntities(() -> factories.orderedStream().toList(), properties.getRows().getEntities(),
					controllers::getIfUnique);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(name = "org.springframework.data.jpa.repository.JpaRepository")
	@Conditional(EnforcementConfiguration.NotDisabled.class)
	static class RepositoryConfiguration {

		@Bean
		static RepositoryFilters graphQlPolicyRepositoryFilters(BeanFactory beans) {
			return new RepositoryFilters(() -> beans.getBean(DefaultRowFilters.class));
		}

	}

}
