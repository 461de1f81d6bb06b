package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;

import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.execution.DataFetcherResult;
import graphql.execution.ExecutionStepInfo;
import graphql.execution.ResultPath;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cursors of hidden rows out of a page and its {@code pageInfo}. Where a page
 * starts or ends with a hidden row, the nearest row that is shown gives the cursor.
 */
final class PageCursors {

	private static final Pattern CURSOR = Pattern.compile("cursor|.*(Cursor|_cursor)");

	/** Any other cursor is that of the page's end. */
	private static final Pattern START = Pattern.compile("(start|first|prev|before).*");

	private final RowRoutes routes;

	private final Supplier<Entities> entities;

	PageCursors(RowRoutes routes, Supplier<Entities> entities) {
		this.routes = routes;
		this.entities = entities;
	}

	@Nullable FieldInterceptor interceptor(SchemaField field) {
		String name = field.definition().getName();
		String type = field.type().getName();
		List<RowRoutes.Member> lists = this.routes.listsOfPage(type);
		if (name.equals("pageInfo") && !lists.isEmpty()) {
			return (response, next) -> response.audits() ? next : (fetch) -> {
				pages(response).put(fetch.environment().getExecutionStepInfo().getPath(), fetch);
				return next.fetch(fetch);
			};
		}
		if (CURSOR.matcher(name).matches() && !lists.isEmpty()) {
			return (response, next) -> response.audits() ? next
					: (fetch) -> cursor(response, fetch, fetch, lists, next.fetch(fetch));
		}
		if (CURSOR.matcher(name).matches() && this.routes.isPageInfo(type)) {
			return (response, next) -> response.audits() ? next : (fetch) -> cursor(response, fetch, next.fetch(fetch));
		}
		return null;
	}

	/** The fetches of {@code pageInfo}, whose parents are the pages. */
	private Map<ResultPath, Fetch> pages(ResponseState response) {
		return response.once(this, (key, own) -> new ConcurrentHashMap<>());
	}

	private @Nullable Object cursor(ResponseState response, Fetch fetch, @Nullable Object given) {
		ExecutionStepInfo info = Objects.requireNonNull(fetch.environment().getExecutionStepInfo().getParent());
		List<RowRoutes.Member> lists = this.routes.listsOfPage(Objects.requireNonNull(info.getObjectType()).getName());
		if (lists.isEmpty() || !Objects.requireNonNull(info.getField()).getName().equals("pageInfo")) {
			return given;
		}
		Fetch page = pages(response).get(info.getPath());
		return (page != null) ? cursor(response, fetch, page, lists, given) : null;
	}

	private @Nullable Object cursor(ResponseState response, Fetch fetch, Fetch page, List<RowRoutes.Member> lists,
			@Nullable Object given) {
		if (lists.isEmpty()) {
			return given;
		}
		RowRoutes.Member list = lists.get(0);
		List<RowRoutes.Member> others = lists.subList(1, lists.size());
		Set<String> rowTypes = this.routes.rowTypes(list.field());
		// The engine reads such a list itself, and a stream can be read only once.
		if (RowReader.readsAll(response, rowTypes)) {
			return cursor(response, fetch, page, others, given);
		}
		RowReader reader = new RowReader(this.routes, response, this.entities.get(), rowTypes, false);
		Object rows = response.once(List.of(page.environment().getExecutionStepInfo().getPath(), list),
				(key, own) -> ResultFilter
					.future(new ResultFilter(reader, fetch).filter(read(list, page, page.source()), list.type())));
		return ResultFilter.then(rows, (found) -> {
			if (found instanceof RowReader.Hidden) {
				return null;
			}
			if (!(plain(found, reader) instanceof List<?> items) || items.isEmpty()) {
				return cursor(response, fetch, page, others, given);
			}
			List<?> inward = new ArrayList<>(items);
			if (!START.matcher(fetch.field().definition().getName()).matches()) {
				Collections.reverse(inward);
			}
			if (!(inward.get(0) instanceof RowReader.Hidden)) {
				return given;
			}
			RowRoutes.Edge edge = this.routes.edge(GraphQLTypeUtil.unwrapAll(list.type()).getName());
			RowRoutes.Member cursor = (edge != null) ? edge.cursor() : null;
			for (Object item : inward) {
				if (cursor != null && item != null && !(item instanceof RowReader.Hidden)) {
					return read(cursor, page, plain(item, reader));
				}
			}
			return null;
		});
	}

	private static @Nullable Object plain(@Nullable Object value, RowReader reader) {
		return reader.unbox((value instanceof DataFetcherResult<?> result) ? result.getData() : value);
	}

	@SuppressWarnings("FutureReturnValueIgnored") // The caller awaits it
	private static @Nullable Object read(RowRoutes.Member member, Fetch page, @Nullable Object source) {
		try {
			Object value = member.read(page, source, page.environment()::getLocalContext);
			// The engine does not know of what was asked of a data loader here.
			if (value instanceof CompletableFuture<?> later && !later.isDone()) {
				page.environment().getDataLoaderRegistry().dispatchAll();
			}
			return value;
		}
		catch (Exception ex) {
			return CompletableFuture.failedFuture(ex);
		}
	}

}
