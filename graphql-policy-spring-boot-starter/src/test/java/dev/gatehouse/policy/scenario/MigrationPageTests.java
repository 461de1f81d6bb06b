package dev.gatehouse.policy.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.expression.EvaluationContext;
import org.springframework.expression.EvaluationException;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.util.MethodInvocationUtils;

import static org.assertj.core.api.Assertions.assertThat;

/** Keeps {@code docs/policy-migrating.md} true. */
class MigrationPageTests extends Scenario {

	private static final List<Authentication> CALLERS = List.of(
			new AnonymousAuthenticationToken("key", "anonymousUser",
					AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS")),
			user("ann"), user("bob", "ROLE_a"), user("bob", "ROLE_b"), user("bob", "ROLE_a", "ROLE_b"),
			user("bob", "post:write"), user("bob", "SCOPE_posts"), token("{'tid': 'acme'}"),
			token("{'sub': 'bob', 'tid': 'other', 'scope': 'posts'}"));

	private static String page() throws IOException {
		return Files.readString(Path.of("../docs/policy-migrating.md"));
	}

	private static String block(String language) throws IOException {
		return page().split("```" + language + "\n")[1].split("```")[0];
	}

	static Stream<Arguments> expressions() throws IOException {
		return Pattern.compile("(?m)^\\| `([^`]+)`[^|]*\\| `([^`]+)` \\|$")
			.matcher(page())
			.results()
			.map((row) -> Arguments.of(row.group(1), row.group(2)));
	}

	@ParameterizedTest
	@MethodSource("expressions")
	void policyAllowsWhomTheExpressionAllows(String expression, String policy) {
		TestApp app = app("type Query { user: User } type User { login: String, mail(login: String): String @policy }",
				OPEN_QUERIES, "{" + policy + ", 'allow': {'User': {'fields': 'mail'}}}")
			.data("Query.user", new User("ann", "ann@example.com"))
			.start();
		List<Boolean> expected = CALLERS.stream().map((caller) -> springAllows(expression, caller)).toList();
		assertThat(expected).contains(true);
		assertThat(CALLERS).map((caller) -> app.run(caller, "{ user { mail(login: \"bob\") } }").errors().isEmpty())
			.isEqualTo(expected);
	}

	private static boolean springAllows(String expression, Authentication caller) {
		DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
		EvaluationContext context = handler.createEvaluationContext(() -> caller,
				MethodInvocationUtils.create(new Object(), "toString"));
		context.setVariable("login", "bob");
		context.setVariable("user", new User("ann", "ann@example.com"));
		try {
			return handler.getExpressionParser().parseExpression(expression).getValue(context, Boolean.class);
		}
		catch (EvaluationException ex) {
			// A principal with no claims: the annotated method would not run either.
			assertThat(ex).hasMessageContaining("claims");
			return false;
		}
	}

	@Test
	void exampleDoesWhatItsThreeAnnotationsDid() throws IOException {
		Post published = new Post("1", "ann", true, "n");
		Post draft = new Post("2", "ann", false, "n");
		TestApp app = app(block("graphql")).policies(block("json"))
			.with("strict=true")
			.bean(RowLoader.class, RowLoader.of("Post", (ids) -> Map.of("1", published, "2", draft)))
			.data("Query.posts", List.of(published, draft))
			.data("Mutation.renamePost", published)
			.start();
		app.run(NOBODY, "{ posts { id } }").is("{posts=[{id=1}]}");
		app.run(user("ann"), "{ posts { id } }").is("{posts=[{id=1}, {id=2}]}");

		String rename = "mutation { renamePost(id: 1, title: \"t\") { id } }";
		app.run(user("ann"), rename).is("{renamePost={id=1}}");
		app.run(user("bob"), rename).is("{renamePost=null}", "ROW_NOT_ALLOWED renamePost");

		app.run(user("bob", "ROLE_editor"), "{ posts { notes } }").is("{posts=[{notes=n}]}");
		app.run(user("bob"), "{ posts { notes } }").is("{posts=[{notes=null}]}", "FIELD_NOT_ALLOWED posts.0.notes");
	}

	public record User(String login, String mail) {
	}

	public record Post(String id, String author, boolean published, String notes) {
	}

}
