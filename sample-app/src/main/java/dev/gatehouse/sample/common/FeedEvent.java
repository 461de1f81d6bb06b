package dev.gatehouse.sample.common;

/**
 * Published inside the transaction that writes a row. Subscribers hear of the row when it
 * commits.
 */
public record FeedEvent(String channel, long key) {

	public static final String BOOK_ADDED = "book_added";

	public static final String REVIEW_SAVED = "review_saved";

}
