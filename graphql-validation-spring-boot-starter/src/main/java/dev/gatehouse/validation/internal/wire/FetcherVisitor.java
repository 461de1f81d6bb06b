package dev.gatehouse.validation.internal.wire;

import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.report.SyntheticObject;
import graphql.schema.DataFetcher;
import graphql.schema.FieldCoordinates;
import graphql.schema.GraphQLCodeRegistry;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchemaElement;
import graphql.schema.GraphQLUnionType;
import graphql.schema.TypeResolver;
import graphql.schema.idl.RuntimeWiring;
import graphql.util.TraverserContext;

/**
 * Wraps the data fetchers and type resolvers that need it, and leaves all others alone.
 */
final class FetcherVisitor {

	private final Set<String> syntheticTypes = new HashSet<>();

	private final Plans plans;

	private final FieldChecks checks;

	private final RuntimeWiring wiring;

	private boolean marked;

	FetcherVisitor(Plans plans, FieldChecks checks, RuntimeWiring wiring) {
		this.wiring = wiring;
		this.plans = plans;
		this.checks = checks;
		for (FieldPlan plan : plans.all()) {
			Payload payload = plan.payload();
			if (payload != null) {
				Stream.of(payload.type(), payload.errorType(), payload.metaType())
					.filter(Objects::nonNull)
					.forEach((type) -> this.syntheticTypes.add(type.getName()));
			}
		}
	}

	void visit(GraphQLSchemaElement element, TraverserContext<GraphQLSchemaElement> context) {
		if (!this.marked) {
			this.marked = true;
			SchemaVariants.putMark(context.getVarFromParents(GraphQLCodeRegistry.Builder.class));
		}
		if (element instanceof GraphQLObjectType type) {
			if (this.plans.fields().containsKey(type.getName()) || this.syntheticTypes.contains(type.getName())) {
				GraphQLCodeRegistry.Builder registry = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
				type.getFieldDefinitions().forEach((field) -> wrap(type, field, registry));
			}
		}
		else if (element instanceof GraphQLUnionType union
				&& union.getTypes().stream().anyMatch((member) -> Payload.FAILURE_TYPE.equals(member.getName()))) {
			GraphQLCodeRegistry.Builder registry = context.getVarFromParents(GraphQLCodeRegistry.Builder.class);
			TypeResolver resolver = registry.getTypeResolver(union);
			registry.typeResolver(union, (environment) -> {
				Object value = environment.getObject();
				return (value instanceof SyntheticObject synthetic)
						? environment.getSchema().getObjectType(synthetic.type()) : resolver.getType(environment);
			});
		}
	}

	private void wrap(GraphQLObjectType type, GraphQLFieldDefinition field, GraphQLCodeRegistry.Builder registry) {
		FieldCoordinates coordinates = FieldCoordinates.coordinates(type, field);
		FieldPlan plan = this.plans.field(type.getName(), field.getName());
		InnerFetcher inner = InnerFetcher.of(this.wiring, coordinates);
		if (plan != null && inner != null && checksInside(plan)) {
			inner.check(plan, this.checks);
		}
		else if (plan != null && EntityFetcher.FIELD.equals(field.getName())
				&& this.plans.entities().values().stream().anyMatch((entity) -> entity.plan().hasRules())) {
			registry.dataFetcher(coordinates,
					new EntityFetcher(registry.getDataFetcher(coordinates, field), this.plans.entities(), this.checks));
		}
		else if (plan != null && needsCheck(plan)) {
			DataFetcher<?> fetcher = registry.getDataFetcher(coordinates, field);
			registry.dataFetcher(coordinates,
					SelfDescribingWrapper.keepDescription(fetcher, new CheckingFetcher(fetcher, plan, this.checks)));
		}
		if (this.syntheticTypes.contains(type.getName())) {
			registry.dataFetcher(coordinates,
					SyntheticObjectFetcher.around(registry.getDataFetcher(coordinates, field)));
		}
	}

	// The schema's own rules hold even if a wrapper never calls the controller.
	private boolean checksInside(FieldPlan plan) {
		ResolverMethod method = plan.resolverMethod();
		return method != null && !method.handsOver() && plan.hasRules() && !plan.arguments().hasRules()
				&& plan.nonNullPaths().isEmpty() && plan.payload() == null && !plan.isSubscription()
				&& !this.checks.canBeDryRun(plan);
	}

	// A subscription's errors reach no resolver that knows the field, so they are caught
	// here.
	private boolean needsCheck(FieldPlan plan) {
		return plan.hasRules() || plan.payload() != null || plan.isSubscription() || this.checks.canBeDryRun(plan);
	}

}
