package dev.gatehouse.policy.autoconfigure;

import dev.gatehouse.policy.RowLoader;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.write.RowDenialResolver;
import dev.gatehouse.policy.internal.write.RowLoaders;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.function.SingletonSupplier;

/** The beans behind {@code @rowId} and {@code RowFilter.require}. */
@Configuration(proxyBeanMethods = false)
class WriteConfiguration {

	@Bean
	RowLoaders graphQlPolicyRowLoaders(ObjectProvider<RowLoader> loaders, ObjectProvider<Entities> entities) {
		return new RowLoaders(() -> loaders.orderedStream().toList(),
				SingletonSupplier.of(() -> entities.getIfAvailable(() -> Entities.NONE)));
	}

	@Bean
	RowDenialResolver graphQlPolicyRowDenialResolver() {
		return new RowDenialResolver();
	}

	@Bean
	SmartInitializingSingleton graphQlPolicyRowLoaderCheck(PolicyStore store, RowLoaders loaders,
			ObjectProvider<TestSliceAutoConfiguration> slice) {
		return () -> {
			if (store.isOpen()) {
				StartupChecks.checkRowLoaders(store.current().table().schema(), loaders,
						slice.getIfAvailable() != null);
			}
		};
	}

}
