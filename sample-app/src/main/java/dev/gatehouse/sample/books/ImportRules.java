package dev.gatehouse.sample.books;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

import dev.gatehouse.sample.shippers.Shipper;
import dev.gatehouse.sample.shippers.ShipperRepository;
import dev.gatehouse.validation.InputValidator;
import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.ValidateField;
import dev.gatehouse.validation.ValidateInput;
import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.ViolationCode;

/** Rules that need the database. Being hooks, they also run for {@code @validateOnly}. */
@InputValidator("ImportBooksInput")
class ImportRules {

	private final ShipperRepository shippers;

	private final BookRepository books;

	ImportRules(ShipperRepository shippers, BookRepository books) {
		this.shippers = shippers;
		this.books = books;
	}

	/** The resolver receives the entity in place of the id. */
	@ValidateField
	@ViolationCode(UnknownShipper.CODE)
	Shipper shipper(String id) {
		return this.shippers.find(id).orElseThrow(() -> new InvalidInputException(UnknownShipper.violation()));
	}

	/** Runs last, so every ISBN is well formed. */
	@ValidateInput
	@ViolationCode(DuplicateIsbn.CODE)
	void isbnsAreNew(ImportBooksInput input) {
		List<String> isbns = input.books().stream().map((book) -> Isbns.longForm(book.isbn())).toList();
		Set<String> seen = new HashSet<>(this.books.findTakenIsbns(isbns));
		List<Violation> violations = new ArrayList<>();
		for (int i = 0; i < isbns.size(); i++) {
			if (!seen.add(isbns.get(i))) {
				violations.add(DuplicateIsbn.violation().at("books", i));
			}
		}
		if (!violations.isEmpty()) {
			throw new InvalidInputException(violations);
		}
	}

}
