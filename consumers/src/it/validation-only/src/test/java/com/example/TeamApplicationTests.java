package com.example;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.test.tester.ExecutionGraphQlServiceTester;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.util.ClassUtils;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.list;

@SpringBootTest
class TeamApplicationTests {

	private final GraphQlTester tester;

	TeamApplicationTests(@Autowired ExecutionGraphQlService service) {
		this.tester = ExecutionGraphQlServiceTester.create(service);
	}

	@Test
	void runsOnTheBootVersionThatTheApplicationChose(@Value("${boot-version}") String chosen) {
		assertThat(SpringBootVersion.getVersion()).isEqualTo(chosen);
	}

	@ParameterizedTest
	@ValueSource(strings = { "jakarta.servlet.Servlet", "org.springframework.web.reactive.DispatcherHandler",
			"jakarta.persistence.Entity", "org.springframework.security.core.Authentication" })
	void bringsNoWebStackJpaOrSecurity(String className) {
		assertThat(ClassUtils.isPresent(className, null)).isFalse();
	}

	@Test
	void resolverGetsTheValueThatAHookReplaced() {
		this.tester.document("mutation { createTeam(input: {email: \" a@example.com \", people: []}) }")
			.execute()
			.path("createTeam")
			.entity(String.class)
			.isEqualTo("a@example.com");
	}

	@Test
	void annotationsReportNestedPaths() {
		assertViolation("mutation { createTeam(input: {email: \"a@example.com\", people: [{name: \"\"}]}) }",
				"NotBlank", "people", 0, "name");
	}

	@Test
	void directivesAreEnforced() {
		assertViolation("{ greet(name: \"too long\") }", "Size", "name");
	}

	@Test
	void engineErrorsGainPaths() {
		assertViolation("mutation { createTeam(input: {email: \"a@example.com\", people: [{}]}) }", "Required",
				"people", 0, "name");
	}

	@Test
	void payloadCarriesItsErrors() {
		this.tester.document("mutation { rename(name: \" \") { success errors } }")
			.execute()
			.path("rename")
			.matchesJsonStrictly("{\"success\": false, \"errors\": [\"name: must not be blank\"]}");
	}

	private void assertViolation(String document, String code, Object... path) {
		this.tester.document(document).execute().errors().satisfy((errors) -> {
			assertThat(errors).hasSize(1);
			assertThat(errors.get(0).getExtensions().get("validationErrors")).asInstanceOf(list(Map.class))
				.extracting("code", "path")
				.containsExactly(tuple(code, List.of(path)));
		});
	}

}
