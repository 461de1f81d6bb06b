package dev.gatehouse.validation.internal.wire;

import java.util.function.Supplier;

import dev.gatehouse.validation.internal.report.SyntheticObject;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * Answers for a {@link SyntheticObject} object, so that the field's own fetcher never
 * sees one.
 */
class SyntheticObjectFetcher implements DataFetcher<Object> {

	private final DataFetcher<?> delegate;

	SyntheticObjectFetcher(DataFetcher<?> delegate) {
		this.delegate = delegate;
	}

	static DataFetcher<?> around(DataFetcher<?> delegate) {
		if (delegate instanceof LightDataFetcher<?> light) {
			return new Light(light);
		}
		return (delegate instanceof SelfDescribingDataFetcher<?> described) ? new Described(described)
				: new SyntheticObjectFetcher(delegate);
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

	private static final class Described extends SyntheticObjectFetcher implements SelfDescribingWrapper {

		private final SelfDescribingDataFetcher<?> described;

		Described(SelfDescribingDataFetcher<?> described) {
			super(described);
			this.described = described;
		}

		@Override
		public SelfDescribingDataFetcher<?> described() {
			return this.described;
		}

	}

}
