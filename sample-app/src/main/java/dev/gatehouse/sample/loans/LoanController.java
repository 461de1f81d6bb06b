package dev.gatehouse.sample.loans;

import java.security.Principal;
import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.sample.books.Book;
import dev.gatehouse.sample.books.BookRepository;
import dev.gatehouse.sample.common.ClientException;
import dev.gatehouse.sample.common.IdCursors;
import dev.gatehouse.sample.common.NestedLists;
import dev.gatehouse.sample.common.Pages;
import org.dataloader.DataLoader;
import org.hibernate.validator.constraints.Range;
import org.jspecify.annotations.Nullable;

import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.query.ScrollSubrange;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

@Controller
class LoanController {

	private final BorrowingRepository borrowings;

	private final BookRepository books;

	private final Clock clock;

	LoanController(BorrowingRepository borrowings, BookRepository books, Clock clock, BatchLoaderRegistry loaders) {
		this.borrowings = borrowings;
		this.books = books;
		this.clock = clock;
		NestedLists.<Wanted, Borrowing>register(loaders, "bookBorrowings",
				(keys, wanted) -> borrowings.findNewestOfBooks(keys, wanted.returned(), wanted.first()),
				Borrowing::getBookId);
	}

	@QueryMapping("borrowings")
	Window<Borrowing> page(@AllowedRows Specification<Borrowing> allowed, @Argument int first, ScrollSubrange range) {
		ScrollPosition after = range.position().orElse(ScrollPosition.keyset());
		return this.borrowings.findBy(allowed, (query) -> query.sortBy(IdCursors.ORDER).limit(first).scroll(after));
	}

	@SchemaMapping(typeName = "BorrowingConnection")
	long totalCount(@AllowedRows(type = "Borrowing") Specification<Borrowing> allowed) {
		return this.borrowings.count(allowed);
	}

	@MutationMapping
	@Transactional
	BorrowResult borrowBook(@Argument String id, @Argument int days, Principal caller) {
		long book = this.books.lock(id).toBook().key();
		return this.borrowings.findByBookIdAndReturnedAtIsNull(book)
			.<BorrowResult>map((current) -> new BookUnavailable(current.getDueOn()))
			.orElseGet(() -> this.borrowings.save(new Borrowing(book, caller.getName(), now(), days)));
	}

	@MutationMapping
	@Transactional
	Borrowing returnBook(@Argument String id, Principal caller) {
		Borrowing borrowing = this.borrowings.findByBookIdAndReturnedAtIsNull(this.books.lock(id).toBook().key())
			.filter((current) -> current.getBorrower().equals(caller.getName()))
			.orElseThrow(() -> ClientException.notFound("borrowing"));
		borrowing.end(now());
		return borrowing;
	}

	@SchemaMapping
	CompletableFuture<List<Borrowing>> borrowings(Book book, @Argument @Range(min = 0, max = Pages.MAX_SIZE) int first,
			@Argument @Nullable Boolean returned, DataLoader<NestedLists.Key<Wanted>, List<Borrowing>> bookBorrowings) {
		Wanted wanted = new Wanted(first, (returned != null) ? Set.of(returned) : Set.of(true, false));
		return bookBorrowings.load(new NestedLists.Key<>(book.key(), wanted));
	}

	@BatchMapping
	Map<Borrowing, Book> book(List<Borrowing> borrowings) {
		return this.books.findBookOfEach(borrowings, Borrowing::getBookId);
	}

	private OffsetDateTime now() {
		return OffsetDateTime.now(this.clock).truncatedTo(ChronoUnit.MILLIS);
	}

	record Wanted(int first, Set<Boolean> returned) {
	}

}
