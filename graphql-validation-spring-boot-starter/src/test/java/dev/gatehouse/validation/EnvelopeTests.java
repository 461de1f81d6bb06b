package dev.gatehouse.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import org.hibernate.validator.constraints.LuhnCheck;
import org.junit.jupiter.api.Test;

import org.springframework.context.MessageSource;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class EnvelopeTests {

	private static final String SCHEMA = """
			type Query { ok: String, rows(count: Int): [Row] }
			type Row { cut(length: Int @Min(value: 1)): String, strict(length: Int @Min(value: 1)): String! }
			type Mutation {
				createTeam(input: TeamInput): String
				rename(team: TeamInput, input: String): String
				many(input: [PersonInput]): String
				card(number: String): String
			}
			input TeamInput { email: String, people: [PersonInput], alias: String }
			input PersonInput { name: String }
			""";

	private static final String BAD_TEAM = "mutation { createTeam(input: {people: [{name: \"\"}], email: \"nope\"}) }";

	private static final App APP = App.of(SCHEMA, Teams.class);

	@Test
	void rejectedFieldHasOneErrorWithEveryViolation() {
		assertThat(APP.run(BAD_TEAM).errors()).containsExactly(Map.of("message", "ValidationError", "path",
				List.of("createTeam"), "locations", List.of(Map.of("line", 1, "column", 12)), "extensions",
				Map.of("classification", "BAD_REQUEST", "validationErrors", List.of(
						Map.of("code", "Email", "argument", "input", "path", List.of("email"), "message",
								"must be a well-formed email address"),
						Map.of("code", "Size", "argument", "input", "path", List.of("people", 0, "name"), "message",
								"size must be between 1 and 300", "meta", Map.of("min", 1, "max", 300))))));
	}

	@Test
	void rejectedFieldIsNullAndOthersRun() {
		Reply reply = APP.run("mutation { a: createTeam(input: {email: \"x\"}) b: createTeam(input: {}) }");
		assertThat(reply.data()).containsEntry("a", null).containsEntry("b", "created");
	}

	@Test
	void violationsFollowTheSchemaThenPositionThenCode() {
		List<Map<String, String>> people = new ArrayList<>(Collections.nCopies(11, Map.of("name", "ok")));
		people.set(2, Map.of("name", ""));
		people.set(10, Map.of("name", ""));
		assertThat(APP
			.run("mutation($p: [PersonInput]) { createTeam(input: {alias: \"\", people: $p, email: \"x\"}) }",
					Map.of("p", people))
			.violations())
			.containsExactly("Email@email", "Size@people.2.name", "Size@people.10.name", "Pattern@alias", "Size@alias");
	}

	@Test
	void onlyAnInputObjectListedAsWrapperIsLeftOutOfPaths() {
		assertThat(APP.run("mutation { rename(team: {email: \"x\"}, input: \"\") }").violations())
			.containsExactly("Email@team.email", "NotBlank@input");
		assertThat(APP.run("mutation { many(input: [{name: \"\"}]) }").violations())
			.containsExactly("Size@input.0.name");
	}

	@Test
	void propertiesRenameCodesDropMessagesAndChooseWrappers() {
		App app = App.of(SCHEMA, Teams.class)
			.with("codes.Email=InvalidEmailFormat", "include-messages=false", "wrapper-arguments=team");
		assertThat(app.run("mutation { rename(team: {email: \"x\"}, input: \"a\") }").entries())
			.containsExactly(Map.of("code", "InvalidEmailFormat", "argument", "team", "path", List.of("email")));
		assertThat(app.run(BAD_TEAM).violations()).startsWith("InvalidEmailFormat@input.email");
	}

	@Test
	void messagesAreInTheRequestsLocale() {
		for (String tag : List.of("es", "es-MX", "es-ZZ-madeup-x-1")) {
			Reply reply = APP.run("mutation { rename(input: \" \") }", Map.of(), Locale.forLanguageTag(tag));
			assertThat(reply.violations()).containsExactly("NotBlank@input");
			assertThat(reply.messages()).containsExactly("no debe estar vac\u00edo");
		}
	}

	@Test
	void madeUpLocalesNeverReachTheMessageSource() {
		Set<Locale> asked = new HashSet<>();
		App app = App.of(SCHEMA, Teams.class).bean("messageSource", MessageSource.class, new StaticMessageSource() {
			@Override
			protected String resolveCodeWithoutArguments(String code, Locale locale) {
				asked.add(locale);
				return null;
			}
		});
		for (String tag : List.of("qqa", "qqb-US", "de-QM", "de-QN-variant", "de-Qaaa")) {
			app.run(BAD_TEAM, Map.of(), Locale.forLanguageTag(tag));
		}
		assertThat(asked).containsOnly(Locale.getDefault(), Locale.GERMAN);
	}

	@Test
	void applicationsMessageSourceComesBeforeTheProvidersBundles() {
		App app = App.of(SCHEMA, Teams.class)
			.messages(Map.of("jakarta.validation.constraints.Size.message", "{min} to {max} letters"));
		assertThat(app.run(BAD_TEAM).messages()).containsExactly("must be a well-formed email address",
				"1 to 300 letters");
	}

	@Test
	void rejectedValueIsNotEchoedEvenByTheProvidersOwnMessage() {
		Reply reply = APP.run("mutation { card(number: \"4000000000000003\") }");
		assertThat(reply.violations()).containsExactly("LuhnCheck@number");
		assertThat(reply.body().toString()).doesNotContain("4000000000000003");
	}

	@Test
	void violationsPastTheLimitAreCutAndFlagged() {
		App app = App.of(SCHEMA, Teams.class).with("max-violations=2");
		Reply cut = app.run("mutation { createTeam(input: {alias: \"\", email: \"x\"}) }");
		assertThat(cut.violations()).containsExactly("Email@email", "Pattern@alias");
		assertThat(cut.extensions()).containsEntry("truncated", true);
		assertThat(app.run(BAD_TEAM).extensions()).doesNotContainKey("truncated");
	}

	@Test
	void rejectionRepeatedOverRowsIsBounded() {
		App app = App.of(SCHEMA, Teams.class).with("max-violations=3");
		for (String field : List.of("cut", "strict")) {
			Reply reply = app.run("{ rows(count: 50) { " + field + "(length: 0) } }");
			assertThat(reply.violations()).containsExactly("Min@length", "Min@length", "Min@length");
			assertThat(reply.errors().get(2).get("extensions").toString()).contains("truncated=true");
			assertThat(reply.data().toString()).doesNotContain("text");
		}
		assertThat(app.run("{ rows(count: 3) { cut(length: 0) } }").body().toString()).doesNotContain("truncated");
	}

	@Test
	void violationsAreCountedByFieldAndCode() {
		MeterRegistry registry = new SimpleMeterRegistry();
		App app = App.of(SCHEMA, Teams.class).bean(MeterRegistry.class, registry);
		app.run("mutation { alias: createTeam(input: {people: [{name: \"\"}, {name: \"\"}]}) }");
		assertThat(registry.get("graphql.validation.violations")
			.tags("field", "Mutation.createTeam", "code", "Size")
			.counter()
			.count()).isEqualTo(2);
	}

	@Test
	void disabledStarterChecksNothingButItsDirectivesParse() {
		App app = App.of(SCHEMA, Teams.class).with("enabled=false", "validate-only=true");
		assertThat(app.run(BAD_TEAM).text()).isEqualTo("created");
		assertThat(app.run("{ rows(count: 1) { cut(length: 0) } }").text()).isEqualTo("[{cut=text}]");
		assertThat(app.run("mutation @validateOnly { card }").errors().toString()).contains("UnknownDirective");
	}

	record Team(@Size(min = 1) @Pattern(regexp = "a+") String alias, List<Person> people, @Email String email) {
	}

	record Person(@Size(min = 1, max = 300) String name) {
	}

	@Controller
	static class Teams {

		@MutationMapping
		String createTeam(@Argument Team input) {
			return "created";
		}

		@MutationMapping
		String rename(@Argument @NotBlank String input, @Argument Team team) {
			return "renamed";
		}

		@MutationMapping
		String many(@Argument List<Person> input) {
			return "many";
		}

		@MutationMapping
		String card(@Argument @LuhnCheck String number) {
			return "card";
		}

		@QueryMapping
		List<Map<String, String>> rows(@Argument Integer count) {
			return Collections.nCopies(count, Map.of("cut", "text", "strict", "text"));
		}

	}

}
