package dev.gatehouse.policy.internal.enforce;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.entity.Entities;
import dev.gatehouse.policy.internal.guard.AccessCheck;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaGuards;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import dev.gatehouse.policy.internal.rows.RowHiding;
import dev.gatehouse.policy.internal.workaround.LastEngineStep;
import dev.gatehouse.policy.internal.write.RowAllowedFields;
import dev.gatehouse.policy.internal.write.RowIdGuard;
import dev.gatehouse.policy.internal.write.RowLoaders;
import graphql.GraphQL;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.execution.GraphQlSource;

/** Puts the guards, the instrumentation and any schema filter into the engine. */
public final class PolicyInstaller {

	private final GraphQlPolicyProperties properties;

	private final PolicyStore store;

	private final PolicyRequest.Factory requests;

	private final Supplier<Entities> entities;

	private final Function<String, Runnable> droppedRows;

	private final RowIdGuard rowIds;

	private volatile @Nullable SchemaGuards guards;

	public PolicyInstaller(GraphQlPolicyProperties properties, PolicyStore store, PolicyRequest.Factory requests,
			Supplier<Entities> entities, Function<String, Runnable> droppedRows, RowLoaders loaders) {
		this.properties = properties;
		this.store = store;
		this.requests = requests;
		this.entities = entities;
		this.droppedRows = droppedRows;
		this.rowIds = new RowIdGuard(loaders, entities);
	}

	public void customize(GraphQlSource.Builder<?> source) {
		LastEngineStep.register(source, this::install);
	}

	/**
	 * Loads the policies for the engine's schema and guards it. This comes after all type
	 * visitors, so each guard is outside every other wrapper of its fetcher.
	 */
	private void install(GraphQL plain, GraphQL.Builder builder) {
		GuardedSchema schema = new GuardedSchema(plain.getGraphQLSchema(), this.properties);
		this.store.open(schema);
		OperationChecks checks = new OperationChecks(schema);
		RowHiding rows = new RowHiding(schema, this.entities, this.droppedRows);
		List<FieldInterceptor.Factory> interceptors = new ArrayList<>(interceptors(checks, rows));
		if (filters()) {
			FilteredIntrospection filter = new FilteredIntrospection(schema, plain.getPreparsedDocumentProvider());
			interceptors.add(filter::interceptor);
			builder.preparsedDocumentProvider(filter);
		}
		SchemaGuards installed = new SchemaGuards(schema, interceptors);
		builder.schema(installed.guarded());
		builder.instrumentation(
				new PolicyInstrumentation(this.requests, checks, installed, rows, plain.getInstrumentation()));
		this.guards = installed;
	}

	/** What happens at a field, in order. The field's own fetcher comes last. */
	private List<FieldInterceptor.Factory> interceptors(OperationChecks checks, RowHiding rows) {
		return List.of(AccessCheck::interceptor, checks::interceptor,
				(field) -> SubscriptionWatch.interceptor(field, this.store), rows::interceptor,
				this.rowIds::interceptor, (field) -> RowAllowedFields.interceptor(field, this.entities));
	}

	/** Whether the engine has the guards, the instrumentation and any filter. */
	public boolean isInstalledIn(GraphQL engine) {
		SchemaGuards installed = this.guards;
		return installed != null && installed.holdIn(engine.getGraphQLSchema())
				&& PolicyInstrumentation.isPartOf(engine.getInstrumentation())
				&& (!filters() || engine.getPreparsedDocumentProvider() instanceof FilteredIntrospection);
	}

	private boolean filters() {
		return this.properties.getIntrospection() == GraphQlPolicyProperties.Introspection.FILTERED
				&& this.properties.getMode() != GraphQlPolicyProperties.Mode.AUDIT;
	}

}
