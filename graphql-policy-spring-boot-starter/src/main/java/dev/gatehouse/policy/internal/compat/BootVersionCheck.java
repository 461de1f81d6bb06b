package dev.gatehouse.policy.internal.compat;

import org.jspecify.annotations.Nullable;

import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Stops start-up on a Spring Boot that is too old, before a missing class does. It uses
 * only what every line of Boot has.
 */
public final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext> {

	@Override
	public void initialize(ConfigurableApplicationContext context) {
		check(SpringBootVersion.getVersion());
	}

	static void check(@Nullable String version) {
		if (version != null && version.matches("([12]|3\\.[0-4])\\..*")) {
			throw new IllegalStateException("graphql-policy-spring-boot-starter runs on Spring Boot 3.5, 4.0, 4.1 "
					+ "and 4.2, and this application has " + version + ". Upgrade Spring Boot, or remove the starter.");
		}
	}

}
