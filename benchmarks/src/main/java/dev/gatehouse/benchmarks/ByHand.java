package dev.gatehouse.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import graphql.GraphqlErrorBuilder;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.Path;
import jakarta.validation.Validator;

import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.stereotype.Controller;
import org.springframework.validation.beanvalidation.LocalValidatorFactoryBean;

/**
 * A plain resolver that reports every violation of a list that has {@code @Valid}, with
 * no starter, no binder, and no message or limit to look up. It shows how such a request
 * grows without Gatehouse; it is not a lower bound.
 */
@Controller
class ByHand {

	private final Validator validator;

	ByHand(LocalValidatorFactoryBean factory) {
		this.validator = factory.usingContext().messageInterpolator(new Unworded()).getValidator();
	}

	@MutationMapping
	DataFetcherResult<Integer> order(DataFetchingEnvironment environment) {
		Map<String, List<Map<String, Object>>> input = Objects.requireNonNull(environment.getArgument("input"));
		List<Records.Line> lines = new ArrayList<>();
		for (Map<String, Object> line : Objects.requireNonNull(input.get("lines"))) {
			lines.add(new Records.Line(field(line, "name", String.class), field(line, "sku", String.class),
					field(line, "quantity", Integer.class)));
		}
		List<Failure> failures = new ArrayList<>();
		this.validator.validate(new Records.Order(lines)).forEach((violation) -> failures.add(failure(violation)));
		failures.sort(Comparator.comparingInt(Failure::line));
		return DataFetcherResult.<Integer>newResult()
			.error(GraphqlErrorBuilder.newError(environment)
				.message("ValidationError")
				.extensions(Map.of("validationErrors", failures))
				.build())
			.build();
	}

	private static <T> T field(Map<String, Object> line, String name, Class<T> type) {
		return type.cast(Objects.requireNonNull(line.get(name)));
	}

	private static Failure failure(ConstraintViolation<?> violation) {
		Iterator<Path.Node> nodes = violation.getPropertyPath().iterator();
		nodes.next();
		Path.Node field = nodes.next();
		return new Failure(field.getIndex(), field.getName(), violation.getMessage());
	}

	private record Failure(int line, String field, String message) {
	}

	private static final class Unworded implements MessageInterpolator {

		@Override
		public String interpolate(String template, Context context) {
			return template;
		}

		@Override
		public String interpolate(String template, Context context, Locale locale) {
			return template;
		}

	}

}
