package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.util.List;

import dev.gatehouse.policy.internal.file.Problem;

/** Prints problems as compilers do, so that editors and build servers link to them. */
final class ProblemPrinter {

	private ProblemPrinter() {
	}

	static void print(PrintWriter out, String severity, List<Problem> problems) {
		problems.forEach((problem) -> out.println(problem.position() + ": " + severity + ": " + problem.message()));
		if (problems.stream().anyMatch((problem) -> problem.message().matches("Unknown (principal|condition) .*"))) {
			out.println(
					"If a bean of the application defines it, name it with --custom-principal or --custom-condition.");
		}
	}

}
