package dev.gatehouse.validation;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

import dev.gatehouse.validation.support.App;
import graphql.GraphQLError;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.GraphQLInputType;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.Validator;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import org.springframework.core.annotation.Order;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.GraphQlExceptionHandler;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SubscriptionMapping;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SubscriptionExceptionResolver;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindException;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.ControllerAdvice;

import static org.assertj.core.api.Assertions.assertThat;

class HandlerTests {

	private static final String SCHEMA = """
			type Query {
			  feed(cause: String): String
			  returned: String
			  checkedFeed(input: ItemInput): String
			  name(name: String): String
			  number(id: ID): String
			  bound(id: ID, name: String): String
			  size(size: Int @Min(value: 1)): String
			  hooked: String
			  other(name: String): String
			}
			input ItemInput { title: String }
			type Subscription { events(name: String): String }
			directive @Min(value: Int!) on ARGUMENT_DEFINITION
			""";

	private static final List<String> NOT_ABOUT_INPUT = List.of("returned", "feed(cause: \"bind\")",
			"feed(cause: \"illegal\")", "other(name: \"a\")");

	static Stream<List<Class<?>>> advice() {
		return Stream.of(List.of(CatchAll.class), List.of(FeedAdvice.class), List.of(FeedAdvice.class, CatchAll.class),
				List.of(OnlyForOther.class, CatchAll.class), List.of(OnlyForOther.class), List.of(Both.class));
	}

	@ParameterizedTest
	@MethodSource("advice")
	void whatIsNotAboutTheInputReachesTheSameHandlerAsInStock(List<Class<?>> advice) {
		try (App ours = app(advice); App stock = app(advice).withoutStarter()) {
			for (String field : NOT_ABOUT_INPUT) {
				assertThat(messages(ours, field)).as(field).isEqualTo(messages(stock, field));
			}
		}
	}

	@Test
	void adviceForAnOwnExceptionGetsItWhateverItsCause() {
		App app = app(List.of(FeedAdvice.class, CatchAll.class));
		assertThat(messages(app, "feed(cause: \"violation\")")).containsExactly("feed");
		assertThat(messages(app, "feed(cause: \"bind\")")).containsExactly("feed");
		assertThat(messages(app, "returned")).containsExactly("any ConstraintViolationException");
		assertThat(app.run("{ number(id: \"x\") hooked }").violations()).containsExactly("TypeMismatch@id",
				"EmptyString@");
	}

	@Test
	void resolverBeanGetsAnOwnExceptionFromAFieldWithRulesToo() {
		String field = "checkedFeed(input: {title: \"long\"})";
		assertThat(messages(withResolverBean(), field)).containsExactly("FeedBroken");
		assertThat(app(List.of()).run("{ " + field + " }").violations()).containsExactly("Size@title");
		assertThat(app(List.of(CatchAll.class)).run("{ " + field + " }").violations()).containsExactly("Size@title");
	}

	@Test
	void handlerForViolationsIsNotHiddenByACatchAll() {
		for (App app : List.of(app(List.of(Both.class)), app(List.of(CatchAll.class, LastForViolations.class)))) {
			assertThat(messages(app, "name(name: \"\")")).containsExactly("violations");
			assertThat(messages(app, "feed(cause: \"violation\")")).containsExactly("violations");
		}
	}

	@Test
	void reportingAsExceptionsGivesAResolverBeanWhatStockGivesIt() {
		App ours = withResolverBean().with("report=exception");
		App stock = withResolverBean().withoutStarter();
		for (String field : List.of("name(name: \"\")", "number(id: \"x\")", "bound(id: \"x\", name: \"\")",
				"feed(cause: \"violation\")", "name(name: 1)")) {
			assertThat(ours.run("{ " + field + " }").body()).as(field).isEqualTo(stock.run("{ " + field + " }").body());
		}
		assertThat(messages(ours, "name(name: \"\")"))
			.containsExactly("ConstraintViolationException name.name: must not be blank");
		assertThat(messages(ours, "size(size: 0)")).containsExactly("Min [size] {value=1}");
	}

	@Test
	void reportingAsExceptionsFormatsOnlyWhatSpringHasNoExceptionFor() {
		App app = app(List.of()).with("report=exception");
		app.run("{ name(name: \"\") }").assertInternalError();
		assertThat(app.run("{ size(size: 0) hooked }").violations()).containsExactly("Min@size", "EmptyString@");
		App caught = app(List.of(CatchAll.class)).with("report=exception");
		assertThat(messages(caught, "name(name: \"\")")).containsExactly("any ConstraintViolationException");
	}

	@Test
	void reportingAsExceptionsBindsUnlessTheInputIsOverALimit() {
		App app = App
			.of("type Query { bound(id: ID, name: String @InputTooShort): String }", Bound.class, InputTooShort.class,
					CatchAll.class)
			.with("report=exception");
		String field = "bound(id: \"x\", name: \"a\")";
		assertThat(messages(app, field)).containsExactly("any BindException");
		assertThat(messages(withResolverBean().with("report=exception", "max-values=1"), field))
			.containsExactly("InputTooLarge [] {max=1}");
	}

	@Test
	void reportingAsExceptionsReachesASubscriptionsResolver() {
		App app = app(List.of()).with("report=exception")
			.bean(SubscriptionExceptionResolver.class,
					(ex) -> Mono.just(List.of(error(ex.getClass().getSimpleName()))));
		assertThat(app.run("subscription { events(name: \"\") }").events()).singleElement()
			.satisfies((event) -> assertThat(event.errors().get(0)).containsEntry("message",
					"ConstraintViolationException"));
	}

	private static App withResolverBean() {
		return app(List.of()).bean(DataFetcherExceptionResolver.class, (ex, environment) -> {
			if (ex instanceof InvalidInputException invalid) {
				Violation violation = invalid.getViolations().get(0);
				return Mono.just(List.of(error(violation.code() + " " + violation.path() + " " + violation.meta())));
			}
			return Mono.just(List.of(error(ex.getClass().getSimpleName()
					+ ((ex instanceof ConstraintViolationException) ? " " + ex.getMessage() : ""))));
		});
	}

	private static App app(List<Class<?>> advice) {
		return App.of(SCHEMA, Stream.concat(Stream.of(Resolvers.class, Other.class, Service.class), advice.stream())
			.toArray(Class<?>[]::new));
	}

	private static List<Object> messages(App app, String field) {
		return app.run("{ " + field + " }").errors().stream().map((error) -> error.get("message")).toList();
	}

	private static GraphQLError error(String message) {
		return GraphQLError.newError().message("%s", message).build();
	}

	static class InputTooShort implements ConstraintDirective {

		@Override
		public String definition() {
			return "directive @InputTooShort on ARGUMENT_DEFINITION";
		}

		@Override
		public Predicate<Object> compile(Map<String, Object> arguments, GraphQLInputType type) {
			return (value) -> value.toString().length() > 1;
		}

	}

	@Controller
	static class Bound {

		@QueryMapping
		String bound(@Argument Long id, @Argument String name) {
			return "ok";
		}

	}

	static class FeedBroken extends RuntimeException {

		FeedBroken(Throwable cause) {
			super(cause);
		}

	}

	interface Stored {

	}

	record Item(@NotBlank @Size(max = 3, groups = Stored.class) String title) {
	}

	@ControllerAdvice
	@Order(1)
	static class FeedAdvice {

		@GraphQlExceptionHandler
		Mono<GraphQLError> handle(FeedBroken ex, DataFetchingEnvironment environment) {
			return Mono.just(error(environment.getField().getName()));
		}

	}

	@ControllerAdvice(assignableTypes = Other.class)
	@Order(1)
	static class OnlyForOther {

		@GraphQlExceptionHandler
		GraphQLError handle(Exception ex) {
			return error("other");
		}

	}

	@ControllerAdvice
	@Order(2)
	static class CatchAll {

		@GraphQlExceptionHandler
		GraphQLError handle(Exception ex) {
			return error("any " + ex.getClass().getSimpleName());
		}

	}

	@ControllerAdvice
	static class LastForViolations {

		@GraphQlExceptionHandler
		GraphQLError violations(ConstraintViolationException ex) {
			return error("violations");
		}

	}

	@ControllerAdvice
	static class Both extends LastForViolations {

		@GraphQlExceptionHandler
		GraphQLError any(Throwable ex) {
			return error("any");
		}

	}

	@Validated
	static class Service {

		@NotBlank
		public String broken() {
			return "";
		}

	}

	@Controller
	static class Other {

		@QueryMapping
		String other(@Argument String name) {
			throw new IllegalArgumentException(name);
		}

	}

	@Controller
	record Resolvers(Service service, Validator validator) {

		@QueryMapping
		String feed(@Argument String cause) {
			throw new FeedBroken(switch (cause) {
				case "bind" -> new BindException(this, "feed");
				case "violation" -> new ConstraintViolationException(this.validator.validate(new Item("")));
				default -> new IllegalArgumentException();
			});
		}

		@QueryMapping
		String checkedFeed(@Argument Item input) {
			throw new FeedBroken(new ConstraintViolationException(this.validator.validate(input, Stored.class)));
		}

		@QueryMapping
		String returned() {
			return this.service.broken();
		}

		@QueryMapping
		String name(@Argument @NotBlank String name) {
			return name;
		}

		@QueryMapping
		String number(@Argument Long id) {
			return "ok";
		}

		@QueryMapping
		String bound(@Argument Long id, @Argument @NotBlank String name) {
			return "ok";
		}

		@QueryMapping
		String hooked() {
			throw new EmptyString();
		}

		@SubscriptionMapping
		Flux<String> events(@Argument @NotBlank String name) {
			return Flux.just(name);
		}

	}

}
