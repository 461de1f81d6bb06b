package dev.gatehouse.sample.feed;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

import javax.sql.DataSource;

import dev.gatehouse.sample.common.FeedEvent;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Profile;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;

/**
 * Tells every instance of a row through PostgreSQL's {@code NOTIFY}, which delivers on
 * commit and never after a rollback. Rows written while an instance is reconnecting do
 * not reach its subscribers.
 */
@Component
@Profile("postgres")
class PostgresRelay implements SmartLifecycle {

	private static final int POLL_MILLIS = 1000;

	private static final Logger logger = LoggerFactory.getLogger(PostgresRelay.class);

	private final FeedController feeds;

	private final DataSource dataSource;

	private volatile @Nullable ScheduledExecutorService listener;

	PostgresRelay(FeedController feeds, DataSource dataSource) {
		this.feeds = feeds;
		this.dataSource = dataSource;
	}

	@EventListener
	void relay(FeedEvent event) {
		JdbcClient.create(this.dataSource)
			.sql("select pg_notify(?, ?)")
			.params(event.channel(), Long.toString(event.key()))
			.query()
			.listOfRows();
	}

	@Override
	@SuppressWarnings("FutureReturnValueIgnored") // listen() reports its own failures
	public void start() {
		ScheduledExecutorService listener = Executors
			.newSingleThreadScheduledExecutor(new CustomizableThreadFactory("feed-"));
		this.listener = listener;
		listener.scheduleWithFixedDelay(this::listen, 0, 1, TimeUnit.SECONDS);
	}

	@Override
	public void stop() {
		ScheduledExecutorService listener = this.listener;
		this.listener = null;
		if (listener != null) {
			listener.shutdown();
		}
	}

	@Override
	public boolean isRunning() {
		return this.listener != null;
	}

	private void listen() {
		try (Connection connection = this.dataSource.getConnection();
				Statement statement = connection.createStatement()) {
			while (isRunning()) {
				// Repeating this is harmless, and it finds a dead connection, which
				// waiting alone would not.
				for (String channel : this.feeds.channels()) {
					statement.execute("listen " + channel);
				}
				for (PGNotification notification : connection.unwrap(PGConnection.class)
					.getNotifications(POLL_MILLIS)) {
					this.feeds.feed(notification.getName()).announce(Long.parseLong(notification.getParameter()));
				}
			}
		}
		catch (SQLException | RuntimeException ex) {
			if (isRunning()) {
				logger.warn("Lost the connection that listens for subscriptions, and will reconnect", ex);
			}
		}
	}

}
