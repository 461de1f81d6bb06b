package dev.gatehouse.validation;

import java.lang.annotation.Annotation;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

import dev.gatehouse.validation.support.App;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetchingEnvironment;
import graphql.schema.DataFetchingEnvironmentImpl;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.idl.SchemaDirectiveWiring;
import graphql.schema.idl.SchemaDirectiveWiringEnvironment;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Scope;
import org.springframework.core.MethodParameter;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolver;
import org.springframework.graphql.data.method.HandlerMethodArgumentResolverComposite;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.support.AnnotatedControllerConfigurer;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class SpringConfigurationTests {

	private static final String SCHEMA = """
			type Query { book(input: In): String, quota(amount: Int): String, title(title: String @trim): String }
			input In { title: String }
			directive @trim on ARGUMENT_DEFINITION
			""";

	@Test
	void resolverAddedToTheConfigurerFillsItsParameters() {
		AnnotatedControllerConfigurer configurer = new AnnotatedControllerConfigurer();
		configurer.addCustomArgumentResolver(resolver(Tenant.class, (environment) -> 7L));
		App app = App.of(SCHEMA, Tenants.class).bean(AnnotatedControllerConfigurer.class, configurer);
		assertThat(app.run("{ book(input: {title: \"a\"}) }").text()).isEqualTo("7 a");
		assertThat(app.run("{ book(input: {}) }").violations()).containsExactly("NotBlank@title");
		assertThat(app.run("{ quota(amount: 7) }").text()).isEqualTo("ok");
		assertThat(app.run("{ quota(amount: 8) }").violations()).containsExactly("WithinQuota@");
	}

	@Test
	void parameterThatNoResolverTakesFailsOnlyItsField() {
		App.of(SCHEMA, Tenants.class).run("{ book(input: {title: \"a\"}) }").assertInternalError();
	}

	@Test
	void subclassThatResolvesArgumentsItselfGetsTheMap() {
		App app = App.of(SCHEMA, Books.class)
			.bean(AnnotatedControllerConfigurer.class, new AnnotatedControllerConfigurer() {
				@Override
				protected HandlerMethodArgumentResolverComposite initArgumentResolvers() {
					HandlerMethodArgumentResolverComposite resolvers = new HandlerMethodArgumentResolverComposite();
					resolvers.addResolver(resolver(Argument.class, (environment) -> new In(
							environment.<Map<String, String>>getArgument("input").get("title").strip())));
					resolvers.addResolver(super.initArgumentResolvers());
					return resolvers;
				}
			});
		assertThat(app.run("{ book(input: {title: \" a \"}) }").text()).isEqualTo("a");
		assertThat(app.run("{ book(input: {title: \" \"}) }").violations()).containsExactly("NotBlank");
	}

	@Test
	void constraintsAreCheckedOnWhatADirectiveWiringPassesOn() {
		App app = App.of(SCHEMA, Books.class).wiring((wiring) -> wiring.directiveWiring(new SchemaDirectiveWiring() {
			@Override
			public GraphQLFieldDefinition onField(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> field) {
				DataFetcher<?> inner = field.getFieldDataFetcher();
				return (field.getElement().getArgument("title") == null) ? field.getElement()
						: field.setFieldDataFetcher((environment) -> inner
							.get(DataFetchingEnvironmentImpl.newDataFetchingEnvironment(environment)
								.arguments(Map.of("title", environment.<String>getArgument("title").strip()))
								.build()));
			}
		}));
		assertThat(app.run("{ title(title: \"    Emma    \") }").text()).isEqualTo("Emma");
		assertThat(app.run("{ title(title: \"  E \") }").violations()).containsExactly("Size@title");
		assertThat(app.run("{ book(input: {}) }").violations()).containsExactly("NotBlank@title");
	}

	@Test
	@ExtendWith(OutputCaptureExtension.class)
	void directiveWithOurNameAndOtherArgumentsIsTheApplicationsOwn(CapturedOutput output) {
		App app = App.of("""
				directive @Size(unit: String) on FIELD_DEFINITION | ARGUMENT_DEFINITION
				type Query { f(a: Int @Size(unit: "kg")): Int @Size(unit: "g") }""");
		assertThat(app.run("{ f(a: 1) }").errors()).isEmpty();
		assertThat(output).contains("declares @Size with arguments");
	}

	@Test
	void prototypeControllerIsCreatedOncePerCall() {
		App app = App.of(SCHEMA, Prototype.class);
		app.get(GraphQlSource.class);
		int before = Prototype.CREATED.get();
		assertThat(app.run("{ title(title: \"a\") }").text()).isEqualTo("a");
		assertThat(app.run("{ title(title: \"\") }").violations()).containsExactly("NotBlank@title");
		assertThat(Prototype.CREATED).hasValue(before + 1);
	}

	private static HandlerMethodArgumentResolver resolver(Class<? extends Annotation> annotation,
			DataFetcher<?> value) {
		return new HandlerMethodArgumentResolver() {
			@Override
			public boolean supportsParameter(MethodParameter parameter) {
				return parameter.hasParameterAnnotation(annotation);
			}

			@Override
			public Object resolveArgument(MethodParameter parameter, DataFetchingEnvironment environment)
					throws Exception {
				return value.get(environment);
			}
		};
	}

	@Retention(RetentionPolicy.RUNTIME)
	@interface Tenant {

	}

	@Retention(RetentionPolicy.RUNTIME)
	@Constraint(validatedBy = QuotaValidator.class)
	@interface WithinQuota {

		String message() default "is over the quota";

		Class<?>[] groups() default {};

		Class<? extends jakarta.validation.Payload>[] payload() default {};

	}

	@SupportedValidationTarget(ValidationTarget.PARAMETERS)
	static class QuotaValidator implements ConstraintValidator<WithinQuota, Object[]> {

		@Override
		public boolean isValid(Object[] values, ConstraintValidatorContext context) {
			return (Integer) values[1] <= (Long) values[0];
		}

	}

	record In(@NotBlank String title) {
	}

	@Controller
	static class Tenants {

		@QueryMapping
		String book(@Tenant Long tenant, @Argument In input) {
			return tenant + " " + input.title();
		}

		@QueryMapping
		@WithinQuota
		String quota(@Tenant Long tenant, @Argument Integer amount) {
			return "ok";
		}

	}

	@Controller
	static class Books {

		@QueryMapping
		String book(@Argument @Valid In input) {
			return input.title();
		}

		@QueryMapping
		String title(@Argument @Size(min = 2, max = 9) String title) {
			return title;
		}

	}

	@Controller
	@Scope("prototype")
	static class Prototype {

		static final AtomicInteger CREATED = new AtomicInteger();

		Prototype() {
			CREATED.incrementAndGet();
		}

		@QueryMapping
		String title(@Argument @NotBlank String title) {
			return title;
		}

	}

}
