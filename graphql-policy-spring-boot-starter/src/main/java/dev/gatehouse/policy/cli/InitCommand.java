package dev.gatehouse.policy.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

import dev.gatehouse.policy.internal.compile.Compilation;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.PolicyCompiler;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.RowIdWarnings;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.review.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

import org.springframework.core.io.ClassPathResource;

@Command(name = "init",
		description = "Writes a first policies.json, which grants every operation to signed-in callers, "
				+ "and a test table for it. It never overwrites a file.")
final class InitCommand implements Callable<Integer> {

	@Spec
	CommandSpec spec = CommandSpec.create();

	@Mixin
	ApplicationOptions application = new ApplicationOptions();

	@Option(names = { "-o", "--output" }, paramLabel = "FOLDER",
			description = "Where to write. The default is the current folder.")
	Path folder = Path.of("");

	@Override
	public Integer call() throws IOException {
		Path policies = this.folder.resolve("policies.json");
		Path tests = this.folder.resolve("policy-tests.json");
		for (Path file : List.of(policies, tests)) {
			if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
				throw new BadInputException(file + ": The file exists, so nothing was written. "
						+ "Move it away, or name another folder with --output.");
			}
		}
		GuardedSchema schema = this.application.schema();
		FirstPolicies first = new FirstPolicies(schema);
		Compilation compilation = PolicyCompiler.compile(schema,
				List.of(PolicyFile.of(policies.toString(), first.policies())), Extensions.NONE);
		PolicyTable table = compilation.orThrow();
		Map<Path, String> files = new LinkedHashMap<>();
		files.put(policies, first.policies());
		files.put(tests, first.tests());
		if (!Files.exists(this.folder.resolve(FirstPolicies.JSON_SCHEMA), LinkOption.NOFOLLOW_LINKS)) {
			files.put(this.folder.resolve(FirstPolicies.JSON_SCHEMA),
					new ClassPathResource("META-INF/" + FirstPolicies.JSON_SCHEMA, InitCommand.class.getClassLoader())
						.getContentAsString(StandardCharsets.UTF_8));
		}
		PrintWriter out = this.spec.commandLine().getOut();
		files.forEach((file, text) -> {
			write(file, text);
			out.println("Wrote " + file);
		});
		ProblemPrinter.print(out, "warning", compilation.warnings());
		ProblemPrinter.print(out, "warning", RowIdWarnings.in(table, (field) -> false));
		printNextSteps(out, first, policies, tests);
		return 0;
	}

	private void write(Path file, String text) {
		try {
			if (!Files.isDirectory(this.folder.toAbsolutePath())) {
				Files.createDirectories(this.folder);
			}
			Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
		}
		catch (FileAlreadyExistsException ex) {
			throw new BadInputException(ex.getFile() + ": A file is in the way.");
		}
		catch (IOException ex) {
			throw InputFiles.unusable(file, ex);
		}
	}

	private void printNextSteps(PrintWriter out, FirstPolicies first, Path policies, Path tests) {
		StringBuilder options = new StringBuilder();
		for (OptionSpec option : this.spec.commandLine().getParseResult().matchedOptionsSet()) {
			if (!option.longestName().equals("--output")) {
				option.originalStringValues()
					.forEach((value) -> options.append(option.shortestName())
						.append(' ')
						.append(word(value))
						.append(' '));
			}
		}
		options.append("-p ").append(word(policies.toString()));
		"""

				Signed-in callers may now use every operation, and anonymous callers none.%s

				Next:
				  1. Put policies.json on the class path, as in src/main/resources.
				  2. Start with graphql.policy.mode=audit. It denies nothing, and logs what it would deny.
				  3. Narrow the grants, keep the table in step, and run:
				       graphql-policy check %s
				       graphql-policy test %s %2$s
				  4. Leave audit mode, and set graphql.policy.strict=true so that a warning stops start-up.
				"""
			.formatted(first.grantsToStaff() ? " What is marked is granted to staff only." : "", options,
					word(tests.toString()))
			.lines()
			.forEach(out::println);
	}

	/** Quotes text for a shell, where it needs that. */
	private static String word(String text) {
		return text.matches("[\\w./:@,=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
	}

}
