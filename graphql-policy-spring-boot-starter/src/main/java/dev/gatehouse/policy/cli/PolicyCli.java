package dev.gatehouse.policy.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

import dev.gatehouse.policy.internal.compile.InvalidPolicyException;
import dev.gatehouse.policy.internal.review.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of the {@code cli} jar. */
@Command(name = "graphql-policy",
		description = "Writes, checks, tests and explains policy files, with no running application.",
		mixinStandardHelpOptions = true, scope = ScopeType.INHERIT, sortOptions = false, abbreviateSynopsis = true,
		usageHelpWidth = 100, versionProvider = PolicyCli.Version.class, synopsisSubcommandLabel = "COMMAND",
		subcommands = { InitCommand.class, CheckCommand.class, ExplainCommand.class, TestCommand.class,
				MatrixCommand.class, DiffCommand.class },
		footer = "%nExit status: 0 when fine, 1 on findings, 2 on a wrong call.")
public final class PolicyCli {

	private PolicyCli() {
	}

	@SuppressWarnings("SystemConsoleNull")
	public static void main(String[] args) {
		// A pipe or file gets UTF-8, so that names survive a build agent's C locale.
		Console console = System.console();
		Charset charset = (console != null) ? console.charset() : StandardCharsets.UTF_8;
		System.exit(run(new PrintWriter(System.out, true, charset), new PrintWriter(System.err, true, charset), args));
	}

	static int run(PrintWriter out, PrintWriter err, String... args) {
		int status = new CommandLine(new PolicyCli()).setOut(out)
			.setErr(err)
			.setExpandAtFiles(false)
			.setCaseInsensitiveEnumValuesAllowed(true)
			.setParameterExceptionHandler((ex, given) -> wrongCall(ex))
			.setExecutionExceptionHandler(PolicyCli::failed)
			.execute(args);
		out.flush();
		err.flush();
		return status;
	}

	private static int wrongCall(ParameterException ex) {
		CommandLine command = ex.getCommandLine();
		command.getErr().println(ex.getMessage());
		UnmatchedArgumentException.printSuggestions(ex, command.getErr());
		command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
		return CommandLine.ExitCode.USAGE;
	}

	private static int failed(Exception ex, CommandLine command, ParseResult parsed) throws Exception {
		if (ex instanceof InvalidPolicyException invalid) {
			ProblemPrinter.print(command.getErr(), "error", invalid.problems());
			return PolicyCommand.status(false);
		}
		if (ex instanceof BadInputException) {
			command.getErr().println(ex.getMessage());
			return CommandLine.ExitCode.USAGE;
		}
		throw ex;
	}

	static final class Version implements CommandLine.IVersionProvider {

		@Override
		public String[] getVersion() {
			String version = PolicyCli.class.getPackage().getImplementationVersion();
			return new String[] { "graphql-policy " + ((version != null) ? version : "(not packaged)") };
		}

	}

}
