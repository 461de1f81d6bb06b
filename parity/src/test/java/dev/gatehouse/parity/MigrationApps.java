package dev.gatehouse.parity;

import java.util.List;

import graphql.GraphQLError;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;

import static dev.gatehouse.parity.Calls.saw;

/** The differences that are meant, each tied to its row in the migration page. */
final class MigrationApps {

	private static final String SCHEMA = """
			type Query { save(input: In): String } input In { name: String, count: Int }""";

	private static final String VALID = "{ save(input: {name: \"a\", count: 1}) }";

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

	@App(schema = "type Query { tag(names: [String]): String }", requests = "{ tag(names: [\"\"]) }", shows = "tag=[]",
			differs = "on type arguments alone", instead = "code=NotBlank")
	static class OnATypeArgument {

		@QueryMapping
		String tag(@Argument List<@NotBlank String> names) {
			return names.toString();
		}

	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"\"}) }", shows = "save=saved",
			differs = "on a setter's parameter", instead = "code=NotBlank")
	static class OnASettersParameter {

		@QueryMapping
		String save(@Argument @Valid Named input) {
			return "saved";
		}

		public static class Named {

			public void setName(@NotBlank String name) {
				saw("setName", name);
			}

		}

	}

	@App(schema = "type Query { find(id: ID): String }", requests = "{ find(id: \"x\") }", shows = "INTERNAL_ERROR",
			differs = "A value that cannot be converted", instead = "code=TypeMismatch")
	static class Unconvertible {

		@QueryMapping
		String find(@Argument Long id) {
			return "found";
		}

	}

	@App(schema = SCHEMA, requests = { "{ save(input: {name: 1}) }", VALID }, shows = "WrongType",
			differs = "GraphQL Java's error for a missing or wrongly typed value", instead = "code=TypeMismatch")
	static class RefusedByTheEngine extends FailedConstraint {

	}

	@App(schema = SCHEMA, requests = VALID, shows = "count=1", properties = "graphql.validation.max-values=2",
			differs = "Input may have any depth and size", instead = "code=InputTooLarge")
	static class TooLarge extends FailedConstraint {

	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"\", count: 1}) }", shows = "message=own format",
			differs = "A `DataFetcherExceptionResolver` bean", instead = "code=NotBlank")
	static class ResolverBeanFormats extends FailedConstraint {

		@Bean
		static DataFetcherExceptionResolver format() {
			return DataFetcherExceptionResolver
				.forSingleError((ex, env) -> GraphQLError.newError().message("own format").build());
		}

	}

	@App(schema = SCHEMA, requests = "{ save(input: {name: \"\", count: 1}) }", shows = "catch-all got",
			differs = "an advice for every `Exception`", instead = "code=NotBlank")
	@Import(ErrorApps.CatchAll.class)
	static class CatchAllFormats extends FailedConstraint {

	}

	@App(schema = SCHEMA, requests = { "{ __schema { directives { name } } }", VALID }, shows = "name=deprecated",
			differs = "Introspection lists", instead = "name=rowPolicy")
	static class DeclaredDirectives extends FailedConstraint {

	}

}
