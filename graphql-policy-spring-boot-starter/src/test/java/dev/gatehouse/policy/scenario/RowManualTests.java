package dev.gatehouse.policy.scenario;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import dev.gatehouse.policy.ClaimSource;
import org.junit.jupiter.api.Test;

import org.springframework.context.annotation.Bean;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/** Runs the examples of the manual's page on rows. */
class RowManualTests extends Scenario {

	private static final Team BLUE = new Team(5, List.of(new Member("cy", true), new Member("dee", false)));

	private static final List<Order> ORDERS = List.of(new Order(1, new Customer("ann"), 1L, null),
			new Order(2, new Customer("bob"), 1L, BLUE), new Order(3, new Customer("ann"), 2L, null),
			new Order(4, null, null, null));

	private final String page = Files.readString(Path.of("../docs/policy-rows.md"));

	private final String own = block("json", 0);

	RowManualTests() throws IOException {
	}

	private String block(String language, int index) {
		return Pattern.compile("(?s)```(\\w*)\n(.*?)\n```")
			.matcher(this.page)
			.results()
			.filter((found) -> found.group(1).equals(language))
			.toList()
			.get(index)
			.group(2);
	}

	/** The first example's file, with one more policy. */
	private TestApp shop(String policy) {
		return app(block("graphql", 0)).policies(this.own.replaceFirst("]$", "") + "," + policy + "]");
	}

	private static String ids(TestApp app, Authentication caller) {
		Reply reply = app.run(caller, "{orders{id}}");
		assertThat(reply.errors()).isEmpty();
		return reply.data().replaceAll("\\D", "");
	}

	@Test
	void usersSeeOnlyTheirOwn() {
		TestApp app = app(block("graphql", 0)).policies(this.own).start(Orders.class);
		assertThat(ids(app, token("{}"))).isEqualTo("13");
		assertThat(ids(app, user("bob"))).isEqualTo("2");
		assertThat(ids(app, user("sam", "ROLE_support"))).isEqualTo("1234");
		app.run(user("bob"), "{a: order(id: 1){id} b: order(id: 2){id} c: order(id: 9){id}}")
			.is("{a=null, b={id=2}, c=null}");
	}

	@Test
	void nobodySeesAnotherTenantWithATokenOrASession() throws IOException {
		TestApp app = shop(block("json", 1)).start(Orders.class, Claims.class);
		assertThat(ids(app, token("{'tid': '2'}"))).isEqualTo("3");
		assertThat(ids(app, token("{'tid': 1, 'roles': 'support'}"))).isEqualTo("12");
		assertThat(ids(app, token("{'roles': 'support'}"))).isEmpty();
		assertThat(ids(app, UsernamePasswordAuthenticationToken.authenticated(new Account("ann", 1), null, List.of())))
			.isEqualTo("1");
		assertThat(Files.readString(Path.of("src/test/java", getClass().getName().replace('.', '/') + ".java")))
			.containsIgnoringWhitespaces(block("java", 0));
	}

	@Test
	void membersOfATeamSeeItsOrders() {
		TestApp app = shop(block("json", 2)).start(Orders.class);
		assertThat(ids(app, user("cy"))).isEqualTo("2");
		assertThat(ids(app, user("dee"))).isEmpty();
	}

	@Test
	void claimMayListTenThousandTeams() {
		TestApp app = shop(block("json", 3)).start(Orders.class);
		assertThat(ids(app, token("{'teams': " + IntStream.range(0, 10_000).boxed().toList() + "}"))).isEqualTo("123");
		assertThat(ids(app, token("{'teams': " + IntStream.range(6, 10_006).boxed().toList() + "}"))).isEqualTo("13");
	}

	@Test
	void misspeltPathGetsTheMessageShown() {
		assertThat(app(block("graphql", 0)).policies(this.own.replace("login", "logn")).failure(Orders.class))
			.contains(block("", 0));
	}

	@Test
	void eachTestOfTheTableTellsTwoRowsApartAndNotSwapsThem() {
		List<List<?>> passingAndFailing = List.of(List.of("DRAFT", "draft"), List.of("SENT", "x"),
				Arrays.asList(null, ""), List.of(7L, 8L), List.of("ann", "bob"), List.of("clerk", "ann"),
				List.of(1, 100), List.of(new BigDecimal("2.50"), new BigDecimal("2.51")),
				List.of(TestClock.START.minus(Duration.ofDays(29)), TestClock.START.minus(Duration.ofDays(30))),
				List.of(List.of("x", "DRAFT"), List.of()),
				Arrays.asList(null, List.of(Map.of("total", 7), Map.of("total", 8))));
		List<String> tests = Pattern.compile("(?m)^\\| `([^`]+)`")
			.matcher(this.page.substring(this.page.indexOf("| Test |"), this.page.indexOf("| Property |")))
			.results()
			.map((found) -> found.group(1))
			.toList();
		assertThat(tests).hasSameSizeAs(passingAndFailing);
		List<Object> rows = new ArrayList<>();
		TestApp app = app(
				"type Query { orders: [Order] } interface Row { id: ID } type Order implements Row { id: ID }")
			.with("rows.guard=Row")
			.data("Query.orders", rows)
			.start();
		Authentication caller = token("{'tid': '7', 'roles': 'clerk', 'limit': 2.5}");
		String policy = "{'principal': 'anyone', 'conditions': %s, 'allow': {'Row': {'rows': 'read'}}}";
		for (int i = 0; i < tests.size(); i++) {
			rows.clear();
			passingAndFailing.get(i)
				.forEach((value) -> rows.add(Map.of("id", rows.size(), "in", Collections.singletonMap("v", value))));
			String where = "{'where': {'in.v': " + tests.get(i) + "}}";
			app.reload(list(OPEN_QUERIES, policy.formatted("{'any_of': [{'principals': 'staff'}, " + where + "]}")));
			assertThat(ids(app, caller)).as(where).isEqualTo("0");
			app.reload(list(OPEN_QUERIES, policy.formatted("{'not': " + where + "}")));
			assertThat(ids(app, caller)).as("not " + where).isEqualTo("1");
		}
	}

	@Test
	void ownerWorksOnRows() {
		TestApp app = shop("""
				{'principal': 'anyone', 'conditions': {'owner': {'property': 'team.id', 'claim': 'team'}},
				 'allow': {'*': {'rows': '*'}}}""").start(Orders.class);
		assertThat(ids(app, token("{'team': 5}"))).isEqualTo("123");
		assertThat(ids(app, token("{'team': '5.0'}"))).isEqualTo("13");
	}

	record Customer(String login) {
	}

	record Member(String login, boolean active) {
	}

	record Team(long id, List<Member> members) {
	}

	record Order(long id, Customer customer, Long tenant, Team team) {
	}

	record Account(String getName, long tenant) implements java.security.Principal {
	}

	@Controller
	static class Orders {

		@QueryMapping
		List<Order> orders() {
			return ORDERS;
		}

		@QueryMapping
		Order order(@Argument long id) {
			return ORDERS.stream().filter((order) -> order.id() == id).findFirst().orElse(null);
		}

	}

	static class Claims {

		@Bean
		ClaimSource tenant() {
			return (caller) -> (caller.principal() instanceof Account account) ? Map.of("tid", account.tenant())
					: Map.of();
		}

	}

}
