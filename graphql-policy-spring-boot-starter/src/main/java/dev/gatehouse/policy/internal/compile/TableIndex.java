package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import org.jspecify.annotations.Nullable;

/**
 * Looks up the rules on an element and the fields that lead to a type, for warnings and
 * tools. A request needs neither, so each is indexed on first use. Not thread-safe.
 */
public final class TableIndex {

	private final List<List<Rule>> rulesByElement = new ArrayList<>();

	private final Map<String, List<Field>> fieldsByResult = new HashMap<>();

	private final PolicyTable table;

	public TableIndex(PolicyTable table) {
		this.table = table;
	}

	private void indexFields(GuardedSchema schema) {
		for (GraphQLNamedType type : schema.names().types()) {
			if (type instanceof GraphQLObjectType parent) {
				for (GraphQLFieldDefinition definition : parent.getFieldDefinitions()) {
					Field field = new Field(parent, definition, schema.element(parent.getName(), definition.getName()));
					schema.resultTypes(definition)
						.forEach((result) -> this.fieldsByResult
							.computeIfAbsent(result.getName(), (name) -> new ArrayList<>())
							.add(field));
				}
			}
		}
	}

	/** The rules that cover an element, in file order. */
	public List<Rule> rulesOn(GuardedElement element) {
		if (this.rulesByElement.isEmpty()) {
			this.table.schema().elements().forEach((each) -> this.rulesByElement.add(new ArrayList<>()));
			for (Rule rule : this.table.rules()) {
				rule.elementIndexes().forEach((index) -> this.rulesByElement.get(index).add(rule));
			}
		}
		return this.rulesByElement.get(element.index());
	}

	/** The fields whose value can be of this object type. */
	List<Field> fieldsReturning(String type) {
		if (this.fieldsByResult.isEmpty()) {
			indexFields(this.table.schema());
		}
		return this.fieldsByResult.getOrDefault(type, List.of());
	}

	/** Whether only fields of these parents lead to the type. */
	boolean isOnlyUnder(Set<GraphQLObjectType> parents, GraphQLObjectType type) {
		return fieldsReturning(type.getName()).stream().allMatch((above) -> parents.contains(above.parent()));
	}

	/** A field of an object type, with its element if it is guarded or needs a token. */
	record Field(GraphQLObjectType parent, GraphQLFieldDefinition definition, @Nullable GuardedElement element) {

	}

}
