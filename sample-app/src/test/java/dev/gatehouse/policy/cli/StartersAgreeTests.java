package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration;
import dev.gatehouse.validation.autoconfigure.GraphQlValidationAutoConfiguration;
import dev.gatehouse.validation.internal.rule.Directives;
import graphql.schema.GraphQLFieldDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.graphql.test.tester.ExecutionGraphQlServiceTester;
import org.springframework.graphql.test.tester.GraphQlTester;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static org.assertj.core.api.Assertions.assertThat;

/**
 * Neither starter may depend on the other, so the policy starter spells out a few of the
 * validation starter's names. Only here are both at hand to compare.
 */
class StartersAgreeTests {

	@Test
	void commandLineKnowsExactlyTheValidationDirectives() {
		List<String> names = new ArrayList<>(
				List.of(Directives.NON_NULL_INPUT, Directives.VALIDATION_ERRORS, Directives.EXPRESSION));
		new Directives(() -> {
			throw new AssertionError("Listing directives needs no validator");
		}, List.of()).definitions((name) -> true).forEach((definition) -> names.add(definition.getName()));
		assertThat(ValidationTypes.DIRECTIVES).hasSameElementsAs(names);
	}

	@Test
	void everyFieldOfAMadeUpPayloadNeedsNoGrantAndARealOneDoes(@TempDir Path folder) throws IOException {
		Files.writeString(folder.resolve("schema.graphqls"), """
				type Query { a: Int } type Added { name: String } union Result = Added | ValidationFailure
				type Mutation { add(name: String @Size(min: 3)): Result @validationErrors }""");
		Path policies = Files.writeString(folder.resolve("policies.json"), """
				[{"principal": "anyone", "allow": {"mutation": {"fields": "add"}}}]""");
		new ApplicationContextRunner()
			.withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class, ValidationAutoConfiguration.class,
					GraphQlValidationAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class))
			.withPropertyValues("spring.graphql.schema.locations=" + folder.toUri(),
					"graphql.policy.locations=" + policies.toUri(), "graphql.policy.protect=everything")
			.withBean(RuntimeWiringConfigurer.class, () -> (wiring) -> wiring
				.type("Mutation", (type) -> type.dataFetcher("add", (environment) -> Map.of("name", "real")))
				.type("Result",
						(type) -> type.typeResolver((environment) -> environment.getSchema().getObjectType("Added"))))
			.run((context) -> {
				String fields = context.getBean(GraphQlSource.class)
					.schema()
					.getObjectType("ValidationError")
					.getFieldDefinitions()
					.stream()
					.map(GraphQLFieldDefinition::getName)
					.collect(Collectors.joining(" "));
				GraphQlTester.Response response = ExecutionGraphQlServiceTester
					.create(context.getBean(ExecutionGraphQlService.class))
					.document("""
							mutation { bad: add(name: "x") { ... on ValidationFailure { errors { %s } } }
							           good: add(name: "xyz") { ... on Added { name } } }""".formatted(fields))
					.execute();
				assertThatPolicy(response).isDeniedOnly("good.name");
				response.path("bad.errors[0].code").entity(String.class).isEqualTo("Size");
			});
	}

}
