package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command about one set of policy files. */
abstract class PolicyCommand implements Callable<Integer> {

	@Spec
	CommandSpec spec = CommandSpec.create();

	@Option(names = { "-p", "--policy" }, required = true, paramLabel = "PATH",
			description = "A policy file, or a folder of them. Required; may be repeated.")
	List<Path> policies = new ArrayList<>();

	@Mixin
	ApplicationOptions application = new ApplicationOptions();

	@Override
	public final Integer call() {
		return status(run(this.application.load(this.policies), this.spec.commandLine().getOut()));
	}

	static int status(boolean fine) {
		return fine ? 0 : 1;
	}

	/** Returns whether all is fine. */
	abstract boolean run(ApplicationOptions.Loaded loaded, PrintWriter out);

}
