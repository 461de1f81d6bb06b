package dev.gatehouse.parity;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.parity.Runs.Access;
import graphql.GraphQL;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.execution.GraphQlSource;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Runs each {@link App} on stock Spring, and with both starters under policies that allow
 * everything. Responses and calls must be the same.
 */
class ParityTests {

	static Stream<Class<?>> applications() {
		return Stream
			.of(EngineApps.class, SourceApps.class, ControllerApps.class, ErrorApps.class, BeanStyleApps.class,
					ValidatorApps.class, DataApps.class, TransportApps.class, MigrationApps.class)
			.flatMap((group) -> Stream.of(group.getDeclaredClasses()))
			.filter((type) -> type.isAnnotationPresent(App.class))
			.sorted(Comparator.comparing(Class::getName));
	}

	static Stream<Named<Class<?>>> named() {
		return applications().map((type) -> Named.of(type.getSimpleName(), type));
	}

	@ParameterizedTest(name = "{0}")
	@MethodSource("named")
	void behavesAsOnStock(Class<?> type, @TempDir Path folder) throws IOException {
		App app = type.getAnnotation(App.class);
		String name = type.getSimpleName();
		Runs runs = new Runs(type, folder);
		Map<Access, List<String>> stock = runs.onStock();
		assertThat(String.join("\n", stock.get(Access.BY_FIELD))).as("%s on stock", name).contains(app.shows());
		Map<Access, List<String>> ours = runs.withStarters();
		for (Access access : List.of(Access.BY_FIELD, Access.BY_CALLER)) {
			if (app.differs().isEmpty()) {
				assertThat(ours.get(access)).as("%s, allowed %s", name, access).isEqualTo(stock.get(access));
			}
			else {
				assertThat(differences()).anyMatch((row) -> row.contains(app.differs()));
				assertThat(String.join("\n", stock.get(access))).as(name).doesNotContain(app.instead());
				assertThat(String.join("\n", ours.get(access))).as(name).contains(app.instead());
			}
		}
		assertThat(String.join("\n", ours.get(Access.NONE))).as("%s, denied", name)
			.containsAnyOf("JWT_NOT_FOUND", "QUERY_NOT_ALLOWED");
	}

	@ParameterizedTest
	@ValueSource(classes = { GraphQL.Builder.class, GraphQlSource.SchemaResourceBuilder.class })
	void everyMethodOfTheBuilderHasAnApplication(Class<?> builder) {
		List<String> methods = Stream.of(builder.getMethods())
			.filter((method) -> method.getDeclaringClass() != Object.class)
			.map(Method::getName)
			.toList();
		assertThat(applications().flatMap((type) -> Stream.of(type.getAnnotation(App.class).covers())))
			.containsAll(methods);
	}

	@Test
	void everyDifferenceInTheMigrationPageHasAnApplication() throws IOException {
		List<String> shown = applications().map((type) -> type.getAnnotation(App.class).differs())
			.filter((words) -> !words.isEmpty())
			.toList();
		assertThat(differences()).isNotEmpty().allMatch((row) -> shown.stream().anyMatch(row::contains));
	}

	/** The rows of the page's first table, but for those that say nothing changes. */
	private static List<String> differences() throws IOException {
		return Files.readAllLines(Path.of("../docs/validation-migrating.md"))
			.stream()
			.dropWhile((line) -> !line.startsWith("|-"))
			.skip(1)
			.takeWhile((line) -> line.startsWith("|"))
			.filter((row) -> !row.contains("| It still does"))
			.toList();
	}

}
