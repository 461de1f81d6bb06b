package dev.gatehouse.validation.internal.wire;

import java.util.Map;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.idl.RuntimeWiring;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Keeps a place for the check between a controller and a directive wiring that wraps it.
 * Such a wrapper may change the arguments, as a {@code @trim} does, and a controller's
 * constraints are about the values that it gets.
 */
final class InnerFetcher implements DataFetcher<Object> {

	private DataFetcher<?> delegate;

	private InnerFetcher(DataFetcher<?> delegate) {
		this.delegate = delegate;
	}

	/**
	 * Puts one around each controller's fetcher, if the schema has any directive wiring.
	 */
	static void reserve(RuntimeWiring wiring) {
		if (!wiring.getRegisteredDirectiveWiring().isEmpty() || !wiring.getDirectiveWiring().isEmpty()) {
			wiring.getDataFetchers()
				.values()
				.forEach((fields) -> fields.replaceAll((name,
						fetcher) -> (fetcher instanceof SelfDescribingDataFetcher<?> described
								&& described.getReturnType().getSource() instanceof MethodParameter)
										? new SelfDescribingWrapper(new InnerFetcher(described), described) : fetcher));
		}
	}

	static @Nullable InnerFetcher of(RuntimeWiring wiring, FieldCoordinates field) {
		return (wiring.getDataFetchers()
			.getOrDefault(field.getTypeName(), Map.of())
			.get(field.getFieldName()) instanceof SelfDescribingWrapper wired
				&& wired.wrapper() instanceof InnerFetcher inner) ? inner : null;
	}

	/**
	 * Adds the check, before the schema is used.
	 */
	void check(FieldPlan plan, FieldChecks checks) {
		this.delegate = new CheckingFetcher(this.delegate, plan, checks);
	}

	@Override
	public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		return this.delegate.get(environment);
	}

}
