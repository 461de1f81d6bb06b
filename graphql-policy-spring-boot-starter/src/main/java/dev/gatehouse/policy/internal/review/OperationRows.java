package dev.gatehouse.policy.internal.review;

import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.compile.RowDirectives;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import graphql.normalized.ExecutableNormalizedField;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInputValueDefinition;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Explains the actions on rows that an operation needs: reading the marked types that it
 * selects, and whatever {@code @rowId} asks for the ids that it sends.
 */
final class OperationRows {

	private final GuardedSchema schema;

	private final Explainer explainer;

	private final Set<ExecutableNormalizedField> denied;

	/** Nothing is fetched for the denied selections. */
	OperationRows(Evaluator evaluator, Set<ExecutableNormalizedField> denied) {
		this.schema = evaluator.table().schema();
		this.explainer = new Explainer(evaluator, null, Facts.UNKNOWN);
		this.denied = denied;
	}

	Stream<Explanation> explain(ExecutableNormalizedField selection) {
		if (this.denied.contains(selection) || selection.getFieldName().startsWith("__")) {
			return Stream.empty();
		}
		Set<GuardedElement> actions = new LinkedHashSet<>();
		for (String parent : selection.getObjectTypeNames()) {
			GraphQLFieldDefinition field = this.schema.schema()
				.getFieldDefinition(FieldCoordinates.coordinates(parent, selection.getFieldName()));
			if (field != null) {
				ids(parent + "." + field.getName(), field.getArguments(), selection.getResolvedArguments(), actions);
				this.schema.resultTypes(field).forEach((type) -> add(type.getName(), "read", actions));
			}
		}
		return Stream.concat(
				actions.stream()
					.map(this.explainer::explain)
					.map((explanation) -> explanation.at(selection.getListOfResultKeys(), explanation.decision())),
				selection.getChildren().stream().flatMap(this::explain));
	}

	private void ids(String owner, List<? extends GraphQLInputValueDefinition> inputs, @Nullable Object given,
			Set<GuardedElement> actions) {
		if (given instanceof Collection<?> items) {
			items.forEach((item) -> ids(owner, inputs, item, actions));
		}
		for (GraphQLInputValueDefinition input : inputs) {
			if (given instanceof Map<?, ?> map && map.get(input.getName()) != null) {
				this.schema.rowDirectives().idsAt(owner + "." + input.getName()).forEach((id) -> add(id, actions));
				if (GraphQLTypeUtil.unwrapAll(input.getType()) instanceof GraphQLInputObjectType object) {
					ids(object.getName(), object.getFieldDefinitions(), map.get(input.getName()), actions);
				}
			}
		}
	}

	private void add(RowDirectives.RowId id, Set<GuardedElement> actions) {
		for (String each : this.schema.objectTypes(id.type())) {
			add(each, "read", actions);
			add(each, id.action(), actions);
		}
	}

	private void add(String type, String action, Set<GuardedElement> actions) {
		GuardedElement element = this.schema.rows(type, action);
		if (element != null) {
			actions.add(element);
		}
	}

}
