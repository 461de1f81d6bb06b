package dev.gatehouse.policy.internal.request;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.SentInputs;
import graphql.execution.ExecutionContext;
import graphql.language.Field;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.normalized.ExecutableNormalizedField;
import graphql.normalized.ExecutableNormalizedOperation;
import graphql.schema.FieldCoordinates;

import org.springframework.util.function.SingletonSupplier;

/** What is learnt from the operation's document, each part when it is first needed. */
public final class Operation {

	private final ExecutionContext context;

	private final Supplier<List<String>> rootFields = SingletonSupplier.of(this::collectRootFields);

	private final Supplier<SentInputs> inputs;

	private final Supplier<Map<FieldCoordinates, Integer>> selections = SingletonSupplier.of(this::countSelections);

	Operation(ExecutionContext context, GuardedSchema schema) {
		this.context = context;
		this.inputs = SingletonSupplier.of(() -> new SentInputs(schema,
				context.getOperationDefinition().getVariableDefinitions(), context.getExecutionInput().getVariables()));
	}

	public ExecutionContext context() {
		return this.context;
	}

	public OperationDefinition.Operation kind() {
		return this.context.getOperationDefinition().getOperation();
	}

	/** The schema name of each root selection, even of one that is skipped. */
	public List<String> rootFields() {
		return this.rootFields.get();
	}

	public SentInputs inputs() {
		return this.inputs.get();
	}

	public ExecutableNormalizedOperation normalized() {
		return this.context.getNormalizedQueryTree().get();
	}

	/** Whether all fetches of the field belong to one selection, whatever their paths. */
	public boolean selectsOnce(String type, String field) {
		return this.selections.get().getOrDefault(FieldCoordinates.coordinates(type, field), 0) == 1;
	}

	private List<String> collectRootFields() {
		List<String> names = new ArrayList<>();
		Set<String> spread = new HashSet<>();
		Deque<SelectionSet> pending = new ArrayDeque<>(
				List.of(this.context.getOperationDefinition().getSelectionSet()));
		while (!pending.isEmpty()) {
			for (Selection<?> selection : pending.remove().getSelections()) {
				if (selection instanceof Field field) {
					names.add(field.getName());
				}
				else if (selection instanceof InlineFragment inline) {
					pending.add(inline.getSelectionSet());
				}
				else if (selection instanceof FragmentSpread fragment && spread.add(fragment.getName())) {
					pending.add(Objects.requireNonNull(this.context.getFragment(fragment.getName())).getSelectionSet());
				}
			}
		}
		return names;
	}

	private Map<FieldCoordinates, Integer> countSelections() {
		Deque<ExecutableNormalizedField> pending;
		try {
			pending = new ArrayDeque<>(normalized().getTopLevelFields());
		}
		catch (RuntimeException ex) {
			// Too large or faulty to normalize. Each denial then finds its own path.
			return Map.of();
		}
		Map<FieldCoordinates, Integer> counts = new HashMap<>();
		while (!pending.isEmpty()) {
			ExecutableNormalizedField selection = pending.remove();
			selection.getObjectTypeNames()
				.forEach((type) -> counts.merge(FieldCoordinates.coordinates(type, selection.getFieldName()), 1,
						Integer::sum));
			pending.addAll(selection.getChildren());
		}
		return counts;
	}

}
