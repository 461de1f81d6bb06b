package dev.gatehouse.policy.internal.enforce;

import java.util.List;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.PartialDecision;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Decides on one field for one caller. The rows of a list share it, so whatever is the
 * same for all of them is worked out when it is made.
 */
final class Gate {

	private final Scope scope;

	private final GuardedField field;

	private final Evaluator evaluator;

	private final GuardedSchema schema;

	private final Reporter reporter;

	/** Null if it differs between the root fields of this operation. */
	private final @Nullable PartialDecision partial;

	private final DataFetcher<?> fetcher;

	private volatile @Nullable Denial lastDenial;

	/** Set once every further denial is only counted, on this error. */
	private volatile @Nullable DenialError overflow;

	Gate(Scope scope, GuardedField field) {
		this.scope = scope;
		this.field = field;
		this.evaluator = scope.evaluator();
		this.schema = this.evaluator.table().schema();
		this.reporter = scope.request().enforcer().reporter();
		GuardedElement element = field.element;
		this.partial = (element != null) ? commonPartial(element, this.evaluator, scope.operation()) : null;
		Decision fixed = (element == null) ? Decision.OPEN : (this.partial != null) ? this.partial.fixed() : null;
		if (fixed != null && fixed.allows() && !field.guardsInputs && !(field.root && scope.watchesRootFields())) {
			if (element != null) {
				this.reporter.allowed(this.evaluator.caller(), element, fixed);
			}
			this.fetcher = field.fetcher;
		}
		else {
			this.fetcher = Guard.of(field, this);
		}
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
		for (String root : operation.rootFieldNames()) {
			PartialDecision partial = evaluator.partial(element, List.of(root));
			Decision fixed = partial.fixed();
			if (common != null && (fixed == null || !fixed.sameAs(common.fixed()))) {
				return null;
			}
			common = partial;
		}
		return common;
	}

	/** The field's own fetcher if this caller is always allowed, else a guard. */
	DataFetcher<?> fetcher() {
		return this.fetcher;
	}

	@Nullable Object pass(@Nullable Object source, Supplier<DataFetchingEnvironment> environment) throws Exception {
		Denial denial = check(source, environment);
		if (denial == null) {
			GraphQLError refusal = this.field.root ? this.scope.enterRootField(this.field, environment.get()) : null;
			return (refusal != null) ? DataFetcherResult.newResult().error(refusal).build()
					: this.field.fetch(source, environment);
		}
		if (this.scope.isMadeUp(source) || !this.scope.count(denial)) {
			return this.field.fetch(source, environment);
		}
		DenialError counting = this.overflow;
		if (counting != null) {
			counting.omitOne();
			return null;
		}
		return deny(denial, new Fetch(this.field, this.schema, source, environment));
	}

	/** The denial of the field or of an input that it is sent, or null if it may run. */
	@Nullable Denial check(@Nullable Object source, Supplier<DataFetchingEnvironment> environment) {
		GuardedElement element = this.field.element;
		if (element != null) {
			Decision decision = (this.partial != null) ? this.partial.fixed() : null;
			if (decision == null) {
				Fetch fetch = new Fetch(this.field, this.schema, source, environment);
				decision = (this.partial != null) ? this.partial.on(fetch)
						: this.evaluator.decide(element, fetch.rootFields(), fetch);
			}
			if (!decision.allows()) {
				return denial(element, decision);
			}
			this.reporter.allowed(this.evaluator.caller(), element, decision);
		}
		return this.field.guardsInputs ? checkInputs(new Fetch(this.field, this.schema, source, environment)) : null;
	}

	private @Nullable Denial checkInputs(Fetch fetch) {
		for (GuardedElement element : this.scope.operation()
			.inputs()
			.of(this.field.type, this.field.definition, fetch.environment().get().getMergedField().getArguments())) {
			Decision decision = this.evaluator.decide(element, fetch.rootFields(), fetch);
			if (!decision.allows()) {
				return denial(element, decision);
			}
			this.reporter.allowed(this.evaluator.caller(), element, decision);
		}
		return null;
	}

	private Denial denial(GuardedElement element, Decision decision) {
		Denial denial = this.lastDenial;
		if (denial == null || !decision.sameAs(denial.decision()) || this.field.guardsInputs) {
			denial = this.reporter.denial(element.coordinate(), decision, this.evaluator.caller(), this.field.root);
			this.lastDenial = denial;
		}
		return denial;
	}

	private @Nullable Object deny(Denial denial, Fetch fetch) {
		DataFetchingEnvironment environment = fetch.environment().get();
		boolean nonNull = GraphQLTypeUtil.isNonNull(this.field.definition.getType());
		Ledger.Entry entry = this.scope.ledger()
			.add(denial.code(), denial.code().message(), environment.getField().getSourceLocation(),
					environment.getExecutionStepInfo().getPath(), nonNull);
		if (!entry.omitted()) {
			this.scope.publish(denial, fetch.access());
			return DataFetcherResult.newResult().error(entry.error()).build();
		}
		if (nonNull && this.scope.ledger().exhaustion() != null) {
			this.scope.operation().context().getExecutionInput().cancel();
		}
		if (!nonNull && this.scope.operation().selectsOnce(this.field)) {
			this.overflow = entry.error();
		}
		return null;
	}

}
