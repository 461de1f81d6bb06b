package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.internal.file.Clause;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.file.PolicyReader;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;

/** Turns policy files into a table, or into one report of all that is wrong with them. */
public final class PolicyCompiler {

	private final Problems problems = new Problems();

	private final Problems warnings = new Problems();

	private final Map<String, Policy> byId = new HashMap<>();

	private final List<Rule> rules = new ArrayList<>();

	private final GuardedSchema schema;

	private final Extensions extensions;

	private final ClauseResolver resolver;

	private PolicyCompiler(GuardedSchema schema, Extensions extensions) {
		this.schema = schema;
		this.extensions = extensions;
		this.resolver = new ClauseResolver(schema, this.problems, this.warnings);
	}

	public static Compilation compile(GuardedSchema schema, List<PolicyFile> files, Extensions extensions) {
		return new PolicyCompiler(schema, extensions).compile(files);
	}

	private Compilation compile(List<PolicyFile> files) {
		this.schema.problems().forEach(this.problems::add);
		List<Policy> policies = new ArrayList<>();
		for (PolicyFile file : files) {
			policies.addAll(PolicyReader.read(file, this.extensions::hasCondition, this.problems));
		}
		policies.forEach(this::add);
		Condition.YIELDING.stream()
			.filter(this.extensions::hasCondition)
			.forEach((name) -> this.warnings.add(Position.of("PolicyCondition " + Text.quote(name)),
					"The bean keeps its meaning, and hides the built-in condition of that name. Rename it to use both."));
		List<Problem> errors = this.problems.toList();
		List<Problem> cautions = new ArrayList<>(this.warnings.toList());
		if (!errors.isEmpty()) {
			return new Compilation(null, errors, List.copyOf(cautions));
		}
		PolicyTable table = new PolicyTable(this.schema, this.extensions, policies, this.rules);
		TableIndex index = new TableIndex(table);
		cautions.addAll(NamespaceWarnings.in(table, index));
		cautions.addAll(NonNullWarnings.in(this.schema, index));
		return new Compilation(table, errors, List.copyOf(cautions));
	}

	private void add(Policy policy) {
		Policy first = (policy.id() != null) ? this.byId.putIfAbsent(policy.label(), policy) : null;
		if (first != null) {
			this.problems.add(policy.position(), "The id " + Text.quote(policy.label()) + " is also used at "
					+ first.position() + ". Give each policy its own.");
		}
		int from = this.rules.size();
		for (Clause clause : policy.clauses()) {
			this.rules.add(new Rule(this.rules.size(), policy, clause, this.resolver.resolve(clause)));
		}
		for (Principal principal : policy.principals()) {
			this.extensions.check(principal, this.problems);
		}
		if (policy.clauses().stream().anyMatch((clause) -> !clause.rows().isEmpty())) {
			checkRouteIndependence(policy);
		}
		if (!policy.isUnconditional()) {
			policy.condition().forEachLeaf((leaf) -> check(leaf, this.rules.subList(from, this.rules.size())));
		}
	}

	/** A row must get one answer, whichever field returns it, and in a query too. */
	private void checkRouteIndependence(Policy policy) {
		policy.clauses()
			.stream()
			.filter((clause) -> !clause.query().isEmpty())
			.forEach((clause) -> refuseWithRows(clause.query().get(0).position(), "\"query\""));
		policy.principals().forEach(this::checkRouteIndependence);
		policy.condition().forEachLeaf((leaf) -> {
			if (leaf instanceof Condition.Argument argument) {
				refuseWithRows(argument.position(), "\"argument\"");
			}
			else if (leaf instanceof Condition.Where where && where.arguments()) {
				refuseWithRows(where.test().position(), "\"where_argument\"");
			}
			else if (leaf instanceof Condition.Matches matches) {
				checkRouteIndependence(matches.principal());
			}
			else if (leaf instanceof Condition.Custom custom) {
				PolicyCondition bean = this.extensions.conditions().get(custom.name());
				if (bean != null && !bean.dependsOnCallerAlone()) {
					refuseWithRows(custom.position(), "the ofField condition " + Text.quote(custom.name()));
				}
			}
		});
	}

	private void checkRouteIndependence(Principal principal) {
		PolicyPrincipal bean = this.extensions.principals().get(principal.name());
		if (bean != null && !bean.dependsOnCallerAlone()) {
			refuseWithRows(principal.position(), "the ofField principal " + Text.quote(principal.name()));
		}
	}

	private void refuseWithRows(Position position, String what) {
		this.problems.add(position, "A policy with \"rows\" cannot have " + what
				+ ", because a row's answer does not depend on the route to it. Put the rules on rows into a policy of their own.");
	}

	private void check(Condition leaf, List<Rule> rulesOfPolicy) {
		if (leaf instanceof Condition.Matches matches) {
			this.extensions.check(matches.principal(), this.problems);
		}
		else if (leaf instanceof Condition.Custom custom) {
			this.extensions.check(custom, this.problems);
		}
		else if (!this.problems.isFull()) {
			new PathChecker(this.schema, this.extensions, this.problems, this.warnings).check(leaf, rulesOfPolicy);
		}
	}

}
