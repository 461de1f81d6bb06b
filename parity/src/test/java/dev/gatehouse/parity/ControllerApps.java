package dev.gatehouse.parity;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.security.Principal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;

import dev.gatehouse.parity.EngineApps.Book;
import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.execution.DataFetcherResult;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingFieldSelectionSet;
import io.micrometer.context.ContextRegistry;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import org.dataloader.DataLoader;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodParameter;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.Arguments;
import org.springframework.graphql.data.method.annotation.BatchMapping;
import org.springframework.graphql.data.method.annotation.ContextValue;
import org.springframework.graphql.data.method.annotation.LocalContextValue;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.execution.BatchLoaderRegistry;
import org.springframework.graphql.execution.DataFetcherExceptionResolver;
import org.springframework.graphql.execution.SecurityDataFetcherExceptionResolver;
import org.springframework.graphql.server.WebGraphQlInterceptor;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;

import static dev.gatehouse.parity.Calls.saw;

/** The ways to write and to configure an annotated controller. */
final class ControllerApps {

	private static final String ECHO = "type Query { echo(input: In, text: String): String } input In { name: String }";

	private static final String CALL = "{ echo(input: {name: \"ann\"}, text: \"hi\") }";

	private ControllerApps() {
	}

	record In(@NotBlank String name) {

		In {
			saw("new In", name);
		}

	}

	@Retention(RetentionPolicy.RUNTIME)
	@Target(ElementType.PARAMETER)
	@interface Tenant {

	}

	static class TenantResolver implements HandlerMethodArgumentResolver {

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			return parameter.hasParameterAnnotation(Tenant.class);
		}

		@Override
		public Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment env) {
			saw("tenant", env.getArguments());
			return 7L;
		}

	}

	@App(schema = ECHO, requests = CALL, shows = "In[name=ann] of 7")
	static class ResolverBean {

		@Bean
		static TenantResolver tenants() {
			return new TenantResolver();
		}

		@QueryMapping
		String echo(@Argument @Valid In input, @Tenant Long tenant) {
			return input + " of " + tenant;
		}

	}

	@App(schema = "type Query { echo(input: In): String } input In { first_name: String, price: String, age: Int }",
			requests = "{ echo(input: {first_name: \"ann\", price: \"3 EUR\", age: 4}) }",
			shows = { "ann Money[amount=3] 4", "convert(3 EUR)" })
	static class BinderOptions {

		@Bean
		static AnnotatedControllerConfigurer configurer() {
			DefaultFormattingConversionService conversions = new DefaultFormattingConversionService();
			conversions.addConverter(String.class, Money.class,
					(text) -> new Money(Integer.parseInt(saw("convert", text).split(" ")[0])));
			AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
			configurer.configureBinder((options) -> options.conversionService(conversions)
				.nameResolver((name) -> name.replace("_n", "N"))
				.fallBackOnDirectFieldAccess(true));
			return configurer;
		}

		@QueryMapping
		String echo(@Argument @Valid Fields input) {
			return input.firstName + " " + input.price + " " + input.age;
		}

		record Money(@Positive int amount) {
		}

		static class Fields {

			@NotBlank
			private String firstName;

			@Valid
			private Money price;

			private int age;

		}

	}

	@App(schema = ECHO, requests = CALL, shows = { "new In(ann)", "{input={name=ann}, text=hi}", "de_DE" })
	static class EveryKindOfParameter {

		@Bean
		static WebGraphQlInterceptor context() {
			return (request, chain) -> {
				request.configureExecutionInput((input, builder) -> builder.graphQLContext(Map.of("shop", "north"))
					.localContext(GraphQLContext.of(Map.of("shelf", "top")))
					.build());
				return chain.next(request);
			};
		}

		@QueryMapping
		String echo(@Argument @Valid In input, @Arguments Map<String, Object> raw, @Argument Optional<String> text,
				@Argument Map<String, Object> missing, ArgumentValue<String> omitted, @ContextValue String shop,
				@LocalContextValue String shelf, GraphQLContext context, DataFetchingFieldSelectionSet selection,
				Locale locale, DataFetchingEnvironment env) {
			return Arrays
				.asList(input, raw, text, missing, omitted.isOmitted(), shop, shelf, context.get("shop"),
						selection.getFields(), locale, env.getArguments())
				.toString();
		}

	}

	@App(schema = ECHO, requests = CALL, shows = "All[input=In[name=ann], text=hi]")
	static class AllArguments {

		@QueryMapping
		String echo(@Arguments @Valid All all) {
			return all.toString();
		}

		record All(@Valid In input, @Size(max = 3) String text) {
		}

	}

	@App(schema = """
			type Query { mono(n: Int): Int, flux(n: Int): [Int], future(n: Int): Int, callable(n: Int): Int,
			  optional(n: Int): Int, result(n: Int): Book, array(n: Int): [Int], nothing(n: Int): Int }
			type Book { title: String }""",
			requests = "{ mono(n: 1) flux(n: 2) future(n: 3) callable(n: 4) optional(n: 5) result(n: 6) { title } "
					+ "array(n: 7) nothing(n: 8) }",
			shows = { "mono=1, flux=[1, 2], future=3, callable=4, optional=5, result={title=local 6}", "warning" },
			with = TaskExecutionAutoConfiguration.class)
	static class EveryKindOfResult {

		@QueryMapping
		Mono<Integer> mono(@Argument @Positive int n) {
			return Mono.just(n);
		}

		@QueryMapping
		Flux<Integer> flux(@Argument @Positive int n) {
			return Flux.range(1, n);
		}

		@QueryMapping
		CompletableFuture<Integer> future(@Argument @Positive int n) {
			return CompletableFuture.supplyAsync(() -> n);
		}

		@QueryMapping
		Callable<Integer> callable(@Argument @Positive int n) {
			return () -> n;
		}

		@QueryMapping
		Optional<Integer> optional(@Argument @Positive int n) {
			return Optional.of(n);
		}

		@QueryMapping
		DataFetcherResult<Book> result(@Argument @Positive int n) {
			return DataFetcherResult.<Book>newResult()
				.data(new Book("Emma", n))
				.localContext(GraphQLContext.of(Map.of("n", n)))
				.error(GraphQLError.newError().message("warning").build())
				.extensions(Map.of("cost", n))
				.build();
		}

		@SchemaMapping
		String title(Book book, @LocalContextValue Integer n) {
			return "local " + n;
		}

		@QueryMapping
		int[] array(@Argument @Positive int n) {
			return new int[] { n };
		}

		@QueryMapping
		void nothing(@Argument @Positive int n) {
			saw("nothing", n);
		}

	}

	@App(schema = "type Query { books: [Book] } type Book { loaded(times: Int): String, mapped: Int }",
			requests = "{ books { loaded(times: 2) mapped } }", shows = { "batch([2, 4])", "mapped=2" },
			anyOrder = true)
	static class DataLoaders {

		DataLoaders(BatchLoaderRegistry loaders) {
			loaders.forTypePair(Integer.class, String.class)
				.registerBatchLoader((keys, env) -> Flux.fromIterable(saw("batch", keys)).map(String::valueOf));
		}

		@QueryMapping
		List<Book> books() {
			return List.of(new Book("Emma", 1), new Book("Kim", 2));
		}

		@SchemaMapping
		CompletableFuture<String> loaded(Book book, @Argument @Positive int times, DataLoader<Integer, String> loader) {
			return loader.load(book.pages() * times);
		}

		@BatchMapping
		Mono<Map<Book, Integer>> mapped(List<Book> books) {
			return Flux.fromIterable(saw("mapped", books)).collectMap((book) -> book, Book::pages);
		}

	}

	@App(schema = ECHO, requests = CALL, shows = "hi from north, south", with = TaskExecutionAutoConfiguration.class)
	static class PropagatedContext implements DisposableBean {

		private static final ThreadLocal<String> shop = new ThreadLocal<>();

		@Bean
		static WebGraphQlInterceptor context() {
			ContextRegistry.getInstance().registerThreadLocalAccessor("shop", shop);
			return (request, chain) -> chain.next(request)
				.contextWrite((context) -> context.put("shop", "north").put("depot", "south"))
				.subscribeOn(Schedulers.boundedElastic());
		}

		@QueryMapping
		Mono<String> echo(@Argument @NotBlank String text) {
			String start = text + " from " + shop.get();
			return Mono.deferContextual((context) -> Mono.just(start + ", " + context.get("depot")));
		}

		@Override
		public void destroy() {
			ContextRegistry.getInstance().removeThreadLocalAccessor("shop");
		}

	}

	@App(schema = "type Query { me(text: String): String, who(text: String): String, admin(text: String): String }",
			requests = "{ me(text: \"hi\") who(text: \"hi\") admin(text: \"hi\") }",
			shows = { "me=hi, who=hi ann ann", "FORBIDDEN" })
	@EnableMethodSecurity
	static class MethodSecurity {

		@Bean
		static WebGraphQlInterceptor signIn() {
			SecurityContext ann = new SecurityContextImpl(new TestingAuthenticationToken("ann", "", "ROLE_user"));
			return (request, chain) -> chain.next(request)
				.contextWrite((context) -> context.put(SecurityContext.class.getName(), ann))
				.contextWrite(ReactiveSecurityContextHolder.withSecurityContext(Mono.just(ann)));
		}

		@Bean
		static DataFetcherExceptionResolver denials() {
			return new SecurityDataFetcherExceptionResolver();
		}

		@QueryMapping
		@PreAuthorize("hasRole('user')")
		String me(@Argument @NotBlank String text) {
			return text;
		}

		@QueryMapping
		String who(Principal caller, @AuthenticationPrincipal String name, @Argument @NotBlank String text) {
			return text + " " + caller.getName() + " " + name;
		}

		@QueryMapping
		@PreAuthorize("hasRole('admin')")
		String admin(@Argument @NotBlank String text) {
			return text;
		}

	}

	interface Echoes<T> {

		@QueryMapping
		String echo(@Argument @Valid T input);

	}

	@App(schema = ECHO, requests = CALL, shows = "In[name=ann]")
	static class MappingOnAGenericInterface implements Echoes<In> {

		@Override
		public String echo(In input) {
			return input.toString();
		}

	}

	abstract static class Base<T> {

		@QueryMapping
		String echo(@Argument @Valid T input) {
			return input.toString();
		}

	}

	@App(schema = ECHO, requests = CALL, shows = "name=ann")
	static class MappingInAGenericBaseClass extends Base<In> {

	}

	@App(schema = ECHO, requests = CALL, shows = "In[name=ann]")
	static class StaticMethod {

		@QueryMapping
		static String echo(@Argument In input) {
			return input.toString();
		}

	}

	@App(schema = "type Query { outer(text: String): String, inner(text: String): String }",
			requests = "{ outer(text: \"a\") }", shows = "outer={inner=b}")
	static class NestedRequest {

		@Autowired
		private ObjectProvider<ExecutionGraphQlService> service;

		@QueryMapping
		Mono<String> outer(@Argument @NotBlank String text) {
			return this.service.getObject()
				.execute(new DefaultExecutionGraphQlRequest("{ inner(text: \"b\") }", null, null, null, "inner", null))
				.map((response) -> String.valueOf(response.<Object>getData()));
		}

		@QueryMapping
		String inner(@Argument @NotBlank String text) {
			return text;
		}

	}

	@App(schema = ECHO, requests = CALL, shows = "In[name=ann] of 7")
	static class ResolverOfTheConfigurer {

		@Bean
		static AnnotatedControllerConfigurer configurer() {
			AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
			configurer.addCustomArgumentResolver(new TenantResolver());
			return configurer;
		}

		@QueryMapping
		String echo(@Argument @Valid In input, @Tenant Long tenant) {
			return input + " of " + tenant;
		}

	}

	@App(schema = ECHO, requests = CALL, shows = { "executor(called)", "hi on worker" })
	static class BlockingMethodOnAnExecutor {

		@Bean
		static AnnotatedControllerConfigurer configurer() {
			AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
			configurer.setBlockingMethodPredicate((method) -> true);
			configurer.setExecutor((task) -> {
				saw("executor", "called");
				new Thread(task, "worker").start();
			});
			return configurer;
		}

		@QueryMapping
		String echo(@Argument @NotBlank String text) {
			return text + " on " + Thread.currentThread().getName();
		}

	}

	@App(schema = """
			type Query { music: Music } type Mutation { music: Music } type Music { album(id: Int): String }""",
			requests = { "{ music { album(id: 1) } }", "mutation { music { album(id: 2) } }" },
			shows = { "album=No. 1", "album=No. 2" })
	@SchemaMapping(typeName = "Music")
	static class Namespace {

		@QueryMapping("music")
		Object queries() {
			return Map.of();
		}

		@MutationMapping("music")
		Object mutations() {
			return Map.of();
		}

		@SchemaMapping
		String album(@Argument @Positive int id) {
			return "No. " + id;
		}

	}

	@App(schema = """
			type Query { pets: [Pet] } interface Pet { call(times: Int): String }
			type Cat implements Pet { call(times: Int): String } type Dog implements Pet { call(times: Int): String }""",
			requests = "{ pets { call(times: 2) } }", shows = "[{call=mewmew}, {call=......}]")
	static class MappingForASchemaInterface {

		@QueryMapping
		List<Pet> pets() {
			return List.of(new Cat(), new Dog());
		}

		@SchemaMapping
		String call(Pet pet, @Argument @Positive int times) {
			return "...".repeat(times);
		}

		@SchemaMapping(field = "call")
		String mew(Cat cat, @Argument @Positive int times) {
			return "mew".repeat(times);
		}

		interface Pet {

		}

		record Cat() implements Pet {
		}

		record Dog() implements Pet {
		}

	}

}
