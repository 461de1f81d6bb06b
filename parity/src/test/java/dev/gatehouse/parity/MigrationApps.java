package dev.gatehouse.parity;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;

/** The differences that are meant, each tied to its row in the migration page. */
final class MigrationApps {

	private static final String SCHEMA = """
			type Query { save(input: In): String } input In { name: String, count: Int }""";

	private MigrationApps() {
	}

	record In(@NotBlank String name, int count) {
	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"\", count: 1}) }", shows = "INTERNAL_ERROR",
			differs = "A failed constraint is an `INTERNAL_ERROR`", instead = { "BAD_REQUEST", "code=NotBlank" })
	static class FailedConstraint {

		@QueryMapping
		String save(@Argument @Valid In input) {
			return input.toString();
		}

	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"\", count: 1}) }", shows = "In[name=, count=1]",
			differs = "Constraints are ignored without `@Valid`", instead = "code=NotBlank")
	static class WithoutValid {

		@QueryMapping
		String save(@Argument In input) {
			return input.toString();
		}

	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"a\"}) }", shows = "count=0",
			differs = "A missing `int` in a record becomes `0`", instead = "code=Required")
	static class MissingPrimitive extends FailedConstraint {

	}

}
