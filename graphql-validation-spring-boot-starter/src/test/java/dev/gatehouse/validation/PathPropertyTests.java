package dev.gatehouse.validation;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Random trees that the provider walks by itself, through containers that lose or change
 * the order in which the client sent them.
 */
class PathPropertyTests {

	private static final String SCHEMA = """
			type Query {
				list(nodes: [Node]): String
				set(nodes: [Node]): String
				linked(nodes: [Node]): String
				optional(nodes: [Node]): String
				plain(nodes: [Node]): String
				built(boxes: [Box]): String
			}
			input Box { size: Int }
			input Node {
				id: Int, count: Int, fault: String, tags: [String]
				one: Node, list: [Node], set: [Node], reversed: [Node], groups: [[Node]]
			}
			""";

	private static final App BOOTS = App.of(SCHEMA, Resolvers.class).with("max-violations=100");

	private static final App OWN = App.of(SCHEMA, Resolvers.class)
		.with("max-violations=100")
		.bean(Validator.class, Validation.buildDefaultValidatorFactory().getValidator());

	@ParameterizedTest
	@ValueSource(strings = { "list", "set", "linked", "optional", "plain" })
	void everyViolationHasThePathThatTheClientSent(String field) {
		for (int seed = 0; seed < 40; seed++) {
			Tree tree = new Tree(seed);
			Map<String, ?> variables = Map.of("nodes", tree.nodes("nodes", 2));
			for (App app : List.of(BOOTS, OWN)) {
				assertThat(app.run("query($nodes: [Node]) { " + field + "(nodes: $nodes) }", variables).violations())
					.as("seed %d", seed)
					.containsExactlyInAnyOrderElementsOf(tree.expected);
			}
		}
	}

	@Test
	void callThatIsCutShortStillFindsElementsOfASet() {
		Map<String, ?> flooded = Map.of("id", 1, "tags", Collections.nCopies(3000, ""));
		Reply reply = BOOTS.run("query($nodes: [Node]) { plain(nodes: $nodes) }",
				Map.of("nodes", List.of(Map.of("set", List.of(Map.of("id", 2), flooded)))));
		assertThat(reply.violations())
			.isEqualTo(IntStream.range(0, 100).mapToObj((i) -> "NotBlank@nodes.0.set.1.tags." + i).toList());
		assertThat(reply.extensions()).containsEntry("truncated", true);
	}

	@ParameterizedTest
	@ValueSource(strings = { "list", "linked", "optional" })
	void callThatIsCutShortStillFindsElementsOfAListParameter(String field) {
		assertThat(flood(field).violations())
			.isEqualTo(IntStream.range(0, 100).mapToObj((i) -> "NotBlank@nodes.0.tags." + i).toList());
	}

	@Test
	void callThatIsCutShortRejectsASetParameterAsAWhole() {
		assertThat(flood("set").violations()).containsExactly("NotBlank@nodes");
	}

	private static Reply flood(String field) {
		return BOOTS.run("query($nodes: [Node]) { " + field + "(nodes: $nodes) }",
				Map.of("nodes", List.of(Map.of("id", 1, "tags", Collections.nCopies(3000, "")))));
	}

	@Test
	void constructorParameterIsLocatedWithEitherValidator() {
		for (App app : List.of(BOOTS, OWN)) {
			assertThat(app.run("{ built(boxes: [{size: 1}, {size: 0}]) }").violations())
				.containsExactly("Positive@boxes.1.size");
		}
	}

	/** Makes an input, and notes what is wrong with it. */
	private static final class Tree {

		private final List<String> expected = new ArrayList<>();

		private final Random random;

		private int ids;

		Tree(int seed) {
			this.random = new Random(seed);
		}

		List<Object> nodes(String path, int depth) {
			return several(path, (at) -> node(at, depth));
		}

		private List<Object> several(String path, Function<String, Object> element) {
			return IntStream.range(0, 1 + this.random.nextInt(3))
				.mapToObj((i) -> element.apply(path + "." + i))
				.toList();
		}

		private Map<String, Object> node(String path, int depth) {
			Map<String, Object> node = new HashMap<>(Map.of("id", this.ids++));
			switch (this.random.nextInt(6)) {
				case 0 -> node.put("count", faulty("Positive@" + path + ".count", 0));
				case 1 -> node.put("fault", faulty("Sound@" + path, "whole"));
				case 2 -> node.put("fault", faulty("Sound@" + path + ".count", "count"));
				case 3 -> node.put("tags", List.of("a", faulty("NotBlank@" + path + ".tags.1", "")));
				default -> node.put("count", 1);
			}
			switch ((depth > 0) ? this.random.nextInt(5) : -1) {
				case 0 -> node.put("one", node(path + ".one", depth - 1));
				case 1 -> node.put("list", nodes(path + ".list", depth - 1));
				case 2 -> node.put("set", nodes(path + ".set", depth - 1));
				case 3 -> node.put("reversed", nodes(path + ".reversed", depth - 1));
				case 4 -> node.put("groups", several(path + ".groups", (at) -> nodes(at, depth - 1)));
				default -> node.put("list", List.of());
			}
			return node;
		}

		private Object faulty(String violation, Object value) {
			this.expected.add(violation);
			return value;
		}

	}

	@Sound
	record Node(@Nullable Integer id, @Positive @Nullable Integer count, @Nullable String fault,
			@Nullable List<@NotBlank String> tags, @Valid @Nullable Node one, @Nullable List<@Valid Node> list,
			@Nullable Set<@Valid Node> set, @Nullable List<@Valid Node> reversed,
			@Nullable List<Set<@Valid Node>> groups) {
		Node {
			reversed = new ArrayList<>((reversed != null) ? reversed : List.of());
			Collections.reverse(reversed);
		}
	}

	static class Box {

		final int size;

		Box(@Positive int size) {
			this.size = size;
		}

	}

	@Retention(RetentionPolicy.RUNTIME)
	@Constraint(validatedBy = SoundValidator.class)
	@interface Sound {

		String message() default "is not sound";

		Class<?>[] groups() default {};

		Class<? extends Payload>[] payload() default {};

	}

	public static class SoundValidator implements ConstraintValidator<Sound, Node> {

		@Override
		public boolean isValid(Node node, ConstraintValidatorContext context) {
			if ("count".equals(node.fault())) {
				context.disableDefaultConstraintViolation();
				context.buildConstraintViolationWithTemplate("is not sound")
					.addPropertyNode("count")
					.addConstraintViolation();
			}
			return node.fault() == null;
		}

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String list(@Argument List<@Valid Node> nodes) {
			return "ok";
		}

		@QueryMapping
		String set(@Argument Set<@Valid Node> nodes) {
			return "ok";
		}

		@QueryMapping
		String linked(@Argument LinkedList<@Valid Node> nodes) {
			return "ok";
		}

		@QueryMapping
		String optional(@Argument Optional<List<@Valid Node>> nodes) {
			return "ok";
		}

		@QueryMapping
		String built(@Argument List<Box> boxes) {
			return "ok";
		}

		@QueryMapping
		String plain(@Argument List<Node> nodes) {
			return "ok";
		}

	}

}
