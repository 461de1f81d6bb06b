package dev.gatehouse.validation.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

import dev.gatehouse.validation.internal.check.FoundViolations;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;

/**
 * Turns the violations of a field into its result.
 */
public record Reporter(Settings settings, MessageSource messageSource, BeanValidation beanValidation,
		ViolationCounter counter) {

	/**
	 * Returns the field's error, or none if earlier rows of a list have said it all.
	 */
	public List<GraphQLError> errors(FoundViolations violations, @Nullable InputType arguments,
			DataFetchingEnvironment environment) {
		ViolationBudget budget = ViolationBudget.of(environment);
		int allowed = allowance(budget, violations, environment);
		if (allowed == 0) {
			return List.of();
		}
		RejectionError error = new RejectionError(environment, reported(allowed, violations, arguments, environment),
				violations.isFull() || allowed < violations.list().size());
		budget.sent(environment, error);
		return List.of(error);
	}

	public SyntheticObject payload(FoundViolations violations, InputType arguments, Payload payload,
			DataFetchingEnvironment environment) {
		// A payload with no errors would read as a success.
		int allowed = Math.max(1, allowance(ViolationBudget.of(environment), violations, environment));
		return SyntheticObject.payload(payload, reported(allowed, violations, arguments, environment),
				environment.getGraphQlContext());
	}

	private int allowance(ViolationBudget budget, FoundViolations violations, DataFetchingEnvironment environment) {
		count(GraphQLTypeUtil.simplePrint(environment.getParentType()) + "." + environment.getField().getName(),
				violations);
		return budget.take(environment, violations.list().size(), this.settings.maxViolations());
	}

	void count(String field, FoundViolations violations) {
		if (!ViolationCounter.NONE.equals(this.counter)) {
			Map<String, Integer> counts = new HashMap<>();
			violations.list().forEach((violation) -> counts.merge(violation.code(), 1, Integer::sum));
			counts.forEach((code, count) -> this.counter.add(field, this.settings.rename(code), count));
		}
	}

	private List<ReportedViolation> reported(int count, FoundViolations violations, @Nullable InputType arguments,
			DataFetchingEnvironment environment) {
		return new ViolationFormatter(arguments, this.settings, messages(environment)).first(count, violations.list());
	}

	public Messages messages(DataFetchingEnvironment environment) {
		return messages(environment.getLocale(), environment::getArguments);
	}

	Messages messages(@Nullable Locale locale, Supplier<Map<String, Object>> arguments) {
		return new Messages(this.messageSource, this.beanValidation, locale, arguments);
	}

}
