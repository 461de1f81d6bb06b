package dev.gatehouse.policy.internal.compile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problem;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Warns of non-null fields whose denial would null their parent. A field that is granted
 * to everybody who can get to it is never denied, and gets no warning.
 */
final class NonNullWarnings {

	private final GuardedSchema schema;

	private final TableIndex index;

	private final GuardedElement element;

	private final List<Rule> rules;

	private NonNullWarnings(GuardedSchema schema, TableIndex index, GuardedElement element) {
		this.schema = schema;
		this.index = index;
		this.element = element;
		this.rules = index.rulesOn(element);
	}

	static List<Problem> in(GuardedSchema schema, TableIndex index) {
		List<Problem> warnings = new ArrayList<>();
		for (GuardedElement element : schema.elements()) {
			if (element.kind() == GuardedElement.Kind.FIELD && !element.isMadeUp()
					&& schema.schema().getType(element.type()) instanceof GraphQLObjectType type) {
				GraphQLFieldDefinition field = type.getFieldDefinition(element.member());
				if (field != null && GraphQLTypeUtil.isNonNull(field.getType())
						&& new NonNullWarnings(schema, index, element).canNull(type)) {
					warnings.add(new Problem(Position.of(element.coordinate()),
							"The field is non-null, so a denial nulls its parent. Make it nullable to avoid that."));
				}
			}
		}
		return warnings;
	}

	private boolean canNull(GraphQLObjectType parent) {
		if (this.rules.stream().anyMatch(Rule::denies)) {
			return true;
		}
		return this.element.root() ? canNullResponse(parent) : hasPathForDeniedCaller();
	}

	// Denying anonymous callers takes nothing from them if they may use no other field.
	private boolean canNullResponse(GraphQLObjectType root) {
		String name = this.element.member();
		if (this.element.token() == GuardedElement.Token.FRESH || !isGranted(name, Principal.Kind.AUTHENTICATED)) {
			return true;
		}
		return !passesAllWhoPass(null, name) && !root.getFieldDefinitions()
			.stream()
			.allMatch((field) -> passesAllWhoPass(this.schema.element(root.getName(), field.getName()), name));
	}

	/** Walks from the field towards the roots, up to fields that stop such callers. */
	private boolean hasPathForDeniedCaller() {
		Set<String> seen = new HashSet<>(Set.of(this.element.type()));
		Deque<String> pending = new ArrayDeque<>(seen);
		while (!pending.isEmpty()) {
			for (TableIndex.Field above : this.index.fieldsReturning(pending.pop())) {
				boolean root = this.schema.isRoot(above.parent());
				if (!passesAllWhoPass(above.element(), root ? above.definition().getName() : null)) {
					if (root) {
						return true;
					}
					if (seen.add(above.parent().getName())) {
						pending.push(above.parent().getName());
					}
				}
			}
		}
		return false;
	}

	/**
	 * Whether this field is granted to all who may use the other one.
	 * @param other null for a field that is open
	 * @param root the root field, if it is known
	 */
	private boolean passesAllWhoPass(@Nullable GuardedElement other, @Nullable String root) {
		GuardedElement.Token token = (other != null) ? other.token() : GuardedElement.Token.NONE;
		if (other == null || !other.guarded()) {
			return passes(token, root, null);
		}
		return this.index.rulesOn(other)
			.stream()
			.allMatch((rule) -> rule.denies() || passes(token, root, rule.policy()));
	}

	/** Whether it is granted to all who meet the token directive and match the policy. */
	private boolean passes(GuardedElement.Token token, @Nullable String root, @Nullable Policy policy) {
		if (this.element.token() == GuardedElement.Token.FRESH && token != GuardedElement.Token.FRESH) {
			return false;
		}
		boolean signedIn = token != GuardedElement.Token.NONE || (policy != null && policy.principals()
			.stream()
			.noneMatch((each) -> each.kind() == Principal.Kind.ANYONE || each.kind() == Principal.Kind.CUSTOM));
		if (!signedIn && this.element.token() != GuardedElement.Token.NONE) {
			return false;
		}
		return isGranted(root, signedIn ? Principal.Kind.AUTHENTICATED : Principal.Kind.ANYONE)
				|| (policy != null && isGrantedToCallersOf(policy, root));
	}

	/** Whether it is granted to anyone, or to the given wide principal. */
	private boolean isGranted(@Nullable String root, Principal.Kind wide) {
		return !this.element.guarded() || certainPrincipals(root)
			.anyMatch((each) -> each.kind() == Principal.Kind.ANYONE || each.kind() == wide);
	}

	private boolean isGrantedToCallersOf(Policy policy, @Nullable String root) {
		if (policy.principals().stream().anyMatch((each) -> each.kind() == Principal.Kind.CUSTOM)) {
			return false;
		}
		List<Condition> leaves = new ArrayList<>();
		policy.condition().forEachLeaf(leaves::add);
		if (leaves.stream().allMatch(NonNullWarnings::isAboutCaller) && allows(root).anyMatch(policy::equals)) {
			return true;
		}
		return policy.principals()
			.stream()
			.allMatch((each) -> certainPrincipals(root).map(Principal::text).anyMatch(each.text()::equals));
	}

	private static boolean isAboutCaller(Condition leaf) {
		return leaf instanceof Condition.ClaimIncludes || leaf instanceof Condition.ClaimPresent
				|| (leaf instanceof Condition.Matches matches && matches.principal().kind() != Principal.Kind.CUSTOM);
	}

	private Stream<Principal> certainPrincipals(@Nullable String root) {
		return allows(root).filter(Policy::isUnconditional).flatMap((policy) -> policy.principals().stream());
	}

	private Stream<Policy> allows(@Nullable String root) {
		return this.rules.stream()
			.filter((rule) -> (root != null) ? rule.holdsUnder(List.of(root)) : !rule.isScoped())
			.map(Rule::policy);
	}

}
