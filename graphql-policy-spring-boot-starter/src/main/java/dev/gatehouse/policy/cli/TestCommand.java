package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.MockCaller;
import dev.gatehouse.policy.internal.review.PolicySetup;
import dev.gatehouse.policy.internal.review.TableCase;
import dev.gatehouse.policy.internal.review.TableReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "test",
		description = "Runs tables of callers, fields and expected results, and lists the policies that no test reached.")
final class TestCommand extends PolicyCommand {

	@Parameters(arity = "1..*", paramLabel = "FILE", description = "A test table, or a folder of them.")
	List<Path> tables = new ArrayList<>();

	@Option(names = "--require-coverage", description = "Count a policy that no test reached as a finding.")
	boolean requireCoverage;

	@Override
	boolean run(ApplicationOptions.Loaded loaded, PrintWriter out) {
		PolicySetup setup = loaded.setup();
		PolicyTable table = setup.table();
		List<TableCase> cases = new ArrayList<>();
		boolean readable = true;
		for (PolicyFile file : InputFiles.jsonFiles(this.tables)) {
			try {
				cases.addAll(TableReader.read(file, table));
			}
			catch (BadInputException ex) {
				out.println(ex.getMessage());
				readable = false;
			}
		}
		if (!readable) {
			return false;
		}
		CallerResolver callers = setup.callerResolver();
		Instant now = Instant.now();
		List<TableCase.Outcome> outcomes = cases.stream()
			.map((test) -> test.run(table, (caller) -> callers.of(MockCaller.detailsOf(caller)), now))
			.toList();
		List<TableCase.Outcome> failed = outcomes.stream().filter((outcome) -> !outcome.passed()).toList();
		failed.forEach((outcome) -> out.printf("FAILED %s%n%n", outcome.report()));
		List<Policy> unreached = TableCase.unreached(table, outcomes);
		unreached.forEach((policy) -> out.println("No test reached " + Text.oneLine(policy.label()) + "."));
		out.println((outcomes.size() - failed.size()) + " passed, " + failed.size() + " failed, "
				+ (table.policies().size() - unreached.size()) + " of " + table.policies().size()
				+ " policies reached.");
		return failed.isEmpty() && (unreached.isEmpty() || !this.requireCoverage);
	}

}
