package dev.gatehouse.validation.support;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.validation.autoconfigure.GraphQlValidationAutoConfiguration;
import graphql.schema.DataFetcher;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.TypeDefinitionRegistry;
import org.assertj.core.api.Assertions;
import reactor.core.publisher.Mono;

import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A real Spring context around an inline schema, which starts on first use.
 */
public final class App implements AutoCloseable {

	private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

	private final List<Class<?>> autoConfigurations = new ArrayList<>(List.of(ValidationAutoConfiguration.class,
			GraphQlAutoConfiguration.class, GraphQlValidationAutoConfiguration.class));

	private boolean started;

	private App() {
	}

	public static App of(String schema, Class<?>... beans) {
		App app = new App();
		app.bean(GraphQlSourceBuilderCustomizer.class,
				(builder) -> builder.schemaResources(new ByteArrayResource(schema.getBytes(StandardCharsets.UTF_8))));
		app.with("spring.graphql.schema.locations=classpath:none/", "spring.graphql.schema.inspection.enabled=false");
		Stream.of(beans).forEach(app.context::register);
		return app;
	}

	/**
	 * Sets properties; a name without a known prefix is under {@code graphql.validation}.
	 */
	public App with(String... properties) {
		TestPropertyValues
			.of(Stream.of(properties).map((each) -> each.startsWith("spring.") ? each : "graphql.validation." + each))
			.applyTo(this.context);
		return this;
	}

	public <T> App bean(Class<T> type, T bean) {
		return bean("bean" + this.context.getBeanDefinitionCount(), type, bean);
	}

	public <T> App bean(String name, Class<T> type, T bean) {
		this.context.registerBean(name, type, () -> bean);
		return this;
	}

	public App wiring(RuntimeWiringConfigurer configurer) {
		return bean(RuntimeWiringConfigurer.class, configurer);
	}

	public App fetcher(String type, String field, DataFetcher<?> fetcher) {
		return wiring((wiring) -> wiring.type(type, (builder) -> builder.dataFetcher(field, fetcher)));
	}

	public App messages(Map<String, String> messages) {
		StaticMessageSource source = new StaticMessageSource();
		source.addMessages(messages, Locale.ENGLISH);
		return bean("messageSource", MessageSource.class, source);
	}

	/**
	 * Has DGS build the schema. It is only there for tests tagged
	 * {@code graphql-java-25}.
	 */
	public static App ofDgs(String schema, Class<?>... beans) {
		App app = of("", beans).bean(TypeDefinitionRegistry.class, new SchemaParser().parse(schema));
		app.autoConfigurations.add(0, ClassUtils.resolveClassName(
				"com.netflix.graphql.dgs.springgraphql.autoconfig.DgsSpringGraphQLAutoConfiguration", null));
		return app;
	}

	public App withoutStarter() {
		this.autoConfigurations.remove(GraphQlValidationAutoConfiguration.class);
		return this;
	}

	public App loader(ClassLoader loader) {
		this.context.setClassLoader(loader);
		return this;
	}

	public <T> T get(Class<T> type) {
		if (!this.started) {
			this.started = true;
			this.autoConfigurations.forEach(this.context::register);
			this.context.refresh();
		}
		return this.context.getBean(type);
	}

	/**
	 * Returns the report with which start-up fails.
	 */
	public String startUpReport() {
		Throwable failure = Assertions.catchThrowable(() -> get(GraphQlSource.class));
		assertThat(failure).as("start-up failure").isNotNull();
		return NestedExceptionUtils.getMostSpecificCause(failure).getMessage();
	}

	public Reply run(String query) {
		return run(query, Map.of());
	}

	public Reply run(String query, Map<String, ?> variables) {
		return run(query, variables, Locale.ENGLISH);
	}

	public Reply run(String query, Map<String, ?> variables, Locale locale) {
		return send(query, variables, locale).block(Duration.ofSeconds(60));
	}

	public Mono<Reply> send(String query, Map<String, ?> variables, Locale locale) {
		return get(ExecutionGraphQlService.class)
			.execute(new DefaultExecutionGraphQlRequest(query, null, new HashMap<>(variables), null, "1", locale))
			.map((response) -> new Reply(response.getExecutionResult().toSpecification()));
	}

	@Override
	public void close() {
		this.context.close();
	}

}
