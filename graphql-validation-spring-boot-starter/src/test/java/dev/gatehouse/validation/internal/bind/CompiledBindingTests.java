package dev.gatehouse.validation.internal.bind;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.bind.Targets.Color;
import dev.gatehouse.validation.support.App;
import dev.gatehouse.validation.support.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class CompiledBindingTests {

	private static final String SCHEMA = """
			type Query { order(input: Order): String, boundBy(input: Probe): String }
			input Order { id: ID, note: String, lines: [Line], extras: [Line!], tags: [String!], parent: Order, bean: Bean }
			input Line { name: String, quantity: Int, color: Color, ids: [ID] }
			input Bean { id: ID }
			input Probe { name: String }
			enum Color { RED, GREEN, UNKNOWN_TO_JAVA }
			""";

	private static final String ORDER = "query($input: Order) { order(input: $input) }";

	private static final App COMPILED = App.of(SCHEMA, Orders.class);

	private static final App SPRING = App.of(SCHEMA, Orders.class).with("compiled-binding=false");

	private static final App STOCK = App.of(SCHEMA, Orders.class).withoutStarter();

	private final Random random = new Random(7);

	@AfterAll
	static void stop() {
		Stream.of(COMPILED, SPRING, STOCK).forEach(App::close);
	}

	@Test
	void propertyDecidesWhoCallsTheConstructor() {
		String query = "{ boundBy(input: {name: \"a\"}) }";
		assertThat(COMPILED.run(query).text()).isEqualTo("plan");
		assertThat(SPRING.run(query).text()).isEqualTo("Spring");
	}

	@Test
	void responsesAreTheSameWithThePlanOnAndOff() {
		Set<Object> codes = new HashSet<>();
		int accepted = 0;
		for (int i = 0; i < 300; i++) {
			Map<String, Object> variables = Map.of("input", order(0));
			Reply reply = COMPILED.run(ORDER, variables);
			assertThat(reply).as("%s", variables).isEqualTo(SPRING.run(ORDER, variables));
			if (reply.errors().isEmpty()) {
				assertThat(reply).as("%s without the starter", variables).isEqualTo(STOCK.run(ORDER, variables));
				accepted++;
			}
			else if ("INTERNAL_ERROR".equals(reply.extensions().get("classification"))) {
				// Only a constant that the Java enum lacks is the server's fault.
				assertThat(variables.toString()).contains("UNKNOWN_TO_JAVA");
				codes.add("INTERNAL_ERROR");
			}
			else {
				reply.entries().forEach((entry) -> codes.add(entry.get("code")));
			}
		}
		assertThat(codes).contains("TypeMismatch", "Required", "NotBlank", "Positive", "Size", "INTERNAL_ERROR");
		assertThat(accepted).isGreaterThan(30);
	}

	private Map<String, Object> order(int depth) {
		Map<String, Object> order = new HashMap<>();
		put(order, "id", () -> either("1", "x"));
		put(order, "note", () -> either("ok", "too long"));
		put(order, "lines", () -> several(this::line));
		put(order, "extras", () -> several(this::line));
		put(order, "tags", () -> several(() -> either("tag" + this.random.nextInt(2), " ")));
		put(order, "bean", () -> Map.of("id", either("2", "x")));
		if (depth < 2 && this.random.nextInt(3) == 0) {
			order.put("parent", order(depth + 1));
		}
		return order;
	}

	private Map<String, Object> line() {
		Map<String, Object> line = new HashMap<>();
		put(line, "name", () -> either("pen", "refused"));
		put(line, "quantity", () -> either(1, 0));
		put(line, "color", () -> either("RED", "UNKNOWN_TO_JAVA"));
		put(line, "ids", () -> several(() -> either("3", "x")));
		return line;
	}

	private void put(Map<String, Object> object, String name, Supplier<Object> value) {
		int choice = this.random.nextInt(20);
		if (choice > 0) {
			object.put(name, (choice > 1) ? value.get() : null);
		}
	}

	private List<Object> several(Supplier<Object> element) {
		return Stream.generate(element).limit(this.random.nextInt(3)).toList();
	}

	private Object either(Object usual, Object wrong) {
		return (this.random.nextInt(25) > 0) ? usual : wrong;
	}

	record Order(Long id, ArgumentValue<@Size(max = 3) String> note, List<@Valid Line> lines, Set<Line> extras,
			Set<@NotBlank String> tags, Optional<Order> parent, Targets.Bean bean) {

		// An ArgumentValue does not print its contents.
		@Override
		public String toString() {
			return Stream
				.of(this.id, this.note.isOmitted(), this.note.value(), this.lines, this.extras, this.tags, this.parent,
						this.bean)
				.toList()
				.toString();
		}

	}

	record Line(@NotBlank String name, @Positive int quantity, Color color, List<Long> ids) {

		Line {
			if ("refused".equals(name)) {
				throw new IllegalArgumentException(name);
			}
		}

	}

	record Probe(@NotBlank String name) {

		Probe {
			boolean spring = StackWalker.getInstance()
				.walk((frames) -> frames
					.anyMatch((frame) -> frame.getClassName().equals(GraphQlArgumentBinder.class.getName())));
			name = spring ? "Spring" : "plan";
		}

	}

	@Controller
	static class Orders {

		@QueryMapping
		String order(@Argument Order input) {
			return input.toString();
		}

		@QueryMapping
		String boundBy(@Argument Probe input) {
			return input.name();
		}

	}

}
