package dev.gatehouse.validation;

import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import jakarta.validation.Valid;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class StaticMethodTests {

	private static final App APP = App.of("""
			type Query { f(name: String, tags: [String], input: In): String, plain(name: String): String }
			input In { title: String }""", Resolvers.class);

	@Test
	void constraintsOfAStaticMethodAreChecked() {
		assertThat(APP.run("{ f(name: \"\", tags: [\"a\", \"long\"], input: {}) }").violations())
			.containsExactly("NotBlank@name", "Size@tags.1", "NotNull@title");
		assertThat(APP.run("{ f(name: \"a\") plain(name: \"b\") }").data()).isEqualTo(Map.of("f", "a", "plain", "b"));
	}

	@Test
	void providerStillIgnoresStaticMethods() {
		assertThat(APP.get(Validator.class)
			.getConstraintsForClass(Resolvers.class)
			.getConstraintsForMethod("f", String.class, List.class, In.class)).isNull();
	}

	record In(@NotNull String title) {
	}

	@Controller
	record Resolvers() {

		@QueryMapping
		static String f(@Argument @NotBlank String name, @Argument List<@Size(max = 2) String> tags,
				@Argument @Valid In input) {
			return name;
		}

		@QueryMapping
		static String plain(@Argument String name) {
			return name;
		}

	}

}
