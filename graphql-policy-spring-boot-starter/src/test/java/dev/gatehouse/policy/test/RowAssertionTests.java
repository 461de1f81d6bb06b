package dev.gatehouse.policy.test;

import java.util.stream.Stream;

import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.graphql.test.autoconfigure.GraphQlTest;
import org.springframework.context.ApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.test.context.ContextConfiguration;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

@GraphQlTest(properties = { Posts.SCHEMA, Posts.POLICIES })
@ContextConfiguration(classes = Posts.class)
class RowAssertionTests {

	@Autowired
	ExecutionGraphQlService service;

	private PolicyAssert as(String caller, String document) {
		return assertThatPolicy(TestCaller.named(caller).tester(this.service).document(document).execute());
	}

	@Test
	void listHoldsExactlyTheNamedRows() {
		as("ada", "{ posts { id } }").hasRows("posts[*].id", 2, 1);
		PolicyAssert bob = as("bob", "{ posts { id } }").hasRows("posts[*].id", 1).hasNoDenials();
		assertThatThrownBy(() -> bob.hasRows("posts[*].id", 1, 2)).hasMessageContaining("to be [1, 2]");
		assertThatThrownBy(() -> bob.hasRows("posts[*].id")).hasMessageContaining("to be []");
		assertThatThrownBy(() -> bob.hasRows("post[*].id")).hasMessageContaining("no such path");
		assertThatIllegalArgumentException().isThrownBy(() -> bob.hasRows("posts"));
	}

	@Test
	void hiddenMeansNullWithNoError() {
		as("bob", "{ post(id: 2) { id } }").isHidden("post");
		assertThatThrownBy(() -> as("ada", "{ post(id: 2) { id } }").isHidden("post"))
			.hasMessageContaining("to be hidden");
		assertThatThrownBy(() -> as("bob", "{ post(id: \"x\") { id } }").isHidden("post"))
			.hasMessageContaining("an error left it null");
		assertThatThrownBy(() -> as("bob", "{ post(id: 2) { id } }").isDenied("post"))
			.hasMessageContaining("denials: none");
	}

	@Test
	void deniedRowHasItsCode() {
		as("bob", "{ pinned { id } }").isDenied("pinned", "ROW_NOT_ALLOWED");
		String rename = "mutation { renamePost(id: %d, title: \"t\") { id } }";
		as("bob", rename.formatted(1)).isDenied("renamePost", "ROW_NOT_ALLOWED");
		PolicyAssert guessed = as("bob", rename.formatted(2)).isDenied("renamePost", "ROW_NOT_FOUND");
		assertThatThrownBy(guessed::hasNoDenials).hasMessageContaining("ROW_NOT_FOUND");
		as("ada", rename.formatted(2)).isAllowed("renamePost");
	}

	@TestFactory
	Stream<DynamicTest> tableWithRowsRunsInTheApplication(ApplicationContext context) {
		return PolicyTestTable.load(context, "classpath:posts/policy-tests.json").tests();
	}

}
