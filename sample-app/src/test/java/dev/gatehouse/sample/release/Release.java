package dev.gatehouse.sample.release;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.gatehouse.sample.support.Client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** The last release, as {@code .ci/release} builds it. */
final class Release {

	/** The system property that names its folder. */
	static final String DIR = "release.dir";

	private Release() {
	}

	static Path path(String name) {
		return Path.of(System.getProperty(DIR), name);
	}

	static ProcessBuilder java(Path jar, List<String> arguments) {
		List<String> command = new ArrayList<>(
				List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1",
						"-XX:+UseSerialGC", "-jar", jar.toAbsolutePath().toString()));
		command.addAll(arguments);
		return new ProcessBuilder(command);
	}

	/** Starts the released sample, and stops it when the work is done. */
	static <T> T withSample(List<String> properties, Function<Client, T> work) throws Exception {
		Path log = Path.of("target", "released-sample.log");
		Process sample = java(path("sample-app.jar"),
				Stream.concat(Stream.of("server.port=0"), properties.stream()).map("--"::concat).toList())
			.redirectErrorStream(true)
			.redirectOutput(log.toFile())
			.start();
		try {
			await().atMost(Duration.ofMinutes(3))
				.until(() -> !sample.isAlive() || Files.readString(log).contains("Started SampleApplication"));
			Matcher port = Pattern.compile("Tomcat started on port (\\d+)").matcher(Files.readString(log));
			assertThat(port.find()).as("The released sample has started. See %s", log).isTrue();
			return work.apply(new Client(Integer.parseInt(port.group(1)), null));
		}
		finally {
			sample.destroy();
			sample.waitFor();
		}
	}

}
