package dev.gatehouse.sample;

import java.util.Map;

import dev.gatehouse.policy.test.PolicyMockMvc;
import dev.gatehouse.policy.test.TestCaller;
import dev.gatehouse.policy.test.WithCaller;
import dev.gatehouse.sample.support.RunningSample;
import dev.gatehouse.validation.test.ValidationMockMvc;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;

import static dev.gatehouse.policy.test.PolicyMockMvc.asCaller;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

class MockMvcTests extends RunningSample {

	private static final String PRICE = "{ book(id: 1) { title priceBought } }";

	private static final String CREATE = "mutation { createShipper(ShipperName: \"Acme\", Phone: \"%s\") { id } }";

	@Autowired
	private MockMvc mvc;

	@Test
	void denialCostsOneFieldAndComesWithStatus200() throws Exception {
		this.mvc.perform(graphQl(PRICE))
			.andExpect(status().isOk())
			.andExpect(PolicyMockMvc.isDenied("book.priceBought", "JWT_NOT_FOUND"))
			.andExpect(PolicyMockMvc.isAllowed("book.title"));
	}

	@Test
	@WithCaller(roles = "staff")
	void staffSeePrices() throws Exception {
		this.mvc.perform(graphQl(PRICE)).andExpect(PolicyMockMvc.hasNoDenials());
	}

	@Test
	@WithCaller(name = "customer", fresh = false)
	void changingThePasswordNeedsAFreshToken() throws Exception {
		this.mvc.perform(graphQl("mutation { changePassword(newPassword: \"another-password\") { accessToken } }"))
			.andExpect(PolicyMockMvc.isDenied("changePassword", "JWT_NOT_FRESH"));
	}

	@Test
	void permittedCallerIsToldWhatToFix() throws Exception {
		TestCaller ada = TestCaller.named("ada").roles("librarian");
		this.mvc.perform(graphQl(CREATE.formatted("none")).with(asCaller(ada)))
			.andExpect(ValidationMockMvc.hasViolation("Phone", "Phone"));
		this.mvc.perform(graphQl(CREATE.formatted("123 456 789")).with(asCaller(ada)))
			.andExpect(ValidationMockMvc.hasNoViolations());
	}

	@Test
	void badTokenIsTheResourceServers401() throws Exception {
		this.mvc.perform(graphQl(PRICE).header(HttpHeaders.AUTHORIZATION, "Bearer forged"))
			.andExpect(status().isUnauthorized());
	}

	@Test
	void pageGraphiQlAndHealthAreOpenAndNothingElseIs() throws Exception {
		this.mvc.perform(get("/index.html")).andExpect(content().string(containsString("Gatehouse")));
		assertThat(anonymous().get("/graphiql?path=/graphql").body()).contains("GraphiQL");
		this.mvc.perform(get("/webjars/graphiql/graphiql.min.js")).andExpect(status().isOk());
		this.mvc.perform(get("/actuator/health")).andExpect(status().isOk());
		this.mvc.perform(get("/actuator")).andExpect(status().isUnauthorized());
	}

	private static MockHttpServletRequestBuilder graphQl(String document) {
		return post("/graphql").contentType(MediaType.APPLICATION_JSON)
			.content(JsonMapper.shared().writeValueAsString(Map.of("query", document)));
	}

}
