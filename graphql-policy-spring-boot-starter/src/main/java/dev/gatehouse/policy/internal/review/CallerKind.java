package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import dev.gatehouse.policy.internal.decide.CallerDetails;
import dev.gatehouse.policy.internal.decide.CallerResolver;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.file.Principal.Kind;

/**
 * Stands for every caller who matches these principals and what follows from them, and no
 * others. Nothing is known of such a caller's claims.
 *
 * @param traits sorted; empty for an anonymous caller
 */
record CallerKind(List<Trait> traits) {

	static final CallerKind ANONYMOUS = new CallerKind(List.of());

	static final CallerKind AUTHENTICATED = of(Kind.AUTHENTICATED, "");

	private static final Comparator<Trait> TRAITS = Comparator.comparing(Trait::kind).thenComparing(Trait::value);

	/** Single principals first, by kind and then by name. */
	static final Comparator<CallerKind> ORDER = Comparator.<CallerKind>comparingInt((each) -> each.traits.size())
		.thenComparing((each) -> each.traits.isEmpty() ? Kind.ANYONE : each.traits.get(0).kind())
		.thenComparing(CallerKind::label);

	static CallerKind of(Kind kind, String value) {
		return new CallerKind(List.of(new Trait(kind, value)));
	}

	/** The least that it takes to match. A custom principal might match anyone. */
	static CallerKind of(Principal principal) {
		return (principal.kind() == Kind.ANYONE || principal.kind() == Kind.CUSTOM) ? ANONYMOUS
				: of(principal.kind(), principal.value());
	}

	CallerKind and(CallerKind other) {
		Set<Trait> both = new HashSet<>(this.traits);
		both.addAll(other.traits);
		if (both.size() > 1) {
			both.removeAll(AUTHENTICATED.traits);
		}
		return new CallerKind(both.stream().sorted(TRAITS).toList());
	}

	boolean isPossible() {
		return this.traits.stream().filter((trait) -> trait.kind() == Kind.USER).count() <= 1;
	}

	/** Whether this is a narrower group within the other. */
	boolean narrows(CallerKind other) {
		return !equals(other) && !other.equals(ANONYMOUS) && !equals(ANONYMOUS) && equals(and(other));
	}

	String label() {
		return this.traits.isEmpty() ? "anonymous"
				: this.traits.stream().map(Trait::label).collect(Collectors.joining(" + "));
	}

	/** Such a caller, who is staff, if at all, by holding the given roles. */
	ResolvedCaller caller(CallerResolver callerResolver, Collection<String> staffRoles) {
		if (this.traits.isEmpty()) {
			return callerResolver.of(CallerDetails.ANONYMOUS);
		}
		// No "user:" principal is empty.
		String name = "";
		List<String> authorities = new ArrayList<>();
		for (Trait trait : this.traits) {
			switch (trait.kind()) {
				case STAFF -> staffRoles.forEach((role) -> authorities.add("ROLE_" + role));
				case ROLE -> authorities.add("ROLE_" + trait.value());
				case PERM -> authorities.add(trait.value());
				case SCOPE -> authorities.add("SCOPE_" + trait.value());
				default -> name = (trait.kind() == Kind.USER) ? trait.value() : name;
			}
		}
		return callerResolver.of(new CallerDetails(name, null, Set.copyOf(authorities), Map.of())).withUnknownClaims();
	}

	/** A built-in principal, without its place in a file. */
	record Trait(Kind kind, String value) {

		String label() {
			return Wording.constant(this.kind) + (this.value.isEmpty() ? "" : ":" + this.value);
		}

	}

}
