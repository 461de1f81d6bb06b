package com.example;

import com.netflix.graphql.dgs.DgsQueryExecutor;
import dev.gatehouse.policy.test.TestCaller;
import dev.gatehouse.policy.test.WithCaller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.json.JsonMapper;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.http.MediaType;
import org.springframework.test.context.jdbc.Sql;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResultAssert;
import org.springframework.web.context.WebApplicationContext;

import static dev.gatehouse.policy.test.PolicyMockMvc.isDenied;
import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest
@Sql("/shows.sql")
@WithCaller(name = "ann")
class PolicyTests {

	@Autowired
	private WebApplicationContext context;

	@Test
	void rootFieldNeedsAGrant() {
		post("{ revenue }").matches(isDenied("revenue"));
	}

	@Test
	void markedFieldNeedsAGrant() {
		post("{ shows { budget } }").matches(isDenied("shows[0].budget"));
	}

	@Test
	@WithCaller(name = "eve", roles = "producer")
	void queryExecutorKnowsTheCaller(@Autowired DgsQueryExecutor executor) {
		assertThat(executor.execute("{ shows { title budget } }").toSpecification())
			.hasToString("{data={shows=[{title=b, budget=7}]}}");
	}

	@Test
	void rowsAreHiddenInListsAndBehindDataLoaders() {
		gives("{ shows { title viewerCanUpdate next { title } } }", """
				{"shows": [{"title": "a", "viewerCanUpdate": true, "next": {"title": "b"}},
				           {"title": "b", "viewerCanUpdate": false, "next": null}]}""");
	}

	@Test
	void hiddenEntityIsNullInItsPosition() {
		gives("""
				{ _entities(representations: [{__typename: "Show", id: "3"}, {__typename: "Show", id: "2"}]) {
				  ... on Show { title } } }""", """
				{"_entities": [null, {"title": "b"}]}""");
	}

	@Test
	void hiddenRowIsNoEvent(@Autowired ExecutionGraphQlService service) {
		assertThat(TestCaller.named("ann")
			.tester(service)
			.document("subscription { premieres { title } }")
			.executeSubscription()
			.toFlux("premieres.title", String.class)
			.toIterable()).containsExactly("a", "b");
	}

	@Test
	void fetchersAndLoadersGetTheFilterForTheirQuery() {
		gives("{ allowedByParameter allowedByBean shows { allowedInLoader } }", """
				{"allowedByParameter": 2, "allowedByBean": 2,
				 "shows": [{"allowedInLoader": 2}, {"allowedInLoader": 2}]}""");
	}

	@Test
	void ownRowCanBeChanged() {
		gives("mutation { rename(id: 1, title: \"x\") { title } }", """
				{"rename": {"title": "x"}}""");
	}

	@ParameterizedTest
	@CsvSource({ "2, ROW_NOT_ALLOWED", "3, ROW_NOT_FOUND", "99, ROW_NOT_FOUND", "abc, ROW_NOT_FOUND" })
	void otherRowsAreRefused(String id, String code) {
		post("mutation { rename(id: \"%s\", title: \"x\") { title } }".formatted(id)).matches(isDenied("rename", code));
	}

	@Test
	void changeThatGivesTheRowAwayIsRolledBack() {
		post("mutation { handOver(id: 1, to: \"bob\") { title } }").matches(isDenied("handOver", "ROW_NOT_ALLOWED"));
		gives("{ allowedByBean }", "{\"allowedByBean\": 2}");
	}

	private void gives(String document, String data) {
		post(document).bodyJson().isStrictlyEqualTo("{\"data\": " + data + "}");
	}

	private MvcTestResultAssert post(String document) {
		return assertThat(MockMvcTester.from(this.context)
			.post()
			.uri("/graphql")
			.contentType(MediaType.APPLICATION_JSON)
			.content("{\"query\": " + new JsonMapper().writeValueAsString(document) + "}"));
	}

}
