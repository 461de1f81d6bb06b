package dev.gatehouse.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.benchmarks.Rows.Row;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

/**
 * A page of ten rows from a large schema, in which every field needs a grant.
 */
final class Pages {

	private static final int TEAMS = 1000;

	private static final List<Row> ROWS = IntStream.range(0, 10)
		.mapToObj((id) -> new Row(id, "Title " + id, Scenario.CALLER, id + 1, id + 2))
		.toList();

	private Pages() {
	}

	static Application stock(int types) {
		StringBuilder schema = new StringBuilder("""
				type Query { page(size: Int!): [Row] }
				type Row { id: Int title: String owner: String cost: Int margin: Int }
				""");
		for (int i = 0; i < types; i++) {
			schema.append("type Item%d { id: ID name: String note: String size: Int row: Row }\n".formatted(i));
		}
		schema.append(IntStream.range(0, types)
			.mapToObj((i) -> "item%d: Item%d".formatted(i, i))
			.collect(Collectors.joining(" ", "extend type Query { ", " }")));
		return new Application(schema.toString(), PageController.class).with("spring.graphql.schema.inspection.enabled",
				false);
	}

	/**
	 * One policy grants the page. Each of the others grants one type, in turn to every
	 * reader and to one team, so that callers of different teams see different schemas.
	 */
	static Application gatehouse(int types, int policies) {
		List<String> file = new ArrayList<>(List.of("""
				{"principal": "role:reader", "allow": {"query": {"fields": "page"}, "Row": {"fields": "*"}}}"""));
		for (int i = 1; i < policies; i++) {
			file.add("""
					{"principal": "role:%s", "allow": {"query": {"fields": "item%d"}, "Item%d": {"fields": "*"}}}"""
				.formatted((i % 2 == 0) ? "reader" : "team" + (i / 2 % TEAMS), i % types, i % types));
		}
		return stock(types).withStarters(file.toString()).with("graphql.policy.protect", "everything");
	}

	static Application filtered(int types, int policies) {
		return gatehouse(types, policies).with("graphql.policy.introspection", "filtered");
	}

	/**
	 * The callers take turns, and each is in a team of its own.
	 */
	static Scenario page(Application application, int callers) {
		List<?> rows = ROWS.stream()
			.map((row) -> Map.of("id", row.id(), "title", row.title(), "owner", row.owner(), "cost", row.cost(),
					"margin", row.margin()))
			.toList();
		return new Scenario(application, "query($size: Int!) { page(size: $size) { id title owner cost margin } }",
				Map.of("size", 10), Scenario.answers(Map.of("page", rows), 0))
			.sentBy(IntStream.range(0, callers)
				.mapToObj((i) -> Scenario.caller(Scenario.CALLER + i, "reader", "team" + i))
				.toList());
	}

	@Controller
	static class PageController {

		@QueryMapping
		List<Row> page(@Argument int size) {
			return ROWS.subList(0, size);
		}

	}

}
