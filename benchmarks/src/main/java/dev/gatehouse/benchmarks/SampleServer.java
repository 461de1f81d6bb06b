package dev.gatehouse.benchmarks;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The sample's jar, running on loopback in a JVM of its own. */
final class SampleServer implements AutoCloseable {

	private final URL url;

	private final Path log;

	private final Process process;

	/** Returns at once. {@link #awaitStart()} waits. */
	SampleServer(String jar, String heap, String... properties) throws IOException {
		int port = freePort();
		List<String> command = new ArrayList<>(
				List.of(tool("java"), "-Xms" + heap, "-Xmx" + heap, "-XX:+ExitOnOutOfMemoryError", "-jar", jar,
						"--server.address=127.0.0.1", "--server.port=" + port, "--sample.tokens.access-time=1d"));
		Stream.of(properties).map("--"::concat).forEach(command::add);
		this.url = URI.create("http://127.0.0.1:" + port + "/graphql").toURL();
		this.log = Files.createTempFile("gatehouse-sample", ".log");
		this.process = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(this.log.toFile()).start();
	}

	void awaitStart() throws IOException, InterruptedException {
		for (int second = 0; !log().contains("Started SampleApplication"); second++) {
			if (this.process.waitFor(1, TimeUnit.SECONDS) || second > 180) {
				throw new IllegalStateException("The sample did not start:\n" + log());
			}
		}
	}

	/** The access token of an account whose password follows the demo's pattern. */
	String signIn(String name) {
		return post(null, "mutation { getJWT(username: \"%s\", password: \"%s-password\") { accessToken } }"
			.formatted(name, name)).requiredAt("/data/getJWT/accessToken").asString();
	}

	JsonNode post(@Nullable String token, String query) {
		try {
			return JsonMapper.shared().readTree(send(token, query, "application/json").getInputStream().readAllBytes());
		}
		catch (IOException ex) {
			throw new UncheckedIOException(query, ex);
		}
	}

	/** An anonymous subscription's events. */
	Stream<JsonNode> subscribe(String query) throws IOException {
		HttpURLConnection connection = send(null, query, "text/event-stream");
		return new BufferedReader(new InputStreamReader(connection.getInputStream(), StandardCharsets.UTF_8)).lines()
			.filter((line) -> line.startsWith("data:") && line.contains("{"))
			.map((line) -> JsonMapper.shared().readTree(line.substring("data:".length())));
	}

	/** The bytes that are left on the heap after a full collection. */
	long liveHeap() throws IOException {
		Process jcmd = new ProcessBuilder(tool("jcmd"), Long.toString(this.process.pid()), "GC.class_histogram")
			.redirectErrorStream(true)
			.start();
		String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
		Matcher total = Pattern.compile("(?m)^Total +\\d+ +(\\d+)").matcher(histogram);
		if (!total.find()) {
			throw new IllegalStateException("jcmd gave no histogram: " + histogram);
		}
		return Long.parseLong(total.group(1));
	}

	String log() throws IOException {
		return new String(Files.readAllBytes(this.log), StandardCharsets.UTF_8);
	}

	@Override
	public void close() throws IOException {
		this.process.destroyForcibly().onExit().join();
		Files.delete(this.log);
	}

	private HttpURLConnection send(@Nullable String token, String query, String accept) throws IOException {
		HttpURLConnection connection = (HttpURLConnection) this.url.openConnection();
		connection.setReadTimeout(30_000);
		connection.setDoOutput(true);
		connection.setRequestProperty("Content-Type", "application/json");
		connection.setRequestProperty("Accept", accept);
		if (token != null) {
			connection.setRequestProperty("Authorization", "Bearer " + token);
		}
		connection.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(Map.of("query", query)));
		return connection;
	}

	private static String tool(String name) {
		return Path.of(System.getProperty("java.home"), "bin", name).toString();
	}

	private static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

}
