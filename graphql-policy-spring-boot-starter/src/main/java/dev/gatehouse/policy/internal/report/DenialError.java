package dev.gatehouse.policy.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

import graphql.ErrorClassification;
import graphql.GraphQLError;
import graphql.language.SourceLocation;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * A denial as the client sees it. It goes on counting those left out until it is sent.
 */
@SuppressWarnings("serial")
public final class DenialError implements GraphQLError {

	private final DenialCode code;

	private final String message;

	private final @Nullable SourceLocation location;

	private final @Nullable List<Object> path;

	private final transient @Nullable UnaryOperator<List<GraphQLError>> tidier;

	private final AtomicInteger omitted = new AtomicInteger();

	DenialError(DenialCode code, String message, @Nullable SourceLocation location, @Nullable List<Object> path,
			@Nullable UnaryOperator<List<GraphQLError>> tidier) {
		this.code = code;
		this.message = message;
		this.location = location;
		this.path = path;
		this.tidier = tidier;
	}

	public static DenialError at(DataFetchingEnvironment environment, DenialCode code) {
		return new DenialError(code, code.message(), environment.getField().getSourceLocation(),
				environment.getExecutionStepInfo().getPath().toList(), null);
	}

	public static DenialError of(DenialCode code) {
		return new DenialError(code, code.message(), null, null, null);
	}

	public DenialCode code() {
		return this.code;
	}

	public @Nullable SourceLocation location() {
		return this.location;
	}

	public void omitOne() {
		this.omitted.incrementAndGet();
	}

	/** Tidies the errors of the response that this one belongs to, if that is known. */
	public @Nullable UnaryOperator<List<GraphQLError>> tidier() {
		return this.tidier;
	}

	@Override
	public String getMessage() {
		return this.message;
	}

	@Override
	public @Nullable List<SourceLocation> getLocations() {
		return (this.location != null) ? List.of(this.location) : null;
	}

	@Override
	public ErrorClassification getErrorType() {
		return this.code.classification();
	}

	@Override
	public @Nullable List<Object> getPath() {
		return this.path;
	}

	@Override
	public Map<String, Object> getExtensions() {
		Map<String, Object> extensions = new LinkedHashMap<>();
		extensions.put("classification", this.code.classification().name());
		extensions.put("code", this.code.name());
		if (this.omitted.get() > 0) {
			extensions.put("omitted", this.omitted.get());
		}
		return extensions;
	}

	// Over RSocket, this text is all that a client gets of an error in mid-stream.
	@Override
	public String toString() {
		return this.code.classification() + " " + this.code;
	}

}
