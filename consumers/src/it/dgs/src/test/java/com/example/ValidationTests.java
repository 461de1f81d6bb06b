package com.example;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.test.tester.ExecutionGraphQlServiceTester;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;

@SpringBootTest
class ValidationTests {

	@Autowired
	private ExecutionGraphQlService service;

	@ParameterizedTest
	@ValueSource(strings = { "review", "reviewInSpring" })
	void fetcherGetsTheValueOfTheHook(String field) {
		run(field, "input: {text: \"  good \"}, by: \"ann\"").path(field).entity(String.class).isEqualTo("ann: good");
	}

	@ParameterizedTest
	@ValueSource(strings = { "review", "reviewInSpring" })
	void hookRejects(String field) {
		assertThatValidation(run(field, "input: {text: \"a spoiler\"}")).hasViolation("text", "Spoiler");
	}

	@ParameterizedTest
	@ValueSource(strings = { "review", "reviewInSpring" })
	void directivesAndConstraintsHaveTheSamePathsAndCodes(String field) {
		assertThatValidation(run(field,
				"input: {text: \" \", language: \"eng\", scores: [{stars: 1}, {stars: 6}]}, by: \"annabel\""))
			.hasViolation("text", "NotBlank")
			.hasViolation("language", "Size")
			.hasViolation("scores[1].stars", "Max")
			.hasViolation("by", "Size")
			.hasViolationCount(4);
	}

	private Response run(String field, String arguments) {
		return ExecutionGraphQlServiceTester.create(this.service)
			.document("mutation { %s(%s) }".formatted(field, arguments))
			.execute();
	}

}
