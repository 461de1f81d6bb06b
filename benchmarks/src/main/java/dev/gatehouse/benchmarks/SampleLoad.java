package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

import org.openjdk.jmh.util.ListStatistics;
import tools.jackson.databind.JsonNode;

/**
 * Starts the sample twice, with the starters off and on, and loads the two over HTTP in
 * turns of a second. Each client sends its next request when the last one is answered.
 * JVMs differ more than their seconds do, so the error comes from several such pairs.
 */
public final class SampleLoad {

	private static final int CLIENTS = 4;

	/**
	 * Has a constraint on its page size, and a guarded sort order and field, which staff
	 * may use.
	 */
	private static final String QUERY = "{ books(first: 10, sort: PRICE_BOUGHT) { edges { node { title author priceBought } } } }";

	private static final String INVALID_QUERY = "{ books(first: 101) { edges { cursor } } }";

	private final SampleServer server;

	private final String token;

	private final ListStatistics millis = new ListStatistics();

	private SampleLoad(SampleServer server, boolean on) throws IOException, InterruptedException {
		server.awaitStart();
		this.server = server;
		this.token = server.signIn("staff");
		// Shows that the switch works, and that the query passes through both starters.
		if (server.post(null, QUERY).has("errors") != on
				|| server.post(this.token, INVALID_QUERY).has("errors") != on) {
			throw new IllegalStateException("The starters should be " + (on ? "on" : "off"));
		}
	}

	public static void main(String[] args) throws Exception {
		if (args.length != 3 || !Files.isRegularFile(Path.of(args[0])) || !args[1].matches("[1-9][0-9]{0,2}")
				|| !args[2].matches("[1-9][0-9]?")) {
			System.err.println("Usage: SampleLoad SAMPLE_JAR SECONDS PAIRS");
			System.exit(2);
		}
		int seconds = Integer.parseInt(args[1]);
		ListStatistics ratios = new ListStatistics();
		System.out
			.println("| Pair | Off: requests a second | p50, ms | p99, ms | On: requests a second | p50, ms | p99, ms"
					+ " | On / off |\n|---|--:|--:|--:|--:|--:|--:|--:|");
		for (int pair = 1; pair <= Integer.parseInt(args[2]); pair++) {
			try (SampleServer offServer = start(args[0], false); SampleServer onServer = start(args[0], true)) {
				SampleLoad off = new SampleLoad(offServer, false);
				SampleLoad on = new SampleLoad(onServer, true);
				List<SampleLoad> order = (pair % 2 == 0) ? List.of(on, off) : List.of(off, on);
				// The JIT gets little of two busy cores, so the warm-up has to be long.
				takeTurns(order, 3 * seconds, false);
				takeTurns(order, seconds, true);
				double ratio = (double) on.millis.getN() / off.millis.getN();
				ratios.addValue(ratio);
				System.out.printf(Locale.ROOT, "| %d | %s | %s | %.3f |%n", pair, off.cells(seconds), on.cells(seconds),
						ratio);
			}
		}
		System.out.printf(Locale.ROOT, "%nOn / off: %.3f %s%n", ratios.getMean(),
				(ratios.getN() < 3) ? "(an error takes three pairs)"
						: String.format(Locale.ROOT, "+/- %.3f (95%% confidence)", ratios.getMeanErrorAt(0.95)));
	}

	private static SampleServer start(String jar, boolean on) throws IOException {
		return new SampleServer(jar, "1g", "graphql.validation.enabled=" + on, "graphql.policy.enabled=" + on);
	}

	private static void takeTurns(List<SampleLoad> loads, int seconds, boolean measured) throws Exception {
		ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
		try {
			for (int i = 0; i < seconds; i++) {
				for (SampleLoad load : loads) {
					long end = System.nanoTime() + Duration.ofSeconds(1).toNanos();
					Callable<List<Double>> client = () -> load.requestUntil(end);
					for (Future<List<Double>> done : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
						List<Double> times = done.get();
						if (measured) {
							times.forEach(load.millis::addValue);
						}
					}
				}
			}
		}
		finally {
			threads.shutdownNow();
		}
	}

	/** Returns each request's milliseconds. A wrong answer ends the benchmark. */
	private List<Double> requestUntil(long end) {
		List<Double> times = new ArrayList<>();
		for (long start = System.nanoTime(); start < end; start = System.nanoTime()) {
			JsonNode answer = this.server.post(this.token, QUERY);
			times.add((System.nanoTime() - start) / 1e6);
			if (answer.has("errors") || !answer.at("/data/books/edges/0/node").hasNonNull("priceBought")) {
				throw new IllegalStateException("Wrong answer: " + answer);
			}
		}
		return times;
	}

	private String cells(int seconds) {
		return String.format(Locale.ROOT, "%,d | %.1f | %.1f", this.millis.getN() / seconds,
				this.millis.getPercentile(50), this.millis.getPercentile(99));
	}

}
