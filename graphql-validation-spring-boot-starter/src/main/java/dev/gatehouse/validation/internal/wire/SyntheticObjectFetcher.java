package dev.gatehouse.validation.internal.wire;

import java.util.function.Supplier;

import dev.gatehouse.validation.internal.report.SyntheticObject;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

/**
 * Answers for a {@link SyntheticObject}, so that the field's own fetcher never sees one.
 */
record SyntheticObjectFetcher(DataFetcher<?> delegate) implements DataFetcher<Object> {

	static DataFetcher<?> around(DataFetcher<?> delegate) {
		return (delegate instanceof LightDataFetcher<?> light) ? new Light(light)
				: SelfDescribingWrapper.keepDescription(delegate, new SyntheticObjectFetcher(delegate));
	}

	@Override
	public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		Object source = environment.getSource();
		return (source instanceof SyntheticObject synthetic) ? synthetic.value(environment.getFieldDefinition())
				: this.delegate.get(environment);
	}

	private record Light(LightDataFetcher<?> delegate) implements LightDataFetcher<Object> {

		@Override
		public @Nullable Object get(GraphQLFieldDefinition field, @Nullable Object source,
				Supplier<DataFetchingEnvironment> environment) throws Exception {
			return (source instanceof SyntheticObject synthetic) ? synthetic.value(field)
					: this.delegate.get(field, source, environment);
		}

		@Override
		public @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
			return get(environment.getFieldDefinition(), environment.getSource(), () -> environment);
		}

	}

}
