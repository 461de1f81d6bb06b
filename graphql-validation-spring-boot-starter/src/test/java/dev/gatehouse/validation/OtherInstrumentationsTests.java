package dev.gatehouse.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;

import dev.gatehouse.validation.support.App;
import graphql.ExecutionResult;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.InstrumentationContext;
import graphql.execution.instrumentation.InstrumentationState;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import graphql.execution.instrumentation.parameters.InstrumentationExecutionParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldCompleteParameters;
import graphql.execution.instrumentation.parameters.InstrumentationFieldParameters;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;

import static org.assertj.core.api.Assertions.assertThat;

class OtherInstrumentationsTests {

	private static final String SCHEMA = "type Query { name: String }";

	private final List<String> seen = new ArrayList<>();

	@Test
	void instrumentationIsToldOfEachField() {
		run(new Instrumentation() {
			@Override
			public @Nullable InstrumentationContext<Object> beginFieldExecution(
					InstrumentationFieldParameters parameters, @Nullable InstrumentationState state) {
				OtherInstrumentationsTests.this.seen.add(parameters.getField().getName());
				return null;
			}
		});
		assertThat(this.seen).containsExactly("name");
	}

	@Test
	void instrumentationInsideAnotherChainIsToldOfEachField() {
		run(new ChainedInstrumentation(new SimplePerformantInstrumentation() {
			@Override
			public @Nullable InstrumentationContext<Object> beginFieldCompletion(
					InstrumentationFieldCompleteParameters parameters, @Nullable InstrumentationState state) {
				OtherInstrumentationsTests.this.seen.add(parameters.getField().getName());
				return null;
			}
		}));
		assertThat(this.seen).containsExactly("name");
	}

	@Test
	void onlyInstrumentationStillChangesTheResult() {
		Instrumentation stamp = new Instrumentation() {
			@Override
			public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
					InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
				return CompletableFuture.completedFuture(result.transform((copy) -> copy.addExtension("stamp", 1)));
			}
		};
		try (App app = App.of(SCHEMA)
			.bean(GraphQlSourceBuilderCustomizer.class,
					(builder) -> builder.configureGraphQl((graphQl) -> graphQl.instrumentation(stamp)))) {
			assertThat(app.run("{ name }").body()).containsKey("extensions");
		}
	}

	@ParameterizedTest
	@EnumSource
	void resultIsFinishedOnceAndBeforeOthersSeeIt(Rewiring rewiring) {
		Instrumentation watcher = new Instrumentation() {
			@Override
			public CompletableFuture<ExecutionResult> instrumentExecutionResult(ExecutionResult result,
					InstrumentationExecutionParameters parameters, @Nullable InstrumentationState state) {
				OtherInstrumentationsTests.this.seen.add(String.valueOf(result.getExtensions()));
				// A second finishing would put the extension back.
				return CompletableFuture.completedFuture(result.transform((copy) -> copy.extensions(Map.of("by", 1))));
			}
		};
		try (App app = App.of(SCHEMA + " type Mutation { rename(name: String @NotBlank): String }")
			.with("validate-only=true")
			.bean(GraphQlSourceBuilderCustomizer.class, (builder) -> builder.configureGraphQl((graphQl) -> graphQl
				.instrumentation(rewiring.change.apply(graphQl.build().getInstrumentation(), watcher))))) {
			assertThat(app.run("mutation @validateOnly { rename(name: \" \") }").body()).containsEntry("extensions",
					Map.of("by", 1));
		}
		assertThat(this.seen).containsExactly("{valid=false}");
	}

	private static void run(Instrumentation instrumentation) {
		try (App app = App.of(SCHEMA).bean(Instrumentation.class, instrumentation)) {
			assertThat(app.run("{ name }").errors()).isEmpty();
		}
	}

	/**
	 * How a customizer may combine the engine's instrumentation with its own.
	 */
	enum Rewiring {

		REPLACE((existing, own) -> own), BEFORE((existing, own) -> new ChainedInstrumentation(own, existing)),
		AFTER((existing, own) -> new ChainedInstrumentation(existing, own));

		private final BinaryOperator<Instrumentation> change;

		Rewiring(BinaryOperator<Instrumentation> change) {
			this.change = change;
		}

	}

}
