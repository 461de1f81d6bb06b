package dev.gatehouse.policy.internal.guard;

import java.util.HashSet;
import java.util.List;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.Operation;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether one response's caller may use one field, and send it what was sent. The
 * rows of a list share it.
 */
public final class AccessCheck {

	private final ResponseState response;

	private final Evaluator evaluator;

	private final @Nullable GuardedElement element;

	private final boolean guardsInputs;

	/** Null if it differs between the root fields of this operation. */
	private final @Nullable PartialDecision partial;

	private volatile @Nullable Denial lastDenial;

	/** Set once every further denial is only counted, on this error. */
	private volatile @Nullable DenialError overflow;

	public AccessCheck(SchemaField field, ResponseState response) {
		this(field.element(), guardsInputs(field), response);
	}

	private AccessCheck(@Nullable GuardedElement element, boolean guardsInputs, ResponseState response) {
		this.response = response;
		this.evaluator = response.evaluator();
		this.element = element;
		this.guardsInputs = guardsInputs;
		this.partial = (this.element != null) ? commonPartial(this.element, this.evaluator, response.operation())
				: null;
	}

	/** The interceptor of a field that is guarded, or takes an input that is. */
	public static @Nullable FieldInterceptor interceptor(SchemaField field) {
		GuardedElement element = field.element();
		boolean guardsInputs = guardsInputs(field);
		return (element != null || guardsInputs)
				? (response, next) -> new AccessCheck(element, guardsInputs, response).before(next) : null;
	}

	private static boolean guardsInputs(SchemaField field) {
		return field.schema().guardsInputs(field.type().getName(), field.definition());
	}

	private static @Nullable PartialDecision commonPartial(GuardedElement element, Evaluator evaluator,
			Operation operation) {
		if (!evaluator.table().isScoped(element)) {
			return evaluator.partial(element, null);
		}
		if (evaluator.table().schema().nestsRoots()) {
			return null;
		}
		PartialDecision common = null;
		for (String root : new HashSet<>(operation.rootFields())) {
			PartialDecision partial = evaluator.partial(element, List.of(root));
			Decision fixed = partial.fixed();
			if (common != null && (fixed == null || !fixed.sameAs(common.fixed()))) {
				return null;
			}
			common = partial;
		}
		return common;
	}

	private FieldInterceptor.Fetcher before(FieldInterceptor.Fetcher next) {
		Decision fixed = (this.partial != null) ? this.partial.fixed() : null;
		if (this.element != null && fixed != null && fixed.allows() && !this.guardsInputs) {
			this.response.allowed(this.element, fixed);
			return next;
		}
		return (fetch) -> {
			Denial denial = check(fetch);
			return (denial == null || this.response.isMadeUp(fetch.source()) || !this.response.count(denial))
					? next.fetch(fetch) : deny(denial, fetch);
		};
	}

	/** The denial of the field or of an input that it is sent, or null if it may run. */
	public @Nullable Denial check(Fetch fetch) {
		if (this.element != null) {
			Decision decision = (this.partial != null) ? this.partial.on(fetch)
					: this.evaluator.decide(this.element, fetch.rootFields(), fetch);
			if (!decision.allows()) {
				return denial(this.element, decision, fetch);
			}
			this.response.allowed(this.element, decision);
		}
		return this.guardsInputs ? checkInputs(fetch) : null;
	}

	private @Nullable Denial checkInputs(Fetch fetch) {
		SchemaField field = fetch.field();
		for (GuardedElement input : this.response.operation()
			.inputs()
			.of(field.type().getName(), field.definition(), fetch.environment().getMergedField().getArguments())) {
			Decision decision = this.evaluator.decide(input, fetch.rootFields(), fetch);
			if (!decision.allows()) {
				return denial(input, decision, fetch);
			}
			this.response.allowed(input, decision);
		}
		return null;
	}

	private Denial denial(GuardedElement denied, Decision decision, Fetch fetch) {
		Denial denial = this.lastDenial;
		if (denial == null || !decision.sameAs(denial.decision()) || this.guardsInputs) {
			denial = this.response.denial(denied.coordinate(), decision,
					DenialCode.of(decision, this.evaluator.caller(), fetch.field().isRoot()));
			this.lastDenial = denial;
		}
		return denial;
	}

	private @Nullable Object deny(Denial denial, Fetch fetch) {
		DenialError counting = this.overflow;
		if (counting != null) {
			counting.omitOne();
			return null;
		}
		GraphQLFieldDefinition definition = fetch.field().definition();
		ErrorBudget.Entry entry = fetch.reject(denial, this.response);
		if (entry.omitted() && !GraphQLTypeUtil.isNonNull(definition.getType())
				&& this.response.operation().selectsOnce(fetch.field().type().getName(), definition.getName())) {
			this.overflow = entry.error();
		}
		return entry.result();
	}

}
