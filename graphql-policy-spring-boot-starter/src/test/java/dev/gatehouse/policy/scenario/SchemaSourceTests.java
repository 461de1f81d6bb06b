package dev.gatehouse.policy.scenario;

import java.util.Map;

import dev.gatehouse.policy.autoconfigure.GraphQlPolicyAutoConfiguration;
import graphql.GraphQL;
import graphql.Scalars;
import graphql.introspection.Introspection.DirectiveLocation;
import graphql.schema.DataFetcher;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLDirective;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.graphql.autoconfigure.GraphQlAutoConfiguration;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.execution.GraphQlSource;

import static org.assertj.core.api.Assertions.assertThat;

/** A schema that is not made from the schema files is either guarded or refused. */
@ExtendWith(OutputCaptureExtension.class)
class SchemaSourceTests extends Scenario {

	private static final String PLACEHOLDER = "type Query { unused: Int }";

	private static final String BOOK = "[{'principal': 'anyone', 'allow': {'query': {'fields': 'book'}}}]";

	private final ApplicationContextRunner withoutSchemaFiles = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(GraphQlAutoConfiguration.class, GraphQlPolicyAutoConfiguration.class))
		.withPropertyValues("spring.graphql.schema.locations=classpath*:none/");

	private static GraphQLSchema madeInCode() {
		GraphQLDirective policy = GraphQLDirective.newDirective()
			.name("policy")
			.validLocation(DirectiveLocation.FIELD_DEFINITION)
			.build();
		GraphQLObjectType book = GraphQLObjectType.newObject()
			.name("Book")
			.field((field) -> field.name("title").type(Scalars.GraphQLString))
			.field((field) -> field.name("cost")
				.type(Scalars.GraphQLInt)
				.withAppliedDirective(policy.toAppliedDirective()))
			.build();
		DataFetcher<?> emma = (environment) -> Map.of("title", "Emma", "cost", 7);
		return GraphQLSchema.newSchema()
			.query(GraphQLObjectType.newObject()
				.name("Query")
				.field((field) -> field.name("book").type(book))
				.field((field) -> field.name("draft").type(book)))
			.additionalDirective(policy)
			.codeRegistry(GraphQLCodeRegistry.newCodeRegistry()
				.dataFetchers("Query", Map.of("book", emma, "draft", emma))
				.build())
			.build();
	}

	@Test
	void schemaFromAFactoryIsGuarded() {
		app(PLACEHOLDER).policies(BOOK)
			.bean(GraphQlSourceBuilderCustomizer.class,
					(builder) -> builder.schemaFactory((definitions, wiring) -> madeInCode()))
			.start()
			.run(NOBODY, "{ book { title cost } draft { title } }")
			.is("{book={title=Emma, cost=null}, draft=null}", "JWT_NOT_FOUND book.cost", "JWT_NOT_FOUND draft");
	}

	@Test
	void sourceAroundAFinishedSchemaIsRefusedWithTheWayOut() {
		assertThat(app(PLACEHOLDER).bean(GraphQlSource.class, GraphQlSource.builder(madeInCode()).build()).failure())
			.contains("leaves the policy starter out", "schemaFactory");
	}

	@Test
	void engineWithoutASourceIsRefused() {
		this.withoutSchemaFiles.withBean("engine", GraphQL.class, () -> GraphQL.newGraphQL(madeInCode()).build())
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll("bean engine", "no guards"));
	}

	@Test
	void schemaWithoutASourceIsRefused() {
		this.withoutSchemaFiles.withBean("schema", GraphQLSchema.class, SchemaSourceTests::madeInCode)
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll("bean schema", "no guards"));
	}

	@Test
	void applicationWithNoSchemaStartsAndIsTold(CapturedOutput output) {
		this.withoutSchemaFiles.run((context) -> assertThat(context).hasNotFailed());
		assertThat(output).contains("NOT enforced, because the application has no GraphQlSource");
	}

	@Test
	void secondEngineIsAWarning(CapturedOutput output) {
		GraphQL second = GraphQL.newGraphQL(madeInCode()).build();
		app(PLACEHOLDER).bean(GraphQL.class, second).start();
		assertThat(output).contains("so it has no guards");
		assertThat(app(PLACEHOLDER).with("strict=true").bean(GraphQL.class, second).failure())
			.contains("so it has no guards");
	}

	@Test
	void engineOfTheSourceMayBeABean(CapturedOutput output) {
		TestApp app = app(PLACEHOLDER);
		app.context.registerBean(GraphQL.class, () -> app.context.getBean(GraphQlSource.class).graphQl());
		app.start();
		assertThat(output).doesNotContain("no guards");
	}

}
