package dev.gatehouse.policy.internal.review;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.decide.Decision;
import dev.gatehouse.policy.internal.decide.Evaluator;
import dev.gatehouse.policy.internal.decide.Facts;
import dev.gatehouse.policy.internal.decide.SentInputs;
import dev.gatehouse.policy.internal.file.Text;
import graphql.schema.GraphQLArgument;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLNamedType;
import graphql.schema.GraphQLObjectType;
import org.jspecify.annotations.Nullable;

/** One use of a field, argument, input field or enum value, as far as it is described. */
public final class FieldQuestion implements AccessQuestion {

	private final GuardedSchema schema;

	private final FieldAccess access;

	private final @Nullable GraphQLFieldDefinition field;

	private final boolean root;

	private final Map<String, Object> sent;

	/**
	 * Each of the last three may be unknown.
	 * @throws BadInputException if a name is not in the schema
	 */
	public FieldQuestion(GuardedSchema schema, String coordinate, @Nullable String under, @Nullable Object source,
			@Nullable Map<String, Object> arguments) {
		FieldAccess access = CoordinateLookup.resolve(schema, coordinate);
		GraphQLNamedType type = (GraphQLNamedType) schema.schema().getType(access.typeName());
		String fieldName = access.fieldName().split("\\.", -1)[0];
		this.schema = schema;
		this.field = (type instanceof GraphQLObjectType object) ? object.getFieldDefinition(fieldName) : null;
		this.root = type != null && schema.isRoot(type);
		if (under != null && !schema.rootFields().contains(under)) {
			throw new BadInputException(
					"Unknown root field " + Text.quote(under) + "." + Text.suggest(under, schema.rootFields()));
		}
		if (under != null && this.root && !under.equals(fieldName)) {
			throw new BadInputException(access + " belongs to a root type, so it is under no other root field.");
		}
		String rootField = this.root ? fieldName : under;
		access = ((rootField != null) ? access.under(rootField) : access).withSource(source);
		if (arguments != null) {
			checkArguments(arguments, access);
			access = access.withArguments(
					(this.field != null) ? ArgumentDefaults.fill(this.field.getArguments(), arguments) : arguments);
		}
		else if (this.field != null && this.field.getArguments().isEmpty()) {
			access = access.withArguments(Map.of());
		}
		this.access = access;
		this.sent = (arguments != null) ? arguments : Map.of();
	}

	private void checkArguments(Map<String, Object> arguments, FieldAccess access) {
		if (this.field == null) {
			return;
		}
		List<String> names = this.field.getArguments().stream().map(GraphQLArgument::getName).toList();
		for (String name : arguments.keySet()) {
			if (!names.contains(name)) {
				throw new BadInputException(
						"Unknown argument " + Text.quote(name) + " of " + access + "." + Text.suggest(name, names));
			}
		}
	}

	@Override
	public String coordinate() {
		return this.access.toString();
	}

	/** Explains the element itself, and then each guarded input that it is sent. */
	@Override
	public List<Explanation> explain(Evaluator evaluator) {
		String rootField = this.access.rootField();
		List<String> roots = (rootField != null) ? List.of(rootField) : null;
		boolean sourceKnown = this.root || this.access.source() != null;
		boolean argumentsKnown = this.access.argumentsKnown();
		Facts facts = new Facts.Partial(sourceKnown, this.access.source(),
				argumentsKnown ? this.access.arguments() : null, (sourceKnown && argumentsKnown) ? this.access : null);
		Explainer explainer = new Explainer(evaluator, roots, facts);
		GuardedElement own = this.schema.element(this.access.typeName(), this.access.fieldName());
		List<Explanation> explanations = new ArrayList<>();
		explanations.add((own != null) ? explainer.explain(own) : new Explanation(coordinate(), Decision.OPEN));
		sentInputs().filter((input) -> !input.equals(own)).map(explainer::explain).forEach(explanations::add);
		return explanations;
	}

	private Stream<GuardedElement> sentInputs() {
		return (this.field == null) ? Stream.empty()
				: new SentInputs(this.schema, List.of(), Map.of()).of(this.access.typeName(), this.field, this.sent)
					.stream();
	}

}
