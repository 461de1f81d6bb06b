package ${package};

import java.util.stream.Stream;

import dev.gatehouse.policy.test.PolicyTestTable;
import dev.gatehouse.policy.test.TestCaller;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;

@SpringBootTest
class NoteTests {

	private static final String NOTES = "{ notes { text } }";

	@Autowired
	private ExecutionGraphQlService service;

	private String publish;

	@BeforeEach
	void adaHasADraft(@Autowired NoteRepository notes) {
		notes.deleteAll();
		this.publish = "mutation { publishNote(id: %d) { id } }".formatted(notes.save(new Note("Hi", "ada")).getId());
	}

	private Response send(String caller, String document) {
		return TestCaller.named(caller).tester(this.service).document(document).execute();
	}

	@Test
	void blankNoteIsRejected() {
		assertThatValidation(send("ada", "mutation { addNote(input: {text: \" \"}) { id } }")).hasViolation("text",
				"NotBlank");
	}

	@Test
	void draftIsSeenOnlyByItsAuthor() {
		assertThatPolicy(send("ada", NOTES)).hasRows("notes[*].text", "Hi");
		assertThatPolicy(send("bob", NOTES)).hasRows("notes[*].text");
	}

	@Test
	void publishedNoteIsSeenByAll() {
		assertThatPolicy(send("ada", this.publish)).hasNoDenials();
		assertThatPolicy(send("bob", NOTES)).hasRows("notes[*].text", "Hi");
	}

	@Test
	void nobodyPublishesAnotherAuthorsDraft() {
		assertThatPolicy(send("bob", this.publish)).isDenied("publishNote", "ROW_NOT_FOUND");
	}

	@TestFactory
	Stream<DynamicTest> policies(ApplicationContext context) {
		return PolicyTestTable.load(context, "classpath:policy-tests.json").tests();
	}

}
