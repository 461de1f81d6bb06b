package dev.gatehouse.policy.internal.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.workaround.EngineCalls;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a schema's rows reach a client: as they are, on edges and in pages.
 */
final class RowRoutes {

	/** A type with one of these fields and a list of rows is a page. */
	private static final List<String> PAGE_FIELDS = List.of("pageInfo", "totalCount", "totalElements", "totalPages",
			"hasNext", "hasNextPage", "hasMore", "endCursor", "nextCursor");

	private final Map<String, Edge> edges = new HashMap<>();

	private final Map<String, List<Member>> pages = new HashMap<>();

	private final Set<String> pageInfos = new HashSet<>();

	RowRoutes(GuardedSchema schema) {
		List<GraphQLObjectType> types = schema.rowTypes().isEmpty() ? List.of()
				: schema.schema()
					.getAllTypesAsList()
					.stream()
					.filter((type) -> type instanceof GraphQLObjectType && !schema.isRoot(type))
					.map(GraphQLObjectType.class::cast)
					.toList();
		types.forEach((type) -> findEdge(schema, type));
		types.forEach((type) -> findPage(schema, type));
	}

	private void findEdge(GuardedSchema schema, GraphQLObjectType type) {
		Member node = Member.of(schema, type, "node");
		Member cursor = Member.of(schema, type, "cursor");
		if (node != null && !node.isList() && (cursor != null || type.getName().endsWith("Edge"))) {
			Set<String> rowTypes = new HashSet<>(objectTypes(schema, node.type()));
			rowTypes.retainAll(schema.rowTypes());
			if (!rowTypes.isEmpty()) {
				this.edges.put(type.getName(), new Edge(node, cursor, rowTypes));
			}
		}
	}

	private void findPage(GuardedSchema schema, GraphQLObjectType type) {
		GraphQLFieldDefinition info = type.getFieldDefinition("pageInfo");
		if (!type.getName().endsWith("Connection")
				&& PAGE_FIELDS.stream().allMatch((name) -> type.getFieldDefinition(name) == null)) {
			return;
		}
		List<Member> lists = new ArrayList<>();
		for (GraphQLFieldDefinition field : type.getFieldDefinitions()) {
			Member list = Member.of(schema, type, field.getName());
			if (list != null && list.isList() && !rowTypes(list.field()).isEmpty()) {
				lists.add(field.getName().equals("edges") ? 0 : lists.size(), list);
			}
		}
		if (!lists.isEmpty()) {
			this.pages.put(type.getName(), List.copyOf(lists));
			if (info != null) {
				this.pageInfos.addAll(objectTypes(schema, info.getType()));
			}
		}
	}

	/** The marked types whose rows the field may return, bare or on an edge. */
	Set<String> rowTypes(SchemaField field) {
		Set<String> found = new HashSet<>();
		for (String type : objectTypes(field.schema(), field.definition().getType())) {
			if (field.schema().rowTypes().contains(type)) {
				found.add(type);
			}
			Edge edge = edge(type);
			if (edge != null) {
				found.addAll(edge.rowTypes());
			}
		}
		return found;
	}

	boolean returnsPage(SchemaField field) {
		return objectTypes(field.schema(), field.definition().getType()).stream().anyMatch(this.pages::containsKey);
	}

	private static List<String> objectTypes(GuardedSchema schema, GraphQLType declared) {
		return schema.objectTypes(GraphQLTypeUtil.unwrapAll(declared).getName());
	}

	/** Null unless the type is an edge whose node may be a row. */
	@Nullable Edge edge(String type) {
		return this.edges.get(type);
	}

	/** The lists of rows in a connection type, its edges first; empty for other types. */
	List<Member> listsOfPage(String type) {
		return this.pages.getOrDefault(type, List.of());
	}

	boolean isPageInfo(String type) {
		return this.pageInfos.contains(type);
	}

	record Edge(Member node, @Nullable Member cursor, Set<String> rowTypes) {
	}

	/** A field of an edge or a page, which is read whether or not it is selected. */
	record Member(SchemaField field, DataFetcher<?> unguarded) {

		static @Nullable Member of(GuardedSchema schema, GraphQLObjectType type, String name) {
			GraphQLFieldDefinition field = type.getFieldDefinition(name);
			if (field == null
					|| field.getArguments().stream().anyMatch((each) -> GraphQLTypeUtil.isNonNull(each.getType()))) {
				return null;
			}
			return new Member(new SchemaField(schema, type, field),
					schema.schema().getCodeRegistry().getDataFetcher(type, field));
		}

		GraphQLType type() {
			return this.field.definition().getType();
		}

		boolean isList() {
			return GraphQLTypeUtil.unwrapNonNull(type()) instanceof GraphQLList;
		}

		@Nullable Object read(Fetch near, @Nullable Object source, Supplier<@Nullable Object> localContext) throws Exception {
			return new Fetch(this.field, source, () -> EngineCalls.environment(near.environment(), this.field.type(),
					this.field.definition(), source, localContext.get()))
				.from(this.unguarded);
		}

	}

}
