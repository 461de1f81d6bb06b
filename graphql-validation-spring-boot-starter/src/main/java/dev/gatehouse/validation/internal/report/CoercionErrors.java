package dev.gatehouse.validation.internal.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.check.CoercionViolations;
import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.report.QueryFields.FieldSelection;
import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.GraphQLError;
import graphql.execution.InputMapDefinesTooManyFieldsException;
import graphql.execution.NonNullableValueCoercedAsNullException;
import graphql.language.Argument;
import graphql.language.AstPrinter;
import graphql.language.Document;
import graphql.language.NullValue;
import graphql.language.OperationDefinition;
import graphql.language.SourceLocation;
import graphql.language.VariableDefinition;
import graphql.schema.CoercingParseValueException;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import graphql.validation.ValidationError;
import graphql.validation.ValidationErrorType;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Adds violations to the errors with which GraphQL Java refuses a missing or wrongly
 * typed value. Such an error points at an argument, a field or a variable in the query.
 */
public final class CoercionErrors {

	private static final Set<Object> ABOUT_LITERALS = Set.of(ValidationErrorType.WrongType,
			ValidationErrorType.MissingFieldArgument, ValidationErrorType.NullValueForNonNullArgument);

	private final Map<String, FieldSelection> byLocation = new HashMap<>();

	private final Set<String> explained = new HashSet<>();

	private final Reporter reporter;

	private final Plans plans;

	private final GraphQLSchema schema;

	private final ExecutionInput input;

	private final Document document;

	private final Settings settings;

	private long violationsSent;

	private CoercionErrors(Reporter reporter, Plans plans, GraphQLSchema schema, ExecutionInput input,
			Document document) {
		this.reporter = reporter;
		this.plans = plans;
		this.schema = schema;
		this.input = input;
		this.document = document;
		this.settings = reporter.settings();
	}

	/**
	 * Returns the result with violations added.
	 * @param documents gives the request's document, or null if it has none
	 */
	public static ExecutionResult explain(ExecutionResult result, Reporter reporter, Plans plans, GraphQLSchema schema,
			ExecutionInput input, Supplier<@Nullable Document> documents) {
		if (result.isDataPresent()
				|| result.getErrors().stream().noneMatch((error) -> isAboutLiteral(error) || isAboutVariable(error))) {
			return result;
		}
		Document document = documents.get();
		if (document == null) {
			return result;
		}
		CoercionErrors explainer = new CoercionErrors(reporter, plans, schema, input, document);
		List<GraphQLError> errors = result.getErrors().stream().map(explainer::explain).toList();
		return result.transform((builder) -> builder.errors(errors));
	}

	private static boolean isAboutLiteral(GraphQLError error) {
		return error instanceof ValidationError invalid && invalid.getValidationErrorType() != null
				&& ABOUT_LITERALS.contains(invalid.getValidationErrorType());
	}

	private static boolean isAboutVariable(GraphQLError error) {
		return error instanceof CoercingParseValueException || error instanceof NonNullableValueCoercedAsNullException
				|| error instanceof InputMapDefinesTooManyFieldsException;
	}

	private GraphQLError explain(GraphQLError error) {
		try {
			if (isAboutVariable(error)) {
				return explainVariable(error);
			}
			return isAboutLiteral(error) ? explainLiteral(error) : error;
		}
		catch (RuntimeException ex) {
			// The engine's own error still stands, say when a message source is broken.
			LogFactory.getLog(CoercionErrors.class).error("Could not add paths to an error of the GraphQL engine", ex);
			return error;
		}
	}

	private GraphQLError explainLiteral(GraphQLError error) {
		if (this.byLocation.isEmpty()) {
			for (FieldSelection selection : uses(this.document.getDefinitions(), false)) {
				this.byLocation.put(key(selection.field().getSourceLocation()), selection);
				for (Argument argument : selection.field().getArguments()) {
					this.byLocation.put(key(argument.getSourceLocation()), selection);
					this.byLocation.put(key(argument.getValue().getSourceLocation()), selection);
				}
			}
		}
		String location = location(error);
		FieldSelection selection = this.byLocation.get(location);
		if (selection == null) {
			return error;
		}
		for (GraphQLArgument argument : selection.definition().getArguments()) {
			Argument given = selection.given(argument);
			// An error at the field is about a missing or null argument, and names it
			// only in prose.
			boolean meant = location.equals(key(selection.field().getSourceLocation()))
					? (given == null || given.getValue() instanceof NullValue)
							&& GraphQLTypeUtil.isNonNull(argument.getType())
							&& error.getMessage().matches("(?s).*\\b" + argument.getName() + "\\b[^)]*")
					: given != null && (location.equals(key(given.getSourceLocation()))
							|| location.equals(key(given.getValue().getSourceLocation())));
			// The engine can have two errors for one null; the form needs the violation
			// once.
			if (meant && this.explained.add(key(selection.field().getSourceLocation()) + argument.getName())) {
				CoercionViolations walk = new CoercionViolations(this.schema, this.input, null, this.settings);
				walk.argument(argument, given);
				return withViolations(error, selection, walk.violations());
			}
		}
		return error;
	}

	// The engine stops at one variable. The form gets all that are wrong in that field.
	private GraphQLError explainVariable(GraphQLError error) {
		String name = this.input.getOperationName();
		OperationDefinition operation = this.document.getDefinitionsOfType(OperationDefinition.class)
			.stream()
			.filter((each) -> !StringUtils.hasLength(name) || name.equals(each.getName()))
			.findFirst()
			.orElseThrow();
		String variable = operation.getVariableDefinitions()
			.stream()
			.filter((each) -> key(each.getSourceLocation()).equals(location(error)))
			.map(VariableDefinition::getName)
			.findFirst()
			.orElse(null);
		Set<String> walked = new HashSet<>();
		for (FieldSelection selection : uses(List.of(operation), true)) {
			// Aliases that repeat the same arguments would only repeat the same walk.
			if (!walked.add(selection.coordinate()
					+ selection.field().getArguments().stream().map(AstPrinter::printAst).toList())) {
				continue;
			}
			CoercionViolations walk = new CoercionViolations(this.schema, this.input, operation, this.settings);
			for (GraphQLArgument argument : selection.definition().getArguments()) {
				walk.argument(argument, selection.given(argument));
			}
			if ((variable != null) ? walk.blames(variable) : !walk.violations().isEmpty()) {
				return withViolations(error, selection, walk.violations());
			}
		}
		return error;
	}

	private GraphQLError withViolations(GraphQLError error, FieldSelection selection, FoundViolations violations) {
		if (violations.isEmpty()) {
			return error;
		}
		this.reporter.count(selection.coordinate(), violations);
		int max = this.settings.maxViolations();
		int allowed = (this.violationsSent >= 10L * max) ? 1 : max;
		FieldPlan plan = this.plans.field(selection.type().getName(), selection.definition().getName());
		List<ReportedViolation> reported = new ViolationFormatter(
				(plan != null) ? plan.arguments() : this.plans.argumentsOf(selection.definition()), this.settings,
				this.reporter.messages(this.input.getLocale(), Map::of))
			.first(allowed, violations.list());
		this.violationsSent += reported.size();
		Map<String, Object> extensions = new LinkedHashMap<>(
				Objects.requireNonNullElse(error.getExtensions(), Map.<String, Object>of()));
		extensions
			.putAll(RejectionError.extensions(reported, violations.isFull() || allowed < violations.list().size()));
		return GraphQLError.newError()
			.message("%s", error.getMessage())
			.locations(error.getLocations())
			.errorType(error.getErrorType())
			.extensions(extensions)
			.build();
	}

	private List<FieldSelection> uses(List<?> definitions, boolean followSpreads) {
		return new QueryFields(this.schema, this.document, followSpreads).in(definitions);
	}

	private static String location(GraphQLError error) {
		List<SourceLocation> locations = error.getLocations();
		return (locations == null || locations.isEmpty()) ? "none" : key(locations.get(0));
	}

	private static String key(@Nullable SourceLocation location) {
		return (location != null) ? location.getLine() + ":" + location.getColumn() : "";
	}

}
