package dev.gatehouse.sample.reviews;

import java.security.Principal;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.AllowedRows;
import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.sample.books.Book;
import dev.gatehouse.sample.books.BookRepository;
import dev.gatehouse.sample.common.ClientException;
import dev.gatehouse.sample.common.FeedEvent;
import dev.gatehouse.sample.common.Printable;
import dev.gatehouse.sample.reviews.Review.Status;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;

import org.springframework.context.ApplicationEventPublisher;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;
import org.springframework.transaction.annotation.Transactional;

@Controller
@Transactional
class ReviewController {

	private final ReviewRepository reviews;

	private final BookRepository books;

	private final ApplicationEventPublisher events;

	ReviewController(ReviewRepository reviews, BookRepository books, ApplicationEventPublisher events) {
		this.reviews = reviews;
		this.books = books;
		this.events = events;
	}

	@MutationMapping
	Review createReview(@Argument String bookId, @Argument @NotBlank @Size(max = 1000) @Printable String text,
			@Argument boolean draft, Principal caller) {
		long book = this.books.lock(bookId).toBook().key();
		return save(new Review(book, caller.getName(), text, draft ? Status.DRAFT : Status.PUBLISHED));
	}

	@MutationMapping
	Review updateReview(@Argument long id, @Argument ArgumentValue<@NotBlank @Size(max = 1000) @Printable String> text,
			@Argument ArgumentValue<Boolean> draft, @AllowedRows(action = "update") RowFilter allowed) {
		Review review = lock(id, allowed);
		text.ifPresent(review::setText);
		draft.ifPresent((isDraft) -> review.setStatus(isDraft ? Status.DRAFT : Status.PUBLISHED));
		return save(review);
	}

	@MutationMapping
	Review moderateReview(@Argument long id, @Argument boolean hidden,
			@AllowedRows(action = "moderate") RowFilter allowed) {
		Review review = lock(id, allowed);
		review.setStatus(hidden ? Status.HIDDEN : Status.PUBLISHED);
		return save(review);
	}

	@MutationMapping
	Review deleteReview(@Argument long id, @AllowedRows(action = "delete") RowFilter allowed) {
		Review review = lock(id, allowed);
		this.reviews.delete(review);
		return review;
	}

	@BatchMapping
	Map<Review, Book> book(List<Review> reviews) {
		return this.books.findBookOfEach(reviews, Review::bookKey);
	}

	/**
	 * {@code @rowId} checked the review before this transaction began. Its status may
	 * have changed since, so it is checked again under the lock.
	 */
	private Review lock(long id, RowFilter allowed) {
		Review review = this.reviews.findLockedById(id).orElseThrow(() -> ClientException.notFound("review"));
		allowed.require(review);
		return review;
	}

	private Review save(Review review) {
		Review saved = this.reviews.save(review);
		this.events.publishEvent(new FeedEvent(FeedEvent.REVIEW_SAVED, saved.getId()));
		return saved;
	}

}
