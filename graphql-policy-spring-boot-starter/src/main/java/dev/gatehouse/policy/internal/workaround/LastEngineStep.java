package dev.gatehouse.policy.internal.workaround;

import java.util.List;
import java.util.function.BiConsumer;

import graphql.GraphQL;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;

import org.springframework.graphql.execution.GraphQlSource;

/**
 * Runs one step on the engine's builder after all others, and shows it what they set.
 * <p>
 * The guards must go around the finished fetchers, and the schema filter around the
 * application's document cache. {@code GraphQL.Builder} has no getters, so only
 * {@code build()} tells what it holds, and that call fixes the execution strategies with
 * the exception handler of the moment. It is harmless only as the last step, and Spring
 * has no order for steps other than that of registration. Type visitors run when every
 * customizer has had its turn and before the first step, so this one registers from
 * there.
 */
public final class LastEngineStep {

	private LastEngineStep() {
	}

	/** The step gets the engine as it would be built without it, and the builder. */
	public static void register(GraphQlSource.Builder<?> source, BiConsumer<GraphQL, GraphQL.Builder> step) {
		source.typeVisitors(List.of(new GraphQLTypeVisitorStub() {

			private boolean registered;

			@Override
			public TraversalControl visitGraphQLObjectType(GraphQLObjectType type,
					TraverserContext<GraphQLSchemaElement> context) {
				if (!this.registered) {
					this.registered = true;
					source.configureGraphQl((builder) -> step.accept(builder.build(), builder));
				}
				return TraversalControl.CONTINUE;
			}

		}));
	}

}
