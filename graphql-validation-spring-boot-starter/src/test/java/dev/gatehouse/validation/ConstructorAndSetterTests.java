package dev.gatehouse.validation;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.support.App;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;
import org.springframework.util.Assert;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Constraints on what a constructor or setter takes, also when it throws before they are
 * checked.
 */
class ConstructorAndSetterTests {

	private static final App APP = App.of("""
			type Query {
				person(input: Person): String
				team(input: Team): String
				plain(input: Person): String
				bean(input: Bean): String
				tagged(input: Tagged): String
			}
			input Tagged { tags: [String] }
			input Person { name: String, age: Int, id: ID }
			input Team { lead: Person, people: [Person] }
			input Bean {
				name: String, code: String, city: String, tags: [String], strict: String, free: String
				mail: String, copies: [String], labels: [String], nick: String, title: String, age: Int
			}
			""", Resolvers.class);

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			person(input: {})                                         | NotNull@name
			person(input: {name: null, age: 0})                       | NotNull@name Min@age
			person(input: {name: "a", age: 0})                        | Min@age
			person(input: {id: "x"})                                  | NotNull@name TypeMismatch@id
			person(input: {name: "refused"})                          | TypeMismatch@
			plain(input: {})                                          | NotNull@name
			team(input: {lead: {}, people: [{name: "a"}, {}]})        | NotNull@lead.name NotNull@people.1.name
			team(input: {people: [{name: "refused"}]})                | NotNull@lead TypeMismatch@people.0
			bean(input: {name: "a", code: "long"})                    | Size@code
			bean(input: {name: "a", code: "x"})                       | TypeMismatch@code
			bean(input: {name: "a", strict: ""})                      | NotBlank@strict
			""")
	void constraintExplainsWhyAnObjectWasRefused(String field, String expected) {
		assertThat(APP.run("{ " + field + " }").violations()).containsExactly(expected.split(" "));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			{name: " "}                     | NotBlank@name
			{}                              | NotBlank@name
			{name: "a", city: null}         | NotBlank@city
			{name: "a", tags: ["a", ""]}    | NotBlank@tags.1
			{name: "a", mail: "x"}          | Email@mail
			{name: "a", copies: ["x"]}      | Email@copies.0
			{name: "a", labels: ["long"]}   | Size@labels.0
			{name: "a", nick: "long"}       | Size@nick
			{name: "a", title: "long"}      | Size@title
			{name: "a", age: 0}             | Min@age
			""")
	void constraintOnASettersParameterIsChecked(String input, String expected) {
		assertThat(APP.run("{ bean(input: " + input + ") }").violations()).containsExactly(expected);
	}

	@Test
	void omittedValueKeepsItsDefaultAndASetterCanOptOut() {
		assertThat(APP.run("{ bean(input: {name: \"a\", free: \"\"}) }").text()).isEqualTo("Oslo");
	}

	@Test
	void constraintOnTheElementsIsNotTakenForTheSameOneOnTheList() {
		assertThat(APP.run("{ tagged(input: {tags: [\"long\"]}) }").violations()).containsExactly("Size@tags.0");
	}

	static class Tagged {

		@Size(max = 2)
		final List<String> tags;

		Tagged(List<@Size(max = 2) String> tags) {
			this.tags = tags;
		}

	}

	record Mail(String address) {
	}

	public abstract static class Titled<T extends CharSequence> {

		public void setTitle(@Size(max = 2) T title) {
		}

	}

	interface Nicknamed {

		Object setNick(@Size(max = 2) String nick);

	}

	record Person(@NotNull String name, @Min(1) Integer age, Long id) {

		Person {
			Objects.requireNonNull(name);
			Assert.isTrue((age == null || age > 0) && !"refused".equals(name), "secret");
		}

	}

	record Team(@NotNull @Valid Person lead, List<Person> people) {

		Team {
			Objects.requireNonNull(lead);
		}

	}

	static class Plain {

		Plain(@NotNull String name) {
			Objects.requireNonNull(name);
		}

	}

	public static class Bean extends Titled<String> implements Nicknamed {

		Mail mail = new Mail("desk@example.com");

		List<Mail> copies = List.of(this.mail);

		@Size(max = 2)
		List<String> labels;

		int age = 18;

		@Size(max = 2)
		private String code;

		private String city = "Oslo";

		private String strict = "yes";

		public void setName(@NotBlank String name) {
		}

		public void setCode(String code) {
			Assert.isTrue(code.length() == 2, "secret");
			this.code = code;
		}

		public void setCity(@NotBlank String city) {
			this.city = city;
		}

		public void setTags(List<@NotBlank String> tags) {
		}

		public void setStrict(@NotBlank String strict) {
			Assert.hasText(strict, "secret");
			this.strict = strict;
		}

		public void setMail(@NotNull @Email String mail) {
			this.mail = new Mail(mail);
		}

		public void setCopies(List<@Email String> copies) {
			this.copies = copies.stream().map(Mail::new).toList();
		}

		public void setLabels(List<@Size(max = 2) String> labels) {
			this.labels = labels;
		}

		@Override
		public Bean setNick(String nick) {
			return this;
		}

		public void setAge(@Min(1) int age) {
			this.age = age;
		}

		public void setFree(@SkipValidation @NotBlank String free) {
		}

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String person(@Argument Person input) {
			return "ok";
		}

		@QueryMapping
		String team(@Argument Team input) {
			return "ok";
		}

		@QueryMapping
		String plain(@Argument Plain input) {
			return "ok";
		}

		@QueryMapping
		String tagged(@Argument Tagged input) {
			return "ok";
		}

		@QueryMapping
		String bean(@Argument Bean input) {
			return input.city;
		}

	}

}
