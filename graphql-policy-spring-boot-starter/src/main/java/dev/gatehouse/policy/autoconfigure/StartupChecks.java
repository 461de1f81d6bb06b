package dev.gatehouse.policy.autoconfigure;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;

import org.springframework.core.env.Environment;
import org.springframework.graphql.execution.GraphQlSource;

/** Stops start-up on a set-up in which the policies would not do what they say. */
final class StartupChecks {

	private StartupChecks() {
	}

	static void checkSchemaPrinter(GraphQlPolicyProperties properties, Environment environment) {
		String printer = "spring.graphql.schema.printer.enabled";
		if (properties.getIntrospection() == GraphQlPolicyProperties.Introspection.FILTERED
				&& environment.getProperty(printer, Boolean.class, false)) {
			throw new InvalidPolicyException(printer,
					"The printer shows everyone the whole schema, which graphql.policy.introspection=filtered is meant to hide. Turn it off.");
		}
	}

	static void checkInstalled(PolicyInstaller installer, GraphQlSource source) {
		// Asked twice, so that a source that rebuilds its schema each time fails now.
		source.graphQl();
		if (!installer.isInstalledIn(source.graphQl())) {
			throw new InvalidPolicyException("GraphQlSource",
					"The application's GraphQlSource leaves the policy starter out, so nothing would be guarded. Apply every GraphQlSourceBuilderCustomizer bean to its builder and leave the engine as it is built, or let Spring Boot build it.");
		}
	}

}
