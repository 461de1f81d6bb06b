package dev.gatehouse.validation.internal.wire;

import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.internal.catalog.Descriptions;
import dev.gatehouse.validation.internal.compile.PlanCompiler;
import dev.gatehouse.validation.internal.controller.ControllerReader;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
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
public final class ValidationInstaller implements RuntimeWiringConfigurer {

	private final GraphQlSource.SchemaResourceBuilder builder;

	private final FieldChecks checks;

	private final ValidationSetup setup;

	private final CatalogFetchers catalog = new CatalogFetchers();

	private String queryType = "Query";

	private RuntimeWiring.@Nullable Builder wiring;

	private @Nullable Plans plans;

	private @Nullable FetcherVisitor fetchers;

	private @Nullable ResultInstrumentation results;

	private ValidationInstaller(GraphQlSource.SchemaResourceBuilder builder, FieldChecks checks) {
		this.builder = builder;
		this.checks = checks;
		this.setup = checks.setup();
	}

	public static void install(GraphQlSource.SchemaResourceBuilder builder, ValidationSetup setup,
			ViolationCounter counter, @Nullable HandlerDataFetcherExceptionResolver handlers) {
		FieldChecks checks = new FieldChecks(setup,
				new Reporter(setup.settings(), setup.context(), setup.beanValidation(), counter), handlers);
		ValidationInstaller installer = new ValidationInstaller(builder, checks);
		Settings settings = setup.settings();
		builder
			.configureRuntimeWiring(
					new SchemaDeclarations(setup.directives(), settings.catalog(), settings.validateOnly()))
			.configureRuntimeWiring(installer)
			.configureGraphQl(installer::instrument)
			.exceptionResolvers(List.of(new FailureResolver(checks, installer::plans)))
			.typeVisitors(List.of(new GraphQLTypeVisitorStub() {

				@Override
				protected TraversalControl visitGraphQLType(GraphQLSchemaElement element,
						TraverserContext<GraphQLSchemaElement> context) {
					Objects.requireNonNull(installer.fetchers).visit(element, context);
					return TraversalControl.CONTINUE;
				}

			}));
	}

	@Override
	public void setTypeDefinitionRegistry(TypeDefinitionRegistry registry) {
		this.queryType = SchemaDeclarations.queryType(registry);
	}

	// All customizers have run by now, so what is added here comes after theirs.
	@Override
	public void configure(RuntimeWiring.Builder wiring) {
		this.wiring = wiring;
		if (this.setup.settings().catalog()) {
			this.catalog.wire(wiring, this.queryType);
		}
		this.builder.typeVisitorsToTransformSchema(List.of(new Compilation()));
		this.builder.configureGraphQl(this::instrumentAgainIfDisplaced);
	}

	// Early, so that the policy starter's chain, which skips idle callbacks, is outside.
	private void instrument(GraphQL.Builder graphQl) {
		this.results = new ResultInstrumentation(graphQl.build().getInstrumentation(), this.checks.reporter(), plans());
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
						ValidationInstaller.this.setup.settings());
			}
			if (!ValidationInstaller.this.setup.settings().describe()) {
				return TraversalControl.QUIT;
			}
			GraphQLSchemaElement described = this.descriptions.describe(element, context);
			return (described != null) ? changeNode(context, described) : TraversalControl.CONTINUE;
		}

		private Plans compile(GraphQLSchema schema) {
			ValidationSetup setup = ValidationInstaller.this.setup;
			Plans compiled = PlanCompiler.compile(setup,
					List.of(new ControllerReader(setup.context(), setup.binders())), schema,
					Objects.requireNonNull(ValidationInstaller.this.wiring).build());
			ValidationInstaller.this.plans = compiled;
			ValidationInstaller.this.fetchers = new FetcherVisitor(compiled, ValidationInstaller.this.checks);
			if (setup.settings().catalog()) {
				ValidationInstaller.this.catalog.fill(compiled, setup);
			}
			return compiled;
		}

	}

}
