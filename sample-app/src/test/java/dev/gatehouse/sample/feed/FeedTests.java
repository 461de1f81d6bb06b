package dev.gatehouse.sample.feed;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.sample.common.FeedEvent;
import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.graphql.ResponseError;
import org.springframework.graphql.client.ClientGraphQlResponse;
import org.springframework.graphql.client.SubscriptionErrorException;
import org.springframework.graphql.client.WebSocketGraphQlClient;
import org.springframework.transaction.support.TransactionTemplate;

import static dev.gatehouse.sample.support.Fixtures.newIsbn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

class FeedTests extends RunningSample {

	private static final String SUBSCRIPTION = "subscription { bookAdded { title priceBought shipper { ShipperName } } }";

	private static final Duration PATIENCE = Duration.ofSeconds(20);

	private final List<WebSocketGraphQlClient> sockets = new ArrayList<>();

	private Feed<?> feed;

	@BeforeEach
	void findFeed(@Autowired FeedController feeds) {
		this.feed = feeds.feed(FeedEvent.BOOK_ADDED);
	}

	@AfterEach
	void disconnect() {
		this.sockets.forEach((socket) -> socket.stop().block(PATIENCE));
		// The server finds out that an event stream was closed when it next writes to it.
		await().atMost(PATIENCE).until(() -> {
			this.feed.announce(1);
			return this.feed.subscribers() == 0;
		});
	}

	@Test
	void eachSubscriberSeesWhatThePolicyAllowsThem() {
		CompletableFuture<List<ClientGraphQlResponse>> staff = listen(as("staff"), 2);
		CompletableFuture<List<ClientGraphQlResponse>> nobody = listen(anonymous(), 2);
		as("staff")
			.send("""
					mutation { importBooks(input: {shipper: 1, books: [
					  {title: "One", author: "A", isbn: "%s", priceBought: 1.5},
					  {title: "Two", author: "A", isbn: "%s", priceBought: 2.5}]}) { id } }""".formatted(newIsbn(),
					newIsbn()))
			.errors()
			.verify();
		assertThat(staff.join()).extracting((event) -> event.field("bookAdded.priceBought").<Object>getValue())
			.containsExactly(1.5, 2.5);
		assertThat(nobody.join()).allSatisfy((event) -> {
			assertThat(event.field("bookAdded.shipper.ShipperName").<String>getValue()).isEqualTo("Speedy Express");
			assertThat(event.field("bookAdded.priceBought").<Object>getValue()).isNull();
			assertThat(event.getErrors()).extracting(ResponseError::getPath).containsExactly("bookAdded.priceBought");
		});
	}

	@Test
	void reviewThatASubscriberMayNotReadIsSkipped(@Autowired FeedController feeds) {
		String subscription = "subscription { reviewSaved { text viewerCanUpdate } }";
		Feed<?> reviews = feeds.feed(FeedEvent.REVIEW_SAVED);
		CompletableFuture<List<ClientGraphQlResponse>> writer = listen(as("customer"), subscription, reviews, 2);
		CompletableFuture<List<ClientGraphQlResponse>> staff = listen(as("staff"), subscription, reviews, 1);
		as("customer")
			.send("""
					mutation($book: ID!) {
					  draft: createReview(bookId: $book, text: "Draft", draft: true) { id }
					  published: createReview(bookId: $book, text: "Published") { id } }""",
					Map.of("book", as("librarian").createBook("Reviewed")))
			.errors()
			.verify();
		assertThat(writer.join()).extracting((event) -> event.field("reviewSaved").<Object>getValue())
			.containsExactly(Map.of("text", "Draft", "viewerCanUpdate", true),
					Map.of("text", "Published", "viewerCanUpdate", true));
		assertThat(staff.join()).extracting((event) -> event.field("reviewSaved").<Object>getValue())
			.containsExactly(Map.of("text", "Published", "viewerCanUpdate", false));
	}

	@Test
	void serverSentEventsCarryBooksUntilTheClientHangsUp() throws IOException {
		Client staff = as("staff");
		String body = "{\"query\": \"subscription { bookAdded { title borrowings { id } } }\"}";
		// A plain socket, since the JDK's client keeps a cancelled stream's connection
		// open.
		try (Socket socket = new Socket("127.0.0.1", staff.port())) {
			socket.setSoTimeout((int) PATIENCE.toMillis());
			socket.getOutputStream().write("""
					POST /graphql HTTP/1.0\r
					Accept: text/event-stream\r
					Authorization: Bearer %s\r
					Content-Type: application/json\r
					Content-Length: %d\r
					\r
					%s""".formatted(staff.token(), body.length(), body).getBytes(StandardCharsets.UTF_8));
			await().until(() -> this.feed.subscribers() == 1);
			staff.createBook("Streamed");
			BufferedReader stream = new BufferedReader(
					new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
			assertThat(stream.lines().filter((line) -> line.startsWith("data:")).findFirst().orElseThrow())
				.endsWith("{\"data\":{\"bookAdded\":{\"title\":\"Streamed\",\"borrowings\":[]}}}");
		}
	}

	@Test
	void bookThatIsRolledBackIsNotAnnounced(@Autowired TransactionTemplate transaction,
			@Autowired ApplicationEventPublisher events) {
		CompletableFuture<List<ClientGraphQlResponse>> heard = listen(as("staff"), 1);
		transaction.executeWithoutResult((status) -> {
			events.publishEvent(new FeedEvent(FeedEvent.BOOK_ADDED, 1));
			status.setRollbackOnly();
		});
		as("librarian").createBook("Committed");
		assertThat(heard.join().get(0).field("bookAdded.title").<String>getValue()).isEqualTo("Committed");
	}

	@Test
	void subscriptionEndsWithItsToken() {
		CompletableFuture<List<ClientGraphQlResponse>> heard = listen(as("staff"), 1);
		this.clock.advance(Duration.ofMinutes(16));
		as("librarian").createBook("Too late");
		assertThatThrownBy(heard::join).cause()
			.isInstanceOfSatisfying(SubscriptionErrorException.class,
					(ex) -> assertThat(ex.getErrors().get(0).getExtensions()).containsEntry("code", "JWT_EXPIRED"));
	}

	@Test
	void revokedRoleIsGoneFromAnOpenSubscription() {
		String user = newCustomer();
		String change = "mutation { %sRole(username: \"" + user + "\", role: \"staff\") { username } }";
		as("staff").send(change.formatted("grant")).errors().verify();
		CompletableFuture<List<ClientGraphQlResponse>> heard = listen(as(user), 1);
		as("staff").send(change.formatted("revoke")).errors().verify();
		as("librarian").createBook("After");
		assertThat(heard.join().get(0).getErrors()).extracting(ResponseError::getPath)
			.containsExactly("bookAdded.priceBought");
	}

	private CompletableFuture<List<ClientGraphQlResponse>> listen(Client client, int events) {
		return listen(client, SUBSCRIPTION, this.feed, events);
	}

	private CompletableFuture<List<ClientGraphQlResponse>> listen(Client client, String subscription, Feed<?> feed,
			int events) {
		WebSocketGraphQlClient socket = client.webSocket();
		this.sockets.add(socket);
		int before = feed.subscribers();
		CompletableFuture<List<ClientGraphQlResponse>> heard = socket.document(subscription)
			.executeSubscription()
			.take(events)
			.collectList()
			.timeout(PATIENCE)
			.toFuture();
		await().until(() -> feed.subscribers() > before || heard.isDone());
		return heard;
	}

}
