package dev.gatehouse.policy.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.PolicyAuthorizationManager;
import dev.gatehouse.policy.PolicyCondition;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.server.WebSocketGraphQlInterceptor;

import static org.assertj.core.api.Assertions.assertThat;

class GraphQlPolicyAutoConfigurationTests {

	private static final String[] SLICE = { "spring.graphql.schema.locations=classpath:slice/",
			"graphql.policy.locations=classpath:slice/policies.json" };

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class))
		.withPropertyValues(SLICE);

	@Test
	void optionalLibrariesMayBeMissing() {
		this.runner
			.withClassLoader(new FilteredClassLoader("io.micrometer.core", "org.springframework.boot.health",
					"org.springframework.http"))
			.run((context) -> assertThat(context).hasSingleBean(PolicyAuthorizationManager.class)
				.doesNotHaveBean("graphQlPolicyHealthIndicator")
				.doesNotHaveBean("graphQlPolicyDenialCounters")
				.doesNotHaveBean("graphQlPolicyHttpRequestMarker"));
	}

	@Test
	void webSocketInterceptorSlotStaysFree() {
		this.runner.run((context) -> assertThat(context).hasSingleBean(WebGraphQlInterceptor.class)
			.doesNotHaveBean(WebSocketGraphQlInterceptor.class));
	}

	@Test
	void customConditionMayDependOnTheAuthorizationManager() {
		this.runner.withUserConfiguration(Asking.class).run((context) -> assertThat(context).hasNotFailed());
	}

	@Test
	void aheadOfTimeProcessingKeepsTheClassPathPolicyFiles() {
		AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
		TestPropertyValues
			.of("graphql.policy.locations=classpath:policies.json,classpath*:/rules/*.json,file:/etc/more.json")
			.applyTo(context);
		context.register(GraphQlPolicyAutoConfiguration.class);
		DefaultGenerationContext generation = new DefaultGenerationContext(
				new NameGenerator(org.springframework.javapoet.ClassName.get("example", "App")),
				new InMemoryGeneratedFiles());
		new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
		assertThat(RuntimeHintsPredicates.resource().forResource("policies.json"))
			.accepts(generation.getRuntimeHints());
		assertThat(RuntimeHintsPredicates.resource().forResource("rules/books.json"))
			.accepts(generation.getRuntimeHints());
		assertThat(RuntimeHintsPredicates.resource().forResource("etc/more.json"))
			.rejects(generation.getRuntimeHints());
	}

	@Test
	void propertyTableInTheDocsMatchesTheMetadata() throws IOException {
		Map<String, String> documented = new TreeMap<>();
		Matcher row = Pattern.compile("(?m)^\\| `graphql\\.policy\\.([a-z.-]+?)(?:\\.<\\w+>)?` \\|([^|]*)\\|")
			.matcher(Files.readString(Path.of("../docs/policy-operations.md")));
		while (row.find()) {
			documented.put(row.group(1), row.group(2).replaceAll("[` ]", ""));
		}
		Map<String, String> generated = new TreeMap<>();
		for (JsonNode property : JsonMapper.shared()
			.readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
			.get("properties")) {
			String name = property.get("name").asString();
			assertThat(property.has("description")).as(name).isTrue();
			if (name.startsWith("graphql.policy.")) {
				generated.put(name.substring("graphql.policy.".length()), property.has("defaultValue")
						? property.get("defaultValue").toString().replaceAll("[\\[\\]\"]", "") : "");
			}
		}
		assertThat(documented).isNotEmpty().isEqualTo(generated);
		// The processor cannot read a list's default, so those are written by hand.
		GraphQlPolicyProperties actual = new GraphQlPolicyProperties();
		Map.of("locations", actual.getLocations(), "staff-roles", actual.getStaffRoles(), "claims.roles",
				actual.getClaims().getRoles(), "claims.permissions", actual.getClaims().getPermissions())
			.forEach((name, list) -> assertThat(generated).containsEntry(name, String.join(",", list)));
	}

	static class Asking {

		@Bean
		PolicyCondition mayGreet(PolicyAuthorizationManager manager) {
			return PolicyCondition.ofCaller("mayGreet",
					(caller, value) -> manager.authorize(() -> null, FieldAccess.of("Query", "greeting")).isGranted());
		}

	}

}
