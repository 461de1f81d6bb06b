package dev.gatehouse.parity;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

import dev.gatehouse.policy.RowLoader;
import dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration;
import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.ValidateField;
import dev.gatehouse.validation.ValidateInput;
import dev.gatehouse.validation.autoconfigure.GraphQlValidationAutoConfiguration;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.validation.autoconfigure.ValidationAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Where the starters meet: a hook may replace an id that the policy starter has checked.
 * Posts 1 and 4 may be updated, 2 only read, and 3 is hidden.
 */
class RowIdWithValidationTests {

	private static final String SCHEMA = """
			type Post @rowPolicy { id: ID }
			input Edit { post: ID! @rowId(type: "Post", action: "update"), to: ID }
			type Query { post: Post }
			type Mutation {
				next(id: ID! @rowId(type: "Post", action: "update"), title: String @Size(min: 2)): String
				later(id: ID! @rowId(type: "Post", action: "update")): String
				load(id: ID! @rowId(type: "Post", action: "update")): String
				edit(input: Edit!): String
			}
			""";

	private static final String POLICIES = """
			[{"principal": "anyone", "allow": {"mutation": {"fields": "*"}}},
			 {"principal": "anyone", "conditions": {"where": {"id": [1, 2, 4, 5]}}, "allow": {"Post": {"rows": "read"}}},
			 {"principal": "anyone", "conditions": {"where": {"id": [1, 4, 5]}}, "allow": {"Post": {"rows": "update"}}}]
			""";

	private static final List<Long> WRITTEN = new CopyOnWriteArrayList<>();

	private static ConfigurableApplicationContext context;

	@BeforeAll
	static void start(@TempDir Path folder) throws IOException {
		Files.writeString(folder.resolve("schema.graphqls"), SCHEMA);
		Path policies = Files.writeString(folder.resolve("policies.json"), POLICIES);
		context = new SpringApplicationBuilder(Posts.class, Next.class, Later.class, Load.class, Edits.class)
			.web(WebApplicationType.NONE)
			.properties("spring.graphql.schema.locations=" + folder.toUri(),
					"graphql.policy.locations=" + policies.toUri(), "graphql.validation.validate-only=true")
			.run();
	}

	@AfterAll
	static void stop() {
		context.close();
	}

	@BeforeEach
	void forget() {
		WRITTEN.clear();
	}

	private static Map<String, Object> run(String document) {
		return context.getBean(ExecutionGraphQlService.class)
			.execute(new DefaultExecutionGraphQlRequest(document, null, null, null, "1", Locale.ENGLISH))
			.block()
			.toMap();
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			next(id: 1)                   | ROW_NOT_ALLOWED
			next(id: 5)                   | ROW_NOT_FOUND
			later(id: 1)                  | ROW_NOT_ALLOWED
			load(id: 1)                   | ROW_NOT_ALLOWED
			edit(input: {post: 1, to: 2}) | ROW_NOT_ALLOWED
			edit(input: {post: 1, to: 3}) | ROW_NOT_FOUND
			next(id: 2, title: "x")       | ROW_NOT_ALLOWED
			next(id: 3, title: "x")       | ROW_NOT_FOUND
			""")
	void rowThatTheResolverWouldGetIsCheckedInADryRunToo(String field, String code) {
		String padding = " ".repeat("@validateOnly".length());
		Map<String, Object> real = run("mutation " + padding + " { " + field + " }");
		Map<String, Object> dry = run("mutation @validateOnly { " + field + " }");
		assertThat(real.get("errors")).asString().contains("code=" + code).doesNotContain("validationErrors");
		assertThat(dry).containsEntry("errors", real.get("errors")).containsEntry("extensions", Map.of("valid", false));
		assertThat(WRITTEN).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "next(id: 4)", "later(id: 4)", "load(id: 4)", "edit(input: {post: 1, to: 5})" })
	void hookMayLeadToARowThatIsAllowed(String field) {
		assertThat(run("mutation @validateOnly { " + field + " }")).containsEntry("extensions", Map.of("valid", true));
		assertThat(WRITTEN).isEmpty();
		assertThat(run("mutation { " + field + " }")).doesNotContainKey("errors");
		assertThat(WRITTEN).containsExactly(5L);
	}

	record Post(long id) {

	}

	public static class Edit {

		private Long post;

		private Long to;

		public Long getPost() {
			return this.post;
		}

		public void setPost(Long post) {
			this.post = post;
		}

		public void setTo(Long to) {
			this.to = to;
		}

	}

	@Controller
	@ImportAutoConfiguration({ GraphQlAutoConfiguration.class, ValidationAutoConfiguration.class,
			GraphQlValidationAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class })
	static class Posts {

		@Bean
		static RowLoader loader() {
			return RowLoader.of("Post",
					(ids) -> ids.stream().collect(Collectors.toMap((id) -> id, (id) -> new Post(Long.parseLong(id)))));
		}

		@MutationMapping
		void next(@Argument long id) {
			WRITTEN.add(id);
		}

		@MutationMapping
		void later(@Argument long id) {
			WRITTEN.add(id);
		}

		@MutationMapping
		void load(@Argument Post id) {
			WRITTEN.add(id.id());
		}

		@MutationMapping
		void edit(@Argument Edit input) {
			WRITTEN.add(input.getPost());
		}

	}

	@InputValidator("Mutation.next")
	static class Next {

		@ValidateField
		long id(long id) {
			return id + 1;
		}

	}

	@InputValidator("Mutation.later")
	static class Later {

		@ValidateField
		Mono<String> id(long id) {
			return Mono.just(Long.toString(id + 1)).delayElement(Duration.ofMillis(1));
		}

	}

	@InputValidator("Mutation.load")
	static class Load {

		@ValidateField
		Post id(long id) {
			return new Post(id + 1);
		}

	}

	@InputValidator("Edit")
	static class Edits {

		@ValidateInput
		void redirect(Edit edit) {
			edit.setPost(edit.to);
		}

	}

}
