package dev.gatehouse.policy.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.review.BadInputException;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.config.ConfigDataEnvironmentPostProcessor;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/**
 * The settings that bear on the policies and the schema. Spring Boot reads them, so
 * profiles, imports, placeholders and environment variables work as in the application.
 */
record ApplicationSettings(GraphQlPolicyProperties policy, boolean catalog, boolean validateOnly, boolean schemaPrinter,
		List<String> schemaEndings) {

	static ApplicationSettings read(@Nullable Path file, List<String> profiles) {
		if (file != null && !Files.isRegularFile(file)) {
			throw new BadInputException(file + ": No such file.");
		}
		if (file == null && !profiles.isEmpty()) {
			throw new BadInputException("--profile needs --config.");
		}
		String place = (file != null) ? file.toString() : "environment";
		try {
			StandardEnvironment environment = new StandardEnvironment();
			if (file != null) {
				environment.getPropertySources()
					.addFirst(new MapPropertySource("--config",
							Map.of("spring.config.location[0]", "file:" + file.toAbsolutePath())));
				ConfigDataEnvironmentPostProcessor.applyTo(environment, null, null, profiles);
			}
			return bind(environment);
		}
		catch (BindException ex) {
			throw new BadInputException(place + ": " + ex.getName() + " has a value that does not fit. " + cause(ex));
		}
		catch (RuntimeException ex) {
			throw new BadInputException(place + ": " + cause(ex));
		}
	}

	private static ApplicationSettings bind(StandardEnvironment environment) {
		ConfigurationPropertySources.attach(environment);
		Binder binder = Binder.get(environment);
		return new ApplicationSettings(binder.bindOrCreate("graphql.policy", GraphQlPolicyProperties.class),
				isOn(binder, "graphql.validation.catalog.enabled"), isOn(binder, "graphql.validation.validate-only"),
				isOn(binder, "spring.graphql.schema.printer.enabled"),
				binder.bind("spring.graphql.schema.file-extensions", Bindable.listOf(String.class))
					.orElseGet(() -> List.of(".graphqls", ".gqls")));
	}

	/** A warning if the server would not act on its decisions; else none. */
	List<Problem> notEnforced() {
		if (this.policy.isEnabled() && this.policy.getMode() == GraphQlPolicyProperties.Mode.ENFORCE) {
			return List.of();
		}
		return List.of(new Problem(Position.of("graphql.policy." + (this.policy.isEnabled() ? "mode" : "enabled")),
				"With this setting the server denies nothing."));
	}

	private static boolean isOn(Binder binder, String name) {
		return binder.bind(name, Boolean.class).orElseGet(() -> false);
	}

	private static String cause(RuntimeException ex) {
		return Text.oneLine(
				String.valueOf(NestedExceptionUtils.getMostSpecificCause(ex).getMessage()).replaceAll("\\s+", " "));
	}

}
