package dev.gatehouse.validation.internal.wire;

import java.util.List;

import dev.gatehouse.validation.internal.plan.Plans;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.execution.ExecutionContext;
import graphql.execution.NonNullableFieldWasNullError;
import graphql.language.Document;
import graphql.language.OperationDefinition;
import graphql.schema.GraphQLObjectType;

import org.springframework.util.StringUtils;

/**
 * Shapes the run and the response of {@code mutation @validateOnly}. It is the
 * {@link CheckingFetcher} that keeps resolvers from running.
 */
final class DryRun {

	static final String DIRECTIVE = "validateOnly";

	private DryRun() {
	}

	static boolean isAsked(OperationDefinition operation) {
		return !operation.getDirectives().isEmpty() && operation.hasDirective(DIRECTIVE);
	}

	// Run in series, the first non-null field would end the operation with its null.
	static ExecutionContext begin(ExecutionContext context, Plans plans) {
		if (!isAsked(context.getOperationDefinition())) {
			return context;
		}
		GraphQLObjectType mutations = context.getGraphQLSchema().getMutationType();
		if (mutations != null && mutations.getFieldDefinitions()
			.stream()
			.anyMatch((field) -> plans.field(mutations.getName(), field.getName()) == null)) {
			throw SchemaVariants.refusal("has a mutation that @validateOnly could not keep from running");
		}
		RequestState.of(context.getGraphQLContext()).beginDryRun();
		return context.transform((builder) -> builder.mutationStrategy(context.getQueryStrategy()));
	}

	static ExecutionResult end(ExecutionResult result, ExecutionInput input) {
		boolean ran = RequestState.of(input.getGraphQLContext()).isDryRun();
		if (!ran && (result.isDataPresent() || !wasAsked(input))) {
			return result;
		}
		List<GraphQLError> errors = result.getErrors()
			.stream()
			.filter((error) -> !(error instanceof NonNullableFieldWasNullError))
			.toList();
		return result.transform((builder) -> {
			builder.errors(errors).addExtension("valid", errors.isEmpty());
			if (ran) {
				builder.data(null);
			}
		});
	}

	// The engine refused the request before it had an operation to show us.
	private static boolean wasAsked(ExecutionInput input) {
		Document document = RequestState.of(input.getGraphQLContext()).document(input);
		String name = input.getOperationName();
		return document != null && document.getDefinitionsOfType(OperationDefinition.class)
			.stream()
			.anyMatch((each) -> isAsked(each) && (!StringUtils.hasLength(name) || name.equals(each.getName())));
	}

}
