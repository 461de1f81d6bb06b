package dev.gatehouse.validation.internal.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.plan.Payload;
import dev.gatehouse.validation.internal.plan.Plans;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.ValidationSetup;
import dev.gatehouse.validation.internal.rule.Directives;
import graphql.language.OperationDefinition;
import graphql.schema.GraphQLAppliedDirective;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedOutputType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;
import graphql.schema.GraphQLTypeUtil;
import graphql.schema.GraphQLUnionType;
import graphql.schema.idl.RuntimeWiring;
import graphql.schema.idl.SchemaDirectiveWiring;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a schema into {@link Plans}, or into one report of all problems.
 */
public final class PlanCompiler {

	private final Problems problems = new Problems();

	private final GraphQLSchema schema;

	private final RuntimeWiring wiring;

	private final Directives directives;

	private final InputTypeCompiler inputs;

	private final ResolverMethodCompiler resolverMethods;

	private final PayloadCompiler payloads;

	private final boolean throwing;

	private final List<ResolverReader> readers;

	private PlanCompiler(ValidationSetup setup, List<ResolverReader> readers, GraphQLSchema schema,
			RuntimeWiring wiring) {
		this.readers = readers;
		this.schema = schema;
		this.wiring = wiring;
		this.directives = setup.directives();
		HookCompiler hooks = new HookCompiler(setup.context(), schema, setup.binders(), this.problems);
		this.inputs = new InputTypeCompiler(schema, this.directives, hasExtendedValidation(wiring), hooks,
				this.problems);
		this.resolverMethods = new ResolverMethodCompiler(this.inputs.all(), setup.beanValidation(), this.problems);
		this.throwing = setup.settings().reportAsException();
		this.payloads = new PayloadCompiler(setup.settings(), this.problems);
	}

	/**
	 * Compiles a schema.
	 * @param wiring what it was built from, which still has the controllers' own fetchers
	 * where a directive has since wrapped them
	 * @throws InvalidRulesException if any rule cannot work
	 */
	public static Plans compile(ValidationSetup setup, List<ResolverReader> readers, GraphQLSchema schema,
			RuntimeWiring wiring) {
		return new PlanCompiler(setup, readers, schema, wiring).compile();
	}

	private static boolean hasExtendedValidation(RuntimeWiring wiring) {
		for (SchemaDirectiveWiring each : wiring.getDirectiveWiring()) {
			for (Class<?> type = each.getClass(); type != null; type = type.getSuperclass()) {
				if ("graphql.validation.schemawiring.ValidationSchemaWiring".equals(type.getName())) {
					return true;
				}
			}
		}
		return false;
	}

	private Plans compile() {
		Map<String, Map<String, FieldPlan>> fields = new LinkedHashMap<>();
		for (GraphQLNamedType named : this.schema.getAllTypesAsList()) {
			if (named instanceof GraphQLObjectType type && !type.getName().startsWith("__")) {
				Map<String, FieldPlan> plans = plans(type);
				if (!plans.isEmpty()) {
					fields.put(type.getName(), plans);
				}
			}
		}
		Plans plans = new Plans(fields, this.inputs.all(), entities());
		new DefaultValues(this.directives, plans, this.problems).check();
		this.problems.throwIfAny();
		return plans;
	}

	private Map<String, Plans.Entity> entities() {
		Map<String, Plans.Entity> entities = new HashMap<>();
		for (ResolverReader reader : this.readers) {
			reader.entities(this.schema).forEach((type, signature) -> {
				InputType keys = new InputType(type, List.of(), false);
				ResolverMethod method = this.resolverMethods.compile(signature, keys, this.throwing);
				entities.put(type,
						new Plans.Entity(new FieldPlan(keys, List.of(), method, null, null, method.hasRules()),
								signature.call() == ResolverReader.Call.BATCH));
			});
		}
		return entities;
	}

	private Map<String, FieldPlan> plans(GraphQLObjectType type) {
		Map<String, FieldPlan> plans = new LinkedHashMap<>();
		OperationDefinition.Operation root = root(type);
		for (GraphQLFieldDefinition field : type.getFieldDefinitions()) {
			FieldPlan plan = isPlain(type, field, root) ? null : plan(type, field, root);
			if (plan != null) {
				plans.put(field.getName(), plan);
			}
		}
		return plans;
	}

	private boolean isPlain(GraphQLObjectType type, GraphQLFieldDefinition field,
			OperationDefinition.@Nullable Operation root) {
		for (GraphQLAppliedDirective directive : field.getAppliedDirectives()) {
			if (this.directives.isOurs(directive.getName())) {
				return false;
			}
		}
		return root == null && field.getArguments().isEmpty() && type.getInterfaces().isEmpty()
				&& !(GraphQLTypeUtil.unwrapNonNull(field.getType()) instanceof GraphQLUnionType);
	}

	private OperationDefinition.@Nullable Operation root(GraphQLObjectType type) {
		if (type.equals(this.schema.getMutationType())) {
			return OperationDefinition.Operation.MUTATION;
		}
		if (type.equals(this.schema.getSubscriptionType())) {
			return OperationDefinition.Operation.SUBSCRIPTION;
		}
		return type.equals(this.schema.getQueryType()) ? OperationDefinition.Operation.QUERY : null;
	}

	private @Nullable FieldPlan plan(GraphQLObjectType type, GraphQLFieldDefinition field,
			OperationDefinition.@Nullable Operation root) {
		String place = type.getName() + "." + field.getName();
		Map<String, GraphQLFieldDefinition> declarations = new LinkedHashMap<>();
		declarations.put(place, field);
		for (GraphQLNamedOutputType parent : type.getInterfaces()) {
			GraphQLFieldDefinition inherited = ((GraphQLInterfaceType) parent).getFieldDefinition(field.getName());
			if (inherited != null) {
				declarations.put(parent.getName() + "." + field.getName(), inherited);
			}
		}
		InputType arguments = this.inputs.arguments(declarations);
		Set<List<String>> nonNullPaths = new LinkedHashSet<>();
		GraphQLAppliedDirective asData = null;
		for (GraphQLFieldDefinition declaration : declarations.values()) {
			for (GraphQLAppliedDirective directive : declaration.getAppliedDirectives()) {
				this.inputs.refuseExpression(directive.getName(), place);
				if (Directives.NON_NULL_INPUT.equals(directive.getName())) {
					nonNullPaths.addAll(nonNullPaths(directive, arguments));
				}
				else if (asData == null && Directives.VALIDATION_ERRORS.equals(directive.getName())) {
					asData = directive;
				}
				else if (this.directives.isKnown(directive.getName())
						&& !(hasExtendedValidation(this.wiring) && this.directives.isShared(directive.getName()))) {
					this.problems.add(place, "@" + directive.getName() + " is not checked on an output field",
							"move it to an argument");
				}
			}
		}
		boolean hasArguments = !arguments.inputValues().isEmpty();
		Payload payload = this.payloads.compile(place, field, asData,
				hasArguments || root == OperationDefinition.Operation.MUTATION);
		if (!hasArguments && payload == null && root == null) {
			return null;
		}
		ResolverMethod resolverMethod = hasArguments ? resolverMethod(type, field, arguments, payload) : null;
		return new FieldPlan(arguments, List.copyOf(nonNullPaths), resolverMethod, payload, root, arguments.hasRules()
				|| !nonNullPaths.isEmpty() || (resolverMethod != null && resolverMethod.hasRules()));
	}

	private @Nullable ResolverMethod resolverMethod(GraphQLObjectType type, GraphQLFieldDefinition field,
			InputType arguments, @Nullable Payload payload) {
		for (ResolverReader reader : this.readers) {
			ResolverReader.Signature signature = reader.read(this.schema, this.wiring, type, field);
			if (signature != null) {
				return this.resolverMethods.compile(signature, arguments, this.throwing && payload == null);
			}
		}
		return null;
	}

	private List<List<String>> nonNullPaths(GraphQLAppliedDirective directive, InputType arguments) {
		if (!(Directives.arguments(directive).get("paths") instanceof List<?> given) || given.isEmpty()) {
			this.problems.add(arguments.name(), "@nonNullInput on a field names no paths",
					"add paths such as [\"input.name\"], or move it to the argument");
			return List.of();
		}
		List<List<String>> paths = new ArrayList<>();
		for (Object text : given) {
			List<String> path = List.of(String.valueOf(text).split("\\.", -1));
			InputType type = arguments;
			for (String name : path) {
				InputValue inputValue = (type != null) ? type.inputValue(name) : null;
				if (inputValue == null) {
					this.problems.add(arguments.name(),
							"the @nonNullInput path \"" + text + "\" names nothing at '" + name + "'",
							Problems.oneOf((type != null) ? type.inputValues().stream().map(InputValue::name).toList()
									: List.of()));
					break;
				}
				type = inputValue.object();
			}
			paths.add(path);
		}
		return paths;
	}

}
