package dev.gatehouse.policy.internal.compile;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Checked policies, indexed by principal so that a request looks only at those that can
 * apply to its caller. Immutable.
 */
public final class PolicyTable {

	private final GuardedSchema schema;

	private final Extensions extensions;

	private final List<Policy> policies;

	private final List<Rule> rules;

	private final Map<Principal.Kind, Map<String, RuleSet>> index = new EnumMap<>(Principal.Kind.class);

	private final BitSet scoped = new BitSet();

	private final BitSet byPermission = new BitSet();

	PolicyTable(GuardedSchema schema, Extensions extensions, List<Policy> policies, List<Rule> rules) {
		this.schema = schema;
		this.extensions = extensions;
		this.policies = List.copyOf(policies);
		this.rules = List.copyOf(rules);
		rules.forEach(this::index);
	}

	private void index(Rule rule) {
		boolean permission = false;
		for (Principal principal : rule.policy().principals()) {
			String value = principal.kind().takesValue() ? principal.value() : "";
			this.index.computeIfAbsent(principal.kind(), (kind) -> new HashMap<>())
				.computeIfAbsent(value, (key) -> new RuleSet())
				.add(rule);
			permission |= principal.kind() == Principal.Kind.PERM;
		}
		if (permission) {
			rule.elementIndexes().forEach(this.byPermission::set);
		}
		if (rule.isScoped()) {
			rule.elementIndexes().forEach(this.scoped::set);
		}
	}

	/**
	 * The same policies with every custom answer unknown, to evaluate made-up callers.
	 */
	public PolicyTable withoutBeans() {
		return new PolicyTable(this.schema, this.extensions.withoutBeans(), this.policies, this.rules);
	}

	public GuardedSchema schema() {
		return this.schema;
	}

	public Extensions extensions() {
		return this.extensions;
	}

	/** The policies in file order. */
	public List<Policy> policies() {
		return this.policies;
	}

	/** The rules in file order. */
	public List<Rule> rules() {
		return this.rules;
	}

	/**
	 * The rules of policies that list this principal, or null if there are none. The
	 * value is empty for a kind that takes none; all custom principals share one set.
	 */
	public @Nullable RuleSet rulesOf(Principal.Kind kind, String value) {
		return this.index.getOrDefault(kind, Map.of()).get(value);
	}

	/** Whether the root field can matter to this element. */
	public boolean isScoped(GuardedElement element) {
		return this.scoped.get(element.index());
	}

	/** Whether a policy with a {@code perm:} principal covers this element. */
	public boolean needsPermissions(GuardedElement element) {
		return this.byPermission.get(element.index());
	}

}
