package dev.gatehouse.parity;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import dev.gatehouse.parity.EngineApps.Book;
import dev.gatehouse.parity.EngineApps.Library;
import graphql.GraphQL;
import graphql.GraphQLContext;
import graphql.Scalars;
import graphql.execution.CoercedVariables;
import graphql.execution.ValueUnboxer;
import graphql.language.StringValue;
import graphql.scalars.ExtendedScalars;
import graphql.schema.Coercing;
import graphql.schema.DataFetcher;
import graphql.schema.DataFetcherFactory;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.idl.FieldWiringEnvironment;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaDirectiveWiring;
import graphql.schema.idl.SchemaDirectiveWiringEnvironment;
import graphql.schema.idl.SchemaGenerator;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.WiringFactory;
import graphql.schema.visibility.BlockedFields;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Past;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.graphql.autoconfigure.GraphQlSourceBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.graphql.data.method.annotation.SchemaMapping;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;

import static dev.gatehouse.parity.Calls.saw;
import static dev.gatehouse.parity.EngineApps.MUTATION;
import static dev.gatehouse.parity.EngineApps.QUERY;
import static dev.gatehouse.parity.EngineApps.SCHEMA;

/** Applications that take part in building the schema. */
final class SourceApps {

	private SourceApps() {
	}

	private static DataFetcher<?> spy(String name, DataFetcher<?> fetcher) {
		return (env) -> {
			saw(name, env.getArguments());
			return fetcher.get(env);
		};
	}

	@App(schema = SCHEMA, requests = "{ extra added }", shows = { "extra=1", "added=2" },
			covers = { "schemaResources", "configureTypeDefinitions", "configureRuntimeWiring" })
	static class AddedDefinitions extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder
				.schemaResources(new ByteArrayResource("extend type Query { extra: Int }".getBytes()))
				.configureTypeDefinitions(
						(registry) -> registry.merge(new SchemaParser().parse("extend type Query { added: Int }")))
				.configureRuntimeWiring((wiring) -> wiring.type("Query",
						(type) -> type.dataFetcher("extra", (env) -> 1).dataFetcher("added", (env) -> 2)));
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION }, shows = "factory(true)", covers = "schemaFactory")
	static class SchemaFactory extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.schemaFactory((registry, wiring) -> {
				saw("factory", registry.types().containsKey("Book"));
				return new SchemaGenerator().makeExecutableSchema(registry, wiring);
			});
		}

	}

	@App(schema = SCHEMA, requests = QUERY, shows = "graphQl(asked)", covers = "graphQlSourceFactory")
	static class SourceFactory extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.graphQlSourceFactory((engine, schema) -> {
				saw("graphQl", "asked");
				return new Source(engine.transform((it) -> it.valueUnboxer(ValueUnboxer.DEFAULT)), schema);
			});
		}

		record Source(GraphQL graphQl, GraphQLSchema schema) implements GraphQlSource {
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION }, shows = { "title=Emma", "own.beginExecution" })
	static class OwnSource extends Library {

		@Bean
		static GraphQlSource source(ObjectProvider<RuntimeWiringConfigurer> wirings,
				ObjectProvider<GraphQlSourceBuilderCustomizer> customizers) {
			GraphQlSource.SchemaResourceBuilder builder = GraphQlSource.schemaResourceBuilder()
				.schemaResources(new ByteArrayResource(SCHEMA.getBytes()))
				.instrumentation(List.of(EngineApps.spy("own")));
			wirings.orderedStream().forEach(builder::configureRuntimeWiring);
			customizers.orderedStream().forEach((customizer) -> customizer.customize(builder));
			return builder.build();
		}

	}

	@App(schema = SCHEMA, requests = { QUERY, MUTATION }, shows = "visited({title=Emma})", covers = "typeVisitors")
	static class TypeVisitor extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.typeVisitors(List.of(new GraphQLTypeVisitorStub() {

				@Override
				public TraversalControl visitGraphQLFieldDefinition(GraphQLFieldDefinition field,
						TraverserContext<GraphQLSchemaElement> context) {
					GraphQLCodeRegistry.Builder code = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
					if (!field.getArguments().isEmpty() && context.getParentNode() instanceof GraphQLObjectType type
							&& !type.getName().startsWith("__")) {
						code.dataFetcher(type, field, spy("visited", code.getDataFetcher(type, field)));
					}
					return TraversalControl.CONTINUE;
				}

			}));
		}

	}

	@App(schema = SCHEMA, requests = { "{ books { title isbn } }", "{ book(title: \"Emma\") { title } }" },
			shows = { "isbn=null", "title=Emma" }, covers = "typeVisitorsToTransformSchema")
	static class TransformedSchema extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.typeVisitorsToTransformSchema(List.of(new GraphQLTypeVisitorStub() {

				@Override
				public TraversalControl visitGraphQLObjectType(GraphQLObjectType type,
						TraverserContext<GraphQLSchemaElement> context) {
					return !type.getName().equals("Book") ? TraversalControl.CONTINUE : changeNode(context,
							type.transform((it) -> it.field((field) -> field.name("isbn").type(Scalars.GraphQLID))));
				}

			}));
		}

	}

	@App(schema = """
			directive @logged on FIELD_DEFINITION
			type Query { book(title: String): Book @logged } type Book { title: String @logged, author: String }""",
			requests = "{ book(title: \"Emma\") { title } }", shows = { "logged({title=Emma})", "logged({})" })
	static class DirectiveWiring extends Library {

		@Bean
		RuntimeWiringConfigurer wiring() {
			return (wiring) -> wiring.directive("logged", new SchemaDirectiveWiring() {

				@Override
				public GraphQLFieldDefinition onField(SchemaDirectiveWiringEnvironment<GraphQLFieldDefinition> env) {
					return env.setFieldDataFetcher(spy("logged", env.getFieldDataFetcher()));
				}

			});
		}

	}

	@App(schema = "type Query { a: String, b: Inner } type Inner { c: String }", requests = "{ a b { c } }",
			shows = { "a=made for a", "c=by default" })
	static class WiringFactories {

		@Bean
		RuntimeWiringConfigurer wiring() {
			return new RuntimeWiringConfigurer() {

				@Override
				public void configure(RuntimeWiring.Builder wiring) {
					saw("configure", "once");
					wiring.type("Inner", (type) -> type.defaultDataFetcher((env) -> "by default"));
				}

				@Override
				public void configure(RuntimeWiring.Builder wiring, List<WiringFactory> factories) {
					factories.add(new WiringFactory() {

						@Override
						public boolean providesDataFetcherFactory(FieldWiringEnvironment field) {
							return field.getParentType().getName().equals("Query");
						}

						@Override
						@SuppressWarnings("unchecked")
						public <T> DataFetcherFactory<T> getDataFetcherFactory(FieldWiringEnvironment field) {
							return (factory) -> (env) -> (T) ("made for " + factory.getFieldDefinition().getName());
						}

					});
				}

			};
		}

	}

	@App(schema = """
			type Query { found: [Found], named: [Named] } union Found = Novel interface Named { title: String }
			type Novel implements Named { title: String }""",
			requests = "{ found { ... on Novel { title } } named { __typename title } }",
			shows = { "resolve(Book[title=Emma", "__typename=Novel", "title=The Emma" }, covers = "defaultTypeResolver")
	static class TypeResolvers {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.defaultTypeResolver((env) -> {
				saw("resolve", env.<Object>getObject());
				return env.getSchema().getObjectType("Novel");
			});
		}

		@QueryMapping
		List<Book> found() {
			return List.of(new Book("Emma", 1));
		}

		@QueryMapping
		List<Book> named() {
			return found();
		}

		@SchemaMapping(typeName = "Named")
		String title(Book book) {
			return "The " + book.title();
		}

	}

	@App(schema = "type Query { book: Book, lost: Int } type Book { title: String, author: String, isbn: ID }",
			requests = "{ book { title } }", shows = { "Query.lost", "Book.isbn", "[title]" },
			covers = "inspectSchemaMappings")
	static class SchemaInspection extends Library {

		@Bean
		GraphQlSourceBuilderCustomizer customizer() {
			return (builder) -> builder.inspectSchemaMappings((report) -> {
				saw("fields", report.unmappedFields().stream().map(String::valueOf).sorted().toList());
				saw("registrations",
						report.unmappedRegistrations().keySet().stream().map(String::valueOf).sorted().toList());
				saw("arguments", report.unmappedArguments().values());
				saw("skipped", report.skippedTypes().size());
			});
		}

	}

	@App(schema = "schema { query: Root } type Root { book(title: String): Book } type Book { title: String }",
			requests = "{ book(title: \"Emma\") { title } }", shows = "title=Emma")
	static class RenamedRootType extends Library {

	}

	@App(schema = """
			scalar Date scalar JSON scalar Code input Visit { on: Date, code: Code, notes: JSON }
			type Query { visit(input: Visit): String }""",
			requests = { "{ visit(input: {on: \"2020-02-29\", code: \"a\", notes: {a: [1, {b: true}]}}) }", """
					{"query": "query($v: Visit) { visit(input: $v) }", "variables": {"v": {"code": "b"}}}""" },
			shows = { "on=2020-02-29", "notes={a=[1, {b=true}]}", "parseValue(b)" })
	static class CustomScalars {

		@Bean
		RuntimeWiringConfigurer wiring() {
			Coercing<String, String> code = new Coercing<>() {

				@Override
				public String parseValue(Object value, GraphQLContext context, Locale locale) {
					return saw("parseValue", value.toString());
				}

				@Override
				public String parseLiteral(graphql.language.Value<?> value, CoercedVariables variables,
						GraphQLContext context, Locale locale) {
					return saw("parseLiteral", ((StringValue) value).getValue());
				}

			};
			return (wiring) -> wiring.scalar(ExtendedScalars.Date)
				.scalar(ExtendedScalars.Json)
				.scalar(GraphQLScalarType.newScalar().name("Code").coercing(code).build());
		}

		@QueryMapping
		String visit(@Argument @Valid Visit input) {
			return input.toString();
		}

		record Visit(@Past LocalDate on, @NotBlank String code, Map<String, Object> notes) {
		}

	}

	@App(schema = SCHEMA, requests = { "{ book(title: \"Emma\") { title } }", "{ books { pages } }" },
			shows = { "title=Emma", "FieldUndefined" })
	static class FieldVisibility extends Library {

		@Bean
		RuntimeWiringConfigurer wiring() {
			return (wiring) -> wiring.fieldVisibility(BlockedFields.newBlock().addPattern("Book.pages").build());
		}

	}

	@App(schema = SCHEMA, shows = "name=rename", requests = { "{ __schema { types { name fields { name } } } }",
			"{ __type(name: \"Query\") { fields { description args { name description } } } broken }" })
	static class IntrospectedTypes extends Library {

	}

}
