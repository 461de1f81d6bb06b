package dev.gatehouse.policy.internal.enforce;

import java.time.Clock;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.load.PolicyStore;
import graphql.GraphQL;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLSchema;

/** Everything that enforcement needs and that outlives a request. */
public record Enforcer(GraphQlPolicyProperties properties, PolicyStore store, CallerReader callerReader,
		Reporter reporter, Clock clock) {

	/**
	 * Loads the policies for the builder's schema and guards it. This comes after all
	 * type visitors, so each guard is outside every other wrapper of its fetcher.
	 */
	public void install(GraphQL.Builder builder) {
		GraphQL plain = builder.build();
		GuardedSchema schema = new GuardedSchema(plain.getGraphQLSchema(), this.properties);
		this.store.open(schema);
		GraphQLCodeRegistry.Builder code = GraphQLCodeRegistry.newCodeRegistry(schema.schema().getCodeRegistry());
		Guards.install(schema, code);
		if (filters()) {
			FilteredIntrospection filter = new FilteredIntrospection(schema, plain.getPreparsedDocumentProvider());
			filter.install(code);
			builder.preparsedDocumentProvider(filter);
		}
		GraphQLSchema guarded = schema.schema().transformWithoutTypes((copy) -> copy.codeRegistry(code.build()));
		builder.schema(guarded);
		builder.instrumentation(new PolicyInstrumentation(this, schema, guarded, plain.getInstrumentation()));
	}

	/** Whether the engine has the guards, the instrumentation and any filter. */
	public boolean isInstalledIn(GraphQL engine) {
		if (!this.store.isOpen() || !PolicyInstrumentation.isPartOf(engine.getInstrumentation())) {
			return false;
		}
		if (filters() && !(engine.getPreparsedDocumentProvider() instanceof FilteredIntrospection)) {
			return false;
		}
		GraphQLSchema running = engine.getGraphQLSchema();
		return (engine.getInstrumentation() instanceof PolicyInstrumentation own && own.cameWith(running))
				|| Guards.areInstalled(new GuardedSchema(running, this.properties), running.getCodeRegistry());
	}

	private boolean filters() {
		return this.properties.getIntrospection() == GraphQlPolicyProperties.Introspection.FILTERED && !audits();
	}

	boolean audits() {
		return this.properties.getMode() == GraphQlPolicyProperties.Mode.AUDIT;
	}

}
