package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

/** Runs after packaging, so it shows what the jar's list of libraries leaves out. */
class PackagedJarIT extends CliFixture {

	private static final String JARS = System.getProperty("jar.prefix");

	@Override
	Result run(String... args) {
		List<String> command = new ArrayList<>(
				List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1",
						"-jar", JARS + "-cli.jar"));
		command.addAll(List.of(args));
		try {
			ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
			builder.environment().put("LC_ALL", "C");
			Process process = builder.start();
			String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
			return new Result(process.onExit().join().exitValue(), output, "").lacks("\tat ");
		}
		catch (IOException ex) {
			throw new AssertionError(ex);
		}
	}

	@Test
	void everyCommandRunsFromTheJarAlone() {
		String config = file("application.yml", "graphql.policy: {fresh-for: 1m, staff-roles: [staff]}");
		assertThat(library("check", "-c", config).is(0).out()).startsWith("7 policies").hasLineCount(1);
		library("explain", "--query", file("q.graphql", "{ books { cost } }"), "--role", "Staff").is(1, "near miss");
		library("test", TABLE).is(0, "15 passed");
		withPolicies("matrix", "[{'principal': 'role:şef', 'allow': {'Book': {'fields': 'cost'}}}]", "-f", "html").is(0,
				"<!DOCTYPE html>", "role:şef");
		run("diff", "-s", SCHEMA, file("old.json", "[]"), POLICIES).is(1, "+ staff gains Book.cost");
		library("check", "-c", file("bad.yml", "graphql.policy.mode: [")).is(2, "bad.yml");
		library("explain", "--field", "Book.cost", "--role", "boss", "--role-hierarchy", "boss > staff").is(0);
		run("init", "-s", SCHEMA, "-o", this.folder.toString()).is(0, "graphql-policy.schema.json");
		run("--version").is(0).lacks("not packaged");
	}

	@Test
	void starterShipsTheJsonSchemaAndHandsNobodyPicocli() throws IOException {
		try (JarFile starter = new JarFile(JARS + ".jar")) {
			assertThat(starter.stream().map(JarEntry::getName)).contains("META-INF/graphql-policy.schema.json")
				.noneMatch((name) -> name.startsWith("picocli"));
		}
		assertThat(Path.of(JARS).resolveSibling(".flattened-pom.xml")).content()
			.containsPattern("(?s)<artifactId>picocli</artifactId>((?!</dependency>).)*<optional>true</optional>");
	}

}
