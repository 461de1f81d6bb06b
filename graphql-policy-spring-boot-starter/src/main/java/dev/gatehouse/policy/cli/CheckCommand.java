package dev.gatehouse.policy.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.RowIdWarnings;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.review.DeadRuleWarnings;
import dev.gatehouse.policy.internal.review.FieldQuestion;
import dev.gatehouse.policy.internal.review.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "check", description = "Reports what start-up would, and also fields and rows that nobody can reach, "
		+ "allows that a deny always covers, and mutations that take an unchecked id.")
final class CheckCommand extends PolicyCommand {

	@Option(names = "--allow-warnings", description = "Exit with 0 if there are warnings but no errors.")
	boolean allowWarnings;

	@Option(names = "--allowed-rows", paramLabel = "TYPE.FIELD", split = ",",
			description = "Mutations whose resolvers check rows themselves, as with @AllowedRows.")
	List<String> selfChecking = new ArrayList<>();

	@Override
	boolean run(ApplicationOptions.Loaded loaded, PrintWriter out) {
		List<Problem> errors = new ArrayList<>(loaded.compilation().problems());
		List<Problem> warnings = new ArrayList<>(loaded.compilation().warnings());
		GraphQlPolicyProperties properties = loaded.settings().policy();
		if (properties.getIntrospection() == GraphQlPolicyProperties.Introspection.FILTERED
				&& loaded.settings().schemaPrinter()) {
			errors.add(new Problem(Position.of("spring.graphql.schema.printer.enabled"),
					"The printer would show the schema that filtered introspection hides. Turn it off."));
		}
		if (properties.isStrict()) {
			errors.addAll(warnings);
			warnings.clear();
		}
		warnings.addAll(loaded.settings().notEnforced());
		PolicyTable table = loaded.compilation().table();
		List<Problem> unchecked = (table != null) ? uncheckedIds(table) : List.of();
		if (table != null) {
			warnings.addAll(unchecked);
			warnings.addAll(DeadRuleWarnings.in(loaded.setup()));
		}
		ProblemPrinter.print(out, "error", errors);
		ProblemPrinter.print(out, "warning", warnings);
		if (!unchecked.isEmpty()) {
			out.println("The command line sees no controllers. Name those that take @AllowedRows with --allowed-rows.");
		}
		String size = (table == null) ? "" : Wording.count(table.policies().size(), "policy", "policies") + ", "
				+ Wording.size(table.schema().elements()) + ", ";
		out.println(size + Wording.count(errors.size(), "error", "errors") + ", "
				+ Wording.count(warnings.size(), "warning", "warnings") + ".");
		return errors.isEmpty() && (warnings.isEmpty() || this.allowWarnings);
	}

	private List<Problem> uncheckedIds(PolicyTable table) {
		Set<String> named = this.selfChecking.stream()
			.map((name) -> new FieldQuestion(table.schema(), name, null, null, null).coordinate())
			.collect(Collectors.toSet());
		return RowIdWarnings.in(table, (field) -> named.contains(field.toString()));
	}

}
