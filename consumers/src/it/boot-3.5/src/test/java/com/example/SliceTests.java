package com.example;

import dev.gatehouse.policy.test.WithCaller;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.graphql.GraphQlTest;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.test.tester.GraphQlTester;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;

@GraphQlTest
@Import(DeskApplication.Binding.class)
class SliceTests {

	@Autowired
	private GraphQlTester tester;

	@Test
	void hookRunsAndTheApplicationsBinderSettingsApply() {
		run("mutation { book(input: {guest: \"  ann  \", day: \"5\"}) }").path("book")
			.entity(String.class)
			.isEqualTo("ann on FRIDAY");
	}

	@Test
	void annotationsAndOwnDirectivesAreChecked() {
		assertThatValidation(run("mutation { book(input: {guest: \"Annabel\", seats: 3}) }"))
			.hasViolation("guest", "Size")
			.hasViolation("seats", "Even")
			.hasViolationCount(2);
	}

	@Test
	void guardedFieldIsDenied() {
		assertThatPolicy(run("{ desk { room price } }")).isDeniedOnly("desk.price");
	}

	@Test
	@WithCaller(name = "ann", roles = "clerk")
	void grantedCallerGetsTheField() {
		run("{ desk { price } }").path("desk.price").entity(Integer.class).isEqualTo(7);
	}

	private Response run(String document) {
		return this.tester.document(document).execute();
	}

}
