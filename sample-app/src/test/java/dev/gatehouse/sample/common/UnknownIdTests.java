package dev.gatehouse.sample.common;

import java.util.List;
import java.util.Map;

import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static dev.gatehouse.sample.support.Responses.classificationOf;
import static org.assertj.core.api.Assertions.assertThat;

class UnknownIdTests extends RunningSample {

	@ParameterizedTest
	@ValueSource(strings = { "query($id: ID!) { shipper(ShipperID: $id) { id } }",
			"query($id: ID!) { book(id: $id) { id } }", "query($id: ID!) { node(id: $id) { id } }",
			"mutation($id: ID!) { updateShipper(ShipperID: $id) { id } }",
			"mutation($id: ID!) { deleteShipper(ShipperID: $id) { id } }",
			"mutation($id: ID!) { updateBook(id: $id, version: 0) { id } }",
			"mutation($id: ID!) { deleteBook(id: $id) { id } }",
			"mutation($id: ID!) { borrowBook(id: $id) { __typename } }",
			"mutation($id: ID!) { createReview(bookId: $id, text: \"T\") { id } }",
			"mutation($id: ID!) { updateReview(id: $id) { id } }",
			"mutation($id: ID!) { deleteReview(id: $id) { id } }",
			"mutation($id: ID!) { moderateReview(id: $id, hidden: true) { id } }",
			"mutation($id: ID!) { returnBook(id: $id) { id } }" })
	void unknownIdIsNotFound(String document) {
		Client staff = as("staff");
		for (String id : List.of("987654", "Book:987654", "Shipper:987654", "", "nope", "-1", "9".repeat(30))) {
			assertThat(classificationOf(staff.send(document, Map.of("id", id)))).as(id).isEqualTo("NOT_FOUND");
		}
	}

	@Test
	void idOfAnotherTypeIsNotFound() {
		assertThat(classificationOf(anonymous().send("{ book(id: \"Shipper:1\") { id } }"))).isEqualTo("NOT_FOUND");
	}

}
