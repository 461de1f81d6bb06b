package dev.gatehouse.policy.internal.decide;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import graphql.normalized.ExecutableNormalizedField;
import graphql.normalized.ExecutableNormalizedOperation;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates an operation before it runs, when arguments are known and objects are not. A
 * selection counts on every object type that it could apply to.
 */
public final class OperationEvaluator {

	private final Evaluator evaluator;

	private final GuardedSchema schema;

	private final SentInputs inputs;

	public OperationEvaluator(Evaluator evaluator, SentInputs inputs) {
		this.evaluator = evaluator;
		this.schema = evaluator.table().schema();
		this.inputs = inputs;
	}

	/**
	 * A decision for each element that the operation selects or sends, in document order,
	 * except below a selection that is always denied.
	 */
	public List<SelectionDecision> decisions(ExecutableNormalizedOperation operation) {
		List<SelectionDecision> decisions = new ArrayList<>();
		operation.getTopLevelFields().forEach((selection) -> collect(selection, decisions));
		return decisions;
	}

	private void collect(ExecutableNormalizedField selection, List<SelectionDecision> decisions) {
		boolean reachable = false;
		for (String type : selection.getObjectTypeNames()) {
			List<SelectionDecision> own = decisions(selection, type);
			decisions.addAll(own);
			reachable |= own.stream().noneMatch(SelectionDecision::denies);
		}
		if (reachable) {
			selection.getChildren().forEach((child) -> collect(child, decisions));
		}
	}

	/** The denial of this selection, or of one below that would null all of its value. */
	public @Nullable SelectionDecision nulling(ExecutableNormalizedField selection, String type) {
		return nulling(selection, type, (child) -> false);
	}

	/** The same, where the null of a deferred selection stays in its own part. */
	public @Nullable SelectionDecision nulling(ExecutableNormalizedField selection, String type,
			Predicate<ExecutableNormalizedField> deferred) {
		for (SelectionDecision selected : decisions(selection, type)) {
			if (selected.denies()) {
				return selected;
			}
		}
		GraphQLFieldDefinition field = definition(selection, type);
		if (field == null || !passesNullUp(field.getType())) {
			return null;
		}
		for (ExecutableNormalizedField child : selection.getChildren()) {
			for (String childType : child.getObjectTypeNames()) {
				SelectionDecision selected = (isNonNull(child, childType) && !deferred.test(child))
						? nulling(child, childType, deferred) : null;
				if (selected != null) {
					return selected;
				}
			}
		}
		return null;
	}

	public boolean isNonNull(ExecutableNormalizedField selection, String type) {
		GraphQLFieldDefinition field = definition(selection, type);
		return field != null && GraphQLTypeUtil.isNonNull(field.getType());
	}

	/** Whether one null object nulls the whole value: no list may hold it as an entry. */
	public static boolean passesNullUp(GraphQLType type) {
		return !(GraphQLTypeUtil.unwrapNonNull(type) instanceof GraphQLList list)
				|| (GraphQLTypeUtil.isNonNull(list.getWrappedType()) && passesNullUp(list.getWrappedType()));
	}

	private List<SelectionDecision> decisions(ExecutableNormalizedField selection, String type) {
		List<GuardedElement> elements = new ArrayList<>();
		GuardedElement own = this.schema.element(type, selection.getFieldName());
		if (own != null && !own.isMadeUp()) {
			elements.add(own);
		}
		GraphQLFieldDefinition field = definition(selection, type);
		if (field != null && !selection.getAstArguments().isEmpty()) {
			elements.addAll(this.inputs.of(type, field, selection.getAstArguments()));
		}
		if (elements.isEmpty()) {
			return List.of();
		}
		List<String> rootFields = rootFields(selection, type);
		Facts facts = Facts.ofArguments(selection.getResolvedArguments());
		return elements.stream()
			.map((element) -> new SelectionDecision(selection, type, element, rootFields,
					this.evaluator.decide(element, rootFields, facts)))
			.toList();
	}

	private List<String> rootFields(ExecutableNormalizedField selection, String type) {
		Deque<String> names = new ArrayDeque<>();
		if (isRoot(type)) {
			names.add(selection.getFieldName());
		}
		for (ExecutableNormalizedField above = selection.getParent(); above != null; above = above.getParent()) {
			if (above.getObjectTypeNames().stream().anyMatch(this::isRoot)) {
				names.addFirst(above.getFieldName());
			}
		}
		return List.copyOf(names);
	}

	private boolean isRoot(String type) {
		return this.schema.schema().getType(type) instanceof GraphQLObjectType object && this.schema.isRoot(object);
	}

	private @Nullable GraphQLFieldDefinition definition(ExecutableNormalizedField selection, String type) {
		return (this.schema.schema().getType(type) instanceof GraphQLObjectType object)
				? object.getFieldDefinition(selection.getFieldName()) : null;
	}

	/**
	 * The decision on one element.
	 *
	 * @param type the object type on which the selection was evaluated
	 * @param element the selected field, or an input that it is sent
	 */
	public record SelectionDecision(ExecutableNormalizedField selection, String type, GuardedElement element,
			List<String> rootFields, Decision decision) {

		public boolean denies() {
			return this.decision.denies();
		}

	}

}
