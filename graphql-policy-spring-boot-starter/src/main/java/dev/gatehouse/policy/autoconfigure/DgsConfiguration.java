package dev.gatehouse.policy.autoconfigure;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.internal.DgsSchemaProvider;
import dev.gatehouse.policy.internal.dgs.DgsAllowedRows;
import dev.gatehouse.policy.internal.dgs.DgsDirectives;
import dev.gatehouse.policy.internal.dgs.DgsMethods;
import dev.gatehouse.policy.internal.query.AllowedRowsResolver;
import dev.gatehouse.policy.internal.query.DefaultRowFilters;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.graphql.execution.GraphQlSource;

/** What Netflix DGS needs besides the customizer that it shares with Spring. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(DgsComponent.class)
class DgsConfiguration {

	// DGS builds its schema only when it is asked for it. This class is imported first,
	// so that happens before the start-up checks.
	@Bean
	SmartInitializingSingleton graphQlPolicyDgsSchemaBuild(ObjectProvider<GraphQlSource> sources) {
		return () -> sources.forEach(GraphQlSource::schema);
	}

	@Bean
	@DgsComponent
	DgsDirectives graphQlPolicyDgsDirectives() {
		return new DgsDirectives();
	}

	// Looked up, so that it does not count as the application's use of the bean.
	@Bean
	DgsAllowedRows graphQlPolicyDgsAllowedRows(BeanFactory beans) {
		return new DgsAllowedRows(new AllowedRowsResolver(() -> beans.getBean(DefaultRowFilters.class)));
	}

	@Bean
	DgsMethods graphQlPolicyDgsMethods(ObjectProvider<DgsSchemaProvider> providers) {
		return new DgsMethods(providers);
	}

}
