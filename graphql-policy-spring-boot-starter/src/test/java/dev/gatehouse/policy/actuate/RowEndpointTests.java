package dev.gatehouse.policy.actuate;

import dev.gatehouse.policy.test.Posts;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MockMvcTester.MockMvcRequestBuilder;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(properties = { Posts.SCHEMA, Posts.POLICIES, EndpointTests.EXPOSED })
@AutoConfigureMockMvc(addFilters = false)
class RowEndpointTests {

	@Autowired
	MockMvcTester mvc;

	private MockMvcRequestBuilder explain(String action) {
		return this.mvc.get()
			.uri("/actuator/graphqlpolicy/explain")
			.param("rows", "Post")
			.param("action", action)
			.param("claims", "{\"sub\": \"ada\"}");
	}

	@Test
	void matrixShowsEachActionAndItsCondition() {
		var body = assertThat(this.mvc.get().uri("/actuator/graphqlpolicy/matrix")).bodyJson();
		body.extractingPath("$.rows[*].action")
			.asArray()
			.containsExactly("read", "create", "update", "delete", "publish");
		body.extractingPath("$.rows[2].access.authenticated.terms")
			.asArray()
			.containsExactly("allow if the object's author.login equals claim sub",
					"deny if the object's locked equals true");
	}

	@Test
	void explainSaysWhatIsLeftAndDecidesForARow() {
		assertThat(explain("update")).bodyJson().isLenientlyEqualTo("""
				{"result": "conditional",
				 "allowedRows": "those where author.login equals \\"ada\\" and not (locked equals true)"}""");
		assertThat(explain("update").param("source", "{\"author\": {\"login\": \"ada\"}, \"locked\": true}")).bodyJson()
			.isLenientlyEqualTo("{\"result\": \"deny\", \"policy\": \"locks\"}");
	}

	@Test
	void unknownActionOrAFieldBesideRowsIsAClientError() {
		assertThat(explain("updat")).hasStatus(400)
			.hasErrorMessage("Unknown action \"updat\" of Post. Did you mean \"update\"?");
		assertThat(explain("read").param("field", "Post.notes")).hasStatus(400);
	}

	@Configuration(proxyBeanMethods = false)
	@EnableAutoConfiguration
	@Import(Posts.class)
	static class Application {

	}

}
