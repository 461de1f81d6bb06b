package dev.gatehouse.sample.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

import org.hibernate.resource.jdbc.spi.StatementInspector;

/** Records the statements that JPA sends. */
public final class SqlLog implements StatementInspector {

	private final List<String> statements = Collections.synchronizedList(new ArrayList<>());

	private final Map<String, Runnable> interruptions = new ConcurrentHashMap<>();

	/**
	 * Runs another's work once, just before the next statement that matches. This makes a
	 * race certain.
	 */
	public void before(String regex, Runnable work) {
		this.interruptions.put(regex, work);
	}

	public List<String> during(Runnable work) {
		this.statements.clear();
		work.run();
		return List.copyOf(this.statements);
	}

	@Override
	public String inspect(String sql) {
		this.statements.add(sql);
		this.interruptions.forEach((regex, work) -> {
			if (sql.matches(regex) && this.interruptions.remove(regex, work)) {
				// On this thread, the work would join the statement's transaction.
				CompletableFuture.runAsync(work).join();
			}
		});
		return sql;
	}

}
