package dev.gatehouse.policy.internal.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.InputWalker;
import graphql.language.Argument;
import graphql.language.Definition;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.InlineFragment;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.TypeName;
import graphql.language.VariableDefinition;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLFieldsContainer;
import graphql.schema.GraphQLInputObjectField;
import graphql.schema.GraphQLInputObjectType;
import graphql.schema.GraphQLInterfaceType;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLType;
import graphql.schema.GraphQLTypeUtil;
import org.jspecify.annotations.Nullable;

/**
 * Shows that an ordinary request meets no denial, by looking only at what it names. Its
 * cost does not depend on the size of the schema, and it keeps nothing between requests.
 * <p>
 * It answers true only when that is certain. Anything unusual, such as introspection or a
 * root type below a field, gives false and leaves the request to the full check.
 */
public final class DocumentScan {

	private static final Facts NO_ARGUMENTS = Facts.ofArguments(Map.of());

	private final Evaluator evaluator;

	private final GuardedSchema schema;

	private final Document document;

	private final Map<String, Object> variables;

	private final boolean forView;

	/** The fragments, variables and input types that were met, with their root fields. */
	private final Map<List<Object>, Result> seen = new HashMap<>();

	private List<VariableDefinition> definitions = List.of();

	private DocumentScan(Evaluator evaluator, Document document, Map<String, Object> variables, boolean forView) {
		this.evaluator = evaluator;
		this.schema = evaluator.table().schema();
		this.document = document;
		this.variables = variables;
		this.forView = forView;
	}

	/** Whether a valid document fares in the caller's view as it does in the schema. */
	public static boolean isVisible(Evaluator evaluator, Document document, Map<String, Object> variables) {
		DocumentScan scan = new DocumentScan(evaluator, document, variables, true);
		for (Definition<?> definition : document.getDefinitions()) {
			if (definition instanceof OperationDefinition operation && !scan.passes(operation)) {
				return false;
			}
		}
		return true;
	}

	/** Whether a valid operation has no denial that is known before it runs. */
	public static boolean isUndenied(Evaluator evaluator, Document document, OperationDefinition operation,
			Map<String, Object> variables) {
		return new DocumentScan(evaluator, document, variables, false).passes(operation);
	}

	private boolean passes(OperationDefinition operation) {
		this.definitions = operation.getVariableDefinitions();
		this.seen.clear();
		GraphQLObjectType root = switch (operation.getOperation()) {
			case QUERY -> this.schema.schema().getQueryType();
			case MUTATION -> this.schema.schema().getMutationType();
			case SUBSCRIPTION -> this.schema.schema().getSubscriptionType();
		};
		return root != null && selections(operation.getSelectionSet(), root, List.of()) == Result.SHOWS_TYPE;
	}

	private Result selections(SelectionSet level, GraphQLNamedType type, List<String> root) {
		Result all = Result.PASSES;
		for (Selection<?> selection : level.getSelections()) {
			Result one = Result.UNSURE;
			if (selection instanceof Field field) {
				one = field.getName().equals("__typename") ? Result.PASSES
						: field(field, type, root) ? Result.SHOWS_TYPE : Result.UNSURE;
			}
			else if (selection instanceof InlineFragment inline) {
				one = fragment(inline.getTypeCondition(), inline.getSelectionSet(), type, root);
			}
			else if (selection instanceof FragmentSpread spread) {
				one = once(List.of(FragmentSpread.class, spread.getName(), type, root),
						() -> spread(spread, type, root));
			}
			if (one == Result.UNSURE) {
				return one;
			}
			all = (one == Result.SHOWS_TYPE) ? one : all;
		}
		return all;
	}

	private Result spread(FragmentSpread spread, GraphQLNamedType type, List<String> root) {
		for (Definition<?> definition : this.document.getDefinitions()) {
			if (definition instanceof FragmentDefinition fragment && fragment.getName().equals(spread.getName())) {
				return fragment(fragment.getTypeCondition(), fragment.getSelectionSet(), type, root);
			}
		}
		return Result.UNSURE;
	}

	private Result fragment(@Nullable TypeName condition, SelectionSet level, GraphQLNamedType type,
			List<String> root) {
		String name = (condition != null) ? Objects.requireNonNull(condition.getName()) : type.getName();
		if (name.equals(type.getName())) {
			return selections(level, type, root);
		}
		// A field that passes on an interface passes on all its members, so none is
		// hidden.
		boolean hasField = level.getSelections()
			.stream()
			.anyMatch((selection) -> selection instanceof Field field && !field.getName().equals("__typename"));
		return (this.schema.schema().getType(name) instanceof GraphQLFieldsContainer member
				&& (member instanceof GraphQLObjectType || hasField)
				&& selections(level, member, root) == Result.SHOWS_TYPE) ? Result.SHOWS_TYPE : Result.UNSURE;
	}

	private boolean field(Field field, GraphQLNamedType type, List<String> above) {
		GraphQLFieldDefinition definition = (type instanceof GraphQLFieldsContainer parent)
				? parent.getFieldDefinition(field.getName()) : null;
		if (definition == null || (!above.isEmpty() && this.schema.isRoot(type))) {
			return false;
		}
		List<String> root = above.isEmpty() ? List.of(field.getName()) : above;
		if (!((type instanceof GraphQLInterfaceType abstractType) ? onEveryMember(abstractType, definition, root)
				: passes(type, field.getName(), root,
						definition.getArguments().isEmpty() ? NO_ARGUMENTS : Facts.UNKNOWN))) {
			return false;
		}
		for (Argument argument : field.getArguments()) {
			GraphQLArgument declared = definition.getArgument(argument.getName());
			if (declared == null || !passes(type, field.getName() + "." + argument.getName(), root, Facts.UNKNOWN)
					|| (this.schema.holdsGuards(declared.getType()) && !(showsInput(declared.getType(), root)
							&& sendsNothingDenied(declared.getType(), argument.getValue(), root)))) {
				return false;
			}
		}
		SelectionSet below = field.getSelectionSet();
		return below == null
				|| selections(below, GraphQLTypeUtil.unwrapAll(definition.getType()), root) == Result.SHOWS_TYPE;
	}

	private boolean onEveryMember(GraphQLInterfaceType type, GraphQLFieldDefinition field, List<String> root) {
		List<? extends GraphQLNamedType> members = this.schema.concrete(type);
		for (GraphQLNamedType member : members) {
			GraphQLFieldDefinition own = ((GraphQLObjectType) member).getFieldDefinition(field.getName());
			if (own == null || !own.getArguments().isEmpty() || this.schema.isRoot(member)
					|| !GraphQLTypeUtil.unwrapAll(own.getType()).equals(GraphQLTypeUtil.unwrapAll(field.getType()))
					|| !passes(member, field.getName(), root, NO_ARGUMENTS)) {
				return false;
			}
		}
		return !members.isEmpty();
	}

	/**
	 * Whether the view keeps the input type and those within it, with all they require.
	 */
	private boolean showsInput(GraphQLType declared, List<String> root) {
		GraphQLNamedType type = GraphQLTypeUtil.unwrapAll(declared);
		if (!this.forView || !this.schema.holdsGuards(type)
				|| this.seen.put(List.of(type, root), Result.PASSES) != null) {
			return true;
		}
		if (type instanceof GraphQLEnumType values) {
			return values.getValues().stream().anyMatch((value) -> passes(type, value.getName(), root, Facts.UNKNOWN));
		}
		boolean any = false;
		for (GraphQLInputObjectField field : ((GraphQLInputObjectType) type).getFields()) {
			boolean shown = passes(type, field.getName(), root, Facts.UNKNOWN);
			if (shown ? !showsInput(field.getType(), root) : GraphQLTypeUtil.isNonNull(field.getType())) {
				return false;
			}
			any |= shown;
		}
		return any;
	}

	private boolean sendsNothingDenied(GraphQLType type, @Nullable Object value, List<String> root) {
		List<Result> found = new ArrayList<>();
		new InputWalker(this.schema::holdsGuards, (owner, member) -> {
			if (!passes(owner, member, root, Facts.UNKNOWN)) {
				found.add(Result.UNSURE);
			}
		}, (variable) -> true,
				(place, variable) -> found.add(
						once(List.of(VariableDefinition.class, variable, root), () -> variable(place, variable, root))))
			.walk(type, value);
		return !found.contains(Result.UNSURE);
	}

	private Result variable(GraphQLNamedType type, String name, List<String> root) {
		for (VariableDefinition definition : this.definitions) {
			if (definition.getName().equals(name) && !sendsNothingDenied(type, definition.getDefaultValue(), root)) {
				return Result.UNSURE;
			}
		}
		return sendsNothingDenied(type, this.variables.get(name), root) ? Result.PASSES : Result.UNSURE;
	}

	/**
	 * The facts are those that an operation would be evaluated with, where they are
	 * known.
	 */
	private boolean passes(GraphQLNamedType type, String member, List<String> root, Facts facts) {
		GuardedElement element = this.schema.element(type.getName(), member);
		if (element == null || element.isMadeUp()) {
			return true;
		}
		if (this.forView) {
			return !this.evaluator.partialIfFresh(element, root).on(Facts.UNKNOWN).denies();
		}
		Decision decision = this.evaluator.decide(element, root, facts);
		return decision.allows() || (facts.arguments() != null && !decision.denies());
	}

	private Result once(List<Object> key, Supplier<Result> scan) {
		Result result = this.seen.get(key);
		if (result == null) {
			result = scan.get();
			this.seen.put(key, result);
		}
		return result;
	}

	private enum Result {

		UNSURE,

		/** Nothing in it is denied, but the view may lack its type. */
		PASSES,

		/** It also has a field, and a view keeps each type that has one. */
		SHOWS_TYPE

	}

}
