package dev.gatehouse.policy.autoconfigure;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.enforce.PolicyInstaller;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.write.RowLoaders;
import graphql.GraphQL;
import graphql.schema.GraphQLSchema;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.graphql.execution.GraphQlSource;

/** Stops start-up on a set-up in which the policies would not do what they say. */
final class StartupChecks {

	private static final Log logger = LogFactory.getLog(StartupChecks.class);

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
				.forEach((problem) -> logger.warn("In this test slice, each id gets ROW_NOT_FOUND. " + problem));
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
					"The application's GraphQlSource leaves the policy starter out, so nothing would be guarded. Apply every GraphQlSourceBuilderCustomizer bean to its builder and leave the engine as it is built, or let Spring Boot build it. For a schema made in code, give that builder a schemaFactory that returns it.");
		}
	}

	/**
	 * Looks for a schema or an engine that another library, or the application, has made
	 * without a {@code GraphQlSource}.
	 */
	static void checkOtherEngines(PolicyInstaller installer, PolicyStore store, ListableBeanFactory beans) {
		String fix = "Serve the schema through Spring for GraphQL or DGS. A GraphQlSourceBuilderCustomizer can hand it over with schemaFactory.";
		List<Problem> engines = beans.getBeansOfType(GraphQL.class, false, false)
			.entrySet()
			.stream()
			.filter((bean) -> !installer.isInstalledIn(bean.getValue()))
			.map((bean) -> new Problem(Position.of("bean " + bean.getKey()),
					"This GraphQL engine is not that of the GraphQlSource, so it has no guards. " + fix))
			.toList();
		if (store.isOpen()) {
			store.warn(engines);
			return;
		}
		if (!engines.isEmpty()) {
			throw new InvalidPolicyException(engines);
		}
		String[] schemas = beans.getBeanNamesForType(GraphQLSchema.class);
		if (schemas.length > 0) {
			throw new InvalidPolicyException("bean " + schemas[0],
					"No GraphQlSource serves this schema, so it has no guards. " + fix);
		}
		logger.warn("GraphQL policies are NOT enforced, because the application has no GraphQlSource. " + fix);
	}

}
