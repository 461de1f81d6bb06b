package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.Map;
import java.util.Objects;

import dev.gatehouse.validation.InvalidInputException;
import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.check.FieldCheck;
import dev.gatehouse.validation.internal.check.FoundViolation;
import dev.gatehouse.validation.internal.check.ViolationSource;
import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolationException;
import org.jspecify.annotations.Nullable;

/**
 * What {@code report=exception} throws where Spring has no exception of its own, as for a
 * directive or a hook.
 */
final class RejectedInputException extends InvalidInputException {

	private static final long serialVersionUID = 1L;

	private final transient List<GraphQLError> errors;

	/**
	 * Creates the exception.
	 * @param errors what the client gets if the application does not handle it
	 */
	RejectedInputException(List<GraphQLError> errors) {
		super(errors.stream()
			.flatMap((error) -> ((List<?>) Objects
				.requireNonNull(Objects.requireNonNull(error.getExtensions()).get("validationErrors"))).stream())
			.map((reported) -> violation((Map<?, ?>) reported))
			.toList());
		this.errors = errors;
	}

	/**
	 * Returns what stock Spring would throw for a failed check, or null if it has
	 * nothing.
	 */
	static @Nullable Exception springsOwn(FieldPlan plan, FieldCheck check, DataFetchingEnvironment environment) {
		List<FoundViolation> found = check.violations().list();
		ResolverMethod method = plan.resolverMethod();
		// What a field hook would have replaced is not Spring's to bind.
		if (method != null && !plan.arguments().has(InputType.Feature.FIELD_HOOKS) && !check.isOverLimit()
				&& !isOnlyConstraints(found)) {
			try {
				for (ResolverMethod.Input input : method.inputs()) {
					input.source().resolve(environment);
				}
			}
			catch (Exception ex) {
				return ex;
			}
		}
		return (!check.forHandler().isEmpty() && isOnlyConstraints(found))
				? new ConstraintViolationException(check.forHandler()) : null;
	}

	private static boolean isOnlyConstraints(List<FoundViolation> found) {
		return found.stream().allMatch((each) -> each.source() instanceof ViolationSource.Constraint);
	}

	private static Violation violation(Map<?, ?> reported) {
		Violation violation = Violation.of(String.valueOf(reported.get("code")));
		if (reported.get("path") instanceof List<?> path) {
			violation = violation.at(path.toArray());
		}
		if (reported.get("meta") instanceof Map<?, ?> meta) {
			for (Map.Entry<?, ?> entry : meta.entrySet()) {
				violation = violation.withMeta(entry.getKey().toString(), entry.getValue());
			}
		}
		return (reported.get("message") instanceof String message) ? violation.withMessage(message) : violation;
	}

	List<GraphQLError> errors() {
		return this.errors;
	}

}
