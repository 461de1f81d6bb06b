package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.file.Clause;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.PolicyReader;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;

/** Turns policy files into a table, or into one report of all that is wrong with them. */
public final class PolicyCompiler {

	private PolicyCompiler() {
	}

	public static Compilation compile(GuardedSchema schema, List<PolicyFile> files, Extensions extensions) {
		Problems problems = new Problems();
		Problems warnings = new Problems();
		schema.problems().forEach((problem) -> problems.add(problem.position(), problem.message()));
		List<Policy> policies = new ArrayList<>();
		for (PolicyFile file : files) {
			policies.addAll(PolicyReader.read(file, problems));
		}
		ClauseResolver resolver = new ClauseResolver(schema, problems, warnings);
		Map<String, Policy> byId = new HashMap<>();
		List<Rule> rules = new ArrayList<>();
		for (Policy policy : policies) {
			Policy first = (policy.id() != null) ? byId.putIfAbsent(policy.label(), policy) : null;
			if (first != null) {
				problems.add(policy.position(), "The id " + Text.quote(policy.label()) + " is also used at "
						+ first.position() + ". Give each policy its own.");
			}
			int from = rules.size();
			for (Clause clause : policy.clauses()) {
				rules.add(new Rule(rules.size(), policy, clause, resolver.resolve(clause)));
			}
			for (Principal principal : policy.principals()) {
				extensions.check(principal, problems);
			}
			policy.condition().forEachLeaf((leaf) -> {
				if (leaf instanceof Condition.Matches matches) {
					extensions.check(matches.principal(), problems);
				}
				else if (leaf instanceof Condition.Custom custom) {
					extensions.check(custom, problems);
				}
				else if (leaf instanceof Condition.Argument argument) {
					ArgumentPaths.check(argument, rules.subList(from, rules.size()), schema, problems);
				}
			});
		}
		List<Problem> errors = problems.toList();
		List<Problem> cautions = new ArrayList<>(warnings.toList());
		cautions.addAll(schema.warnings());
		return new Compilation(errors.isEmpty() ? new PolicyTable(schema, extensions, policies, rules) : null, errors,
				List.copyOf(cautions));
	}

}
