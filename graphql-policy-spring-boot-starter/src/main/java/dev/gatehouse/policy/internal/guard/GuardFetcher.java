package dev.gatehouse.policy.internal.guard;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.report.DenialCode;
import dev.gatehouse.policy.internal.report.DenialError;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.TrivialDataFetcher;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.execution.SelfDescribingDataFetcher;

/**
 * The fetcher that stands before a field's own, and runs its interceptors. The one in the
 * schema looks up the request by itself, and denies if there is none. The instrumentation
 * swaps it for one that is already bound to the response.
 */
public class GuardFetcher implements DataFetcher<@Nullable Object> {

	private final Target target;

	private final FieldInterceptor.@Nullable Fetcher bound;

	private GuardFetcher(Target target, FieldInterceptor.@Nullable Fetcher bound) {
		this.target = target;
		this.bound = bound;
	}

	static GuardFetcher of(SchemaField field, List<FieldInterceptor> interceptors, DataFetcher<?> fetcher) {
		return of(new Target(field, interceptors, fetcher), null);
	}

	// Keeps the marker interface of the fetcher beneath, which others act on.
	private static GuardFetcher of(Target target, FieldInterceptor.@Nullable Fetcher bound) {
		if (target.fetcher() instanceof TrivialDataFetcher) {
			return new Light(target, bound);
		}
		return (target.fetcher() instanceof SelfDescribingDataFetcher<?> described)
				? new Described(target, bound, described) : new GuardFetcher(target, bound);
	}

	/** The same guard before another fetcher. */
	final GuardFetcher before(DataFetcher<?> fetcher) {
		return of(this.target.field(), this.target.interceptors(), fetcher);
	}

	/** The field's own fetcher if no interceptor has work in this response. */
	public final DataFetcher<?> boundTo(ResponseState response) {
		return response.once(this, GuardFetcher::bind).fetcher();
	}

	private Bound bind(ResponseState response) {
		FieldInterceptor.Fetcher last = (fetch) -> fetch.from(this.target.fetcher());
		FieldInterceptor.Fetcher first = last;
		for (int i = this.target.interceptors().size() - 1; i >= 0; i--) {
			first = this.target.interceptors().get(i).bind(response, first);
		}
		return new Bound(first.equals(last) ? this.target.fetcher() : of(this.target, first));
	}

	@Override
	public final @Nullable Object get(DataFetchingEnvironment environment) throws Exception {
		return fetch(environment.getSource(), () -> environment);
	}

	final @Nullable Object fetch(@Nullable Object source, Supplier<DataFetchingEnvironment> environment)
			throws Exception {
		Fetch fetch = new Fetch(this.target.field(), source, environment);
		if (this.bound != null) {
			return this.bound.fetch(fetch);
		}
		PolicyRequest request = PolicyRequest.in(fetch.environment().getGraphQlContext());
		ResponseState response = (request != null) ? request.responseOf(fetch.environment()) : null;
		if (response == null) {
			DenialCode code = fetch.field().isRoot() ? DenialCode.QUERY_NOT_ALLOWED : DenialCode.FIELD_NOT_ALLOWED;
			return DataFetcherResult.newResult().error(DenialError.at(fetch.environment(), code)).build();
		}
		return fetch.from(boundTo(response));
	}

	private record Target(SchemaField field, List<FieldInterceptor> interceptors, DataFetcher<?> fetcher) {
	}

	/**
	 * Spares a cast to the interface for each value, which on JDK 17 also slows the
	 * engine's own type checks of that fetcher.
	 */
	private record Bound(DataFetcher<?> fetcher) {
	}

	private static final class Light extends GuardFetcher implements LightDataFetcher<@Nullable Object> {

		Light(Target target, FieldInterceptor.@Nullable Fetcher bound) {
			super(target, bound);
		}

		@Override
		public @Nullable Object get(GraphQLFieldDefinition definition, @Nullable Object source,
				Supplier<DataFetchingEnvironment> environment) throws Exception {
			return fetch(source, environment);
		}

	}

	private static final class Described extends GuardFetcher implements SelfDescribingDataFetcher<@Nullable Object> {

		private final SelfDescribingDataFetcher<?> described;

		Described(Target target, FieldInterceptor.@Nullable Fetcher bound, SelfDescribingDataFetcher<?> described) {
			super(target, bound);
			this.described = described;
		}

		@Override
		public String getDescription() {
			return this.described.getDescription();
		}

		@Override
		public ResolvableType getReturnType() {
			return this.described.getReturnType();
		}

		@Override
		public Map<String, ResolvableType> getArguments() {
			return this.described.getArguments();
		}

		@Override
		public @Nullable Method asMethod() {
			return this.described.asMethod();
		}

		@Override
		public boolean usesDataLoader() {
			return this.described.usesDataLoader();
		}

	}

}
