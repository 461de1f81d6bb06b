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
import dev.gatehouse.policy.internal.report.Denial;
import dev.gatehouse.policy.internal.report.ErrorBudget;
import dev.gatehouse.policy.internal.request.ResponseState;
import graphql.execution.ExecutionStepInfo;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.LightDataFetcher;
import org.jspecify.annotations.Nullable;

/**
 * One fetch of a field. It builds the costly environment only if asked for more than the
 * parent.
 */
public record Fetch(SchemaField field, @Nullable Object source,
		Supplier<DataFetchingEnvironment> lazyEnvironment) implements Facts {

	/** For code that has only the environment. */
	public static Fetch of(GuardedSchema schema, DataFetchingEnvironment environment) {
		SchemaField field = new SchemaField(schema, (GraphQLObjectType) environment.getParentType(),
				environment.getFieldDefinition());
		return new Fetch(field, environment.getSource(), () -> environment);
	}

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

	/** Gives a counted denial its error at this field. */
	public ErrorBudget.Entry reject(Denial denial, ResponseState response) {
		return response.reject(denial, this::access, environment(), environment().getExecutionStepInfo().getPath(),
				GraphQLTypeUtil.isNonNull(this.field.definition().getType()));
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
		Deque<String> names = new ArrayDeque<>(2);
		for (ExecutionStepInfo step = environment().getExecutionStepInfo(); step != null
				&& step.getField() != null; step = step.getParent()) {
			if (step.getPath().getLevel() == 1
					|| (this.field.schema().nestsRoots() && isRoot(Objects.requireNonNull(step.getObjectType())))) {
				names.addFirst(step.getField().getName());
			}
		}
		return List.copyOf(names);
	}

	// By name, because the request may run on a variant of the schema.
	private boolean isRoot(GraphQLObjectType type) {
		return this.field.schema().roots().stream().anyMatch((root) -> root.getName().equals(type.getName()));
	}

}
