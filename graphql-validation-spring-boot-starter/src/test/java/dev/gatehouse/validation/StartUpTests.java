package dev.gatehouse.validation;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import graphql.Scalars;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.StaticDataFetcher;
import graphql.schema.idl.SchemaGenerator;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

class StartUpTests {

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`',
			textBlock = """
					f(count: Int @Size(min: 1)): Int                   | Query.f(count:): @Size cannot be used here: it applies to String
					f(a: String @ContainerNotEmpty): Int               | Query.f(a:): @ContainerNotEmpty cannot be used here
					f(a: [String] @Past): Int                          | Query.f(a:): @Past cannot be used here
					f(a: String @Pattern(regexp: "(")): Int            | "(" is not a regular expression
					f(a: String @Size(min: 2, max: 1)): Int            | min is greater than max
					f(a: Float @DecimalMin(value: "x")): Int           | 'value' must be a number
					f(a: String @ISBN(type: "X")): Int                 | is one of [ISBN_10, ISBN_13, ANY]
					f(count: Int = 0 @Min(value: 1)): Int              | Query.f(count:): the default value breaks @Min
					f(a: [In] = [{n: 0}]): Int                         | Query.f(a:): the default value breaks @Positive of In.n
					f(a: Int = null @nonNullInput): Int                | the default value breaks @nonNullInput
					f(a: In): Int @nonNullInput(paths: ["a.m"])        | names nothing at 'm'. Fix: use one of [n]
					f(a: In): Int @nonNullInput                        | names no paths
					f(a: In @nonNullInput(paths: ["n"])): Int          | takes paths only on a field
					f(a: Int @Expression(value: "x")): Int             | @Expression is not supported. Fix: write the rule as a hook
					f(a: Int): Int @Expression(value: "x")             | Query.f: @Expression is not supported
					f(a: Int): Out @validationErrors                   | Out.id: it is non-null, but has no value when Query.f
					f(a: Int): Out @validationErrors(field: "nope")    | Out has no field 'nope'
					f(a: Int): Out @validationErrors(field: "id")      | Out.id: it cannot hold the violations of Query.f
					f(a: Int): Out @validationErrors(field: "typed")   | Bad.code: a violation's code does not fit Int
					""")
	void mistakeInTheSchemaIsNamedWithItsPlace(String field, String expected) {
		assertThat(App
			.of("type Query { " + field + " } input In { n: Int @Positive } "
					+ "type Out { id: ID!, errors: [String], typed: [Bad] } type Bad { code: Int }")
			.startUpReport()).contains(expected, "Fix: ");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
			@NotBlank               | @NotBlank is not checked on an output field
			@nonNullInput           | @nonNullInput on a field names no paths
			@validationErrors       | String has no field 'errors'
			@Expression(value: "x") | @Expression is not supported
			""")
	void directiveOnAFieldWithoutArgumentsIsNotPassedOver(String directive, String expected) {
		assertThat(App
			.of("directive @NotBlank on FIELD_DEFINITION type Query { a: Out } type Out { name: String " + directive
					+ " }")
			.startUpReport()).contains("Out.name: " + expected);
	}

	@Test
	void allProblemsComeInOneReport() {
		App app = App.of("""
				type Query { f(input: In, size: Int = 0, tags: [String], a: Int @NotBlank): Int }
				input In { n: Int, code: String }""", Lost.class, Wrong.class, Stray.class, Resolvers.class);
		assertThat(app.startUpReport()).contains("Query.f(a:): @NotBlank cannot be used here",
				"@InputValidator(\"Nope\") names no input type", "@InputValidator(\"Query.g\") names no input type",
				"Wrong#m: In has no 'm'. Fix: use one of [n, code]", "Wrong#n: this hook cannot be called",
				"Stray: it has hook methods that would never run", "Wrong#check: this hook cannot be called",
				"In.n: @Email has no validator for Integer", "In.code: \"[\" is not a regular expression",
				"Resolvers#f(tags): @Positive has no validator for List",
				"Resolvers#f(tags): @Past has no validator for String",
				"Query.f(size:): the default value breaks @Min");
	}

	@Test
	void missingProviderStopsStartUp() {
		App app = App.of("type Query { f: Int }")
			.loader(new FilteredClassLoader(
					new ClassPathResource("META-INF/services/jakarta.validation.spi.ValidationProvider")));
		assertThat(app.startUpReport()).contains("no validation provider", "spring-boot-starter-validation");
	}

	@Test
	void customSourceThatLeavesTheStarterOutStopsStartUp() {
		assertThat(App.of("").bean("own", GraphQlSource.class, source("type Query { f: Int }").build()).startUpReport())
			.contains("Bean 'own'", "GraphQlSourceBuilderCustomizer");
	}

	@Test
	void customSourceThatAppliesTheCustomizersIsValidated() {
		assertThat(App.of("type Query { f(a: Int @Positive): Int }", OwnSource.class).run("{ f(a: 0) }").violations())
			.containsExactly("Positive@a");
	}

	@Test
	void sourceOfASchemaBuiltInCodeIsToldTheWay() {
		assertThat(App.of("").bean("own", GraphQlSource.class, GraphQlSource.builder(inCode()).build()).startUpReport())
			.contains("Bean 'own'", "schemaFactory");
	}

	@Test
	void schemaBuiltInCodeIsValidatedThroughTheSchemaFactory() {
		App app = App.of("scalar Unused", Even.class)
			.bean(GraphQlSourceBuilderCustomizer.class,
					(builder) -> builder.schemaFactory((types, wiring) -> inCode()));
		assertThat(app.run("{ f(a: 1) }").violations()).containsExactly("Odd@a");
		assertThat(app.run("{ f(a: 2) }").text()).isEqualTo("found");
	}

	@Test
	void schemaFactoryThatUsesTheDefinitionsIsValidated() {
		App app = App.of("type Query { f(a: Int @Positive): Int }")
			.bean(GraphQlSourceBuilderCustomizer.class,
					(builder) -> builder.schemaFactory(new SchemaGenerator()::makeExecutableSchema));
		assertThat(app.run("{ f(a: 0) }").violations()).containsExactly("Positive@a");
	}

	private static GraphQLSchema inCode() {
		return GraphQLSchema.newSchema()
			.query(GraphQLObjectType.newObject()
				.name("Query")
				.field((field) -> field.name("f")
					.type(Scalars.GraphQLString)
					.argument((argument) -> argument.name("a").type(Scalars.GraphQLInt))))
			.codeRegistry(GraphQLCodeRegistry.newCodeRegistry()
				.dataFetcher(FieldCoordinates.coordinates("Query", "f"), new StaticDataFetcher("found"))
				.build())
			.build();
	}

	@Test
	void limitThatMakesNoSenseStopsStartUp() {
		assertThat(App.of("type Query { f: Int }").with("max-depth=0").startUpReport())
			.contains("graphql.validation.max-depth must be at least 1");
	}

	@Test
	void reportReplacesTheStackTrace() {
		Throwable failure = Assertions
			.catchThrowable(() -> App.of("type Query { f(a: Int @NotBlank): Int }").get(GraphQlSource.class));
		assertThat(SpringFactoriesLoader.forDefaultResourceLocation().load(FailureAnalyzer.class, (type, name, ex) -> {
		})).filteredOn((analyzer) -> analyzer.getClass().getName().startsWith("dev.gatehouse"))
			.singleElement()
			.satisfies((analyzer) -> assertThat(analyzer.analyze(failure).getDescription()).contains("Query.f(a:)"));
	}

	@Test
	void controllerOnARenamedRootTypeIsValidated() {
		App app = App.of("schema { query: Root } type Root { g(name: String): String }", Renamed.class)
			.with("catalog.enabled=true");
		assertThat(app.run("{ g }").violations()).containsExactly("NotNull@name");
		assertThat(app.run("{ validationErrorCodes { code } }").text()).contains("NotNull");
	}

	private static GraphQlSource.SchemaResourceBuilder source(String schema) {
		return GraphQlSource.schemaResourceBuilder()
			.schemaResources(new ByteArrayResource(schema.getBytes(StandardCharsets.UTF_8)));
	}

	@InputValidator("Query.f")
	static class Even {

		@ValidateField
		void a(int a) {
			if (a % 2 != 0) {
				throw new InvalidInputException(Violation.of("Odd"));
			}
		}

	}

	static class OwnSource {

		@Bean
		GraphQlSource graphQlSource(ObjectProvider<GraphQlSourceBuilderCustomizer> customizers) {
			GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder();
			customizers.orderedStream().forEach((customizer) -> customizer.customize(builder));
			return builder.build();
		}

	}

	@InputValidator({ "Nope", "Query.g" })
	static class Lost {

		@ValidateInput
		void check(Map<String, Object> input) {
		}

	}

	@InputValidator("In")
	static class Wrong {

		@ValidateField
		void m(int m) {
		}

		@ValidateField
		void n(int n, Thread thread) {
		}

		@ValidateInput
		boolean check(Map<String, Object> input) {
			return false;
		}

	}

	static class Stray {

		@ValidateField
		void n(int n) {
		}

	}

	record In(@Email Integer n, @Pattern(regexp = "[") String code) {
	}

	@Controller
	static class Resolvers {

		@QueryMapping
		int f(@Argument In input, @Argument @Min(1) Integer size, @Argument @Positive List<@Past String> tags) {
			return 0;
		}

	}

	@Controller
	static class Renamed {

		@QueryMapping
		String g(@Argument @NotNull String name) {
			return name;
		}

	}

}
