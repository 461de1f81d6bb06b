package dev.gatehouse.policy.autoconfigure;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.write.RowLoaders;
import org.apache.commons.logging.LogFactory;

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

	static void checkRowLoaders(GuardedSchema schema, RowLoaders loaders, boolean inTestSlice) {
		List<Problem> problems = new ArrayList<>(loaders.misfits(schema));
		if (inTestSlice) {
			loaders.missing(schema)
				.forEach((problem) -> LogFactory.getLog(StartupChecks.class)
					.warn("In this test slice, each id gets ROW_NOT_FOUND. " + problem));
		}
		else {
			problems.addAll(loaders.missing(schema));
		}
		if (!problems.isEmpty()) {
			throw new InvalidPolicyException(problems);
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
