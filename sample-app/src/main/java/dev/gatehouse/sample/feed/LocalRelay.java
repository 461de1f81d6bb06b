package dev.gatehouse.sample.feed;

import dev.gatehouse.sample.common.FeedEvent;

import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import org.springframework.transaction.event.TransactionalEventListener;

/**
 * With an in-memory database there is one instance, and it hears of a row when it
 * commits.
 */
@Component
@Profile("!postgres")
class LocalRelay {

	private final FeedController feeds;

	LocalRelay(FeedController feeds) {
		this.feeds = feeds;
	}

	@TransactionalEventListener
	void relay(FeedEvent event) {
		this.feeds.feed(event.channel()).announce(event.key());
	}

}
