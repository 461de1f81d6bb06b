package dev.gatehouse.policy.internal.decide;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.policy.PermissionSource;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyContext;
import dev.gatehouse.policy.PolicyPrincipal;
import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Principal;
import dev.gatehouse.policy.internal.value.TypedValues;
import org.jspecify.annotations.Nullable;

/**
 * Settles all that the caller alone decides, asking application code once. It throws what
 * that code threw, each time. Not thread-safe.
 */
final class CallerBinder {

	private final ResolvedCaller caller;

	private final Extensions extensions;

	private final Map<Object, Object> answers = new HashMap<>();

	private final PathTestBinder tests;

	CallerBinder(ResolvedCaller caller, Extensions extensions, Instant now) {
		this.tests = new PathTestBinder(caller, now);
		this.caller = caller;
		this.extensions = extensions;
	}

	Check bind(Policy policy, GuardedElement element) throws Throwable {
		List<Check> principals = new ArrayList<>(policy.principals().size());
		for (Principal principal : policy.principals()) {
			principals.add(bind(principal));
		}
		Check principal = Check.any(principals);
		if (principal.equals(Check.Known.NO)) {
			return Check.Known.NO;
		}
		Check conditions = bind(policy.condition(), element);
		return (principal.equals(Check.Known.YES) || conditions.equals(Check.Known.NO)) ? conditions
				: new Check.Given(principal, conditions);
	}

	private Check bind(Principal principal) throws Throwable {
		String value = principal.value();
		return switch (principal.kind()) {
			case ANYONE -> Check.Known.YES;
			case AUTHENTICATED -> Check.of(this.caller.isAuthenticated());
			case STAFF -> Check.of(this.caller.isStaff());
			case ROLE -> Check.of(this.caller.roles().contains(value));
			case PERM -> Check.of(permissions().contains(value));
			case SCOPE -> Check.of(this.caller.scopes().contains(value));
			case USER -> Check.of(value.equals(this.caller.name()));
			case CUSTOM -> {
				PolicyPrincipal bean = this.extensions.principals().get(principal.name());
				yield (bean == null) ? Check.Known.MAYBE : custom(principal.text(), bean.dependsOnCallerAlone(),
						(context) -> bean.matches(context, value));
			}
		};
	}

	/** Without an element, the condition is bound as for a field. */
	Check bind(Condition condition, @Nullable GuardedElement element) throws Throwable {
		if (condition instanceof Condition.AllOf all) {
			return Check.all(bindEach(all.parts(), element));
		}
		if (condition instanceof Condition.AnyOf any) {
			return Check.any(bindEach(any.parts(), element));
		}
		if (condition instanceof Condition.Not not) {
			return Check.not(bind(not.part(), element));
		}
		if (condition instanceof Condition.Matches matches) {
			return bind(matches.principal());
		}
		if (condition instanceof Condition.Custom custom) {
			PolicyCondition bean = this.extensions.conditions().get(custom.name());
			return (bean == null) ? Check.Known.MAYBE : custom(List.of(custom.name(), custom.value()),
					bean.dependsOnCallerAlone(), (context) -> bean.holds(context, custom.value()));
		}
		if (condition instanceof Condition.Where where) {
			return (this.caller.claimsKnown() || !PathTestBinder.isPersonal(where.test())) ? bindWhere(where, element)
					: Check.Known.MAYBE;
		}
		return this.caller.claimsKnown() ? bindClaim(condition, element) : Check.Known.MAYBE;
	}

	private Check bindWhere(Condition.Where where, @Nullable GuardedElement element) {
		RowCondition bound = this.tests.bind(where.test());
		if (bound instanceof RowCondition.Constant constant) {
			return Check.of(constant == RowCondition.Constant.TRUE);
		}
		return where.arguments() ? new Check.OnArguments(bound) : onObject(bound, element);
	}

	private Check onObject(RowCondition condition, @Nullable GuardedElement element) {
		return new Check.OnObject(condition, element != null && element.kind() == GuardedElement.Kind.ROW
				&& this.extensions.entities().apply(element.type()) != null);
	}

	private Check bindClaim(Condition condition, @Nullable GuardedElement element) {
		if (condition instanceof Condition.ClaimIncludes includes) {
			return Check.of(this.caller.listed(includes.claim()).containsAll(includes.values()));
		}
		if (condition instanceof Condition.ClaimPresent present) {
			return Check.of(this.caller.claim(present.claim()) != null);
		}
		if (condition instanceof Condition.Owner owner) {
			String claim = ClaimValues.text(this.caller.claim(owner.claim()));
			if (claim == null) {
				return withoutClaim("owner");
			}
			return (element == null || element.kind() != GuardedElement.Kind.ROW)
					? new Check.OwnedBy(owner.path(), claim) : onObject(new RowCondition.In(owner.path(),
							new TypedValues(List.of(claim), TypedValues.Origin.OWNER)), element);
		}
		Condition.Argument argument = (Condition.Argument) condition;
		String claim = ClaimValues.text(this.caller.claim(argument.claim()));
		return (claim != null) ? new Check.ArgumentIs(argument.path(), claim) : withoutClaim("argument");
	}

	private Check withoutClaim(String condition) {
		this.caller.explainMissingClaim(condition);
		return Check.Known.NO;
	}

	private List<Check> bindEach(List<Condition> conditions, @Nullable GuardedElement element) throws Throwable {
		List<Check> checks = new ArrayList<>(conditions.size());
		for (Condition condition : conditions) {
			checks.add(bind(condition, element));
		}
		return checks;
	}

	private Check custom(Object key, boolean callerAlone, Predicate<PolicyContext> test) throws Throwable {
		if (!callerAlone) {
			return new Check.PerField(this.caller, test);
		}
		return Check.of(once(key, () -> test.test(new CustomContext(this.caller, null))));
	}

	Set<String> permissions() throws Throwable {
		return once(PermissionSource.class, this.caller::loadPermissions);
	}

	@SuppressWarnings("unchecked")
	private <T> T once(Object key, Supplier<T> question) throws Throwable {
		Object answer = this.answers.get(key);
		if (answer == null) {
			try {
				answer = question.get();
			}
			catch (Throwable ex) {
				answer = ex;
			}
			this.answers.put(key, answer);
		}
		if (answer instanceof Throwable failure) {
			throw failure;
		}
		return (T) answer;
	}

}
