package dev.gatehouse.validation.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import graphql.ErrorClassification;
import graphql.GraphQLError;
import graphql.language.SourceLocation;
import graphql.schema.DataFetchingEnvironment;

import org.springframework.graphql.execution.ErrorType;

/**
 * The one error of a rejected field.
 */
final class RejectionError implements GraphQLError {

	private static final long serialVersionUID = 1L;

	private final transient List<ReportedViolation> violations;

	private final transient List<Object> path;

	private final transient List<SourceLocation> locations;

	private volatile boolean truncated;

	RejectionError(DataFetchingEnvironment environment, List<ReportedViolation> violations, boolean truncated) {
		SourceLocation location = environment.getField().getSourceLocation();
		this.locations = (location != null) ? List.of(location) : List.of();
		this.path = environment.getExecutionStepInfo().getPath().toList();
		this.violations = violations;
		this.truncated = truncated;
	}

	static Map<String, Object> extensions(List<ReportedViolation> violations, boolean truncated) {
		Map<String, Object> extensions = new LinkedHashMap<>();
		extensions.put("validationErrors", violations.stream().map(ReportedViolation::toMap).toList());
		if (truncated) {
			extensions.put("truncated", true);
		}
		return extensions;
	}

	/**
	 * Notes that later rows were rejected too, without an error of their own.
	 */
	void truncate() {
		this.truncated = true;
	}

	@Override
	public String getMessage() {
		return "ValidationError";
	}

	@Override
	public List<SourceLocation> getLocations() {
		return this.locations;
	}

	@Override
	public List<Object> getPath() {
		return this.path;
	}

	@Override
	public ErrorClassification getErrorType() {
		return ErrorType.BAD_REQUEST;
	}

	@Override
	public Map<String, Object> getExtensions() {
		Map<String, Object> extensions = new LinkedHashMap<>();
		extensions.put("classification", ErrorType.BAD_REQUEST.name());
		extensions.putAll(extensions(this.violations, this.truncated));
		return extensions;
	}

	@Override
	public String toString() {
		return "ValidationError at " + this.path + ": "
				+ this.violations.stream().map(ReportedViolation::code).toList();
	}

}
