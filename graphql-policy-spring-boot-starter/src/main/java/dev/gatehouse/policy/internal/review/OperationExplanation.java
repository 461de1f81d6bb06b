package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.OperationEvaluator;
import dev.gatehouse.policy.internal.decide.SentInputs;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import graphql.GraphQLError;
import graphql.GraphQLException;
import graphql.ParseAndValidate;
import graphql.execution.RawVariables;
import graphql.language.Document;
import graphql.language.NodeUtil;
import graphql.language.OperationDefinition;
import graphql.language.SourceLocation;
import graphql.normalized.ExecutableNormalizedField;
import graphql.normalized.ExecutableNormalizedOperation;
import graphql.normalized.ExecutableNormalizedOperationFactory;
import graphql.parser.InvalidSyntaxException;
import graphql.parser.Parser;
import org.jspecify.annotations.Nullable;

/**
 * An operation as the server sees it before anything runs.
 *
 * @param explanations one for each guarded element that it selects or sends
 * @param refusals what the server would refuse beyond the denied fields themselves
 */
public record OperationExplanation(List<Explanation> explanations, List<String> refusals) {

	/**
	 * The name is the document's, for messages.
	 * @throws BadInputException if the server would not run the operation for anyone
	 */
	public static OperationExplanation of(Evaluator evaluator, String name, String text, @Nullable String operationName,
			Map<String, Object> variables) {
		GuardedSchema schema = evaluator.table().schema();
		try {
			Document document = Parser.parse(text);
			List<? extends GraphQLError> errors = ParseAndValidate.validate(schema.schema(), document, Locale.ENGLISH);
			if (!errors.isEmpty()) {
				throw new BadInputException(errors.stream().map((error) -> problem(name, error)).toList());
			}
			OperationDefinition definition = NodeUtil.getOperation(document, operationName).operationDefinition;
			return of(evaluator,
					new OperationEvaluator(evaluator,
							new SentInputs(schema, definition.getVariableDefinitions(), variables)),
					ExecutableNormalizedOperationFactory.createExecutableNormalizedOperationWithRawVariables(
							schema.schema(), document, operationName, RawVariables.of(variables)));
		}
		catch (InvalidSyntaxException ex) {
			throw new BadInputException(List.of(problem(name, ex.toInvalidSyntaxError())));
		}
		catch (GraphQLException ex) {
			throw new BadInputException(name + ": " + ex.getMessage());
		}
	}

	private static Problem problem(String name, GraphQLError error) {
		List<SourceLocation> places = error.getLocations();
		SourceLocation at = (places == null || places.isEmpty()) ? null : places.get(0);
		return new Problem((at != null) ? new Position(name, at.getLine(), at.getColumn()) : Position.of(name),
				String.valueOf(error.getMessage()));
	}

	private static OperationExplanation of(Evaluator evaluator, OperationEvaluator operationEvaluator,
			ExecutableNormalizedOperation operation) {
		List<OperationEvaluator.SelectionDecision> decisions = operationEvaluator.decisions(operation);
		List<Explanation> explanations = new ArrayList<>();
		for (OperationEvaluator.SelectionDecision selected : decisions) {
			Explanation explanation = new Explainer(evaluator, selected.rootFields(),
					Facts.ofArguments(selected.selection().getResolvedArguments()))
				.explain(selected.element());
			explanations.add(explanation.at(selected.selection().getListOfResultKeys(), selected.decision()));
		}
		OperationRows rows = new OperationRows(evaluator,
				decisions.stream()
					.filter((each) -> each.denies() && each.selection().getObjectTypeNames().size() == 1)
					.map(OperationEvaluator.SelectionDecision::selection)
					.collect(Collectors.toSet()));
		operation.getTopLevelFields().stream().flatMap(rows::explain).forEach(explanations::add);
		List<String> refusals = new ArrayList<>();
		if (evaluator.table().schema().properties().getOnDenied() == GraphQlPolicyProperties.OnDenied.REJECT) {
			if (decisions.stream().anyMatch(OperationEvaluator.SelectionDecision::denies)) {
				refusals.add("The whole operation is refused, because on-denied is reject.");
			}
		}
		else if (operation.getOperation() == OperationDefinition.Operation.MUTATION) {
			for (ExecutableNormalizedField mutation : operation.getTopLevelFields()) {
				String type = mutation.getSingleObjectTypeName();
				OperationEvaluator.SelectionDecision selected = operationEvaluator.nulling(mutation, type);
				if (selected != null) {
					boolean all = operation.getTopLevelFields().size() > 1
							&& operationEvaluator.isNonNull(mutation, type);
					refusals
						.add((all ? "No mutation runs" : "The mutation " + mutation.getResultKey() + " does not run")
								+ ", because " + selected.element() + " is denied.");
				}
			}
		}
		return new OperationExplanation(explanations, refusals);
	}

}
