package com.example;

import java.util.List;

import dev.gatehouse.policy.test.TestCaller;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.test.tester.GraphQlTester.Response;
import org.springframework.test.context.jdbc.Sql;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;
import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest
@Sql("/posts.sql")
class BlogApplicationTests {

	@Autowired
	private ExecutionGraphQlService service;

	// A page is as long as the answer, so a rule that missed the query leaves it short.
	@ParameterizedTest
	@CsvSource({ "all, abcde", "none, ''", "writer, bce", "list, ac", "range, be", "not-range, ad", "time, ac",
			"null, d", "key, be", "not-key, acd", "not-join, bde", "some, cd", "every, bde", "all deny, bcde" })
	void everyRouteGivesTheRowsOfTheRule(String roles, String titles) {
		Response response = run(roles, """
				{
				  titles
				  unfiltered { title }
				  byExample(first: %1$d) { edges { node { title } } pageInfo { hasNextPage } }
				  byQuerydsl(first: %1$d) { edges { node { title } } pageInfo { hasNextPage } }
				}""".formatted(Math.max(1, titles.length())));
		for (String path : List.of("titles", "unfiltered[*].title", "byExample.edges[*].node.title",
				"byQuerydsl.edges[*].node.title")) {
			assertThat(joined(response, path)).as(path).isEqualTo(titles);
		}
		response.path("byExample.pageInfo.hasNextPage").entity(Boolean.class).isEqualTo(false);
		response.path("byQuerydsl.pageInfo.hasNextPage").entity(Boolean.class).isEqualTo(false);
	}

	@Test
	void rowSaysWhatTheCallerMayDo() {
		run("writer", "{ unfiltered { viewerCanUpdate } }").path("unfiltered[*].viewerCanUpdate")
			.entityList(Boolean.class)
			.containsExactly(true, false, true);
	}

	@Test
	void ownRowCanBeChanged() {
		run("writer", "mutation { rename(id: 2, title: \"x\") { title } }").path("rename.title")
			.entity(String.class)
			.isEqualTo("x");
		assertThat(stored()).isEqualTo("axcde");
	}

	@ParameterizedTest
	@CsvSource({ "3, ROW_NOT_ALLOWED", "1, ROW_NOT_FOUND", "99, ROW_NOT_FOUND", "abc, ROW_NOT_FOUND" })
	void otherRowsAreRefusedBeforeValidation(String id, String code) {
		assertThatPolicy(run("writer", "mutation { rename(id: \"%s\", title: \" \") { title } }".formatted(id)))
			.isDenied("rename", code);
	}

	@Test
	void inputForAnOwnRowIsValidated() {
		assertThatValidation(run("writer", "mutation { rename(id: 2, title: \" \") { title } }")).hasViolation("title",
				"NotBlank");
	}

	@Test
	void changeThatGivesTheRowAwayIsRolledBack() {
		assertThatPolicy(run("writer", "mutation { handOver(id: 2, author: 2) { title } }")).isDenied("handOver",
				"ROW_NOT_ALLOWED");
		assertThat(joined(run("key", "{ titles }"), "titles")).isEqualTo("be");
	}

	@Test
	void specificationServesAWrite() {
		run("writer", "mutation { deleteMine }").path("deleteMine").entity(Integer.class).isEqualTo(2);
		assertThat(stored()).isEqualTo("acd");
	}

	private String stored() {
		return joined(run("all", "{ titles }"), "titles");
	}

	private static String joined(Response response, String path) {
		return String.join("", response.path(path).entityList(String.class).get());
	}

	private Response run(String roles, String document) {
		return TestCaller.named("ann")
			.roles(roles.split(" "))
			.claim("uid", "1")
			.tester(this.service)
			.document(document)
			.execute();
	}

}
