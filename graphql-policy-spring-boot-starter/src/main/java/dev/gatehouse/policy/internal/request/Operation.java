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
import java.util.function.Predicate;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.SentInputs;
import graphql.ExperimentalApi;
import graphql.execution.ExecutionContext;
import graphql.execution.MergedField;
import graphql.language.Argument;
import graphql.language.BooleanValue;
import graphql.language.DirectivesContainer;
import graphql.language.Field;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.VariableReference;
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

	/** Whether a selection below the top level is sent only in a later part. */
	public boolean isDeferred(ExecutableNormalizedField selection) {
		if (!this.context.getGraphQLContext().getBoolean(ExperimentalApi.ENABLE_INCREMENTAL_SUPPORT)) {
			return false;
		}
		MergedField parent = normalized().getMergedField(Objects.requireNonNull(selection.getParent()));
		return parent != null && parent.getFields()
			.stream()
			.flatMap((field) -> fields(Objects.requireNonNull(field.getSelectionSet()), (fragment) -> !defers(fragment))
				.stream())
			.noneMatch((field) -> field.getResultKey().equals(selection.getResultKey()));
	}

	private boolean defers(DirectivesContainer<?> fragment) {
		return fragment.getDirectives("defer").stream().anyMatch((directive) -> {
			Argument condition = directive.getArgument("if");
			if (condition != null && condition.getValue() instanceof VariableReference variable) {
				return !Boolean.FALSE.equals(this.context.getCoercedVariables().get(variable.getName()));
			}
			return condition == null || (condition.getValue() instanceof BooleanValue value && value.isValue());
		});
	}

	private List<String> collectRootFields() {
		return fields(this.context.getOperationDefinition().getSelectionSet(), (fragment) -> true).stream()
			.map(Field::getName)
			.toList();
	}

	/** The fields of one level, with those of the fragments that pass the test. */
	private List<Field> fields(SelectionSet level, Predicate<DirectivesContainer<?>> enters) {
		List<Field> fields = new ArrayList<>();
		Set<String> spread = new HashSet<>();
		Deque<SelectionSet> pending = new ArrayDeque<>(List.of(level));
		while (!pending.isEmpty()) {
			for (Selection<?> selection : pending.remove().getSelections()) {
				if (selection instanceof Field field) {
					fields.add(field);
				}
				else if (selection instanceof InlineFragment inline && enters.test(inline)) {
					pending.add(inline.getSelectionSet());
				}
				else if (selection instanceof FragmentSpread fragment && enters.test(fragment)
						&& spread.add(fragment.getName())) {
					pending.add(Objects.requireNonNull(this.context.getFragment(fragment.getName())).getSelectionSet());
				}
			}
		}
		return fields;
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
