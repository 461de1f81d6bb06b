package dev.gatehouse.policy.internal.enforce;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import graphql.ExecutionInput;
import graphql.TrivialDataFetcher;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.language.Document;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLUnionType;
import org.jspecify.annotations.Nullable;

/**
 * Checks each request against its caller's view of the schema, and answers introspection
 * from that view. The check wraps the application's document cache, so that one caller's
 * result is never reused for another.
 */
final class FilteredIntrospection implements PreparsedDocumentProvider {

	private final SchemaViews views;

	private final PreparsedDocumentProvider documents;

	FilteredIntrospection(GuardedSchema schema, PreparsedDocumentProvider documents) {

		this.views = new SchemaViews(schema);
		this.documents = documents;
	}

	/** Replaces the introspection fetchers that read the running schema. */
	void install(GraphQLCodeRegistry.Builder code) {
		replace(code, FieldCoordinates.systemCoordinates("__schema"), this::view);
		replace(code, FieldCoordinates.systemCoordinates("__type"),
				(environment) -> view(environment).getType(Objects.requireNonNull(environment.getArgument("name"))));
		replace(code, FieldCoordinates.coordinates("__Schema", "directives"),
				(environment) -> view(environment).getDirectives());
		replace(code, FieldCoordinates.coordinates("__Type", "possibleTypes"), (environment) -> {
			Object type = environment.getSource();
			if (type instanceof GraphQLInterfaceType abstractType) {
				return view(environment).getImplementations(abstractType);
			}
			return (type instanceof GraphQLUnionType union) ? union.getTypes() : null;
		});
	}

	private static void replace(GraphQLCodeRegistry.Builder code, FieldCoordinates field,
			TrivialDataFetcher<@Nullable Object> fetcher) {
		code.dataFetcher(field, fetcher);
	}

	private GraphQLSchema view(DataFetchingEnvironment environment) {
		return PolicyRequest.requiredIn(environment.getGraphQlContext()).view(this.views).schema();
	}

	@Override
	public CompletableFuture<PreparsedDocumentEntry> getDocumentAsync(ExecutionInput input,
			Function<ExecutionInput, PreparsedDocumentEntry> parseAndValidate) {
		return this.documents.getDocumentAsync(input, parseAndValidate).thenCompose((entry) -> {
			Document document = entry.getDocument();
			if (document == null) {
				return CompletableFuture.completedFuture(entry);
			}
			return PolicyRequest.requiredIn(input.getGraphQLContext())
				.view(this.views)
				.errors(input, document)
				.thenApply((errors) -> errors.isEmpty() ? entry : new PreparsedDocumentEntry(errors));
		});
	}

}
