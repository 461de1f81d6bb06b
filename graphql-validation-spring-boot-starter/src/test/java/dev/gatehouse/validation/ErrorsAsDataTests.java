package dev.gatehouse.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.schema.DataFetcher;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class ErrorsAsDataTests {

	private static final String SCHEMA = """
			type Query { plain(input: Team): String }
			type Mutation {
				lines(input: Team): Lines!
				later(input: Team): Lines
				typed(input: Team): Typed @validationErrors(field: "userErrors")
				either(input: Team): Either
			}
			type Subscription { watch(input: Team): Lines }
			input Team { cvc: String @Pattern(regexp: "[0-9]{3}", message: "must have 3 digits"), people: [Person] }
			input Person { name: String @Size(min: 1) }
			type Lines { success: Boolean!, maybe: Boolean, tags: [String!]!, book: Book, errors: [String!] }
			type Typed { book: Book, userErrors: [UserError!]! }
			type UserError { code: Code, message: String!, argument: String, field: [String!], path: String,
				meta: String, hint: String, fatal: Boolean! }
			enum Code { SIZE }
			type Book { title: String }
			union Either = Book | ValidationFailure
			""";

	private static final String BAD = "(input: {cvc: \"1\", people: [{name: \"\"}]})";

	private static final App PAYLOAD = App.of(SCHEMA, Resolvers.class).with("report=payload");

	private static final App EXTENSIONS = App.of(SCHEMA, Resolvers.class);

	@Test
	void stringListGetsOneLineForEachViolationAndNoSiblingResolverRuns() {
		assertThat(PAYLOAD.run("mutation { lines" + BAD + " { success maybe tags book { title } errors } }").text())
			.isEqualTo("{success=false, maybe=null, tags=[], book=null, errors=[cvc: must have 3 digits, "
					+ "people[0].name: size must be at least 1]}");
	}

	@Test
	void validInputGetsTheResolversOwnPayload() {
		assertThat(PAYLOAD.run("mutation { lines(input: {}) { success book { title } errors } }").text())
			.isEqualTo("{success=true, book={title=resolved}, errors=null}");
		assertThat(PAYLOAD.run("mutation { either(input: {}) { __typename } }").text()).isEqualTo("{__typename=Book}");
	}

	@Test
	void typedListGetsTheFieldsItDeclaresWhateverReportSays() {
		assertThat(EXTENSIONS
			.run("mutation { typed" + BAD + " { userErrors { code message argument field path meta hint fatal } } }")
			.text())
			.isEqualTo("{userErrors=[{code=null, message=must have 3 digits, argument=input, field=[cvc], path=cvc, "
					+ "meta={\"regexp\":\"[0-9]{3}\"}, hint=null, fatal=false}, "
					+ "{code=SIZE, message=size must be at least 1, argument=input, "
					+ "field=[people, 0, name], path=people[0].name, meta={\"min\":1}, hint=null, fatal=false}]}");
	}

	@Test
	void unionAlwaysGetsItsFailureMember() {
		assertThat(EXTENSIONS.run("""
				mutation { either(input: {people: [{name: ""}]}) {
					__typename ... on ValidationFailure { errors { code argument path field meta } } } }""").text())
			.isEqualTo("{__typename=ValidationFailure, errors=[{code=Size, argument=input, path=[people, 0, name], "
					+ "field=people[0].name, meta={min=1}}]}");
	}

	@Test
	void otherFieldsFallBackToTheError() {
		assertThat(PAYLOAD.run("{ plain" + BAD + " }").violations()).hasSize(2);
		assertThat(EXTENSIONS.run("mutation { later" + BAD + " { errors } }").violations()).hasSize(2);
	}

	@ParameterizedTest
	@ValueSource(strings = { "lines", "later" })
	void violationFromASynchronousOrAsynchronousResolverIsDataToo(String field) {
		assertThat(PAYLOAD.run("mutation { " + field + "(input: {cvc: \"000\"}) { success errors } }").text())
			.isEqualTo("{success=false, errors=[cvc: is blocked]}");
	}

	@Test
	void rejectedSubscriptionSendsOnePayload() {
		assertThat(PAYLOAD.run("subscription { watch(input: {cvc: \"1\"}) { errors } }").events()).map(Reply::text)
			.containsExactly("{errors=[cvc: must have 3 digits]}");
	}

	@Test
	void payloadFieldAndMessagesFollowTheProperties() {
		App app = App.of("""
				type Query { f(a: Int @Positive): Result } type Result { problems: [String], errors: Int }""")
			.with("report=payload", "payload-field=problems", "include-messages=false");
		assertThat(app.run("{ f(a: 0) { problems } }").text()).isEqualTo("{problems=[a: Positive]}");
	}

	@Test
	void syntheticObjectsAreMarkedForThePolicyStarter() {
		List<Boolean> verdicts = new ArrayList<>();
		App app = App.of(SCHEMA, Resolvers.class).bean(Instrumentation.class, new Instrumentation() {
			@Override
			public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher,
					InstrumentationFieldFetchParameters parameters, InstrumentationState state) {
				Predicate<Object> synthetic = parameters.getEnvironment()
					.getGraphQlContext()
					.get("dev.gatehouse.madeUp");
				verdicts.add(synthetic != null && synthetic.test(parameters.getEnvironment().getSource()));
				return fetcher;
			}
		});
		app.run("mutation { typed(input: {cvc: \"1\"}) { userErrors { message } } lines(input: {}) { success } }");
		assertThat(verdicts).containsExactly(false, true, true, false, false);
	}

	record Lines(boolean success) {
	}

	record Book(String title) {
	}

	@Controller
	static class Resolvers {

		@MutationMapping
		Lines lines(@Argument Map<String, Object> input) {
			if ("000".equals(input.get("cvc"))) {
				throw new InvalidInputException(Violation.of("Blocked").at("cvc").withMessage("is blocked"));
			}
			return new Lines(true);
		}

		@MutationMapping
		CompletableFuture<Lines> later(@Argument Map<String, Object> input) {
			return CompletableFuture.supplyAsync(() -> lines(input));
		}

		@MutationMapping
		Book either() {
			return new Book("either");
		}

		@SchemaMapping
		Book book(Lines lines) {
			return new Book("resolved");
		}

	}

}
