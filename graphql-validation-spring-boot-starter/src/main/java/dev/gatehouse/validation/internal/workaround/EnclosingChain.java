package dev.gatehouse.validation.internal.workaround;

import java.util.List;

import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;

/**
 * An instrumentation that takes the place of the engine's chain and keeps its members. An
 * ordinary member would be lost when a customizer sets the engine's instrumentation,
 * could not finish a result before the others read it, and would cost something for every
 * field of every request. See {@code OtherInstrumentationsTests}.
 */
public abstract class EnclosingChain extends ChainedInstrumentation {

	protected EnclosingChain(Instrumentation existing) {
		super(members(existing));
	}

	private static List<Instrumentation> members(Instrumentation existing) {
		// An engine that was given no instrumentation has one that does nothing.
		if (existing.getClass() == SimplePerformantInstrumentation.class) {
			return List.of();
		}
		return (existing.getClass() == ChainedInstrumentation.class)
				? ((ChainedInstrumentation) existing).getInstrumentations() : List.of(existing);
	}

}
