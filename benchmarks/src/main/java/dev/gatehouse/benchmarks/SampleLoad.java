package dev.gatehouse.benchmarks;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.util.ListStatistics;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Starts the sample twice on loopback, with the starters off and on, and loads the two
 * over HTTP in turns of a second. Each client sends its next request when the last one is
 * answered.
 */
public final class SampleLoad {

	private static final int CLIENTS = 4;

	/**
	 * Has a constraint on its page size, and a guarded sort order and field, which staff
	 * may use.
	 */
	private static final String QUERY = "{ books(first: 10, sort: PRICE_BOUGHT) { edges { node { title author priceBought } } } }";

	private static final String INVALID_QUERY = "{ books(first: 101) { edges { cursor } } }";

	private final boolean on;

	private final URL url;

	private final Process server;

	private @Nullable String token;

	private Tally tally = new Tally();

	private SampleLoad(String jar, boolean on) throws IOException {
		int port = freePort();
		this.on = on;
		this.url = URI.create("http://127.0.0.1:" + port + "/graphql").toURL();
		this.server = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Xms1g",
				"-Xmx1g", "-jar", jar, "--server.address=127.0.0.1", "--server.port=" + port,
				"--graphql.validation.enabled=" + on, "--graphql.policy.enabled=" + on)
			.redirectOutput(ProcessBuilder.Redirect.DISCARD)
			.redirectError(ProcessBuilder.Redirect.INHERIT)
			.start();
	}

	public static void main(String[] args) throws Exception {
		if (args.length != 2 || !Files.isRegularFile(Path.of(args[0])) || !args[1].matches("[1-9][0-9]{0,2}")) {
			System.err.println("Usage: SampleLoad SAMPLE_JAR SECONDS");
			System.exit(2);
		}
		int seconds = Integer.parseInt(args[1]);
		List<SampleLoad> loads = new ArrayList<>();
		try {
			for (boolean on : List.of(false, true)) {
				SampleLoad load = new SampleLoad(args[0], on);
				loads.add(load);
				load.signIn();
			}
			// The JIT gets little of two busy cores, so the warm-up has to be long.
			takeTurns(loads, 3 * seconds);
			takeTurns(loads, seconds);
			System.out.println("| Starters | Requests a second | p50, ms | p99, ms | Errors |\n|---|--:|--:|--:|--:|");
			loads.forEach((load) -> System.out.println("| " + (load.on ? "on" : "off") + load.tally.cells(seconds)));
		}
		finally {
			loads.forEach((load) -> load.server.destroy());
			for (SampleLoad load : loads) {
				load.server.waitFor();
			}
		}
	}

	private static void takeTurns(List<SampleLoad> loads, int seconds) throws Exception {
		loads.forEach((load) -> load.tally = new Tally());
		for (int i = 0; i < seconds; i++) {
			for (SampleLoad load : loads) {
				load.runForASecond();
			}
		}
	}

	private static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

	private void signIn() throws InterruptedException {
		String staff = tokenOnceStarted();
		expectRefusalIfOn(QUERY);
		this.token = staff;
		expectRefusalIfOn(INVALID_QUERY);
	}

	private String tokenOnceStarted() throws InterruptedException {
		for (int attempt = 0; attempt < 120 && this.server.isAlive(); attempt++) {
			JsonNode answer = post(
					"mutation { getJWT(username: \"staff\", password: \"staff-password\") { accessToken } }");
			if (answer != null) {
				return answer.at("/data/getJWT/accessToken").asString();
			}
			Thread.sleep(1000);
		}
		throw new IllegalStateException("The sample did not start. Run its jar by hand to see why.");
	}

	// Shows that the switch works, and that the measured query passes through the
	// starter.
	private void expectRefusalIfOn(String query) {
		if ((post(query) == null) != this.on) {
			throw new IllegalStateException("The sample should have " + (this.on ? "refused " : "answered ") + query);
		}
	}

	private void runForASecond() throws Exception {
		long end = System.nanoTime() + Duration.ofSeconds(1).toNanos();
		Callable<Boolean> client = () -> {
			for (long start = System.nanoTime(); start < end; start = System.nanoTime()) {
				JsonNode answer = post(QUERY);
				this.tally.add((System.nanoTime() - start) / 1e6,
						answer != null && answer.at("/data/books/edges/0/node").hasNonNull("priceBought"));
			}
			return true;
		};
		ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
		try {
			for (Future<Boolean> done : threads.invokeAll(Collections.nCopies(CLIENTS, client))) {
				done.get();
			}
		}
		finally {
			threads.shutdownNow();
		}
	}

	/**
	 * Returns null if the request fails in any way.
	 */
	private @Nullable JsonNode post(String query) {
		try {
			HttpURLConnection connection = (HttpURLConnection) this.url.openConnection();
			connection.setReadTimeout(10_000);
			connection.setDoOutput(true);
			connection.setRequestProperty("Content-Type", "application/json");
			connection.setRequestProperty("Accept", "application/json");
			if (this.token != null) {
				connection.setRequestProperty("Authorization", "Bearer " + this.token);
			}
			connection.getOutputStream()
				.write(JsonMapper.shared().writeValueAsString(Map.of("query", query)).getBytes(StandardCharsets.UTF_8));
			JsonNode answer = JsonMapper.shared().readTree(connection.getInputStream().readAllBytes());
			return answer.has("errors") ? null : answer;
		}
		catch (IOException ex) {
			return null;
		}
	}

	private static final class Tally {

		private final ListStatistics millis = new ListStatistics();

		private int errors;

		synchronized void add(double time, boolean right) {
			this.millis.addValue(time);
			this.errors += right ? 0 : 1;
		}

		synchronized String cells(int seconds) {
			return String.format(Locale.ROOT, " | %,d | %.1f | %.1f | %d |", this.millis.getN() / seconds,
					this.millis.getPercentile(50), this.millis.getPercentile(99), this.errors);
		}

	}

}
