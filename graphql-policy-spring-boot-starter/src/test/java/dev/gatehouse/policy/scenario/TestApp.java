package dev.gatehouse.policy.scenario;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration;
import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.load.PolicyStore;
import graphql.ExecutionResult;
import graphql.GraphQL;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.graphql.ExecutionGraphQlRequest;
import org.springframework.graphql.ExecutionGraphQlResponse;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;

import static org.assertj.core.api.Assertions.assertThat;

/** A small application: an inline schema, policies in a real file, and plain fetchers. */
final class TestApp implements AutoCloseable {

	final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

	/** The coordinates of the fetchers that ran. */
	final List<String> calls = Collections.synchronizedList(new ArrayList<>());

	final TestClock clock = new TestClock();

	final Path folder;

	private final Map<String, DataFetcher<?>> fetchers = new LinkedHashMap<>();

	TestApp(Path parent, String schema) {
		try {
			this.folder = Files.createTempDirectory(parent, "my app ");
			Files.writeString(this.folder.resolve("schema.graphqls"), schema);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
		properties("spring.graphql.schema.locations=file:" + this.folder + "/",
				"spring.graphql.schema.inspection.enabled=false",
				"graphql.policy.locations=file:" + this.folder + "/policies.json");
	}

	/** Writes the policy file in one step; single quotes stand for double ones. */
	TestApp policies(String json) {
		return file("policies.json", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
	}

	TestApp file(String name, byte[] content) {
		try {
			Files.move(Files.write(this.folder.resolve("next.tmp"), content), this.folder.resolve(name),
					StandardCopyOption.ATOMIC_MOVE);
			return this;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	TestApp properties(String... pairs) {
		TestPropertyValues.of(pairs).applyTo(this.context);
		return this;
	}

	/** Sets properties under {@code graphql.policy}. */
	TestApp with(String... pairs) {
		return properties(Arrays.stream(pairs).map((pair) -> "graphql.policy." + pair).toArray(String[]::new));
	}

	<T> TestApp bean(Class<T> type, T bean) {
		this.context.registerBean(type.getName() + this.context.getBeanDefinitionCount(), type, () -> bean);
		return this;
	}

	TestApp data(String coordinate, Object value) {
		return fetcher(coordinate, (environment) -> value);
	}

	TestApp fetcher(String coordinate, DataFetcher<?> fetcher) {
		this.fetchers.put(coordinate, (environment) -> {
			this.calls.add(coordinate);
			return fetcher.get(environment);
		});
		return this;
	}

	TestApp start(Class<?>... classes) {
		bean(Clock.class, this.clock);
		bean(RuntimeWiringConfigurer.class, (wiring) -> this.fetchers.forEach((coordinate, fetcher) -> wiring
			.type(coordinate.split("\\.")[0], (type) -> type.dataFetcher(coordinate.split("\\.")[1], fetcher))));
		bean(GraphQlSourceBuilderCustomizer.class,
				(builder) -> builder.defaultTypeResolver((environment) -> environment.getSchema()
					.getObjectType((String) environment.<Map<?, ?>>getObject().get("type"))));
		Arrays.stream(classes).forEach(this.context::register);
		this.context.register(GraphQlAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class);
		this.context.refresh();
		return this;
	}

	/** Starts the application, and returns the report with which that fails. */
	String failure(Class<?>... classes) {
		Throwable thrown = org.assertj.core.api.Assertions.catchThrowable(() -> start(classes));
		assertThat(thrown).as("start-up failure").isNotNull();
		Throwable cause = NestedExceptionUtils.getMostSpecificCause(thrown);
		assertThat(cause).isInstanceOf(InvalidPolicyException.class);
		return cause.getMessage().replace(this.folder + File.separator, "");
	}

	Reply run(Authentication caller, String document) {
		return run(caller, document, Map.of());
	}

	Reply run(Authentication caller, String document, Map<String, Object> variables) {
		return new Reply(execute(caller, request(document, variables)));
	}

	static ExecutionGraphQlRequest request(String document, Map<String, Object> variables) {
		return new DefaultExecutionGraphQlRequest(document, null, variables, null, "1", Locale.ENGLISH);
	}

	ExecutionResult execute(Authentication caller, ExecutionGraphQlRequest request) {
		Mono<ExecutionGraphQlResponse> response = this.context.getBean(ExecutionGraphQlService.class).execute(request);
		if (caller != null) {
			response = response.contextWrite(ReactiveSecurityContextHolder.withAuthentication(caller));
		}
		return response.block(Duration.ofSeconds(120)).getExecutionResult();
	}

	Flux<Reply> subscribe(Authentication caller, String document) {
		Publisher<ExecutionResult> events = execute(caller, request(document, Map.of())).getData();
		return Flux.from(events).map(Reply::new);
	}

	void reload(String json) {
		policies(json);
		this.context.getBean(PolicyStore.class).reload();
	}

	@Override
	public void close() {
		this.context.close();
	}

	/** For an application that changes the engine after it is built. */
	record Source(GraphQL graphQl, GraphQLSchema schema) implements GraphQlSource {
	}

}
