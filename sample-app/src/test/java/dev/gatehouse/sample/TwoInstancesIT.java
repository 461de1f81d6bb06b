package dev.gatehouse.sample;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.Fixtures;
import dev.gatehouse.sample.support.Instance;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.graphql.test.tester.GraphQlTester.Response;
import org.springframework.jdbc.core.JdbcTemplate;

import static dev.gatehouse.sample.support.Fixtures.newIsbn;
import static dev.gatehouse.sample.support.Fixtures.newName;
import static dev.gatehouse.sample.support.Fixtures.race;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

/** Two instances on one PostgreSQL, which {@code .ci/services} provides. */
class TwoInstancesIT {

	private static final Duration CACHE_TIME = Duration.ofSeconds(2);

	private static final String SCHEMA = "test_" + UUID.randomUUID().toString().replace("-", "");

	private static Instance first;

	private static Instance second;

	private static List<Client> admins;

	@BeforeAll
	static void start(@TempDir Path folder) throws Exception {
		String key = "sample.tokens.signing-keys=" + Fixtures.newSigningKey(folder);
		first = startInstance(key);
		second = startInstance(key);
		Client admin = first.anonymous().signIn("admin", "first-password");
		admins = List.of(admin, second.anonymous().withToken(admin.token()));
	}

	@AfterAll
	static void stop() {
		Stream.of(first, second).filter(Objects::nonNull).forEach(Instance::close);
	}

	@Test
	void profileRefusesToStartWithoutAKeyOrAnIssuer() {
		assertThatThrownBy(() -> startInstance("sample.tokens.signing-keys=")).rootCause()
			.hasMessageContaining("Set sample.tokens.signing-keys");
	}

	@Test
	void thereAreNoDemoAccounts() {
		assertThat(classificationOf(first.anonymous().getJwt("staff", "staff-password"))).isEqualTo("UNAUTHORIZED");
	}

	@Test
	void tokensFromOneWorkOnTheOther() {
		Response tokens = first.anonymous().getJwt("admin", "first-password");
		assertThat(text(second.anonymous().withToken(text(tokens, "getJWT.accessToken")).send("{ me { username } }"),
				"me.username"))
			.isEqualTo("admin");
		second.anonymous()
			.send("mutation($t: String!) { refreshJWT(refreshToken: $t) { accessToken } }",
					Map.of("t", text(tokens, "getJWT.refreshToken")))
			.path("refreshJWT.accessToken")
			.hasValue();
	}

	@Test
	void roleChangeReachesBothWithinTheCacheTime() throws InterruptedException {
		String name = text(first.anonymous().register(newName()), "register.username");
		Client here = first.anonymous().signIn(name, name + "-password");
		Client there = second.anonymous().withToken(here.token());
		String probe = "mutation { deleteBook(id: 0) { id } }";
		assertThat(Stream.of(here, there).map((user) -> classificationOf(user.send(probe)))).containsOnly("FORBIDDEN");
		admins.get(0)
			.send("mutation { grantRole(username: \"%s\", role: \"librarian\") { username } }".formatted(name))
			.errors()
			.verify();
		assertThat(classificationOf(here.send(probe))).isEqualTo("NOT_FOUND");
		Thread.sleep(CACHE_TIME.toMillis());
		assertThat(classificationOf(there.send(probe))).isEqualTo("NOT_FOUND");
	}

	@Test
	void failedSignInsAddUpAcrossInstances() {
		String name = newName();
		assertThat(IntStream.range(0, 6).mapToObj((i) -> classificationOf(admins.get(i % 2).getJwt(name, "wrong"))))
			.endsWith("UNAUTHORIZED", "TOO_MANY_REQUESTS");
	}

	@Test
	void subscriberOnOneHearsABookAddedOnTheOtherEvenAfterALostConnection() {
		Queue<String> heard = new ConcurrentLinkedQueue<>();
		WebSocketGraphQlClient socket = second.anonymous().webSocket();
		socket.document("subscription { bookAdded { title } }")
			.retrieveSubscription("bookAdded.title")
			.toEntity(String.class)
			.onErrorComplete()
			.subscribe(heard::add);
		try {
			addUntilHeard("Before", heard);
			List<Boolean> ended = first.context()
				.getBean(JdbcTemplate.class)
				.queryForList(
						"select pg_terminate_backend(pid, 5000) from pg_stat_activity where query like 'listen %' and application_name = ?",
						Boolean.class, SCHEMA);
			assertThat(ended).containsExactly(true, true);
			addUntilHeard("After", heard);
		}
		finally {
			socket.stop().block();
		}
	}

	@Test
	void publishedReviewReachesTheOtherInstanceAndADraftDoesNot() {
		Queue<String> heard = new ConcurrentLinkedQueue<>();
		WebSocketGraphQlClient socket = second.anonymous().webSocket();
		socket.document("subscription { reviewSaved { text } }")
			.retrieveSubscription("reviewSaved.text")
			.toEntity(String.class)
			.onErrorComplete()
			.subscribe(heard::add);
		Map<String, String> book = Map.of("book", admins.get(0).createBook("Reviewed"));
		try {
			await().atMost(Duration.ofSeconds(30)).until(() -> {
				admins.get(0)
					.send("""
							mutation($book: ID!) {
							  published: createReview(bookId: $book, text: "Published") { id }
							  draft: createReview(bookId: $book, text: "Draft", draft: true) { id } }""", book)
					.errors()
					.verify();
				return heard.size() > 1;
			});
			assertThat(heard).containsOnly("Published");
		}
		finally {
			socket.stop().block();
		}
		assertThat(texts(
				second.anonymous()
					.send("query($book: ID) { reviews(bookId: $book, first: 2) { edges { node { text } } } }", book),
				"reviews.edges[*].node.text"))
			.containsExactly("Published", "Published");
	}

	@Test
	void racingUpdatesLoseNothing() {
		String id = admins.get(0).createBook("0");
		race(6, (writer) -> {
			for (int done = 0; done < 5;) {
				done += increment(admins.get(writer % 2), id) ? 1 : 0;
			}
			return writer;
		});
		admins.get(1)
			.send("{ book(id: \"%s\") { title version } }".formatted(id))
			.path("book")
			.matchesJsonStrictly("{\"title\": \"30\", \"version\": 30}");
	}

	@Test
	void racingRequestsForOneIsbnOrOneLoanHaveOneWinner() {
		String create = "mutation { createBook(title: \"T\", author: \"A\", isbn: \"%s\") { errors } }"
			.formatted(newIsbn());
		assertThat(race(6, (i) -> texts(admins.get(i % 2).send(create), "createBook.errors")))
			.containsOnlyOnce(List.of())
			.containsOnly(List.of(), List.of("isbn: belongs to another book"));
		String borrow = "mutation { borrowBook(id: \"%s\") { __typename } }"
			.formatted(admins.get(0).createBook("Wanted"));
		assertThat(race(6, (i) -> text(admins.get(i % 2).send(borrow), "borrowBook.__typename")))
			.containsOnlyOnce("Borrowing");
	}

	@Test
	void catalogueQueriesRunOnPostgres() {
		Client admin = admins.get(0);
		List<String> ids = texts(admin
			.send("""
					mutation { importBooks(input: {shipper: 3, books: [
					  {title: "ÉTÉ 100%%", author: "A", isbn: "%s", priceBought: 2}, {title: "été 100%%", author: "A", isbn: "%s"},
					  {title: "été 1000", author: "A", isbn: "%s"}]}) { id } }"""
				.formatted(newIsbn(), newIsbn(), newIsbn())), "importBooks[*].id");
		admin.send("mutation { borrowBook(id: \"%s\") { __typename } }".formatted(ids.get(0))).errors().verify();
		String query = """
				query($after: String) {
				  search(text: "100%") { __typename }
				  books(first: 1, after: $after, sort: PRICE_BOUGHT, filter: {title: {equals: "Été 100%", ignoreCase: true}}) {
				    edges { cursor node { id coverUrl borrowings(returned: false) { borrower } shipper { books(first: 1) { id } } } } } }""";
		Response page = admin.send(query);
		assertThat(texts(page, "search[*].__typename")).hasSize(2);
		assertThat(text(page, "books.edges[0].node.id")).isEqualTo(ids.get(1));
		admin.send(query, Map.of("after", text(page, "books.edges[0].cursor")))
			.path("books.edges[0].node")
			.matchesJsonStrictly(
					"""
							{"id": "%s", "coverUrl": null, "borrowings": [{"borrower": "admin"}], "shipper": {"books": [{"id": "%s"}]}}"""
						.formatted(ids.get(0), ids.get(2)));
	}

	/** Nothing tells a client when its subscription is in place, so this keeps adding. */
	private static void addUntilHeard(String title, Queue<String> heard) {
		await().atMost(Duration.ofSeconds(30)).until(() -> {
			admins.get(0).createBook(title);
			return heard.contains(title);
		});
	}

	/** Adds one to the number in the title, unless another writer gets in between. */
	private static boolean increment(Client client, String id) {
		Response read = client.send("{ book(id: \"%s\") { title version } }".formatted(id));
		String result = classificationOf(
				client.send("mutation { updateBook(id: \"%s\", version: %d, title: \"%d\") { id } }".formatted(id,
						read.path("book.version").entity(Integer.class).get(),
						Integer.parseInt(text(read, "book.title")) + 1)));
		assertThat(result).isIn("OK", "CONFLICT");
		return result.equals("OK");
	}

	private static Instance startInstance(String keys) {
		String url = System.getenv("SAMPLE_POSTGRES_URL");
		assertThat(url).as("SAMPLE_POSTGRES_URL, which .ci/services sets").isNotNull();
		return Instance.start("spring.profiles.active=postgres", keys, "spring.datasource.url=" + url,
				"spring.datasource.username=" + System.getenv("SAMPLE_POSTGRES_USER"),
				"spring.datasource.password=" + System.getenv("SAMPLE_POSTGRES_PASSWORD"),
				"spring.datasource.hikari.data-source-properties.ApplicationName=" + SCHEMA,
				"spring.datasource.hikari.schema=" + SCHEMA, "spring.flyway.schemas=" + SCHEMA,
				"sample.accounts.admin-password=first-password", "sample.accounts.cache-time=" + CACHE_TIME);
	}

}
