package ${package};

import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest
@AutoConfigureMockMvc
@Import(DevApplication.class)
class SignInTests {

	@Autowired
	private MockMvcTester mvc;

	private MvcTestResult addNote(String token) {
		String body = """
				{"query": "mutation($text: String!) { addNote(input: {text: $text}) { author } }",
				 "variables": {"text": "Hi"}}""";
		return this.mvc.post()
			.uri("/graphql")
			.header("Authorization", "Bearer " + token)
			.content(body)
			.contentType(MediaType.APPLICATION_JSON)
			.exchange();
	}

	@Test
	void developmentTokenSignsIn() throws Exception {
		String token = this.mvc.post().uri("/dev/token?user=ada").exchange().getResponse().getContentAsString();
		assertThat(addNote(token)).bodyJson().extractingPath("data.addNote.author").isEqualTo("ada");
	}

	@Test
	void otherTokenIsRefused() {
		assertThat(addNote("made-up")).hasStatus(401);
	}

}
