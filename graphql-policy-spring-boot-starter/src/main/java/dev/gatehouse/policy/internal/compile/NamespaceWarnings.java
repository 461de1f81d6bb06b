package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Clause;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Problems;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import org.jspecify.annotations.Nullable;

/**
 * Warns of unguarded operations under a mutation's namespace, as in
 * <code>mutation { account { remove } }</code>. Only the outer field is a root field, so
 * the inner ones need no grant unless they are marked.
 */
final class NamespaceWarnings {

	// A schema does not say which types are namespaces, so names and shapes have to.
	private static final Pattern MUTATIONS = Pattern.compile(".*Mutations?");

	private static final Pattern NAMESPACE = Pattern.compile(".*(Namespace|Operations|Ops|Commands|Actions)");

	private static final Pattern PAYLOAD = Pattern.compile(".*(Payload|Result|Response)");

	private final PolicyTable table;

	private final GuardedSchema schema;

	private final TableIndex index;

	private final Set<GraphQLObjectType> seen = new HashSet<>();

	private final Set<GraphQLObjectType> reachedByAnyone = new HashSet<>();

	private final Set<GraphQLObjectType> reported = new HashSet<>();

	private final List<Problem> warnings = new ArrayList<>();

	private @Nullable Set<GraphQLNamedType> typesWithPatterns;

	private NamespaceWarnings(PolicyTable table, TableIndex index) {
		this.table = table;
		this.schema = table.schema();
		this.index = index;
	}

	static List<Problem> in(PolicyTable table, TableIndex index) {
		NamespaceWarnings search = new NamespaceWarnings(table, index);
		GraphQLObjectType mutation = table.schema().schema().getMutationType();
		if (mutation != null) {
			search.seen.add(mutation);
			search.under(mutation, true);
		}
		return search.warnings;
	}

	private void under(GraphQLObjectType parent, boolean parentIsPublic) {
		for (GraphQLFieldDefinition field : parent.getFieldDefinitions()) {
			GuardedElement entry = guarded(parent, field);
			boolean isPublic = parentIsPublic
					&& ((entry != null) ? isGrantedToAnyone(entry) : !this.schema.isRoot(parent));
			for (GraphQLObjectType type : this.schema.resultTypes(field)) {
				if (!this.schema.isRoot(type) && isNamespace(field, type)) {
					// A second way into a namespace may be the public one.
					boolean entered = this.seen.add(type);
					if ((isPublic && this.reachedByAnyone.add(type)) || entered) {
						if ((isPublic || hasPattern(type)) && this.reported.add(type)) {
							warn(parent.getName() + "." + field.getName(), type);
						}
						under(type, isPublic);
					}
				}
			}
		}
	}

	private boolean isNamespace(GraphQLFieldDefinition field, GraphQLObjectType type) {
		if (PAYLOAD.matcher(type.getName()).matches()) {
			return false;
		}
		if (MUTATIONS.matcher(type.getName()).matches()) {
			return true;
		}
		boolean bare = field.getArguments().isEmpty();
		boolean takesInput = type.getFieldDefinitions().stream().anyMatch((each) -> !each.getArguments().isEmpty());
		return (NAMESPACE.matcher(type.getName()).matches() || (bare && takesInput)
				|| ((bare || takesInput) && hasPattern(type))) && this.index.isOnlyUnder(this.seen, type);
	}

	/** Whether a rule seems to cover a field of this type that is in fact open. */
	private boolean hasPattern(GraphQLObjectType type) {
		if (this.typesWithPatterns == null) {
			this.typesWithPatterns = new HashSet<>();
			for (Rule rule : this.table.rules()) {
				Clause clause = rule.clause();
				if (!clause.type().text().equals("*") && !clause.fields().isEmpty()) {
					for (GraphQLNamedType named : this.schema.names().resolve(clause.type(), new Problems())) {
						if (named instanceof GraphQLObjectType object && coversOpenField(clause, object)) {
							this.typesWithPatterns.add(object);
						}
					}
				}
			}
		}
		return this.typesWithPatterns.contains(type);
	}

	private boolean coversOpenField(Clause clause, GraphQLObjectType type) {
		return clause.fields()
			.stream()
			.map((name) -> new Glob(name.text()))
			.anyMatch((glob) -> !glob.isExact() && openFields(type).anyMatch(glob::matches));
	}

	private boolean isGrantedToAnyone(GuardedElement element) {
		return element.token() == GuardedElement.Token.NONE && this.index.rulesOn(element)
			.stream()
			.filter((rule) -> !rule.denies() && rule.policy().isUnconditional())
			.flatMap((rule) -> rule.policy().principals().stream())
			.anyMatch((principal) -> principal.kind() == Principal.Kind.ANYONE);
	}

	private void warn(String entry, GraphQLObjectType type) {
		String open = openFields(type).map((name) -> type.getName() + "." + name).collect(Collectors.joining(", "));
		if (!open.isEmpty()) {
			this.warnings.add(new Problem(Position.of(entry),
					"Whoever may use this mutation namespace can run its unguarded operations: " + open + ". Mark "
							+ type.getName() + " with @policy or list " + type.getName()
							+ ".* in graphql.policy.guard, and grant them."));
		}
	}

	private Stream<String> openFields(GraphQLObjectType type) {
		return type.getFieldDefinitions()
			.stream()
			.filter((field) -> guarded(type, field) == null)
			.map(GraphQLFieldDefinition::getName);
	}

	private @Nullable GuardedElement guarded(GraphQLObjectType type, GraphQLFieldDefinition field) {
		GuardedElement element = this.schema.element(type.getName(), field.getName());
		return (element != null && element.guarded()) ? element : null;
	}

}
