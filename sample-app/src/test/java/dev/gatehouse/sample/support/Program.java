package dev.gatehouse.sample.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

import static org.assertj.core.api.Assertions.assertThat;

/** Another program's run, with its output and error streams together. */
public record Program(int exitCode, String output) {

	public static Program run(ProcessBuilder command) throws IOException, InterruptedException {
		Path log = Files.createTempFile(Path.of("target"), "program", ".log");
		Process process = command.redirectErrorStream(true).redirectOutput(log.toFile()).start();
		try {
			boolean ended = process.waitFor(3, TimeUnit.MINUTES);
			assertThat(ended).as("%s has ended, after printing:%n%s", command.command(), Files.readString(log))
				.isTrue();
			return new Program(process.exitValue(), Files.readString(log));
		}
		finally {
			process.destroyForcibly();
			Files.delete(log);
		}
	}

	/** The output of a run that must have succeeded. */
	public String success() {
		assertThat(this.exitCode).as("Exit code after:%n%s", this.output).isZero();
		return this.output;
	}

}
