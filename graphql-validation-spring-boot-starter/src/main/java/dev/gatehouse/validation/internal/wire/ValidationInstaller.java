package dev.gatehouse.validation.internal.wire;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.gatehouse.validation.internal.catalog.Descriptions;
import dev.gatehouse.validation.internal.compile.InvalidRulesException;
import dev.gatehouse.validation.internal.compile.PlanCompiler;
import dev.gatehouse.validation.internal.compile.ResolverReader;
import dev.gatehouse.validation.internal.controller.ControllerReader;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.Settings;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import dev.gatehouse.validation.internal.report.Reporter;
import dev.gatehouse.validation.internal.report.ViolationCounter;
import graphql.GraphQL;
import graphql.execution.preparsed.NoOpPreparsedDocumentProvider;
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
 * it: wiring, schema transformations, data fetcher visitors, and the engine. DGS can
 * build one source many times.
 */
public final class ValidationInstaller implements RuntimeWiringConfigurer {

	private final GraphQlSource.SchemaResourceBuilder builder;

	private final FieldChecks checks;

	private final ValidationSetup setup;

	private final ControllerReader controllers;

	private final List<ResolverReader> readers = new ArrayList<>();

	private final SchemaDeclarations declarations;

	private final CatalogFetchers catalog = new CatalogFetchers();

	private String queryType = "Query";

	private RuntimeWiring.@Nullable Builder wiring;

	private @Nullable Compiled compiled;

	/**
	 * Adds the steps to a builder, except for this configurer.
	 * @param otherReaders read resolvers that are not Spring's controllers
	 * @param handlers the application's {@code @GraphQlExceptionHandler} methods
	 */
	public ValidationInstaller(GraphQlSource.SchemaResourceBuilder builder, ValidationSetup setup,
			ControllerReader controllers, List<ResolverReader> otherReaders, ViolationCounter counter,
			@Nullable HandlerDataFetcherExceptionResolver handlers) {
		Settings settings = setup.settings();
		this.builder = builder;
		this.setup = setup;
		this.checks = new FieldChecks(setup, new Reporter(settings, setup.context(), setup.beanValidation(), counter),
				handlers);
		this.controllers = controllers;
		this.readers.addAll(otherReaders);
		this.readers.add(controllers);
		this.declarations = new SchemaDeclarations(setup.directives(), settings.catalog(), settings.validateOnly());
		builder.exceptionResolvers(List.of(FailureResolver::resolve))
			.typeVisitors(List.of(new GraphQLTypeVisitorStub() {
				@Override
				protected TraversalControl visitGraphQLType(GraphQLSchemaElement element,
						TraverserContext<GraphQLSchemaElement> context) {
					compiled().fetchers().visit(element, context);
					return TraversalControl.CONTINUE;
				}
			}));
	}

	/**
	 * Whether a finished schema has been through an installer.
	 */
	public static boolean isInstalledIn(GraphQLSchema schema) {
		return SchemaVariants.mark(schema) != null;
	}

	@Override
	public void setTypeDefinitionRegistry(TypeDefinitionRegistry registry) {
		this.declarations.setTypeDefinitionRegistry(registry);
		this.queryType = SchemaDeclarations.queryType(registry);
	}

	@Override
	public void configure(RuntimeWiring.Builder wiring) {
		this.declarations.configure(wiring);
		if (this.setup.settings().catalog()) {
			this.catalog.wire(wiring, this.queryType);
		}
		InnerFetcher.reserve(wiring.build());
		if (this.wiring == null) {
			// All customizers have run by now, so these steps come after theirs.
			this.builder.typeVisitorsToTransformSchema(List.of(new Compilation())).configureGraphQl(this::instrument);
		}
		this.wiring = wiring;
	}

	// Building fixes the execution strategies, so it must not come before the
	// application's steps.
	private void instrument(GraphQL.Builder graphQl) {
		GraphQL engine = graphQl.build();
		Plans plans = compiled().plans();
		RuntimeWiring wiring = compiled().wiring();
		FailureResolver failures = new FailureResolver(this.checks, plans,
				(type, field) -> this.controllers.controller(wiring, type, field));
		graphQl.instrumentation(new ResultInstrumentation(engine, this.checks.reporter(), plans, failures));
		if (!(engine.getPreparsedDocumentProvider() instanceof NoOpPreparsedDocumentProvider)) {
			graphQl.preparsedDocumentProvider(RequestState.notingDocuments(engine.getPreparsedDocumentProvider()));
		}
	}

	private Compiled compiled() {
		if (this.compiled == null) {
			throw new InvalidRulesException(this.builder.getClass().getName(),
					"this builder does not apply its RuntimeWiringConfigurers, so no rule would be checked",
					"build the schema with GraphQlSource.schemaResourceBuilder() or DGS, or set graphql.validation.enabled=false");
		}
		return this.compiled;
	}

	private Compiled compile(GraphQLSchema schema) {
		Compiled result = this.compiled;
		if (result == null || !result.schema().equals(schema)) {
			RuntimeWiring wiring = Objects.requireNonNull(this.wiring).build();
			Plans plans = PlanCompiler.compile(this.setup, this.readers, schema, wiring);
			if (this.setup.settings().catalog()) {
				this.catalog.fill(plans, this.setup);
			}
			result = new Compiled(schema, wiring, plans, new FetcherVisitor(plans, this.checks, wiring));
			this.compiled = result;
		}
		return result;
	}

	private record Compiled(GraphQLSchema schema, RuntimeWiring wiring, Plans plans, FetcherVisitor fetchers) {
	}

	/**
	 * Compiles the finished schema, and goes on through it only to add descriptions.
	 */
	private final class Compilation extends GraphQLTypeVisitorStub {

		@Override
		protected TraversalControl visitGraphQLType(GraphQLSchemaElement element,
				TraverserContext<GraphQLSchemaElement> context) {
			Plans plans = compile(context.getVarFromParents(GraphQLSchema.class)).plans();
			Settings settings = ValidationInstaller.this.setup.settings();
			if (!settings.describe()) {
				return TraversalControl.QUIT;
			}
			GraphQLSchemaElement described = new Descriptions(plans, settings).describe(element, context);
			return (described != null) ? changeNode(context, described) : TraversalControl.CONTINUE;
		}

	}

}
