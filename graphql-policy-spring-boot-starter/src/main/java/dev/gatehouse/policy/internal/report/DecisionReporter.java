package dev.gatehouse.policy.internal.report;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.ResolvedCaller;
import dev.gatehouse.policy.internal.file.Policy;
import dev.gatehouse.policy.internal.file.Text;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** Tells the decision log, the metrics and the application's listeners. */
public final class DecisionReporter {

	private static final Log decisions = LogFactory.getLog("dev.gatehouse.policy.decisions");

	private static final Log logger = LogFactory.getLog(DecisionReporter.class);

	private final AuthorizationEventPublisher events;

	private final BiFunction<String, String, Runnable> metrics;

	private final Map<List<Object>, Runnable> counters = new ConcurrentHashMap<>();

	/** {@code metrics} makes the counter for a field and a code. */
	public DecisionReporter(AuthorizationEventPublisher events, BiFunction<String, String, Runnable> metrics) {
		this.events = events;
		this.metrics = metrics;
	}

	public Denial denial(String coordinate, Decision decision, DenialCode code) {
		return new Denial(coordinate, decision, code, this.counters.computeIfAbsent(List.of(coordinate, code),
				(key) -> this.metrics.apply(coordinate, code.name())));
	}

	public void allowed(Supplier<Evaluator> evaluator, GuardedElement element, Decision decision) {
		if (decisions.isTraceEnabled()) {
			decisions.trace(line(evaluator.get().caller(), element.coordinate(), "allow", decision));
		}
	}

	public void audited(ResolvedCaller caller, Denial denial) {
		decisions.info(line(caller, denial.coordinate(), "would-deny code=" + denial.code(), denial.decision()));
	}

	public void failed(ResolvedCaller caller, Denial denial) {
		logger.error("Denied because a check failed: " + line(caller, denial.coordinate(), "deny", denial.decision()),
				denial.decision().failure());
	}

	public void denied(ResolvedCaller caller, @Nullable Authentication authentication, Denial denial,
			FieldAccess access) {
		log(caller, denial);
		try {
			this.events.publishAuthorizationEvent(() -> (authentication != null) ? authentication : nobody(), access,
					DefaultPolicyDecision.of(denial.decision()));
		}
		catch (RuntimeException ex) {
			logger.error("A listener failed on the denial of " + denial.coordinate(), ex);
		}
	}

	/** Only the decision log: a row that is left out has no error, and so no event. */
	public static void log(ResolvedCaller caller, Denial denial) {
		if (decisions.isDebugEnabled()) {
			decisions.debug(line(caller, denial.coordinate(), "deny code=" + denial.code(), denial.decision()));
		}
	}

	// Listeners, Boot's audit listener among them, expect an authentication.
	private static Authentication nobody() {
		return new AnonymousAuthenticationToken("graphql-policy", "anonymousUser",
				AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
	}

	private static String line(ResolvedCaller caller, String coordinate, String result, Decision decision) {
		String name = caller.name();
		Policy policy = decision.policy();
		return "caller=" + ((name != null) ? Text.quote(name) : "anonymous") + " field=" + coordinate + " result="
				+ result + " reason=" + decision.reason() + " policy="
				+ ((policy != null) ? Text.quote(policy.label()) : "none");
	}

}
