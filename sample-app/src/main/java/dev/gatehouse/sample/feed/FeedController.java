package dev.gatehouse.sample.feed;

import java.util.Map;
import java.util.Objects;
import java.util.Set;

import dev.gatehouse.sample.books.Book;
import dev.gatehouse.sample.books.BookRepository;
import dev.gatehouse.sample.books.StoredBook;
import dev.gatehouse.sample.common.FeedEvent;
import dev.gatehouse.sample.reviews.Review;
import dev.gatehouse.sample.reviews.ReviewRepository;
import reactor.core.publisher.Flux;

import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.stereotype.Controller;

@Controller
class FeedController {

	private final Feed<Book> books;

	private final Feed<Review> reviews;

	private final Map<String, Feed<?>> byChannel;

	FeedController(BookRepository books, ReviewRepository reviews) {
		this.books = new Feed<>((key) -> books.findById(key).map(StoredBook::toBook));
		this.reviews = new Feed<>(reviews::findById);
		this.byChannel = Map.of(FeedEvent.BOOK_ADDED, this.books, FeedEvent.REVIEW_SAVED, this.reviews);
	}

	@SubscriptionMapping
	Flux<Book> bookAdded() {
		return this.books.subscribe();
	}

	/** The policy starter skips each review that the subscriber may not read. */
	@SubscriptionMapping
	Flux<Review> reviewSaved() {
		return this.reviews.subscribe();
	}

	Set<String> channels() {
		return this.byChannel.keySet();
	}

	Feed<?> feed(String channel) {
		return Objects.requireNonNull(this.byChannel.get(channel));
	}

	/** Open streams would otherwise hold up a graceful shutdown. */
	@EventListener(ContextClosedEvent.class)
	void close() {
		this.byChannel.values().forEach(Feed::close);
	}

}
