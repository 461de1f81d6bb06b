package dev.gatehouse.validation.internal.wire;

import java.lang.reflect.Method;
import java.util.Map;

import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Lets a wrapper describe itself as the fetcher inside it does.
 */
interface SelfDescribingWrapper extends SelfDescribingDataFetcher<Object> {

	SelfDescribingDataFetcher<?> described();

	@Override
	default String getDescription() {
		return described().getDescription();
	}

	@Override
	default ResolvableType getReturnType() {
		return described().getReturnType();
	}

	@Override
	default Map<String, ResolvableType> getArguments() {
		return described().getArguments();
	}

	@Override
	default @Nullable Method asMethod() {
		return described().asMethod();
	}

	@Override
	default boolean usesDataLoader() {
		return described().usesDataLoader();
	}

}
