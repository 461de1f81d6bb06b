package dev.gatehouse.policy.internal.enforce;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.caller.HttpRequestMarker;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.OperationEvaluator;
import dev.gatehouse.policy.internal.filter.DocumentScan;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.Operation;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.GraphQLError;
import graphql.execution.AbortExecutionException;
import graphql.execution.DataFetcherResult;
import graphql.execution.ExecutionContext;
import graphql.execution.MergedField;
import graphql.execution.ResultPath;
import graphql.language.OperationDefinition;
import graphql.normalized.ExecutableNormalizedField;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

/** Refuses what must not start: see {@link #check}. */
final class OperationChecks {

	private static final String NOT_RUN = "The mutation did not run, because a denied non-null field would null its result";

	private final GuardedSchema schema;

	private final Map<String, Boolean> fragileMutations = new ConcurrentHashMap<>();

	OperationChecks(GuardedSchema schema) {
		this.schema = schema;
	}

	/**
	 * Aborts the operation if the token has expired or a known denial rejects it, and
	 * marks the mutations whose result a known denial would null.
	 */
	void check(PolicyRequest request, ExecutionContext context) {
		OperationDefinition.Operation kind = context.getOperationDefinition().getOperation();
		if (request.hasExpired() && !isTrusted(kind, context) && reportExpiry(request.firstResponse())) {
			throw new AbortExecutionException(List.of(DenialError.of(DenialCode.JWT_EXPIRED)));
		}
		if (this.schema.properties().getMode() == GraphQlPolicyProperties.Mode.AUDIT) {
			return;
		}
		if (this.schema.properties().getOnDenied() == GraphQlPolicyProperties.OnDenied.REJECT) {
			reject(request.firstResponse(), context);
		}
		else if (kind == OperationDefinition.Operation.MUTATION && context.propagateErrorsOnNonNullContractFailure()
				&& mayLoseResult(request.firstResponse().operation().rootFields())) {
			refuseMutations(request.firstResponse());
		}
	}

	/** The interceptor that keeps a marked mutation from running. */
	@Nullable FieldInterceptor interceptor(SchemaField field) {
		return !field.isMutation() ? null : (response, next) -> {
			Map<String, Supplier<GraphQLError>> refusals = refusals(response);
			return refusals.isEmpty() ? next : (fetch) -> {
				Supplier<GraphQLError> refusal = fetch.isTopLevel()
						? refusals.get(fetch.environment().getMergedField().getResultKey()) : null;
				return (refusal != null) ? DataFetcherResult.newResult().error(refusal.get()).build()
						: next.fetch(fetch);
			};
		};
	}

	/** The errors of the mutations that must not run, by response key. */
	private Map<String, Supplier<GraphQLError>> refusals(ResponseState response) {
		return response.once(this, (key, own) -> new ConcurrentHashMap<>());
	}

	// A resource server allows for clock skew, and its word on a new request is final.
	private static boolean isTrusted(OperationDefinition.Operation kind, ExecutionContext context) {
		return kind != OperationDefinition.Operation.SUBSCRIPTION
				&& context.getGraphQLContext().hasKey(HttpRequestMarker.JUST_AUTHENTICATED);
	}

	/** Reports an expired token against the first root field; false in audit mode. */
	static boolean reportExpiry(ResponseState response) {
		Operation operation = response.operation();
		GraphQLSchema schema = operation.context().getGraphQLSchema();
		GraphQLObjectType root = switch (operation.kind()) {
			case QUERY -> schema.getQueryType();
			case MUTATION -> schema.getMutationType();
			case SUBSCRIPTION -> schema.getSubscriptionType();
		};
		FieldAccess access = FieldAccess.of((root != null) ? root.getName() : "", operation.rootFields().get(0));
		Denial denial = response.denial(access.toString(), Decision.of(Decision.Reason.EXPIRED),
				DenialCode.JWT_EXPIRED);
		boolean enforced = response.count(denial);
		if (enforced) {
			response.publish(denial, access);
		}
		return enforced;
	}

	private void reject(ResponseState response, ExecutionContext context) {
		// Normalizing an operation costs a fifth of a small request.
		if (DocumentScan.isUndenied(response.evaluator(), context.getDocument(), context.getOperationDefinition(),
				context.getExecutionInput().getVariables())) {
			return;
		}
		List<OperationEvaluator.SelectionDecision> decisions = new OperationEvaluator(response.evaluator(),
				response.operation().inputs())
			.decisions(response.operation().normalized());
		List<GraphQLError> errors = new ArrayList<>();
		Set<ExecutableNormalizedField> reported = new HashSet<>();
		for (OperationEvaluator.SelectionDecision selected : decisions) {
			if (selected.denies() && reported.add(selected.selection())) {
				ErrorBudget.Entry entry = report(selected, null, selected.selection(), response);
				if (!entry.omitted()) {
					errors.add(entry.error());
				}
			}
		}
		if (!errors.isEmpty()) {
			throw new AbortExecutionException(errors);
		}
	}

	private void refuseMutations(ResponseState response) {
		OperationEvaluator operationEvaluator = new OperationEvaluator(response.evaluator(),
				response.operation().inputs());
		List<ExecutableNormalizedField> mutations = response.operation().normalized().getTopLevelFields();
		for (ExecutableNormalizedField mutation : mutations) {
			String type = mutation.getSingleObjectTypeName();
			OperationEvaluator.SelectionDecision selected = operationEvaluator.nulling(mutation, type,
					response.operation()::isDeferred);
			if (selected == null) {
				continue;
			}
			// A null here would null the data, and with it the other mutations' results.
			if (mutations.size() > 1 && operationEvaluator.isNonNull(mutation, type)) {
				throw new AbortExecutionException(List.of(report(selected, NOT_RUN, mutation, response).error()));
			}
			refusals(response).put(mutation.getResultKey(),
					() -> report(selected, NOT_RUN, mutation, response).error());
		}
	}

	private ErrorBudget.Entry report(OperationEvaluator.SelectionDecision selected, @Nullable String message,
			ExecutableNormalizedField at, ResponseState response) {
		ExecutableNormalizedField selection = selected.selection();
		boolean root = this.schema.roots().stream().anyMatch((type) -> type.getName().equals(selected.type()));
		Denial denial = response.denial(selected.element().coordinate(), selected.decision(),
				DenialCode.of(selected.decision(), response.evaluator().caller(), root));
		response.count(denial);
		MergedField written = response.operation().normalized().getMergedField(selection);
		ErrorBudget.Entry entry = response.errors()
			.add(denial.code(), (message != null) ? message : denial.code().message(),
					(written != null) ? written.getSingleField().getSourceLocation() : null,
					ResultPath.fromList(at.getListOfResultKeys()), false);
		if (!entry.omitted()) {
			response.publish(denial,
					FieldAccess.of(selected.type(), selection.getFieldName())
						.under(selected.rootFields().get(selected.rootFields().size() - 1))
						.withArguments(selection.getResolvedArguments()));
		}
		return entry;
	}

	/** Whether it is worth normalizing the operation, which most mutations are spared. */
	private boolean mayLoseResult(List<String> rootFields) {
		GraphQLObjectType type = this.schema.schema().getMutationType();
		for (String name : rootFields) {
			GraphQLFieldDefinition field = (type != null) ? type.getFieldDefinition(name) : null;
			if (field != null
					&& ((rootFields.size() > 1 && GraphQLTypeUtil.isNonNull(field.getType())) || this.fragileMutations
						.computeIfAbsent(name, (key) -> isFragile(field.getType(), new HashSet<>())))) {
				return true;
			}
		}
		return false;
	}

	private boolean isFragile(GraphQLType type, Set<GraphQLType> seen) {
		GraphQLNamedType named = GraphQLTypeUtil.unwrapAll(type);
		if (!OperationEvaluator.passesNullUp(type) || !seen.add(named)) {
			return false;
		}
		if (named instanceof GraphQLUnionType || named instanceof GraphQLInterfaceType) {
			return this.schema.concrete(named).stream().anyMatch((member) -> isFragile(member, seen));
		}
		return named instanceof GraphQLObjectType object && object.getFieldDefinitions()
			.stream()
			.anyMatch((field) -> GraphQLTypeUtil.isNonNull(field.getType())
					&& (this.schema.element(object.getName(), field.getName()) != null
							|| this.schema.guardsInputs(object.getName(), field) || isFragile(field.getType(), seen)));
	}

}
