package dev.gatehouse.policy.internal.decide;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.PolicyTable;
import dev.gatehouse.policy.internal.compile.Rule;
import dev.gatehouse.policy.internal.compile.RuleSet;
import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Principal;
import org.jspecify.annotations.Nullable;

/**
 * Decides for one caller, one version of the policies and one instant. Thread-safe, and
 * meant to live for one request.
 * <p>
 * Root fields are given as the schema names of the root-type fields on the path,
 * outermost first and the field itself included, or as null if they are not known.
 */
public final class Evaluator {

	private final PolicyTable table;

	private final ResolvedCaller caller;

	private final Instant now;

	private final CallerBinder binder;

	// Application code runs under this lock, and a monitor would pin a virtual thread.
	private final Lock lock = new ReentrantLock();

	private final Map<Question, PartialDecision> partials = new HashMap<>();

	private final List<RuleSet> candidates = new ArrayList<>();

	private @Nullable List<RuleSet> byPermission;

	public Evaluator(PolicyTable table, ResolvedCaller caller, Instant now) {
		this.table = table;
		this.caller = caller.withClaimsFrom(table.extensions().claimSources());
		this.now = now;
		this.binder = new CallerBinder(this.caller, table.extensions(), now);
		addRules(Principal.Kind.ANYONE, "", this.candidates);
		addRules(Principal.Kind.CUSTOM, "", this.candidates);
		addRules(Principal.Kind.STAFF, caller.isStaff() ? "" : null, this.candidates);
		addRules(Principal.Kind.AUTHENTICATED, caller.isAuthenticated() ? "" : null, this.candidates);
		addRules(Principal.Kind.USER, caller.name(), this.candidates);
		caller.roles().forEach((role) -> addRules(Principal.Kind.ROLE, role, this.candidates));
		caller.scopes().forEach((scope) -> addRules(Principal.Kind.SCOPE, scope, this.candidates));
	}

	private void addRules(Principal.Kind kind, @Nullable String value, List<RuleSet> sets) {
		RuleSet set = (value != null) ? this.table.rulesOf(kind, value) : null;
		if (set != null) {
			sets.add(set);
		}
	}

	public PolicyTable table() {
		return this.table;
	}

	public ResolvedCaller caller() {
		return this.caller;
	}

	public Decision decide(GuardedElement element, @Nullable List<String> rootFields, Facts facts) {
		return partial(element, rootFields).on(facts);
	}

	/** The policies' partial decision, after the token directives have had their say. */
	public PartialDecision partial(GuardedElement element, @Nullable List<String> rootFields) {
		if (element.token() == GuardedElement.Token.FRESH && this.caller.isAuthenticated() && this.caller.claimsKnown()
				&& !isFresh()) {
			return new PartialDecision(Decision.of(Decision.Reason.NOT_FRESH));
		}
		return partialIfFresh(element, rootFields);
	}

	/** The partial decision that the caller would get after signing in again. */
	public PartialDecision partialIfFresh(GuardedElement element, @Nullable List<String> rootFields) {
		if (this.caller.failure() != null) {
			return new PartialDecision(new Decision(Decision.Reason.FAILED, null, this.caller.failure()));
		}
		if (element.token() != GuardedElement.Token.NONE && !this.caller.isAuthenticated()) {
			return new PartialDecision(Decision.of(Decision.Reason.NOT_SIGNED_IN));
		}
		if (!element.guarded()) {
			return PartialDecision.OPEN;
		}
		this.lock.lock();
		try {
			return this.partials
				.computeIfAbsent(new Question(element, this.table.isScoped(element) ? rootFields : null), this::rule);
		}
		finally {
			this.lock.unlock();
		}
	}

	/**
	 * Evaluates one node of a condition tree, to explain a decision. Wrap a principal in
	 * {@link Condition.Matches}.
	 * @throws IllegalStateException if application code throws
	 */
	public Truth test(Condition condition, Facts facts) {
		this.lock.lock();
		try {
			return this.binder.bind(condition, null).on(facts);
		}
		catch (Throwable ex) {
			throw new IllegalStateException("The condition could not be evaluated", ex);
		}
		finally {
			this.lock.unlock();
		}
	}

	private PartialDecision rule(Question question) {
		Policy current = null;
		try {
			List<String> rootFields = question.rootFields();
			List<PartialDecision.Entry> entries = new ArrayList<>();
			Rule previous = null;
			for (Rule rule : rulesFor(question.element())) {
				if (!rule.equals(previous) && (rootFields == null || rule.holdsUnder(rootFields))) {
					current = rule.policy();
					Check check = this.binder.bind(current, question.element());
					if (!check.equals(Check.Known.NO)) {
						entries.add(new PartialDecision.Entry((rootFields == null && rule.isScoped())
								? Check.all(List.of(check, Check.Known.MAYBE)) : check, rule));
					}
				}
				previous = rule;
			}
			return PartialDecision.of(entries);
		}
		catch (Throwable ex) {
			return new PartialDecision(new Decision(Decision.Reason.FAILED, current, ex));
		}
	}

	private List<Rule> rulesFor(GuardedElement element) throws Throwable {
		List<Rule> rules = new ArrayList<>();
		this.candidates.forEach((set) -> set.collect(element, rules));
		if (this.table.needsPermissions(element)) {
			if (this.byPermission == null) {
				List<RuleSet> sets = new ArrayList<>();
				this.binder.permissions().forEach((permission) -> addRules(Principal.Kind.PERM, permission, sets));
				this.byPermission = sets;
			}
			this.byPermission.forEach((set) -> set.collect(element, rules));
		}
		rules.sort(Comparator.comparingInt(Rule::index));
		return rules;
	}

	// A time far ahead, such as milliseconds taken for seconds, must not be fresh for
	// ever.
	private boolean isFresh() {
		try {
			Instant signedIn = this.caller.signInTime();
			return signedIn != null && Duration.between(signedIn, this.now)
				.abs()
				.compareTo(this.table.schema().properties().getFreshFor()) <= 0;
		}
		catch (DateTimeException ex) {
			return false;
		}
	}

	private record Question(GuardedElement element, @Nullable List<String> rootFields) {
	}

}
