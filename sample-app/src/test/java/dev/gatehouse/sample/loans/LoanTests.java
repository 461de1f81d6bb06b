package dev.gatehouse.sample.loans;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;

import dev.gatehouse.sample.support.RunningSample;
import dev.gatehouse.sample.support.SqlLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.sample.support.Fixtures.race;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static org.assertj.core.api.Assertions.assertThat;

class LoanTests extends RunningSample {

	private String book;

	@BeforeEach
	void addBook() {
		this.book = as("librarian").createBook("On loan");
	}

	@Test
	void borrowingNeedsThePermission() {
		assertThatPolicy(borrow("librarian", 7)).isDenied("borrowBook");
		borrow("customer", 7).path("borrowBook")
			.matchesJson("""
					{"__typename": "Borrowing", "borrower": "customer", "dueOn": "%s"}"""
				.formatted(LocalDate.now(this.clock).plusDays(7)));
	}

	@Test
	void violationIsAMemberOfTheUnion() {
		borrow("customer", 61).path("borrowBook").matchesJsonStrictly("""
				{"__typename": "ValidationFailure", "errors": [{"code": "Range", "path": ["days"]}]}""");
	}

	@Test
	void oneOfSeveralRacingBorrowersGetsTheBook() {
		assertThat(race(8, (i) -> text(borrow("customer", 7), "borrowBook.__typename"))).containsOnlyOnce("Borrowing")
			.containsOnly("Borrowing", "BookUnavailable");
	}

	@Test
	void onlyTheBorrowerReturnsABook() {
		borrow("customer", 7).errors().verify();
		assertThat(classificationOf(giveBack("librarian"))).isEqualTo("NOT_FOUND");
		giveBack("customer").path("returnBook.returnedAt").hasValue();
	}

	@Test
	void borrowingsAreListedNewestFirstByTheirArguments() {
		borrow("customer", 7).errors().verify();
		giveBack("customer").errors().verify();
		borrow("staff", 7).errors().verify();
		Response response = as("staff").send("""
				{ book(id: "%s") {
				    all: borrowings { borrower }
				    one: borrowings(first: 1) { borrower }
				    past: borrowings(first: 1, returned: true) { borrower }
				    current: borrowings(returned: false) { borrower } } }""".formatted(this.book));
		assertThat(texts(response, "book.all[*].borrower")).containsExactly("staff", "customer");
		assertThat(texts(response, "book.one[*].borrower")).containsExactly("staff");
		assertThat(texts(response, "book.past[*].borrower")).containsExactly("customer");
		assertThat(texts(response, "book.current[*].borrower")).containsExactly("staff");
	}

	@Test
	void eachCallerPagesTheirOwnBorrowingsAndStaffAll() {
		String reader = newCustomer();
		for (String user : List.of(reader, "staff", reader, "staff", reader)) {
			borrow(user, 7).errors().verify();
			giveBack(user).errors().verify();
		}
		String query = """
				query($after: String) { borrowings(first: 2, after: $after) {
				  totalCount edges { node { borrower } } pageInfo { hasNextPage endCursor } } }""";
		Response page = as(reader).send(query);
		page.path("borrowings").matchesJson("{\"totalCount\": 3, \"pageInfo\": {\"hasNextPage\": true}}");
		assertThat(texts(page, "borrowings.edges[*].node.borrower")).containsExactly(reader, reader);

		Response last = as(reader).send(query, Map.of("after", text(page, "borrowings.pageInfo.endCursor")));
		last.path("borrowings").matchesJson("{\"totalCount\": 3, \"pageInfo\": {\"hasNextPage\": false}}");
		assertThat(texts(last, "borrowings.edges[*].node.borrower")).containsExactly(reader);

		Response all = as("staff").send(query);
		all.path("borrowings.totalCount").entity(Integer.class).isEqualTo(count("borrowing"));
		assertThat(texts(all, "borrowings.edges[*].node.borrower")).containsExactly(reader, "staff");

		as("librarian").send(query).path("borrowings").matchesJson("{\"totalCount\": 0, \"edges\": []}");
		assertThatPolicy(anonymous().send(query)).isDenied("borrowings");
	}

	@Test
	void borrowerSeesThatSomebodyElseHasTheBook() {
		borrow("staff", 7).errors().verify();
		assertThat(text(borrow("customer", 7), "borrowBook.__typename")).isEqualTo("BookUnavailable");
	}

	@Test
	void bookDeletedWhileItsBorrowingIsReadIsNull(@Autowired SqlLog sql) {
		sql.before("select .* from book .* in \\(.*",
				() -> this.jdbc.update("delete from book where id > ?", DEMO_BOOKS));
		as("customer")
			.send("mutation { borrowBook(id: \"%s\") { ... on Borrowing { book { id } } } }".formatted(this.book))
			.path("borrowBook.book")
			.valueIsNull();
	}

	private Response borrow(String user, int days) {
		return as(user).send("""
				mutation { borrowBook(id: "%s", days: %d) {
				  __typename
				  ... on Borrowing { borrower dueOn }
				  ... on BookUnavailable { dueOn }
				  ... on ValidationFailure { errors { code path } } } }""".formatted(this.book, days));
	}

	private Response giveBack(String user) {
		return as(user).send("mutation { returnBook(id: \"%s\") { returnedAt } }".formatted(this.book));
	}

}
