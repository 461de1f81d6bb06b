package dev.gatehouse.policy.internal.write;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/** Lets a field that takes ids run only if the caller may use all of their rows. */
public final class RowIdGuard {

	/**
	 * Where the validation starter finds the check to run again, after a hook has
	 * replaced an argument.
	 */
	private static final String CHECK_REPLACED = "dev.gatehouse.checkReplacedArguments";

	private final RowLoaders loaders;

	private final Supplier<Entities> entities;

	public RowIdGuard(RowLoaders loaders, Supplier<Entities> entities) {
		this.loaders = loaders;
		this.entities = entities;
	}

	/** The interceptor of a field with a {@code @rowId} in its arguments. */
	public @Nullable FieldInterceptor interceptor(SchemaField field) {
		if (!takesIds(field)) {
			return null;
		}
		Function<DataFetchingEnvironment, CompletableFuture<?>> checkReplaced = (environment) -> checkReplaced(
				Fetch.of(field.schema(), environment));
		return (response, next) -> (fetch) -> {
			fetch.environment().getGraphQlContext().put(CHECK_REPLACED, checkReplaced);
			CompletableFuture<Optional<Denial>> check = check(response, fetch);
			return check.isDone() ? proceed(check.join(), response, fetch, next) : check
				.thenComposeAsync((denial) -> proceedLater(denial, response, fetch, next), RowLoaders.MAY_BLOCK);
		};
	}

	private static boolean takesIds(SchemaField field) {
		return field.schema().rowDirectives().takesIds(field.type().getName(), field.definition());
	}

	private CompletableFuture<Optional<Denial>> check(ResponseState response, Fetch fetch) {
		return new RowIdCheck(response, fetch, this.loaders, this.entities.get()).run();
	}

	private static @Nullable Object proceed(Optional<Denial> denial, ResponseState response, Fetch fetch,
			FieldInterceptor.Fetcher next) throws Exception {
		return (denial.isPresent() && response.count(denial.get())) ? fetch.reject(denial.get(), response).result()
				: next.fetch(fetch);
	}

	private static CompletableFuture<@Nullable Object> proceedLater(Optional<Denial> denial, ResponseState response,
			Fetch fetch, FieldInterceptor.Fetcher next) {
		try {
			Object value = proceed(denial, response, fetch, next);
			if (value instanceof CompletionStage<?> later) {
				// The engine has dispatched this level, and would never send the keys
				// that the resolver has just given to a data loader.
				fetch.environment().getDataLoaderRegistry().dispatchAll();
				return later.toCompletableFuture().thenApply((done) -> done);
			}
			return CompletableFuture.completedFuture(value);
		}
		catch (Exception ex) {
			return CompletableFuture.failedFuture(ex);
		}
	}

	private CompletableFuture<?> checkReplaced(Fetch fetch) {
		if (!takesIds(fetch.field())) {
			return CompletableFuture.completedFuture(null);
		}
		ResponseState response = Objects.requireNonNull(
				PolicyRequest.requiredIn(fetch.environment().getGraphQlContext()).responseOf(fetch.environment()));
		return check(response, fetch).thenAcceptAsync((denial) -> {
			if (denial.isPresent() && response.count(denial.get())) {
				throw new RowDenialResolver.ReplacedIdException(denial.get());
			}
		}, RowLoaders.MAY_BLOCK);
	}

}
