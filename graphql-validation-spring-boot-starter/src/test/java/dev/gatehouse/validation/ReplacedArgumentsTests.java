package dev.gatehouse.validation;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import graphql.ExecutionInput;
import graphql.GraphQLContext;
import graphql.GraphqlErrorBuilder;
import graphql.execution.CoercedVariables;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.language.Value;
import graphql.schema.Coercing;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLScalarType;
import jakarta.validation.constraints.Positive;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Whoever authorized the arguments as sent gets to see what hooks made of them.
 */
class ReplacedArgumentsTests {

	private static final String SCHEMA = """
			type Query { unused: String }
			type Mutation {
				byAlias(id: ID!): String
				move(input: MoveInput!): String
				edit(input: EditInput!): String
				editAll(edits: [EditInput!]!): String
				swap(input: SwapInput!): String
				open(box: Box): String
				shelve(input: ShelveInput!): String
			}
			type Subscription { watch(id: ID!): String }
			input MoveInput { note: String, lines: [LineInput!] }
			input LineInput { id: ID }
			input EditInput { id: ID, other: ID }
			input SwapInput { line: LineInput, unbound: ID }
			input ShelveInput { places: PlacesInput }
			input PlacesInput { top: LineInput }
			scalar Box
			""";

	private final List<Map<String, Object>> seen = new CopyOnWriteArrayList<>();

	private final Function<DataFetchingEnvironment, CompletableFuture<?>> check = (environment) -> {
		this.seen.add(environment.getArguments());
		if (environment.getArguments().toString().contains("66")) {
			return CompletableFuture.failedFuture(new Forbidden());
		}
		boolean forbidden = environment.getArguments().toString().contains("13");
		return CompletableFuture.runAsync(() -> {
			if (forbidden) {
				throw new Forbidden();
			}
		});
	};

	private final App app = App
		.of(SCHEMA, Resolvers.class, Aliases.class, Moves.class, Edits.class, Swaps.class, Shelves.class, Boxes.class)
		.wiring((wiring) -> wiring.scalar(GraphQLScalarType.newScalar().name("Box").coercing(new Coercing<>() {
			@Override
			public Object parseLiteral(Value<?> literal, CoercedVariables variables, GraphQLContext context,
					Locale locale) {
				return new AtomicInteger();
			}
		}).build()))
		.with("validate-only=true")
		.bean(DataFetcherExceptionResolver.class,
				DataFetcherExceptionResolver.forSingleError((ex, environment) -> (ex instanceof Forbidden)
						? GraphqlErrorBuilder.newError(environment).message("forbidden").build() : null))
		.bean(Instrumentation.class, new Instrumentation() {
			@Override
			public ExecutionInput instrumentExecutionInput(ExecutionInput input,
					InstrumentationExecutionParameters parameters, InstrumentationState state) {
				input.getGraphQLContext()
					.put("dev.gatehouse.checkReplacedArguments", ReplacedArgumentsTests.this.check);
				return input;
			}
		});

	@AfterEach
	void close() {
		this.app.close();
	}

	@Test
	void valueThatAFieldHookReturnsIsShown() {
		assertThat(this.app.run("mutation { byAlias(id: \"alias-7\") }").text()).isEqualTo("7");
		assertThat(this.seen).containsExactly(Map.of("id", "7"));
	}

	@Test
	void nothingIsShownIfNothingChangedOrTheInputIsRejected() {
		assertThat(this.app.run("mutation { byAlias(id: 7) }").text()).isEqualTo("7");
		assertThat(this.app.run("mutation { move(input: {lines: [{id: 1}]}) }").text()).isEqualTo("1");
		assertThat(this.app.run("mutation { byAlias(id: \"alias-0\") }").violations()).containsExactly("Positive@id");
		assertThat(this.seen).isEmpty();
	}

	@Test
	void failureKeepsTheResolverFromRunningAndIsNotAViolation() {
		assertForbidden(this.app.run("mutation { byAlias(id: \"alias-13\") }"));
		assertForbidden(this.app.run("mutation { byAlias(id: \"alias-66\") }"));
		assertThat(this.app.run("subscription { watch(id: \"alias-13\") }").events()).singleElement()
			.satisfies((event) -> assertThat(event.errors()).hasSize(1));
		assertThat(this.app.get(Resolvers.class).calls).hasValue(0);
	}

	@Test
	void dryRunWaitsForTheAnswer() {
		Reply reply = this.app.run("mutation @validateOnly { byAlias(id: \"alias-13\") }");
		assertForbidden(reply);
		assertThat(reply.body()).containsEntry("extensions", Map.of("valid", false));
	}

	@Test
	void boundObjectThatAnInputHookChangesIsShownAsArguments() {
		assertThat(this.app.run("mutation { move(input: {note: \"next\", lines: [{id: 1}]}) }").text()).isEqualTo("2");
		assertThat(this.seen)
			.containsExactly(Map.of("input", Map.of("note", "next", "lines", List.of(Map.of("id", 2L)))));
		assertForbidden(this.app.run("mutation { move(input: {note: \"next\", lines: [{id: 12}]}) }"));
	}

	@Test
	void mapThatAnInputHookChangesIsShownAndSoIsWhatWasBoundBefore() {
		assertForbidden(this.app.run("mutation { edit(input: {id: 1, other: 13}) }"));
		this.seen.clear();
		assertForbidden(this.app.run("mutation { edit(input: {id: \"alias-13\", other: 2}) }"));
		assertThat(this.seen).containsExactly(Map.of("input", Map.of("id", "2", "other", "2")),
				Map.of("input", Map.of("id", "13", "other", "2")));
	}

	@Test
	void changeInsideAListOrAScalarsObjectIsShown() {
		assertForbidden(this.app.run("mutation { editAll(edits: [{id: 1, other: 13}]) }"));
		assertForbidden(this.app.run("mutation { open(box: 1) }"));
	}

	@Test
	void mapInABoundObjectIsShownBesideWhatWasNotBound() {
		assertForbidden(this.app.run("mutation { swap(input: {line: {id: 1}, unbound: 5}) }"));
		assertThat(this.seen).containsExactly(Map.of("input", Map.of("line", Map.of("id", "13"), "unbound", "5")));
	}

	@Test
	void beanInsideAMapIsReadByItsGetterIfItHasNoField() {
		assertForbidden(this.app.run("mutation { shelve(input: {places: {top: {id: 1}}}) }"));
		assertThat(this.seen).containsExactly(Map.of("input", Map.of("places", Map.of("top", Map.of("id", 13L)))));
	}

	private static void assertForbidden(Reply reply) {
		assertThat(reply.errors()).extracting((error) -> error.get("message")).containsExactly("forbidden");
	}

	static class Forbidden extends RuntimeException {

		private static final long serialVersionUID = 1L;

	}

	record Move(String note, List<Line> lines) {
	}

	record Edit(long id) {
	}

	record Swap(Map<String, String> line) {
	}

	record Shelve(Map<String, Keyed> places) {
	}

	public static class Keyed {

		private Long key;

		public Long getId() {
			return this.key;
		}

		public void setId(Long id) {
			this.key = id;
		}

	}

	public static class Line {

		private Long id;

		public void setId(Long id) {
			this.id = id;
		}

	}

	@InputValidator({ "Mutation.byAlias", "Subscription.watch", "EditInput" })
	static class Aliases {

		@ValidateField
		String id(String id) {
			return id.replace("alias-", "");
		}

	}

	@InputValidator("MoveInput")
	static class Moves {

		@ValidateInput
		void next(Move move) {
			if ("next".equals(move.note())) {
				move.lines().forEach((line) -> line.setId(line.id + 1));
			}
		}

	}

	@InputValidator("EditInput")
	static class Edits {

		@ValidateInput
		void other(Map<String, Object> edit) {
			edit.put("id", edit.get("other"));
		}

	}

	@InputValidator("SwapInput")
	static class Swaps {

		@ValidateInput
		void other(Swap swap) {
			swap.line().put("id", "13");
		}

	}

	@InputValidator("Mutation.open")
	static class Boxes {

		@ValidateField
		void box(AtomicInteger box) {
			box.set(13);
		}

	}

	@InputValidator("ShelveInput")
	static class Shelves {

		@ValidateInput
		void other(Shelve shelve) {
			shelve.places().get("top").setId(13L);
		}

	}

	@Controller
	static class Resolvers {

		final AtomicInteger calls = new AtomicInteger();

		@MutationMapping
		String byAlias(@Argument @Positive long id) {
			this.calls.incrementAndGet();
			return String.valueOf(id);
		}

		@MutationMapping
		String move(@Argument Move input) {
			return String.valueOf(input.lines().get(0).id);
		}

		@MutationMapping
		String edit(@Argument Edit input) {
			return String.valueOf(input.id());
		}

		@MutationMapping
		String swap(@Argument Swap input) {
			return input.toString();
		}

		@MutationMapping
		String shelve(@Argument Shelve input) {
			return input.toString();
		}

		@SubscriptionMapping
		Flux<String> watch(@Argument String id) {
			this.calls.incrementAndGet();
			return Flux.just(id);
		}

	}

}
