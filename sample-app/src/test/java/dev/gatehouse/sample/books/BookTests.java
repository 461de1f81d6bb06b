package dev.gatehouse.sample.books;

import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;

import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.sample.support.Fixtures.newIsbn;
import static dev.gatehouse.sample.support.Fixtures.race;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.errorOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;
import static org.assertj.core.api.Assertions.assertThat;

class BookTests extends RunningSample {

	@Test
	void anyoneListsTheBooks() {
		Response response = anonymous().send("{ getBooks { success errors books { id title author isbn } } }");
		response.path("getBooks").matchesJson("{\"success\": true, \"errors\": []}");
		response.path("getBooks.books[0]").matchesJsonStrictly("""
				{"id": "Book:1", "title": "Pride and Prejudice", "author": "Jane Austen", "isbn": "9780141439518"}""");
	}

	@Test
	void createReturnsTheBookInItsPayload() {
		create("A Title", "152309513X").path("createBook").matchesJsonStrictly("""
				{"success": true, "errors": [], "book": {"title": "A Title", "isbn": "152309513X"}}""");
	}

	@Test
	void createReportsViolationsInItsPayload() {
		create(" ", "123").path("createBook").matchesJsonStrictly("""
				{"success": false, "errors": ["title: must not be blank", "isbn: invalid ISBN"], "book": null}""");
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@ParameterizedTest
	@ValueSource(chars = { 0, 0x0A, 0x7F, 0x85, 0x9B, 0x2028, 0x2029 })
	void controlCharactersAreRefused(char control) {
		assertThatValidation(create("a" + control + "b", newIsbn())).inPayload("createBook.errors")
			.hasMessage("title", "must not contain control characters")
			.hasViolationCount(1);
	}

	@Test
	void titleMayHoldAnEmojiButNotHalfOfOne() {
		assertThat(text(create("Été 📚", newIsbn()), "createBook.book.title")).isEqualTo("Été 📚");
		assertThat(as("librarian").post(HttpRequest.BodyPublishers.ofString("""
				{"query": "mutation($t: String!) { updateBook(id: 1, version: 0, title: $t) { id } }",
				 "variables": {"t": "a\\uD83Db"}}"""), "Content-Type", "application/json").body())
			.contains("must not contain control characters");
	}

	/** Each has the right check digit, once other characters are skipped and X is 40. */
	@ParameterizedTest
	@ValueSource(strings = { "x9780141439518zz", "ISBN 9780141439518", "978.0141439518", "9780141439518\n",
			"978\t0141439518", "９9780141439518", "978X141439518", "979100000006X", "1523X95131" })
	void isbnWithStrayCharactersIsRefusedWhereverItIsSent(String isbn) {
		assertThat(texts(create("Stray", isbn), "createBook.errors")).containsExactly("isbn: invalid ISBN");
		assertThatValidation(as("librarian")
			.send("mutation($i: String) { updateBook(id: 1, version: 0, isbn: $i) { id } }", Map.of("i", isbn)))
			.hasViolation("isbn", "ISBN", Map.of("type", "ANY"))
			.hasViolationCount(1);
		assertThatValidation(as("librarian").send(
				"mutation($i: String!) { importBooks(input: {books: {title: \"T\", author: \"A\", isbn: $i}}) { id } }",
				Map.of("i", isbn)))
			.hasViolation("books[0].isbn", "ISBN")
			.hasViolationCount(1);
	}

	@ParameterizedTest
	@ValueSource(strings = { "152309513X", "1-5230-9513-X", " 1 5230 9513 X ", "978-1-5230-9513-1", "9781523095131" })
	void anySpellingOfATakenIsbnIsADuplicate(String isbn) {
		create("First", "152309513X").path("createBook.book").hasValue();
		assertThat(texts(create("Second", isbn), "createBook.errors")).containsExactly("isbn: belongs to another book");
	}

	@Test
	void oneOfSeveralRacingRequestsGetsTheIsbn() {
		String isbn = newIsbn();
		assertThat(race(8, (i) -> texts(create("Racer " + i, isbn), "createBook.errors"))).containsOnlyOnce(List.of())
			.containsOnly(List.of(), List.of("isbn: belongs to another book"));
		assertThat(count("book")).isEqualTo(DEMO_BOOKS + 1);
	}

	@Test
	void pricesAndBorrowingsAreForStaffOnly() {
		String query = "{ getBooks { books { title priceBought borrowings { borrower } } } }";
		as("staff").send(query).path("getBooks.books[1]").matchesJsonStrictly("""
				{"title": "Frankenstein", "priceBought": 8.5, "borrowings": [{"borrower": "customer"}]}""");
		for (Client other : List.of(anonymous(), as("customer"), as("librarian"))) {
			Response response = other.send(query);
			assertThatPolicy(response).isAllowed("getBooks.books[1].title")
				.isDenied("getBooks.books[1].priceBought")
				.isDenied("getBooks.books[1].borrowings");
			response.errors()
				.filter((error) -> error.getPath().matches(".*(priceBought|borrowings)"))
				.verify()
				.path("getBooks.books[1]")
				.matchesJsonStrictly("""
						{"title": "Frankenstein", "priceBought": null, "borrowings": null}""");
		}
	}

	@Test
	void updateChangesWhatIsSentAndRaisesTheVersion() {
		update("librarian", as("librarian").createBook("Draft"), "version: 0, title: \"Final\"").path("updateBook")
			.matchesJsonStrictly("{\"title\": \"Final\", \"author\": \"A. Writer\", \"version\": 1}");
	}

	@Test
	void updateChecksWhatIsSent() {
		String id = as("librarian").createBook("Draft");
		assertThatValidation(update("staff", id, "version: 0, title: null, isbn: \"1\", priceBought: -1"))
			.hasViolation("title", "NotBlank")
			.hasViolation("isbn", "ISBN")
			.hasViolation("priceBought", "Price");
		assertThatValidation(update("staff", id, "version: 0, isbn: \"9780141439518\"")).hasViolation("isbn",
				"DuplicateIsbn");
	}

	@Test
	void staleVersionIsAConflictThatNamesTheCurrentOne() {
		String id = as("librarian").createBook("Draft");
		update("librarian", id, "version: 0, title: \"First\"").errors().verify();
		Response stale = update("librarian", id, "version: 0, title: \"Second\"");
		assertThat(classificationOf(stale)).isEqualTo("CONFLICT");
		assertThat(errorOf(stale).getMessage()).contains("at version 1, not 0");
	}

	@Test
	void oneOfSeveralRacingUpdatesWins() {
		String id = as("librarian").createBook("Draft");
		List<String> results = race(8,
				(i) -> classificationOf(update("librarian", id, "version: 0, title: \"T" + i + "\"")));
		assertThat(results).containsOnlyOnce("OK").containsOnly("OK", "CONFLICT");
		assertThat(text(anonymous().send("{ book(id: \"%s\") { title } }".formatted(id)), "book.title"))
			.isEqualTo("T" + results.indexOf("OK"));
	}

	@Test
	void onlyStaffSetOrClearAPrice() {
		String id = as("librarian").createBook("Priced");
		update("staff", id, "version: 0, priceBought: 12.5").errors().verify();
		assertThatPolicy(update("librarian", id, "version: 1, priceBought: null")).isDenied("updateBook");
		assertThat(count("book where price_bought = 12.5")).isOne();
		update("staff", id, "version: 1, priceBought: null").errors().verify();
		assertThat(count("book where price_bought is null")).isOne();
	}

	@ParameterizedTest
	@ValueSource(strings = { "1.234", "100000000", "1e2147483647", "1e-2147483647" })
	void priceThatDoesNotFitItsColumnIsAViolation(String price) {
		assertThatValidation(update("staff", "Book:1", "version: 0, priceBought: \"%s\"".formatted(price)))
			.hasViolation("priceBought", "Price");
		assertThatValidation(as("staff")
			.send("{ books(filter: {priceBought: {max: \"%s\"}}) { edges { cursor } } }".formatted(price)))
			.hasViolation("filter.priceBought.max", "Price");
	}

	@Test
	void deleteRemovesABookThatHasBorrowings() {
		String id = as("librarian").createBook("Gone");
		as("customer").send("mutation { borrowBook(id: \"%s\") { __typename } }".formatted(id)).errors().verify();
		assertThat(text(as("librarian").send("mutation { deleteBook(id: \"%s\") { title } }".formatted(id)),
				"deleteBook.title"))
			.isEqualTo("Gone");
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	private Response create(String title, String isbn) {
		return as("librarian").send("""
				mutation($title: String!, $isbn: String!) {
				  createBook(title: $title, author: "A. Writer", isbn: $isbn) { success errors book { title isbn } }
				}""", Map.of("title", title, "isbn", isbn));
	}

	private Response update(String user, String id, String arguments) {
		return as(user)
			.send("mutation { updateBook(id: \"%s\", %s) { title author version } }".formatted(id, arguments));
	}

}
