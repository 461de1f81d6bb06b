package com.example;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.MediaType;
import org.springframework.test.json.AbstractJsonContentAssert;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.anonymous;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.csrf;
import static org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors.user;
import static org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers.springSecurity;

@SpringBootTest
class ShopApplicationTests {

	private final MockMvcTester mvc;

	ShopApplicationTests(@Autowired WebApplicationContext context) {
		this.mvc = MockMvcTester.from(context, (builder) -> builder.apply(springSecurity()).build());
	}

	@ParameterizedTest
	@ValueSource(strings = { "jakarta.validation.Validator", "jakarta.persistence.Entity", "picocli.CommandLine",
			"org.springframework.security.oauth2.jwt.Jwt", "org.springframework.web.reactive.DispatcherHandler" })
	void bringsNothingThatTheApplicationDidNotAskFor(String className) {
		assertThat(ClassUtils.isPresent(className, null)).isFalse();
	}

	@Test
	void authorityGrantsGuardedFields() {
		post("{ book { cost } sales }", user("clerk").roles("clerk"))
			.isStrictlyEqualTo("{\"data\": {\"book\": {\"cost\": 7}, \"sales\": 3}}");
	}

	@Test
	void siblingsOfADeniedFieldAreServed() {
		post("{ book { title cost } }", user("reader")).isLenientlyEqualTo("""
				{"data": {"book": {"title": "Emma", "cost": null}},
				 "errors": [{"path": ["book", "cost"], "extensions": {"code": "FIELD_NOT_ALLOWED"}}]}""");
	}

	@Test
	void anonymousCallerIsUnauthorized() {
		post("{ sales }", anonymous()).isLenientlyEqualTo("""
				{"data": {"sales": null}, "errors": [{"extensions": {"classification": "UNAUTHORIZED"}}]}""");
	}

	private AbstractJsonContentAssert<?> post(String query, RequestPostProcessor caller) {
		return assertThat(this.mvc.post()
			.uri("/graphql")
			.with(caller)
			.with(csrf())
			.contentType(MediaType.APPLICATION_JSON)
			.content("{\"query\": \"" + query + "\"}")).hasStatusOk().bodyJson();
	}

}
