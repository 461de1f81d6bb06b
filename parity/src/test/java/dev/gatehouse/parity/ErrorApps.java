package dev.gatehouse.parity;

import java.util.List;
import java.util.Set;

import dev.gatehouse.parity.EngineApps.Library;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.validation.BindException;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.ControllerAdvice;

import static dev.gatehouse.parity.Calls.saw;
import static dev.gatehouse.parity.EngineApps.QUERY;
import static dev.gatehouse.parity.EngineApps.SCHEMA;

/** Applications that handle their own failures. */
final class ErrorApps {

	private static final String FEED = "type Query { feed(text: String): String }";

	private static final String READ = "{ feed(text: \"a\") }";

	private ErrorApps() {
	}

	private static GraphQLError error(String handler, Throwable ex) {
		return GraphQLError.newError().message(handler + " got " + saw(handler, ex.getClass().getSimpleName())).build();
	}

	static class FeedBroken extends RuntimeException {

		FeedBroken(Throwable cause) {
			super(cause);
		}

	}

	@ControllerAdvice
	static class FeedAdvice {

		@GraphQlExceptionHandler
		GraphQLError handle(FeedBroken ex) {
			return error("advice", ex);
		}

	}

	@ControllerAdvice
	static class CatchAll {

		@GraphQlExceptionHandler
		GraphQLError handle(Exception ex) {
			return error("catch-all", ex);
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = { "first(IllegalStateException)", "second got" },
			covers = "exceptionResolvers")
	static class ExceptionResolvers extends Library {

		@Bean
		DataFetcherExceptionResolver declining() {
			return (ex, env) -> Mono.just(error("first", ex)).then(Mono.empty());
		}

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.exceptionResolvers(
					List.of(DataFetcherExceptionResolver.forSingleError((ex, env) -> error("second", ex))));
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "own got IllegalStateException")
	@Import(CatchAll.class)
	static class HandlerInTheController extends Library {

		@GraphQlExceptionHandler
		Mono<List<GraphQLError>> handle(IllegalStateException ex, DataFetchingEnvironment env) {
			saw("at", env.getExecutionStepInfo().getPath());
			return Mono.just(List.of(error("own", ex)));
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "catch-all got IllegalStateException")
	@Import(CatchAll.class)
	static class CatchAllAdvice extends Library {

	}

	@App(schema = FEED, requests = "{ feed(text: \"\") }", shows = "advice got ConstraintViolationException")
	static class AdviceForViolations {

		@QueryMapping
		String feed(@Argument @NotBlank String text) {
			return text;
		}

		@ControllerAdvice
		static class Advice {

			@GraphQlExceptionHandler
			GraphQLError handle(ConstraintViolationException ex) {
				ex.getConstraintViolations().forEach((violation) -> saw("path", violation.getPropertyPath()));
				return error("advice", ex);
			}

		}

	}

	@App(schema = "type Query { a: Int } type Subscription { ticks(count: Int): Int }",
			requests = "subscription { ticks(count: 1) }", shows = { "ticks=1", "resolver got FeedBroken" },
			covers = "subscriptionExceptionResolvers")
	static class FailingSubscription {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.subscriptionExceptionResolvers(
					List.of(SubscriptionExceptionResolver.forSingleError((ex) -> error("resolver", ex))));
		}

		@SubscriptionMapping
		Flux<Integer> ticks(@Argument @Positive int count) {
			return Flux.range(1, count).concatWith(Mono.error(new FeedBroken(new IllegalStateException())));
		}

	}

	@App(schema = "type Query { bound(text: String): String, checked(text: String): String }",
			requests = "{ bound(text: \"a\") checked(text: \"a\") }", shows = "advice got FeedBroken")
	@Import(FeedAdvice.class)
	static class OwnExceptionWithOneOfSpringsAsCause {

		@QueryMapping
		String bound(@Argument @NotBlank String text) {
			throw new FeedBroken(new BindException(text, "feed"));
		}

		@QueryMapping
		String checked(@Argument @NotBlank String text) {
			throw new FeedBroken(new ConstraintViolationException(Set.of()));
		}

	}

	@App(schema = FEED, requests = READ, shows = "catch-all got ConstraintViolationException")
	@Import(CatchAll.class)
	@Validated
	static class ViolatedReturnValue {

		@QueryMapping
		@NotBlank
		public String feed(@Argument @NotBlank String text) {
			return "";
		}

	}

	@App(schema = "type Query { feed(text: String, id: ID): String }",
			requests = { "{ feed(text: \"\") }", "{ feed(text: \"a\", id: \"x\") }" },
			shows = { "resolver got ConstraintViolationException", "resolver got BindException" },
			properties = "graphql.validation.report=exception")
	static class KeptErrorFormat {

		@Bean
		static DataFetcherExceptionResolver format() {
			return DataFetcherExceptionResolver.forSingleError((ex, env) -> error("resolver", ex));
		}

		@QueryMapping
		String feed(@Argument @NotBlank String text, @Argument Long id) {
			return text;
		}

	}

}
