package dev.gatehouse.sample.reviews;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.RunningSample;
import dev.gatehouse.sample.support.SqlLog;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.policy.test.PolicyAssertions.assertThatPolicy;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.errorOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;
import static org.assertj.core.api.Assertions.assertThat;

class ReviewTests extends RunningSample {

	private String book;

	@BeforeEach
	void addBook() {
		this.book = as("librarian").createBook("Reviewed");
	}

	@ParameterizedTest
	@CsvSource(textBlock = """
			anonymous, PUBLISHED
			librarian, PUBLISHED
			staff,     HIDDEN PUBLISHED
			customer,  HIDDEN PUBLISHED DRAFT
			""")
	void eachCallerSeesTheirRows(String caller, String statuses) {
		List.of("DRAFT", "PUBLISHED", "HIDDEN").forEach(this::review);
		assertThat(texts(page(caller, ""), "reviews.edges[*].node.status")).containsExactly(statuses.split(" "));
	}

	@Test
	void pagesAreFullAndTakeOneStatementAndOneForTheirBooks(@Autowired SqlLog sql) {
		List<String> ids = Stream.of("PUBLISHED", "DRAFT", "PUBLISHED", "DRAFT", "PUBLISHED", "DRAFT")
			.map(this::review)
			.toList();
		Response page = page("anonymous", "first: 2");
		assertThat(texts(page, "reviews.edges[*].node.id")).containsExactly(ids.get(4), ids.get(2));
		Response last = page("anonymous",
				"first: 2, after: \"%s\"".formatted(text(page, "reviews.pageInfo.endCursor")));
		assertThat(texts(last, "reviews.edges[*].node.id")).containsExactly(ids.get(0));
		last.path("reviews.pageInfo.hasNextPage").entity(Boolean.class).isEqualTo(false);

		page("customer", "");
		assertThat(sql.during(() -> page("customer", "").errors().verify())).hasSize(2);
	}

	@Test
	void draftIsToOthersLikeAReviewThatDoesNotExist() {
		String draft = review("DRAFT");
		for (String id : List.of(draft, "987654")) {
			as("staff").send("{ review(id: %s) { text } }".formatted(id)).path("review").valueIsNull();
		}
		assertThat(text(as("customer").send("{ review(id: %s) { text } }".formatted(draft)), "review.text"))
			.isEqualTo("Good");
	}

	@ParameterizedTest
	@CsvSource(textBlock = """
			customer,  DRAFT,     OK,        FORBIDDEN, OK
			customer,  PUBLISHED, OK,        FORBIDDEN, OK
			customer,  HIDDEN,    FORBIDDEN, FORBIDDEN, OK
			librarian, DRAFT,     NOT_FOUND, NOT_FOUND, NOT_FOUND
			librarian, PUBLISHED, FORBIDDEN, FORBIDDEN, FORBIDDEN
			librarian, HIDDEN,    NOT_FOUND, NOT_FOUND, NOT_FOUND
			staff,     DRAFT,     NOT_FOUND, NOT_FOUND, NOT_FOUND
			staff,     PUBLISHED, FORBIDDEN, OK,        FORBIDDEN
			staff,     HIDDEN,    FORBIDDEN, OK,        FORBIDDEN
			""")
	void writesAndButtonsFollowTheSameRules(String caller, String status, String update, String moderate,
			String delete) {
		String id = review(status);
		Object buttons = as(caller)
			.send("{ review(id: %s) { viewerCanUpdate viewerCanModerate viewerCanDelete } }".formatted(id))
			.returnResponse()
			.field("review")
			.getValue();
		assertThat(buttons).isEqualTo(update.equals("NOT_FOUND") ? null : Map.of("viewerCanUpdate", update.equals("OK"),
				"viewerCanModerate", moderate.equals("OK"), "viewerCanDelete", delete.equals("OK")));

		assertThat(classificationOf(change(caller, "updateReview(id: %s, text: \"New\")", id))).isEqualTo(update);
		assertThat(count("review where text = 'New'")).isEqualTo(update.equals("OK") ? 1 : 0);
		assertThat(classificationOf(change(caller, "moderateReview(id: %s, hidden: false)", id))).isEqualTo(moderate);
		assertThat(classificationOf(change(caller, "deleteReview(id: %s)", id))).isEqualTo(delete);
		assertThat(count("review where id = " + id)).isEqualTo(delete.equals("OK") ? 0 : 1);
	}

	@Test
	void writerCannotPublishAReviewThatStaffHideInTheSameMoment(@Autowired SqlLog sql) {
		String id = review("PUBLISHED");
		sql.before("select .* from review .* for update.*",
				() -> change("staff", "moderateReview(id: %s, hidden: true)", id).errors().verify());
		assertThat(errorOf(change("customer", "updateReview(id: %s, draft: false)", id)).getExtensions())
			.containsEntry("code", "ROW_NOT_ALLOWED");
		assertThat(count("review where status = 'HIDDEN' and id = " + id)).isOne();
	}

	@Test
	void badInputGetsAClearAnswer() {
		assertThatValidation(change("customer", "createReview(bookId: \"%s\", text: \" \")", this.book))
			.hasViolation("text", "NotBlank");
		assertThatValidation(change("customer", "updateReview(id: %s, text: null, draft: null)", review("DRAFT")))
			.hasViolationCount(2);
		assertThatValidation(page("anonymous", "first: 0")).hasViolation("first", "Range");
		assertThatValidation(anonymous().send("{ review(id: \"0x1\") { id } }")).hasViolation("id", "Pattern");
		assertThat(classificationOf(page("anonymous", "after: \"nope\""))).isEqualTo("BAD_REQUEST");
		assertThat(classificationOf(as("staff").send("{ borrowings(after: \"nope\") { totalCount } }")))
			.isEqualTo("BAD_REQUEST");
		assertThat(texts(anonymous().send("{ reviews(bookId: \"nope\") { edges { cursor } } }"), "reviews.edges"))
			.isEmpty();
		assertThatPolicy(change("anonymous", "createReview(bookId: \"%s\", text: \"Good\")", this.book))
			.isDenied("createReview");
	}

	/** Adds a review by the customer, and returns its id. */
	private String review(String status) {
		String id = text(change("customer",
				"createReview(bookId: \"%s\", text: \"Good\", draft: " + status.equals("DRAFT") + ")", this.book),
				"createReview.id");
		if (status.equals("HIDDEN")) {
			change("staff", "moderateReview(id: %s, hidden: true)", id).errors().verify();
		}
		return id;
	}

	private Response change(String caller, String mutation, String id) {
		return client(caller).send("mutation { " + mutation.formatted(id) + " { id } }");
	}

	private Response page(String caller, String arguments) {
		return client(caller)
			.send("""
					{ reviews(bookId: "%s", %s) {
					    edges { node { id status viewerCanUpdate book { title } } } pageInfo { hasNextPage endCursor } } }"""
				.formatted(this.book, arguments));
	}

	private Client client(String caller) {
		return caller.equals("anonymous") ? anonymous() : as(caller);
	}

}
