package dev.gatehouse.policy.internal.enforce;

import java.util.List;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.guard.AccessCheck;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaGuards;
import dev.gatehouse.policy.internal.load.PolicyStore;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import graphql.GraphQL;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLSchema;

/** Puts the guards, the instrumentation and any schema filter into the engine. */
public final class PolicyInstaller {

	private final GraphQlPolicyProperties properties;

	private final PolicyStore store;

	private final PolicyRequest.Factory requests;

	public PolicyInstaller(GraphQlPolicyProperties properties, PolicyStore store, PolicyRequest.Factory requests) {
		this.properties = properties;
		this.store = store;
		this.requests = requests;
	}

	/** What happens at a field, in order. The field's own fetcher comes last. */
	private List<FieldInterceptor.Factory> interceptors(OperationChecks checks) {
		return List.of(AccessCheck::interceptor, checks::interceptor,
				(field) -> SubscriptionWatch.interceptor(field, this.store));
	}

	/**
	 * Loads the policies for the builder's schema and guards it. This comes after all
	 * type visitors, so each guard is outside every other wrapper of its fetcher.
	 */
	public void install(GraphQL.Builder builder) {
		GraphQL plain = builder.build();
		GuardedSchema schema = new GuardedSchema(plain.getGraphQLSchema(), this.properties);
		this.store.open(schema);
		GraphQLCodeRegistry.Builder code = GraphQLCodeRegistry.newCodeRegistry(schema.schema().getCodeRegistry());
		OperationChecks checks = new OperationChecks(schema);
		SchemaGuards.install(schema, interceptors(checks), code);
		if (filters()) {
			FilteredIntrospection filter = new FilteredIntrospection(schema, plain.getPreparsedDocumentProvider());
			filter.install(code);
			builder.preparsedDocumentProvider(filter);
		}
		GraphQLSchema guarded = schema.schema().transformWithoutTypes((copy) -> copy.codeRegistry(code.build()));
		builder.schema(guarded);
		builder.instrumentation(new PolicyInstrumentation(this.requests, checks, guarded, plain.getInstrumentation()));
	}

	/** Whether the engine has the guards, the instrumentation and any filter. */
	public boolean isInstalledIn(GraphQL engine) {
		if (!this.store.isOpen() || !PolicyInstrumentation.isPartOf(engine.getInstrumentation())) {
			return false;
		}
		if (filters() && !(engine.getPreparsedDocumentProvider() instanceof FilteredIntrospection)) {
			return false;
		}
		if (engine.getInstrumentation() instanceof PolicyInstrumentation own
				&& own.cameWith(engine.getGraphQLSchema())) {
			return true;
		}
		GuardedSchema running = new GuardedSchema(engine.getGraphQLSchema(), this.properties);
		return SchemaGuards.areInstalled(running, interceptors(new OperationChecks(running)));
	}

	private boolean filters() {
		return this.properties.getIntrospection() == GraphQlPolicyProperties.Introspection.FILTERED
				&& this.properties.getMode() != GraphQlPolicyProperties.Mode.AUDIT;
	}

}
