package dev.gatehouse.policy.internal.workaround;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

import graphql.ExecutionInput;
import graphql.ExecutionResult;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.DocumentAndVariables;
import graphql.execution.instrumentation.ExecuteObjectInstrumentationContext;
import graphql.execution.instrumentation.ExecutionStrategyInstrumentationContext;
import graphql.execution.instrumentation.FieldFetchingInstrumentationContext;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionStrategyParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldFetchParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import graphql.execution.instrumentation.parameters.InstrumentationValidationParameters;
import graphql.language.Document;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLSchema;
import graphql.validation.ValidationError;
import org.jspecify.annotations.Nullable;

import org.springframework.core.NativeDetector;

/**
 * A chain that passes a callback on only if some member implements it. A plain chain
 * makes five such calls for every value of a response, and what is saved here pays for
 * the guards. A callback that is not listed here is always passed on.
 * {@code OtherInstrumentationsTests} counts the calls of each callback that the engine
 * has.
 */
public class LeanChain extends ChainedInstrumentation {

	/** Their methods do nothing, or only call the members. */
	private static final Set<Class<?>> PASSIVE = Set.of(Instrumentation.class, SimplePerformantInstrumentation.class,
			ChainedInstrumentation.class);

	private final boolean onExecutionInput;

	private final boolean onExecution;

	private final boolean onSchema;

	private final boolean onParse;

	private final boolean onDocumentAndVariables;

	private final boolean onValidation;

	private final boolean onExecutionStrategy;

	private final boolean onExecuteObject;

	private final boolean onFieldExecution;

	private final boolean onFieldFetching;

	private final boolean onDataFetcher;

	private final boolean onFieldCompletion;

	public LeanChain(Instrumentation existing) {
		super(existing.getClass().equals(ChainedInstrumentation.class)
				? ((ChainedInstrumentation) existing).getInstrumentations() : List.of(existing));
		Set<String> names = new HashSet<>();
		collectOwnMethods(existing, names);
		// A native image may not list all of a class's methods.
		Predicate<String> wanted = (name) -> NativeDetector.inNativeImage() || names.contains(name);
		this.onExecutionInput = wanted.test("instrumentExecutionInput");
		this.onExecution = wanted.test("beginExecution");
		this.onSchema = wanted.test("instrumentSchema");
		this.onParse = wanted.test("beginParse");
		this.onDocumentAndVariables = wanted.test("instrumentDocumentAndVariables");
		this.onValidation = wanted.test("beginValidation");
		this.onExecutionStrategy = wanted.test("beginExecutionStrategy");
		this.onExecuteObject = wanted.test("beginExecuteObject");
		this.onFieldExecution = wanted.test("beginFieldExecution");
		this.onFieldFetching = wanted.test("beginFieldFetching") || wanted.test("beginFieldFetch");
		this.onDataFetcher = wanted.test("instrumentDataFetcher");
		this.onFieldCompletion = wanted.test("beginFieldCompletion");
	}

	private static void collectOwnMethods(Instrumentation member, Set<String> names) {
		for (Method method : member.getClass().getMethods()) {
			if (!PASSIVE.contains(method.getDeclaringClass())) {
				names.add(method.getName());
			}
		}
		if (member instanceof ChainedInstrumentation chain) {
			for (Instrumentation inner : chain.getInstrumentations()) {
				collectOwnMethods(inner, names);
			}
		}
	}

	@Override
	public ExecutionInput instrumentExecutionInput(ExecutionInput input, InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		return this.onExecutionInput ? super.instrumentExecutionInput(input, parameters, state) : input;
	}

	@Override
	public @Nullable InstrumentationContext<ExecutionResult> beginExecution(
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return this.onExecution ? super.beginExecution(parameters, state) : null;
	}

	@Override
	public GraphQLSchema instrumentSchema(GraphQLSchema schema, InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		return this.onSchema ? super.instrumentSchema(schema, parameters, state) : schema;
	}

	@Override
	public @Nullable InstrumentationContext<Document> beginParse(InstrumentationExecutionParameters parameters,
			@Nullable InstrumentationState state) {
		return this.onParse ? super.beginParse(parameters, state) : null;
	}

	@Override
	public DocumentAndVariables instrumentDocumentAndVariables(DocumentAndVariables document,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		return this.onDocumentAndVariables ? super.instrumentDocumentAndVariables(document, parameters, state)
				: document;
	}

	@Override
	public @Nullable InstrumentationContext<List<ValidationError>> beginValidation(
			InstrumentationValidationParameters parameters, @Nullable InstrumentationState state) {
		return this.onValidation ? super.beginValidation(parameters, state) : null;
	}

	@Override
	public @Nullable ExecutionStrategyInstrumentationContext beginExecutionStrategy(
			InstrumentationExecutionStrategyParameters parameters, @Nullable InstrumentationState state) {
		return this.onExecutionStrategy ? super.beginExecutionStrategy(parameters, state) : null;
	}

	@Override
	public @Nullable ExecuteObjectInstrumentationContext beginExecuteObject(
			InstrumentationExecutionStrategyParameters parameters, @Nullable InstrumentationState state) {
		return this.onExecuteObject ? super.beginExecuteObject(parameters, state) : null;
	}

	@Override
	public @Nullable InstrumentationContext<Object> beginFieldExecution(InstrumentationFieldParameters parameters,
			@Nullable InstrumentationState state) {
		return this.onFieldExecution ? super.beginFieldExecution(parameters, state) : null;
	}

	@Override
	public @Nullable FieldFetchingInstrumentationContext beginFieldFetching(
			InstrumentationFieldFetchParameters parameters, @Nullable InstrumentationState state) {
		return this.onFieldFetching ? super.beginFieldFetching(parameters, state) : null;
	}

	@Override
	public DataFetcher<?> instrumentDataFetcher(DataFetcher<?> fetcher, InstrumentationFieldFetchParameters parameters,
			@Nullable InstrumentationState state) {
		return this.onDataFetcher ? super.instrumentDataFetcher(fetcher, parameters, state) : fetcher;
	}

	@Override
	public @Nullable InstrumentationContext<Object> beginFieldCompletion(
			InstrumentationFieldCompleteParameters parameters, @Nullable InstrumentationState state) {
		return this.onFieldCompletion ? super.beginFieldCompletion(parameters, state) : null;
	}

	@Override
	public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
			InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
		// One member needs none of the futures that put several in sequence.
		return (getInstrumentations().size() == 1)
				? chainedMapAndDropNulls(state,
						(member, own) -> member.instrumentExecutionResult(result, parameters, own))
					.get(0)
				: super.instrumentExecutionResult(result, parameters, state);
	}

}
