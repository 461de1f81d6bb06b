package dev.gatehouse.policy.internal.enforce;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.filter.DocumentScan;
import dev.gatehouse.policy.internal.filter.SchemaViews;
import dev.gatehouse.policy.internal.guard.Fetch;
import dev.gatehouse.policy.internal.guard.FieldInterceptor;
import dev.gatehouse.policy.internal.guard.SchemaField;
import dev.gatehouse.policy.internal.request.PolicyRequest;
import graphql.ExecutionInput;
import graphql.execution.preparsed.PreparsedDocumentEntry;
import graphql.execution.preparsed.PreparsedDocumentProvider;
import graphql.language.Document;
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
	@Nullable FieldInterceptor interceptor(SchemaField field) {
		String name = field.definition().getName();
		FieldInterceptor.Fetcher fetcher = switch (field.type().getName().startsWith("__") ? field.coordinate()
				: name) {
			case "__schema" -> this::view;
			case "__type" -> (fetch) -> view(fetch).getType(String.valueOf(fetch.arguments().get("name")));
			case "__Schema.directives" -> (fetch) -> view(fetch).getDirectives();
			case "__Type.possibleTypes" -> this::possibleTypes;
			default -> null;
		};
		return (fetcher != null) ? (response, next) -> fetcher : null;
	}

	private @Nullable Object possibleTypes(Fetch fetch) {
		if (fetch.source() instanceof GraphQLInterfaceType abstractType) {
			return view(fetch).getImplementations(abstractType);
		}
		return (fetch.source() instanceof GraphQLUnionType union) ? union.getTypes() : null;
	}

	private GraphQLSchema view(Fetch fetch) {
		return PolicyRequest.requiredIn(fetch.environment().getGraphQlContext()).view(this.views).schema();
	}

	@Override
	public CompletableFuture<PreparsedDocumentEntry> getDocumentAsync(ExecutionInput input,
			Function<ExecutionInput, PreparsedDocumentEntry> parseAndValidate) {
		return this.documents.getDocumentAsync(input, parseAndValidate).thenCompose((entry) -> {
			Document document = entry.getDocument();
			if (document == null) {
				return CompletableFuture.completedFuture(entry);
			}
			PolicyRequest request = PolicyRequest.requiredIn(input.getGraphQLContext());
			ExecutionInput validated = Objects.requireNonNullElse(request.validatedInput(), input);
			if (!entry.hasErrors() && DocumentScan.isVisible(request.evaluator(), document, validated.getVariables())) {
				return CompletableFuture.completedFuture(entry);
			}
			return request.view(this.views)
				.errors(validated, document)
				.thenApply((errors) -> errors.isEmpty() ? entry : new PreparsedDocumentEntry(errors));
		});
	}

}
