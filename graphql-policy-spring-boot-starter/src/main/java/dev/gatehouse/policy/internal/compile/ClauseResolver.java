package dev.gatehouse.policy.internal.compile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.file.Clause;
import dev.gatehouse.policy.internal.file.Name;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLNamedType;
import org.jspecify.annotations.Nullable;

/** Resolves a clause's names to elements, and reports those that would have no effect. */
final class ClauseResolver {

	private final GuardedSchema schema;

	private final Problems problems;

	private final Problems warnings;

	// Generated files repeat their patterns, and a wildcard costs a pass over the schema.
	private final Map<String, Target> targets = new HashMap<>();

	private final Set<String> goodRootPatterns = new HashSet<>();

	ClauseResolver(GuardedSchema schema, Problems problems, Problems warnings) {
		this.schema = schema;
		this.problems = problems;
		this.warnings = warnings;
	}

	/** The indexes of the guarded elements that the clause covers, in order. */
	int[] resolve(Clause clause) {
		for (Name pattern : clause.query()) {
			checkRootPattern(pattern);
		}
		Target target = target(clause.type());
		if (target == null) {
			return new int[0];
		}
		if (clause.fields().size() == 1 && clause.arguments().isEmpty() && clause.rows().isEmpty()) {
			return resolve(clause, target, clause.fields().get(0), false);
		}
		Set<int[]> parts = Collections.newSetFromMap(new IdentityHashMap<>(4));
		clause.fields().forEach((name) -> parts.add(resolve(clause, target, name, false)));
		clause.arguments().forEach((name) -> parts.add(resolve(clause, target, name, true)));
		if (!clause.rows().isEmpty()) {
			parts.add(resolveRows(clause, target.types()));
		}
		return (parts.size() == 1) ? parts.iterator().next() : union(parts);
	}

	private int[] resolveRows(Clause clause, List<GraphQLNamedType> types) {
		boolean named = !clause.type().text().equals("*");
		List<String> covered = named ? this.schema.objectTypes(types.get(0).getName())
				: List.copyOf(this.schema.rowTypes());
		List<String> open = covered.stream().filter((type) -> !this.schema.rowTypes().contains(type)).toList();
		if (covered.isEmpty() || !open.isEmpty()) {
			this.problems.add(clause.type().position(), (open.isEmpty() ? "No such type has guarded rows"
					: "The rows of " + String.join(", ", open) + " are not guarded")
					+ ", so this rule would not restrict them. Mark the type with @rowPolicy or list it in graphql.policy.rows.guard.");
			return new int[0];
		}
		BitSet elements = new BitSet();
		for (Name action : clause.rows()) {
			List<GuardedElement> matches = covered.stream()
				.flatMap((type) -> (action.text().equals("*") ? this.schema.actions(type) : List.of(action.text()))
					.stream()
					.map((each) -> this.schema.rows(type, each)))
				.filter(Objects::nonNull)
				.toList();
			matches.forEach((element) -> elements.set(element.index()));
			if (matches.isEmpty()) {
				this.problems.unknown(action.position(), named ? "action of " + types.get(0).getName() : "action",
						action.text(),
						() -> covered.stream()
							.flatMap((type) -> this.schema.actions(type).stream())
							.distinct()
							.toList());
			}
		}
		return elements.stream().toArray();
	}

	/** Null after a problem, which each use of the name reports again. */
	private @Nullable Target target(Name type) {
		Target target = this.targets.get(type.text());
		if (target == null) {
			List<GraphQLNamedType> types = this.schema.names().resolve(type, this.problems);
			if (!types.isEmpty()) {
				target = new Target(types,
						(types.size() == 1) ? this.schema.elementsOf(types.get(0).getName()) : Map.of(),
						new HashMap<>(), new HashMap<>());
				this.targets.put(type.text(), target);
			}
		}
		return target;
	}

	private static int[] union(Set<int[]> parts) {
		return parts.stream().flatMapToInt(Arrays::stream).sorted().distinct().toArray();
	}

	private void checkRootPattern(Name pattern) {
		Glob glob = new Glob(pattern.text());
		Set<String> roots = this.schema.rootFields();
		if (roots.contains(pattern.text()) || this.goodRootPatterns.contains(pattern.text())
				|| roots.stream().anyMatch(glob::matches)) {
			this.goodRootPatterns.add(pattern.text());
		}
		else {
			unmatched(pattern, "root field", () -> roots);
		}
	}

	private int[] resolve(Clause clause, Target target, Name name, boolean arguments) {
		GuardedElement exact = arguments ? null : target.elements().get(name.text());
		if (exact != null && exact.guarded() && exact.kind() != GuardedElement.Kind.ARGUMENT) {
			return new int[] { exact.index() };
		}
		List<GraphQLNamedType> types = target.types();
		Map<String, Match> known = arguments ? target.arguments() : target.fields();
		Match match = known.get(name.text());
		if (match == null) {
			match = match(types, name.text(), arguments);
			known.put(name.text(), match);
		}
		if (!match.found) {
			String what = (arguments ? "argument" : "field")
					+ ((types.size() == 1) ? " of " + types.get(0).getName() : "");
			unmatched(name, what,
					() -> types.stream().flatMap((type) -> SchemaNames.members(type, arguments).stream()).toList());
		}
		else if (!match.open.isEmpty()) {
			checkOpen(clause, name, match.open, match.elements.length > 0);
		}
		return match.elements;
	}

	private void unmatched(Name name, String what, Supplier<Collection<String>> valid) {
		if (!name.text().contains("*")) {
			this.problems.unknown(name.position(), what, name.text(), valid);
		}
		else {
			this.problems.add(name.position(), "The pattern " + Text.quote(name.text()) + " matches no " + what + "."
					+ (this.problems.isFull() ? "" : Text.suggest(name.text(), valid.get())));
		}
	}

	private void checkOpen(Clause clause, Name name, Set<String> open, boolean coversAnyElement) {
		boolean exact = !name.text().contains("*");
		boolean namedType = !clause.type().text().equals("*");
		boolean misleading = clause.deny() ? (exact || namedType) : (exact && (namedType || !coversAnyElement));
		boolean tolerated = !clause.deny()
				&& this.schema.properties().getProtect() == GraphQlPolicyProperties.Protect.ANNOTATED;
		Problems report = (misleading && !tolerated) ? this.problems : this.warnings;
		if (misleading || !coversAnyElement) {
			report.add(name.position(), report.isFull() ? "" : idleMessage(clause, List.copyOf(open)));
		}
	}

	private static String idleMessage(Clause clause, List<String> open) {
		String first = open.get(0);
		String others = (open.size() == 1) ? ""
				: ((open.size() == 2) ? ", nor is " : ", nor are ") + String.join(", ", open.subList(1, open.size()));
		String them = (open.size() == 1) ? "it" : "them";
		String fix = first.contains(".__") ? "Set graphql.policy.introspection to policy"
				: "Mark " + them + " with @policy or list " + them + " in graphql.policy.guard";
		return first + " is not guarded" + others + ", so this " + (clause.deny() ? "deny" : "allow")
				+ " would not restrict " + them + ". " + fix + ", or leave " + them + " out of the rule.";
	}

	private Match match(List<GraphQLNamedType> types, String pattern, boolean arguments) {
		Glob glob = new Glob(pattern);
		Match match = new Match();
		BitSet elements = new BitSet();
		for (GraphQLNamedType type : types) {
			for (String member : candidates(type, glob, pattern, arguments)) {
				if (glob.matches(member)) {
					match.found = true;
					for (GraphQLNamedType concrete : this.schema.concrete(type)) {
						GuardedElement element = this.schema.element(concrete.getName(), member);
						if (element != null && element.guarded()) {
							elements.set(element.index());
						}
						else {
							match.open.add(concrete.getName() + "." + member);
						}
					}
				}
			}
		}
		match.elements = elements.stream().toArray();
		return match;
	}

	private List<String> candidates(GraphQLNamedType type, Glob glob, String pattern, boolean arguments) {
		if (glob.isExact() && type instanceof GraphQLFieldsContainer container && !arguments
				&& container.getFieldDefinition(pattern) != null) {
			return List.of(pattern);
		}
		List<String> members = SchemaNames.members(type, arguments);
		if (!arguments && type.equals(this.schema.schema().getQueryType())) {
			for (String meta : GuardedElementFinder.META_FIELDS) {
				if (glob.isExact() || this.schema.element(type.getName(), meta) != null) {
					members.add(meta);
				}
			}
		}
		return members;
	}

	/**
	 * The types that a key stands for, and what each pattern has matched in them.
	 *
	 * @param elements those of the only type, by name, so that most names need no
	 * matching
	 */
	private record Target(List<GraphQLNamedType> types, Map<String, GuardedElement> elements, Map<String, Match> fields,
			Map<String, Match> arguments) {
	}

	private static final class Match {

		boolean found;

		int[] elements = {};

		/** The matching elements that are not guarded. */
		final Set<String> open = new LinkedHashSet<>();

	}

}
