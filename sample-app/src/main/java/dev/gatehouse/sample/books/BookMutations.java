package dev.gatehouse.sample.books;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.sample.common.ClientException;
import dev.gatehouse.sample.common.FeedEvent;
import dev.gatehouse.sample.common.UniqueKeys;
import dev.gatehouse.sample.shippers.ShipperRepository;
import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.Violation;

import org.springframework.context.ApplicationEventPublisher;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

@Controller
@Transactional
class BookMutations {

	private final BookRepository books;

	private final ShipperRepository shippers;

	private final ApplicationEventPublisher events;

	BookMutations(BookRepository books, ShipperRepository shippers, ApplicationEventPublisher events) {
		this.books = books;
		this.shippers = shippers;
		this.events = events;
	}

	/**
	 * Only success is built here. For invalid input, the validation starter fills in the
	 * payload.
	 */
	@MutationMapping
	BookPayload createBook(@Arguments BookInput input) {
		return new BookPayload(true, List.of(), add(new StoredBook(input, null), DuplicateIsbn.violation()));
	}

	@MutationMapping
	List<Book> importBooks(@Argument ImportBooksInput input) {
		// The hook found the shipper before this transaction began. The lock keeps it.
		if (input.shipper() != null && this.shippers.findLockedById(input.shipper().getId()).isEmpty()) {
			throw new InvalidInputException(UnknownShipper.violation().at("input", "shipper"));
		}
		List<Book> added = new ArrayList<>();
		for (BookInput book : input.books()) {
			added.add(add(new StoredBook(book, input.shipper()),
					DuplicateIsbn.violation().at("input", "books", added.size())));
		}
		return added;
	}

	@MutationMapping
	Book updateBook(@Argument String id, @Argument int version, @Arguments BookChanges changes) {
		StoredBook book = this.books.require(id);
		if (book.getVersion() != version) {
			throw ClientException.staleVersion("book", version, book.getVersion());
		}
		changes.applyTo(book);
		// JPA checks the version again as it writes, for a change made since the line
		// above.
		return store(book, DuplicateIsbn.violation());
	}

	@MutationMapping
	Book deleteBook(@Argument String id) {
		StoredBook book = this.books.lock(id);
		this.books.delete(book);
		return book.toBook();
	}

	private Book add(StoredBook book, Violation ifDuplicate) {
		Book added = store(book, ifDuplicate);
		this.events.publishEvent(new FeedEvent(FeedEvent.BOOK_ADDED, added.key()));
		return added;
	}

	/** A look-up beforehand cannot stop two racing requests, but the unique key can. */
	private Book store(StoredBook book, Violation ifDuplicate) {
		try {
			return this.books.saveAndFlush(book).toBook();
		}
		catch (DataIntegrityViolationException ex) {
			throw UniqueKeys.isDuplicate(ex) ? new InvalidInputException(ifDuplicate) : ex;
		}
	}

	public record BookPayload(boolean success, List<String> errors, Book book) {
	}

}
