package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.ElementType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import jakarta.validation.Path.Node;
import jakarta.validation.TraversableResolver;

import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.validation.autoconfigure.ValidationConfigurationCustomizer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/**
 * Describes a Spring Boot application. It has neither starter until
 * {@link #withStarters(String)} adds both.
 */
final class Application {

	static final String VALIDATOR_ASKS_JPA = "benchmark.validator-asks-jpa";

	private final Path folder;

	private final List<Class<?>> sources = new ArrayList<>(List.of(Root.class));

	private final Map<String, Object> properties = new HashMap<>();

	Application(String schema, Class<?>... sources) {
		try {
			this.folder = Files.createTempDirectory("gatehouse-benchmark");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		this.folder.toFile().deleteOnExit();
		this.sources.addAll(List.of(sources));
		write("schema.graphqls", schema);
		with("spring.graphql.schema.locations", this.folder.toUri());
		// A peer logs each failure, and writing that log is not the cost being compared.
		with("logging.level.root", "off");
		with("spring.autoconfigure.exclude", String.join(",", starterConfigurations()));
	}

	Application withStarters(String policies) {
		this.properties.remove("spring.autoconfigure.exclude");
		return with("graphql.policy.locations", write("policies.json", policies).toUri());
	}

	Application with(String property, Object value) {
		this.properties.put(property, value.toString());
		return this;
	}

	ConfigurableApplicationContext start() {
		return new SpringApplicationBuilder(this.sources.toArray(Class<?>[]::new)).web(WebApplicationType.NONE)
			.bannerMode(Banner.Mode.OFF)
			.properties(this.properties)
			.run();
	}

	private Path write(String name, String content) {
		try {
			Path file = Files.writeString(this.folder.resolve(name), content);
			file.toFile().deleteOnExit();
			return file;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private static List<String> starterConfigurations() {
		return ImportCandidates.load(AutoConfiguration.class, null)
			.getCandidates()
			.stream()
			.filter((name) -> name.startsWith("dev.gatehouse."))
			.toList();
	}

	@EnableAutoConfiguration
	static class Root {

		/**
		 * JPA is on the class path only for the work on a database. Hibernate Validator
		 * would find it, and ask it whether each property of each input is loaded.
		 */
		@Bean
		@ConditionalOnBooleanProperty(name = VALIDATOR_ASKS_JPA, havingValue = false, matchIfMissing = true)
		static ValidationConfigurationCustomizer asWithoutJpa() {
			return (validator) -> validator.traversableResolver(new EverythingLoaded());
		}

	}

	private static final class EverythingLoaded implements TraversableResolver {

		@Override
		public boolean isReachable(Object bean, Node property, Class<?> root, jakarta.validation.Path path,
				ElementType type) {
			return true;
		}

		@Override
		public boolean isCascadable(Object bean, Node property, Class<?> root, jakarta.validation.Path path,
				ElementType type) {
			return true;
		}

	}

}
