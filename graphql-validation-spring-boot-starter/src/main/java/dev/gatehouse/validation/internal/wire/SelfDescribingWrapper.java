package dev.gatehouse.validation.internal.wire;

import java.lang.reflect.Method;
import java.util.Map;

import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Lets a wrapper describe itself as the data fetcher inside it does.
 */
record SelfDescribingWrapper(DataFetcher<?> wrapper,
		SelfDescribingDataFetcher<?> original) implements SelfDescribingDataFetcher<Object> {

	static DataFetcher<?> keepDescription(DataFetcher<?> original, DataFetcher<?> wrapper) {
		return (original instanceof SelfDescribingDataFetcher<?> described)
				? new SelfDescribingWrapper(wrapper, described) : wrapper;
	}

	@Override
	public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		return this.wrapper.get(environment);
	}

	@Override
	public String getDescription() {
		return this.original.getDescription();
	}

	@Override
	public ResolvableType getReturnType() {
		return this.original.getReturnType();
	}

	@Override
	public Map<String, ResolvableType> getArguments() {
		return this.original.getArguments();
	}

	@Override
	public @Nullable Method asMethod() {
		return this.original.asMethod();
	}

	@Override
	public boolean usesDataLoader() {
		return this.original.usesDataLoader();
	}

}
