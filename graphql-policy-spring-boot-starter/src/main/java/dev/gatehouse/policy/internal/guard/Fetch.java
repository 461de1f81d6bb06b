package dev.gatehouse.policy.internal.guard;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Facts;
import graphql.execution.ExecutionStepInfo;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

/**
 * One fetch of a field. It builds the costly environment only if asked for more than the
 * parent.
 */
public record Fetch(SchemaField field, @Nullable Object source,
		Supplier<DataFetchingEnvironment> lazyEnvironment) implements Facts {

	public DataFetchingEnvironment environment() {
		return this.lazyEnvironment.get();
	}

	/** Whether this is a field of the operation itself, and not one below another. */
	public boolean isTopLevel() {
		return environment().getExecutionStepInfo().getPath().getLevel() == 1;
	}

	/** Calls a fetcher as the engine would. */
	public @Nullable Object from(DataFetcher<?> fetcher) throws Exception {
		return (fetcher instanceof LightDataFetcher<?> light)
				? light.get(this.field.definition(), this.source, this.lazyEnvironment) : fetcher.get(environment());
	}

	@Override
	public boolean sourceKnown() {
		return true;
	}

	@Override
	public Map<String, Object> arguments() {
		return environment().getArguments();
	}

	@Override
	public FieldAccess access() {
		List<String> roots = rootFields();
		return FieldAccess.of(this.field.type().getName(), this.field.definition().getName())
			.under(roots.get(roots.size() - 1))
			.withSource(this.source)
			.withArguments(arguments());
	}

	/** The schema names of the root-type fields on the path, outermost first. */
	List<String> rootFields() {
		GuardedSchema schema = this.field.schema();
		Deque<String> names = new ArrayDeque<>(2);
		for (ExecutionStepInfo step = environment().getExecutionStepInfo(); step != null
				&& step.getField() != null; step = step.getParent()) {
			if (step.getPath().getLevel() == 1
					|| (schema.nestsRoots() && schema.isRoot(Objects.requireNonNull(step.getObjectType())))) {
				names.addFirst(step.getField().getName());
			}
		}
		return List.copyOf(names);
	}

}
