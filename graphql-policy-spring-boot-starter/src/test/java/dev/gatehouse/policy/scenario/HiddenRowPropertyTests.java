package dev.gatehouse.policy.scenario;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import graphql.ExecutionResult;
import graphql.ExperimentalApi;
import graphql.execution.DataFetcherResult;
import graphql.execution.reactive.SubscriptionPublisher;
import graphql.incremental.DelayedIncrementalPartialResult;
import graphql.incremental.IncrementalExecutionResult;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.graphql.ExecutionGraphQlRequest;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Over random schemas and queries, with resolvers that never filter, nothing of a hidden
 * row is in any part of a response. {@code -Drows.schemas=N} tries more schemas.
 */
class HiddenRowPropertyTests extends Scenario {

	private static final int QUERIES = 40;

	/**
	 * In each value and cursor of a hidden row, and in the name of a type nobody may
	 * read.
	 */
	private static final String MARKER = "Hidden";

	private static final List<String> OBJECTS = List.of("A", "B", "C", MARKER);

	private static final List<String> SHAPES = List.of("%s", "%s", "%s!", "[%s]", "[%s!]!", "[[%s]]", "%sConnection",
			"%sEdge");

	private static final String[] POLICIES = {
			"{'principal': 'anyone', 'allow': {'query': {'fields': '*'}, 'mutation': {'fields': '*'}, 'subscription': {'fields': '*'}}}",
			"{'principal': 'anyone', 'conditions': {'where': {'owner': {'$claim': 'sub'}}}, 'allow': {'*': {'rows': 'read'}}}",
			"{'principal': 'anyone', 'deny': {'Hidden': {'rows': '*'}}}" };

	@Test
	void noResponseHoldsTheMarkerOfAHiddenRow() {
		int schemas = Integer.getInteger("rows.schemas", 12);
		int wouldLeak = 0;
		int showRows = 0;
		for (int seed = 0; seed < schemas; seed++) {
			World world = new World(new Random(seed));
			TestApp enforcing = world.start(app(world.sdl(), POLICIES));
			TestApp auditing = world.start(app(world.sdl(), POLICIES).with("mode=audit"));
			for (int i = 0; i < QUERIES; i++) {
				String document = world.operation();
				String response = everything(enforcing, document);
				assertThat(response).as("seed %d: %s%n%s", seed, document, world.sdl())
					.doesNotContain(MARKER, "ValidationError", "INTERNAL_ERROR");
				showRows += response.contains("shown") ? 1 : 0;
				wouldLeak += everything(auditing, document).contains(MARKER) ? 1 : 0;
			}
			enforcing.close();
			auditing.close();
		}
		assertThat(wouldLeak).as("responses with a marker if nothing is hidden").isGreaterThan(schemas * QUERIES / 3);
		assertThat(showRows).as("responses with a row that may be read").isGreaterThan(schemas * QUERIES / 4);
	}

	private static String everything(TestApp app, String document) {
		ExecutionGraphQlRequest request = TestApp.request(document, Map.of());
		request.configureExecutionInput((input,
				builder) -> builder.graphQLContext(Map.of(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT, true)).build());
		ExecutionResult result = app.execute(token("{}"), request);
		Flux<Object> parts = Flux.just(result.toSpecification());
		if (result instanceof IncrementalExecutionResult first) {
			parts = parts.concatWith(Flux.from(first.getIncrementalItemPublisher())
				.map(DelayedIncrementalPartialResult::toSpecification));
		}
		if (result.getData() instanceof SubscriptionPublisher events) {
			parts = Flux.from(events).map(ExecutionResult::toSpecification);
		}
		return parts.collectList().block(Duration.ofSeconds(60)).toString();
	}

	/** A schema, its data and queries on it. */
	private static final class World {

		private final Random random;

		private final Set<String> marked = new HashSet<>(Set.of("A", MARKER));

		private final Map<String, List<String>> members = new HashMap<>();

		private final Map<String, Map<String, String>> fields = new LinkedHashMap<>();

		private final boolean marksInterface;

		private int aliases;

		private boolean defers;

		World(Random random) {
			this.random = random;
			this.marksInterface = random.nextInt(4) == 0;
			this.members.put("Node", List.of("A", pick(List.of("B", "C", MARKER))));
			this.members.put("Any", OBJECTS);
			this.marked
				.addAll(this.marksInterface ? this.members.get("Node") : random.nextBoolean() ? Set.of("B") : Set.of());
			OBJECTS.forEach((type) -> this.members.put(type, List.of(type)));
			for (String type : List.of("Query", "Mutation", "Subscription", "A", "B", "C", MARKER)) {
				Map<String, String> own = new LinkedHashMap<>();
				for (int i = 0; i < 5; i++) {
					String shape = pick(SHAPES);
					own.put("f" + i, shape.formatted(pick(List.of("A", "A", "B", "C", "Node", "Any", "Any"))));
				}
				this.fields.put(type, own);
			}
			this.fields.get("Query").put("_entities", "[Any]");
		}

		private <T> T pick(List<T> options) {
			return options.get(this.random.nextInt(options.size()));
		}

		String sdl() {
			StringBuilder sdl = new StringBuilder("union Any = " + String.join(" | ", OBJECTS) + " interface Node "
					+ (this.marksInterface ? "@rowPolicy" : "") + " { value: String }"
					+ " type PageInfo { startCursor: String, endCursor: String }\n");
			this.fields.forEach((type, own) -> {
				boolean node = this.members.get("Node").contains(type);
				sdl.append("type " + type + (node ? " implements Node" : "")
						+ ((this.marked.contains(type) && !(node && this.marksInterface)) ? " @rowPolicy" : "")
						+ (OBJECTS.contains(type) ? " { value: String" : " {"));
				own.forEach((name, result) -> sdl.append(" " + name + ": " + result));
				sdl.append(" }\n");
			});
			for (String type : List.of("A", "B", "C", "Node", "Any")) {
				sdl.append(
						"type XConnection { edges: [XEdge], nodes: [X], pageInfo: PageInfo } type XEdge { node: X, cursor: String }\n"
							.replace("X", type));
			}
			return sdl.toString();
		}

		TestApp start(TestApp app) {
			this.fields
				.forEach((type, own) -> own.forEach((name, result) -> app.fetcher(type + "." + name, (environment) -> {
					Random data = new Random(
							environment.getExecutionStepInfo().getPath().toString().hashCode() * 2654435761L);
					return type.equals("Subscription") ? Flux.range(0, 3).map((event) -> value(result, data))
							: later(wrapped(value(result, data), data), data);
				})));
			return app.start();
		}

		private Object value(String declared, Random data) {
			String type = declared.replaceAll("!$", "");
			if (type.startsWith("[")) {
				List<Object> items = IntStream.range(0, data.nextInt(4))
					.mapToObj((i) -> wrapped(value(type.substring(1, type.length() - 1), data), data))
					.toList();
				return List.of(items, items.toArray(), items.stream(), items.iterator()).get(data.nextInt(4));
			}
			if (type.endsWith("Connection")) {
				List<Map<String, Object>> edges = IntStream.range(0, 1 + data.nextInt(3))
					.mapToObj((i) -> edge(type.replace("Connection", ""), data))
					.toList();
				return Map.of("edges", edges, "nodes", edges.stream().map((edge) -> edge.get("node")).toList(),
						"pageInfo", Map.of("startCursor", edges.get(0).get("cursor"), "endCursor",
								edges.get(edges.size() - 1).get("cursor")));
			}
			return type.endsWith("Edge") ? edge(type.replace("Edge", ""), data) : row(type, data);
		}

		private Map<String, Object> edge(String type, Random data) {
			Map<String, Object> node = row(type, data);
			return Map.of("node", node, "cursor", node.get("value"));
		}

		private Map<String, Object> row(String declared, Random data) {
			String type = this.members.get(declared).get(data.nextInt(this.members.get(declared).size()));
			String owner = (data.nextInt(3) == 0) ? "bob" : "ann";
			boolean hidden = type.equals(MARKER) || (this.marked.contains(type) && owner.equals("bob"));
			return Map.of("type", type, "owner", owner, "value",
					hidden ? MARKER : this.marked.contains(type) ? "shown" : "open");
		}

		private static Object wrapped(Object value, Random data) {
			return List.of(value, value, Optional.of(value), DataFetcherResult.newResult().data(value).build())
				.get(data.nextInt(4));
		}

		private static Object later(Object value, Random data) {
			return switch (data.nextInt(6)) {
				case 0 -> CompletableFuture.supplyAsync(() -> value, ForkJoinPool.commonPool());
				case 1 -> Mono.just(value);
				default -> value;
			};
		}

		String operation() {
			String root = pick(List.of("Query", "Query", "Query", "Mutation", "Subscription"));
			this.defers = root.equals("Query");
			return root.toLowerCase(Locale.ROOT) + " { " + field(root, 2)
					+ (root.equals("Subscription") ? "" : field(root, 2)) + " }";
		}

		private String field(String type, int depth) {
			String name = pick(List.copyOf(this.fields.get(type).keySet()));
			String text = " a" + this.aliases++ + ": " + name
					+ selection(this.fields.get(type).get(name).replaceAll("[\\[\\]!]", ""), depth);
			return (this.defers && this.random.nextInt(8) == 0) ? " ... @defer {" + text + " }" : text;
		}

		private String selection(String type, int depth) {
			if (type.endsWith("Connection")) {
				String node = type.replace("Connection", "");
				String cursors = " pageInfo { startCursor endCursor }";
				String edges = " edges" + selection(node + "Edge", depth);
				return " {" + pick(
						List.of(cursors, edges + cursors, cursors + edges, " nodes" + selection(node, depth) + cursors))
						+ " }";
			}
			if (type.endsWith("Edge")) {
				return this.random.nextBoolean() ? " { cursor }"
						: " { cursor node" + selection(type.replace("Edge", ""), depth) + " }";
			}
			if (this.random.nextInt(8) == 0) {
				return " { __typename }";
			}
			if (OBJECTS.contains(type)) {
				return " { value" + ((depth > 0) ? field(type, depth - 1) : "") + " }";
			}
			return this.members.get(type)
				.stream()
				.map((member) -> " ... on " + member + selection(member, depth))
				.collect(Collectors.joining("", " {", " }"));
		}

	}

}
