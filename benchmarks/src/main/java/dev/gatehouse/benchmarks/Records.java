package dev.gatehouse.benchmarks;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

import graphql.ExecutionResult;
import graphql.schema.idl.RuntimeWiring;
import graphql.validation.rules.ValidationRules;
import graphql.validation.schemawiring.ValidationSchemaWiring;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;
import org.springframework.stereotype.Controller;

/**
 * A mutation that takes records of three fields, with the same four constraints as
 * annotations or as directives.
 */
final class Records {

	private static final String SCHEMA = """
			type Query { unused: Int }
			type Mutation { order(input: OrderInput!): Int }
			input OrderInput { lines: [LineInput!]! }
			""";

	private static final String PLAIN = SCHEMA + "input LineInput { name: String sku: String quantity: Int }";

	private static final String DIRECTED = SCHEMA + """
			input LineInput {
			  name: String @NotBlank @Size(max: 40)
			  sku: String @Pattern(regexp: "[A-Z]{3}-[0-9]+")
			  quantity: Int @Min(value: 1)
			}
			""";

	private static final String PEER_DIRECTIVES = """
			directive @NotBlank(message: String = "graphql.validation.NotBlank.message") on INPUT_FIELD_DEFINITION
			directive @Size(min: Int = 0, max: Int, message: String = "graphql.validation.Size.message") on INPUT_FIELD_DEFINITION
			directive @Pattern(regexp: String!, message: String = "graphql.validation.Pattern.message") on INPUT_FIELD_DEFINITION
			directive @Min(value: Int!, message: String = "graphql.validation.Min.message") on INPUT_FIELD_DEFINITION
			""";

	private static final String POLICIES = """
			[{"principal": ["role:reader"], "allow": {"mutation": {"fields": ["order"]}}}]""";

	private Records() {
	}

	static Application stock() {
		return stock(Unchecked.class);
	}

	static Application stock(Class<?> controller) {
		return new Application(PLAIN, controller);
	}

	static Application annotations() {
		return annotations(Annotated.class);
	}

	static Application annotations(Class<?> controller) {
		return stock(controller).withStarters(POLICIES);
	}

	static Application annotationsInASet() {
		return new Application(PLAIN, AnnotatedSet.class).withStarters(POLICIES);
	}

	static Application directives() {
		return new Application(DIRECTED, Unchecked.class).withStarters(POLICIES);
	}

	static Application byHand() {
		return new Application(PLAIN, ByHand.class);
	}

	static Application springValid() {
		return new Application(PLAIN, SpringValid.class);
	}

	static Application extendedValidation() {
		return extendedValidation(Unchecked.class);
	}

	static Application extendedValidation(Class<?> controller) {
		return new Application(DIRECTED + PEER_DIRECTIVES, controller, ExtendedValidation.class);
	}

	static Scenario valid(Application application, int records) {
		return order(application, records, 1, Scenario.answers(Map.of("order", records), 0));
	}

	/**
	 * Each record breaks one constraint.
	 */
	static Scenario invalid(Application application, int records, int errors) {
		return order(application, records, 0, Scenario.answers(Collections.singletonMap("order", null), errors));
	}

	/**
	 * As {@link #invalid}, and the response must list every violation. The limit is
	 * raised to fit, or a long list would look cheap because most of it is never read.
	 */
	static Scenario reported(Application application, int records) {
		return order(application.with("graphql.validation.max-violations", records), records, 0,
				Scenario.answers(Collections.singletonMap("order", null), 1).and((result) -> {
					Map<String, Object> extensions = result.getErrors().get(0).getExtensions();
					return extensions != null && extensions.get("validationErrors") instanceof List<?> entries
							&& entries.size() == records;
				}));
	}

	private static Scenario order(Application application, int records, int quantity,
			Predicate<ExecutionResult> isRight) {
		List<?> lines = IntStream.range(0, records)
			.mapToObj((i) -> Map.of("name", "Line " + i, "sku", "ABC-" + i, "quantity", quantity))
			.toList();
		return new Scenario(application, "mutation($input: OrderInput!) { order(input: $input) }",
				Map.of("input", Map.of("lines", lines)), isRight);
	}

	public record PlainOrder(List<PlainLine> lines) {
	}

	public record PlainLine(String name, String sku, int quantity) {
	}

	public record Order(List<@Valid Line> lines) {
	}

	public record SetOrder(Set<Line> lines) {
	}

	public record Line(@NotBlank @Size(max = 40) String name, @Pattern(regexp = "[A-Z]{3}-[0-9]+") String sku,
			@Min(1) int quantity) {
	}

	@Controller
	static class Unchecked {

		@MutationMapping
		int order(@Argument PlainOrder input) {
			return input.lines().size();
		}

	}

	@Controller
	static class Annotated {

		@MutationMapping
		int order(@Argument Order input) {
			return input.lines().size();
		}

	}

	@Controller
	static class AnnotatedSet {

		@MutationMapping
		int order(@Argument SetOrder input) {
			return input.lines().size();
		}

	}

	@Controller
	static class SpringValid {

		@MutationMapping
		int order(@Argument @Valid Order input) {
			return input.lines().size();
		}

	}

	static class ExtendedValidation implements RuntimeWiringConfigurer {

		@Override
		public void configure(RuntimeWiring.Builder wiring) {
			wiring.directiveWiring(new ValidationSchemaWiring(ValidationRules.newValidationRules().build()));
		}

	}

}
