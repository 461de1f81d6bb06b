package dev.gatehouse.policy.internal.compile;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

import dev.gatehouse.policy.ClaimSource;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/**
 * The application's own principals, conditions, claims and classes.
 *
 * @param absentPrincipals names that a file may use although no bean is at hand; their
 * answer is unknown
 * @param absentConditions likewise for conditions
 * @param entities gives an object type's entity class, or null if it has none
 * @param returned gives the classes that fetchers say an object type has
 */
public record Extensions(Map<String, PolicyPrincipal> principals, Map<String, PolicyCondition> conditions,
		Set<String> absentPrincipals, Set<String> absentConditions, List<ClaimSource> claimSources,
		Function<String, @Nullable Class<?>> entities, Function<String, Set<Class<?>>> returned) {

	/** Only what is built in. */
	public static final Extensions NONE = absent(Set.of(), Set.of());

	public static Extensions absent(Collection<String> principals, Collection<String> conditions) {
		return new Extensions(Map.of(), Map.of(), Set.copyOf(principals), Set.copyOf(conditions), List.of(),
				(type) -> null, (type) -> Set.of());
	}

	/** Indexes beans by name, and throws if a name is taken or cannot be written. */
	public static Extensions of(List<PolicyPrincipal> principals, List<PolicyCondition> conditions) {
		Problems problems = new Problems();
		Extensions extensions = new Extensions(
				index(principals, PolicyPrincipal::name, Principal.Kind.builtInNames(), "PolicyPrincipal", problems),
				index(conditions, PolicyCondition::name,
						Condition.BUILT_IN.stream().filter((name) -> !Condition.YIELDING.contains(name)).toList(),
						"PolicyCondition", problems),
				Set.of(), Set.of(), List.of(), (type) -> null, (type) -> Set.of());
		if (!problems.toList().isEmpty()) {
			throw new InvalidPolicyException(problems.toList());
		}
		return extensions;
	}

	private static <T> Map<String, T> index(List<T> beans, Function<T, String> naming, Collection<String> builtIn,
			String type, Problems problems) {
		Map<String, T> byName = new HashMap<>();
		for (T bean : beans) {
			String name = naming.apply(bean);
			if (name.isBlank() || name.contains(":") || builtIn.contains(name) || byName.put(name, bean) != null) {
				problems.add(Position.of(type + " " + Text.quote(name)),
						"The name is built in, used by another bean, blank, or has a colon. Choose another.");
			}
		}
		return Map.copyOf(byName);
	}

	public Extensions withClaimSources(List<ClaimSource> sources) {
		return new Extensions(this.principals, this.conditions, this.absentPrincipals, this.absentConditions,
				List.copyOf(sources), this.entities, this.returned);
	}

	public Extensions withEntities(Function<String, @Nullable Class<?>> byType) {
		return new Extensions(this.principals, this.conditions, this.absentPrincipals, this.absentConditions,
				this.claimSources, byType, this.returned);
	}

	public Extensions withReturnedClasses(Function<String, Set<Class<?>>> byType) {
		return new Extensions(this.principals, this.conditions, this.absentPrincipals, this.absentConditions,
				this.claimSources, this.entities, byType);
	}

	boolean hasCondition(String name) {
		return this.conditions.containsKey(name) || this.absentConditions.contains(name);
	}

	Extensions withoutBeans() {
		return absent(sorted(List.of(), this.principals.keySet(), this.absentPrincipals),
				sorted(List.of(), this.conditions.keySet(), this.absentConditions));
	}

	void check(Principal principal, Problems problems) {
		String name = principal.name();
		if (principal.kind() == Principal.Kind.CUSTOM && !this.principals.containsKey(name)
				&& !this.absentPrincipals.contains(name)) {
			problems.unknown(principal.position(), "principal", name,
					() -> sorted(Principal.Kind.builtInNames(), this.principals.keySet(), this.absentPrincipals));
		}
	}

	void check(Condition.Custom condition, Problems problems) {
		String name = condition.name();
		if (!hasCondition(name)) {
			problems.unknown(condition.position(), "condition", name,
					() -> sorted(Condition.BUILT_IN, this.conditions.keySet(), this.absentConditions));
		}
	}

	private static List<String> sorted(Collection<String> builtIn, Set<String> present, Set<String> absent) {
		return Stream.of(builtIn, present, absent).flatMap(Collection::stream).sorted().toList();
	}

}
