package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.Directives;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.execution.DataFetcherResult;
import graphql.execution.ExecutionContext;
import graphql.execution.ExecutionStepInfo;
import graphql.execution.ResultPath;
import graphql.language.Field;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.SelectionSetContainer;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.util.function.SingletonSupplier;

/** Says for each field what a client sees in place of a row that it may not read. */
public final class RowHiding {

	private static final Log logger = LogFactory.getLog(RowHiding.class);

	private final RowRoutes routes;

	private final Supplier<Entities> entities;

	private final Function<String, Runnable> droppedCounters;

	private final PageCursors cursors;

	private final Supplier<Boolean> anyEntity;

	/** The names of the fields that decide on rows once for each row above them. */
	private final Set<String> nested = ConcurrentHashMap.newKeySet();

	private final Map<String, Runnable> dropped = new ConcurrentHashMap<>();

	/** {@code droppedCounters} makes the counter of a field's pages. */
	public RowHiding(GuardedSchema schema, Supplier<Entities> entities, Function<String, Runnable> droppedCounters) {
		this.routes = new RowRoutes(schema);
		this.entities = entities;
		this.droppedCounters = droppedCounters;
		this.cursors = new PageCursors(this.routes, entities);
		this.anyEntity = SingletonSupplier
			.of(() -> schema.rowTypes().stream().anyMatch((type) -> entities.get().classOf(type) != null));
	}

	/** The interceptor of a field that may return rows, or the cursor of one. */
	public @Nullable FieldInterceptor interceptor(SchemaField field) {
		if (field.schema().rowTypes().isEmpty()) {
			return null;
		}
		Set<String> rowTypes = this.routes.rowTypes(field);
		String type = field.type().getName();
		boolean inPage = this.routes.listsOfPage(type).stream().anyMatch((list) -> list.field().equals(field));
		boolean isNode = this.routes.edge(type) != null && field.definition().getName().equals("node");
		boolean mayRepeat = !field.isRoot()
				|| GraphQLTypeUtil.unwrapNonNull(field.definition().getType()) instanceof GraphQLList;
		if ((!field.isRoot() && !inPage && !isNode && !rowTypes.isEmpty())
				|| (mayRepeat && this.routes.returnsPage(field))
				|| field.definition().hasAppliedDirective(Directives.ROW_ALLOWED)) {
			this.nested.add(field.definition().getName());
		}
		if (rowTypes.isEmpty()) {
			return this.cursors.interceptor(field);
		}
		if (field.isSubscription()) {
			return (response, next) -> (fetch) -> fetch.isTopLevel() ? subscribe(response, fetch, next, rowTypes)
					: hide(reader(response, rowTypes), fetch, next.fetch(fetch), false);
		}
		return (response, next) -> {
			// An audit has reported the node with its edge.
			if ((isNode && response.audits()) || RowReader.readsAll(response, rowTypes)) {
				return next;
			}
			RowReader reader = reader(response, rowTypes);
			return (fetch) -> hide(reader, fetch, next.fetch(fetch), inPage);
		};
	}

	private RowReader reader(ResponseState response, Set<String> rowTypes) {
		return new RowReader(this.routes, response, this.entities.get(), rowTypes, true);
	}

	private @Nullable Object subscribe(ResponseState first, Fetch fetch, FieldInterceptor.Fetcher next,
			Set<String> rowTypes) throws Exception {
		Supplier<ResponseState> responses = PolicyRequest.requiredIn(fetch.environment().getGraphQlContext())
			.eventsAfter(first);
		return FieldInterceptor.mapEvents(next.fetch(fetch), (events) -> events.concatMap((event) -> {
			ResponseState response = responses.get();
			Object result = new ResultFilter(reader(response, rowTypes), fetch).filter(event,
					fetch.field().definition().getType());
			return Mono.fromFuture(ResultFilter.future(result))
				.mapNotNull(
						(value) -> (value instanceof RowReader.Hidden) ? null : shown(value, response, fetch, false));
		}));
	}

	private @Nullable Object hide(RowReader reader, Fetch fetch, @Nullable Object value, boolean inPage) {
		return ResultFilter.then(new ResultFilter(reader, fetch).filter(value, fetch.field().definition().getType()),
				(result) -> shown(result, reader.response(), fetch, inPage));
	}

	private @Nullable Object shown(@Nullable Object result, ResponseState response, Fetch fetch, boolean inPage) {
		GraphQLType type = fetch.field().definition().getType();
		if (result instanceof RowReader.Hidden hidden) {
			DataFetcherResult<?> wrapper = hidden.wrapper();
			DataFetcherResult.Builder<Object> nothing = DataFetcherResult.newResult();
			if (wrapper != null) {
				nothing.errors(wrapper.getErrors()).extensions(wrapper.getExtensions());
			}
			if (GraphQLTypeUtil.isNonNull(type) || fetch.field().isMutation()) {
				ErrorBudget.Entry entry = fetch.reject(hidden.denial(), response);
				nothing.errors(entry.omitted() ? List.of() : List.of(entry.error()));
			}
			return nothing.build();
		}
		if (result instanceof DataFetcherResult<?> wrapper) {
			return wrapper.map((data) -> shown(data, response, fetch, inPage));
		}
		if (result instanceof List<?> items && GraphQLTypeUtil.unwrapNonNull(type) instanceof GraphQLList list) {
			return keepsPositions(fetch.field()) ? withNulls(items, list, response, fetch)
					: without(items, fetch, inPage);
		}
		return result;
	}

	/** Whether the client matches the results to its arguments by position. */
	private static boolean keepsPositions(SchemaField field) {
		String name = field.definition().getName();
		return (name.equals("_entities") || (name.equals("nodes") && field.definition().getArgument("ids") != null))
				&& field.isRoot();
	}

	private static List<@Nullable Object> withNulls(List<?> items, GraphQLList type, ResponseState response,
			Fetch fetch) {
		List<@Nullable Object> shown = new ArrayList<>(items);
		for (int i = 0; i < shown.size(); i++) {
			if (shown.get(i) instanceof RowReader.Hidden hidden) {
				ResultPath path = fetch.environment().getExecutionStepInfo().getPath().segment(i);
				shown.set(i, GraphQLTypeUtil.isNonNull(type.getWrappedType())
						? response.reject(hidden.denial(), fetch::access, fetch.environment(), path, true).result()
						: null);
			}
		}
		return shown;
	}

	/** The list is the filter's own, not the application's. */
	private List<?> without(List<?> items, Fetch fetch, boolean inPage) {
		int before = items.size();
		if (items.removeIf(RowReader.Hidden.class::isInstance) && inPage) {
			ExecutionStepInfo page = Objects.requireNonNull(fetch.environment().getExecutionStepInfo().getParent());
			String field = (page.getField() != null && page.getObjectType() != null)
					? page.getObjectType().getName() + "." + page.getField().getName() : fetch.field().coordinate();
			Runnable counter = this.dropped.computeIfAbsent(field, this::warnOfShortPages);
			for (int i = items.size(); i < before; i++) {
				counter.run();
			}
		}
		return items;
	}

	private Runnable warnOfShortPages(String field) {
		logger.warn("Rows had to be dropped from a page of " + field
				+ ", so its pages come short. Put the caller's rule into its query with an @AllowedRows parameter.");
		return this.droppedCounters.apply(field);
	}

	/** Prepares an operation in which the rows below a list may need the database. */
	public ExecutionContext prepare(ExecutionContext context) {
		if (this.nested.isEmpty() || !this.anyEntity.get()) {
			return context;
		}
		boolean selects = selectsNested(context.getOperationDefinition().getSelectionSet())
				|| context.getFragmentsByName()
					.values()
					.stream()
					.anyMatch((fragment) -> selectsNested(fragment.getSelectionSet()));
		return selects ? RowBatches.withSignal(context) : context;
	}

	private boolean selectsNested(@Nullable SelectionSet level) {
		for (Selection<?> selection : (level != null) ? level.getSelections() : List.<Selection<?>>of()) {
			if ((selection instanceof Field field && this.nested.contains(field.getName()))
					|| (selection instanceof SelectionSetContainer<?> parent
							&& selectsNested(parent.getSelectionSet()))) {
				return true;
			}
		}
		return false;
	}

}
