package dev.gatehouse.parity;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.policy.PolicyCondition;
import reactor.core.publisher.Mono;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.ClassUtils;

/** Starts an application, sends its requests and writes down what happened. */
final class Runs {

	private static final JsonMapper JSON = new JsonMapper();

	private final Class<?> type;

	private final App app;

	private final ApplicationContextRunner stock;

	private volatile Access access = Access.NONE;

	Runs(Class<?> type, Path folder) throws IOException {
		this.type = type;
		this.app = type.getAnnotation(App.class);
		Files.writeString(folder.resolve("schema.graphqls"), this.app.schema());
		this.stock = new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class, ValidationAutoConfiguration.class))
			.withConfiguration(AutoConfigurations.of(this.app.with()))
			.withUserConfiguration(type)
			.withPropertyValues("spring.graphql.schema.locations=" + folder.toUri())
			.withPropertyValues(this.app.properties());
	}

	Map<Access, List<String>> onStock() {
		return run(this.stock);
	}

	Map<Access, List<String>> withStarters() {
		Class<?>[] starters = ImportCandidates.load(AutoConfiguration.class, null)
			.getCandidates()
			.stream()
			.filter((name) -> name.matches("dev\\.gatehouse\\.\\w+\\.autoconfigure\\..*"))
			.map((name) -> ClassUtils.resolveClassName(name, null))
			.toArray(Class<?>[]::new);
		return run(this.stock.withConfiguration(AutoConfigurations.of(starters))
			.withPropertyValues("graphql.policy.protect=everything")
			.withBean("access", PolicyCondition.class,
					() -> PolicyCondition.ofCaller("access", (caller, wanted) -> this.access.name().equals(wanted)))
			.withBean("accessToField", PolicyCondition.class, () -> PolicyCondition.ofField("access_to_field",
					(field, wanted) -> this.access.name().equals(wanted))));
	}

	private Map<Access, List<String>> run(ApplicationContextRunner runner) {
		Map<Access, List<String>> transcripts = new EnumMap<>(Access.class);
		Calls.drain();
		runner.run((context) -> {
			if (context.getStartupFailure() != null) {
				throw new AssertionError(
						this.type.getSimpleName() + " does not start: "
								+ NestedExceptionUtils.getMostSpecificCause(context.getStartupFailure()),
						context.getStartupFailure());
			}
			Transport transport = context.getBeanProvider(Transport.class).getIfAvailable(() -> Transport.web(context));
			for (Access round : Access.values()) {
				this.access = round;
				transcripts.put(round,
						Stream.of(this.app.requests()).flatMap((request) -> send(transport, request)).toList());
			}
		});
		return transcripts;
	}

	private Stream<String> send(Transport transport, String request) {
		Map<String, Object> body = request.startsWith("{\"") ? JSON.readerForMapOf(Object.class).readValue(request)
				: Map.of("query", request);
		List<String> responses = transport.send(body)
			.map(String::valueOf)
			.onErrorResume((ex) -> Mono.just("failed: " + ex))
			.collectList()
			.block(Duration.ofMinutes(1));
		List<String> calls = Calls.drain();
		if (this.app.anyOrder()) {
			Collections.sort(calls);
		}
		return Stream.concat(responses.stream(), calls.stream());
	}

	/** How the policies answer. The requests are sent once for each. */
	enum Access {

		/** Every guard runs, and allows. */
		BY_FIELD,

		/** The caller alone settles every field, so guards may be skipped. */
		BY_CALLER,

		/** Nothing is allowed, which shows that the guards were in force. */
		NONE

	}

}
