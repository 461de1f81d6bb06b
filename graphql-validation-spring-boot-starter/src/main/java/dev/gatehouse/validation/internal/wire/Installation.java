package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.internal.catalog.Descriptions;
import dev.gatehouse.validation.internal.plan.Application;
import dev.gatehouse.validation.internal.plan.PlanCompiler;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.report.ViolationCounter;
import graphql.GraphQL;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLTypeVisitorStub;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.TypeDefinitionRegistry;
import graphql.util.TraversalControl;
import graphql.util.TraverserContext;
import org.jspecify.annotations.Nullable;

import org.springframework.graphql.data.method.annotation.support.HandlerDataFetcherExceptionResolver;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.graphql.execution.RuntimeWiringConfigurer;

/**
 * Installs validation in one GraphQL source, following the order in which Spring builds
 * it: wiring, schema transformations, data fetcher visitors, and the engine.
 */
public final class Installation implements RuntimeWiringConfigurer {

	private final GraphQlSource.SchemaResourceBuilder builder;

	private final Engine engine;

	private final Application application;

	private final CatalogFetchers catalog = new CatalogFetchers();

	private String queryType = "Query";

	private RuntimeWiring.@Nullable Builder wiring;

	private @Nullable Plans plans;

	private @Nullable FetcherVisitor fetchers;

	private @Nullable ResultInstrumentation results;

	private Installation(GraphQlSource.SchemaResourceBuilder builder, Engine engine) {
		this.builder = builder;
		this.engine = engine;
		this.application = engine.application();
	}

	public static void install(GraphQlSource.SchemaResourceBuilder builder, Application application,
			ViolationCounter counter, @Nullable HandlerDataFetcherExceptionResolver handlers) {
		Engine engine = new Engine(application, new Reporter(application, counter), handlers);
		Installation installation = new Installation(builder, engine);
		Settings settings = application.settings();
		builder
			.configureRuntimeWiring(
					new Declarations(application.directives(), settings.catalog(), settings.validateOnly()))
			.configureRuntimeWiring(installation)
			.configureGraphQl(installation::instrument)
			.exceptionResolvers(List.of(new FailureResolver(engine, installation::plans)))
			.typeVisitors(List.of(new GraphQLTypeVisitorStub() {

				@Override
				protected TraversalControl visitGraphQLType(GraphQLSchemaElement element,
						TraverserContext<GraphQLSchemaElement> context) {
					Objects.requireNonNull(installation.fetchers).visit(element, context);
					return TraversalControl.CONTINUE;
				}

			}));
	}

	@Override
	public void setTypeDefinitionRegistry(TypeDefinitionRegistry registry) {
		this.queryType = Declarations.queryType(registry);
	}

	// All customizers have run by now, so what is added here comes after theirs.
	@Override
	public void configure(RuntimeWiring.Builder wiring) {
		this.wiring = wiring;
		if (this.application.settings().catalog()) {
			this.catalog.wire(wiring, this.queryType);
		}
		this.builder.typeVisitorsToTransformSchema(List.of(new Compilation()));
		this.builder.configureGraphQl(this::instrumentAgainIfDisplaced);
	}

	// Early, so that the policy starter's chain, which skips idle callbacks, is outside.
	private void instrument(GraphQL.Builder graphQl) {
		this.results = new ResultInstrumentation(graphQl.build().getInstrumentation(), this.engine.reporter(), plans());
		graphQl.instrumentation(this.results);
	}

	// A later customizer may have replaced the instrumentation, or put others beside it.
	private void instrumentAgainIfDisplaced(GraphQL.Builder graphQl) {
		ResultInstrumentation early = Objects.requireNonNull(this.results);
		if (!early.leads(graphQl.build().getInstrumentation())) {
			early.retire();
			instrument(graphQl);
		}
	}

	private Plans plans() {
		return Objects.requireNonNull(this.plans);
	}

	/**
	 * Compiles the finished schema, and goes on through it only to add descriptions.
	 */
	private final class Compilation extends GraphQLTypeVisitorStub {

		private @Nullable Descriptions descriptions;

		@Override
		protected TraversalControl visitGraphQLType(GraphQLSchemaElement element,
				TraverserContext<GraphQLSchemaElement> context) {
			if (this.descriptions == null) {
				this.descriptions = new Descriptions(compile(context.getVarFromParents(GraphQLSchema.class)),
						Installation.this.application.settings());
			}
			if (!Installation.this.application.settings().describe()) {
				return TraversalControl.QUIT;
			}
			GraphQLSchemaElement described = this.descriptions.describe(element, context);
			return (described != null) ? changeNode(context, described) : TraversalControl.CONTINUE;
		}

		private Plans compile(GraphQLSchema schema) {
			Application application = Installation.this.application;
			Plans compiled = PlanCompiler.compile(application, schema,
					Objects.requireNonNull(Installation.this.wiring).build());
			Installation.this.plans = compiled;
			Installation.this.fetchers = new FetcherVisitor(compiled, Installation.this.engine);
			if (application.settings().catalog()) {
				Installation.this.catalog.fill(compiled, application);
			}
			return compiled;
		}

	}

}
