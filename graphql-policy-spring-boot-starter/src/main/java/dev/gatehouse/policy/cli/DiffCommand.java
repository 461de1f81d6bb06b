package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.review.Diff;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "diff",
		description = "Shows who gains and who loses which field or action on rows. Any change is a finding.")
final class DiffCommand implements Callable<Integer> {

	@Spec
	CommandSpec spec = CommandSpec.create();

	@Parameters(index = "0", paramLabel = "OLD", description = "The old policy file, or a folder of them.")
	Path before = Path.of("");

	@Parameters(index = "1", paramLabel = "NEW", description = "The new one.")
	Path after = Path.of("");

	@Mixin
	ApplicationOptions application = new ApplicationOptions();

	@Option(names = "--old-schema", paramLabel = "PATH", description = "The old schema, if it changed too.")
	List<Path> oldSchemas = new ArrayList<>();

	@Option(names = "--old-config", paramLabel = "FILE", description = "The old configuration, if it changed too.")
	@Nullable Path oldConfig;

	@Option(names = "--old-role-hierarchy", paramLabel = "TEXT",
			description = "The old role hierarchy, if it changed too. An empty text stands for none.")
	List<String> oldHierarchy = new ArrayList<>();

	@Override
	public Integer call() {
		ApplicationOptions.Loaded old = this.application.load(List.of(this.before),
				this.oldSchemas.isEmpty() ? this.application.schemas : this.oldSchemas,
				(this.oldConfig != null) ? this.oldConfig : this.application.config,
				this.oldHierarchy.isEmpty() ? this.application.hierarchy : this.oldHierarchy);
		ApplicationOptions.Loaded current = this.application.load(List.of(this.after));
		List<Diff.Change> changes = Diff.between(old.setup(), current.setup());
		PrintWriter out = this.spec.commandLine().getOut();
		changes.forEach(out::println);
		List<Problem> switchedOff = new ArrayList<>(current.settings().notEnforced());
		switchedOff.removeAll(old.settings().notEnforced());
		ProblemPrinter.print(out, "warning", switchedOff);
		out.println(changes.isEmpty() ? "Nobody gains or loses a field." : count(changes, '+') + " gained, "
				+ count(changes, '-') + " lost, " + count(changes, '~') + " on other terms.");
		return PolicyCommand.status(changes.isEmpty() && switchedOff.isEmpty());
	}

	private static long count(List<Diff.Change> changes, char sign) {
		return changes.stream().filter((change) -> change.sign() == sign).count();
	}

}
