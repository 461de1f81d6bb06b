package dev.gatehouse.sample.books;

import java.util.List;
import java.util.Map;

import dev.gatehouse.sample.support.RunningSample;
import dev.gatehouse.sample.support.SqlLog;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.sample.support.Fixtures.newIsbn;
import static dev.gatehouse.sample.support.Fixtures.race;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;
import static org.assertj.core.api.Assertions.assertThat;

class ImportTests extends RunningSample {

	@Test
	void hookSwapsTheShipperIdForTheShipper() {
		Response response = send("librarian", "", Map.of("shipper", "2", "books", List.of(book("One"), book("Two"))));
		assertThat(texts(response, "importBooks[*].title")).containsExactly("One", "Two");
		assertThat(texts(response, "importBooks[*].shipper.ShipperName")).containsExactly("United Package",
				"United Package");
	}

	@Test
	void violationsCarryDeepPathsAndNothingIsStored() {
		assertThatValidation(send("librarian", "",
				Map.of("shipper", "99", "books", List.of(book("Fine"), book(""), book("Fine", "123")))))
			.hasViolation("shipper", "UnknownShipper")
			.hasViolation("books[1].title", "NotBlank")
			.hasViolation("books[2].isbn", "ISBN");
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@Test
	void emptyListIsAViolation() {
		assertThatValidation(send("librarian", "", Map.of("books", List.of()))).hasViolation("books", "Size");
	}

	@Test
	void duplicatesAreFoundInTheListAndInTheDatabase() {
		Map<String, String> twice = book("Twice");
		assertThatValidation(
				send("librarian", "", Map.of("books", List.of(twice, book("Stored", "9780141439518"), twice))))
			.hasViolation("books[1].isbn", "DuplicateIsbn")
			.hasViolation("books[2].isbn", "DuplicateIsbn");
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@Test
	void importThatLosesARaceStoresNoneOfItsBooks() {
		Map<String, String> shared = book("Shared");
		List<Response> responses = race(8, (i) -> send("librarian", "", Map.of("books", List.of(book("Own"), shared))));
		assertThat(responses).filteredOn((response) -> !classificationOf(response).equals("OK"))
			.hasSize(7)
			.allSatisfy((response) -> assertThatValidation(response).hasViolation("books[1].isbn", "DuplicateIsbn"));
		assertThat(count("book")).isEqualTo(DEMO_BOOKS + 2);
	}

	@Test
	void shipperDeletedAfterTheHookFoundItIsAViolation(@Autowired SqlLog sql) {
		String shipper = newShipper();
		sql.before("select \\S+isbn13 from book .*", () -> deleteShipper(shipper).errors().verify());
		assertThatValidation(send("librarian", "", Map.of("shipper", shipper, "books", List.of(book("Late")))))
			.hasViolation("shipper", "UnknownShipper")
			.hasViolationCount(1);
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@Test
	void importThatRacesItsShippersDeletionIsStoredWholeOrRefused() {
		String shipper = newShipper();
		List<Response> responses = race(8, (i) -> (i == 4) ? deleteShipper(shipper)
				: send("librarian", "", Map.of("shipper", shipper, "books", List.of(book("One"), book("Two")))));
		List<Response> refused = responses.stream()
			.filter((response) -> !classificationOf(response).equals("OK"))
			.toList();
		assertThat(refused)
			.allSatisfy((response) -> assertThatValidation(response).hasViolation("shipper", "UnknownShipper"));
		assertThat(count("book")).isEqualTo(DEMO_BOOKS + 2 * (7 - refused.size()));
	}

	@Test
	void validateOnlyRunsTheRulesAndStoresNothing() {
		assertThatValidation(
				send("librarian", "@validateOnly", Map.of("books", List.of(book("Stored", "9780141439518")))))
			.hasViolation("books[0].isbn", "DuplicateIsbn");
		Response valid = send("librarian", "@validateOnly", Map.of("books", List.of(book("New"))));
		assertThat(valid.returnResponse().getExtensions()).containsEntry("valid", true);
		assertThat(count("book")).isEqualTo(DEMO_BOOKS);
	}

	@Test
	void onlyStaffSendPrices() {
		Map<String, ?> input = Map.of("books",
				List.of(Map.of("title", "T", "author", "A", "isbn", newIsbn(), "priceBought", 4.25)));
		assertThatPolicy(send("librarian", "", input)).isDenied("importBooks");
		send("staff", "", input).errors().verify();
		assertThat(count("book where price_bought = 4.25")).isOne();
	}

	private String newShipper() {
		return text(as("librarian").send("mutation { createShipper(ShipperName: \"S\", Phone: \"1234567\") { id } }"),
				"createShipper.id");
	}

	private Response deleteShipper(String id) {
		return as("librarian").send("mutation { deleteShipper(ShipperID: \"%s\") { id } }".formatted(id));
	}

	private Response send(String user, String directive, Map<String, ?> input) {
		return as(user).send(
				"mutation($input: ImportBooksInput!) %s { importBooks(input: $input) { title shipper { ShipperName } } }"
					.formatted(directive),
				Map.of("input", input));
	}

	private static Map<String, String> book(String title) {
		return book(title, newIsbn());
	}

	private static Map<String, String> book(String title, String isbn) {
		return Map.of("title", title, "author", "A. Writer", "isbn", isbn);
	}

}
