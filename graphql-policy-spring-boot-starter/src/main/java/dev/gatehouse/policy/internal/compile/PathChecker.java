package dev.gatehouse.policy.internal.compile;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import dev.gatehouse.policy.internal.file.Condition;
import dev.gatehouse.policy.internal.file.Operand;
import dev.gatehouse.policy.internal.file.PathTest;
import dev.gatehouse.policy.internal.file.Problems;
import dev.gatehouse.policy.internal.file.Text;
import dev.gatehouse.policy.internal.value.PathFit;
import dev.gatehouse.policy.internal.value.ValueShape;
import graphql.schema.GraphQLFieldDefinition;
import graphql.schema.GraphQLObjectType;

/**
 * Checks the paths in a policy's conditions against the objects and arguments that its
 * rules cover, as far as their types are known.
 */
record PathChecker(GuardedSchema schema, Extensions extensions, Problems problems, Problems warnings) {

	void check(Condition leaf, List<Rule> rules) {
		if (leaf instanceof Condition.Argument argument) {
			checkArgument(argument, fields(rules));
		}
		else if (leaf instanceof Condition.Where where && where.arguments()) {
			checkArguments(where.test(), fields(rules));
		}
		else if (leaf instanceof Condition.Where where) {
			checkRows(where.test(), rules);
			checkParents(where.test(), rules);
		}
		else if (leaf instanceof Condition.Owner owner) {
			checkRows(new PathTest.Equals(owner.path(), owner.position(), new Operand.Claim(owner.claim())), rules);
		}
	}

	private Stream<GuardedElement> elements(List<Rule> rules) {
		return rules.stream().flatMapToInt(Rule::elementIndexes).mapToObj(this.schema.elements()::get);
	}

	/** The arguments of each field that the rules cover, or that can get their inputs. */
	private List<ValueShape> fields(List<Rule> rules) {
		List<ValueShape> fields = new ArrayList<>();
		boolean coversInputs = false;
		for (GuardedElement element : elements(rules).toList()) {
			if (!(this.schema.schema().getType(element.type()) instanceof GraphQLObjectType type)) {
				coversInputs = true;
			}
			else if (element.kind() != GuardedElement.Kind.ROW) {
				String name = element.member().split("\\.", -1)[0];
				GraphQLFieldDefinition field = type.getFieldDefinition(name);
				fields.add(new ValueShape.Inputs(type.getName() + "." + name,
						(field != null) ? field.getArguments() : List.of()));
			}
		}
		for (Object each : coversInputs ? this.schema.names().types() : List.of()) {
			if (each instanceof GraphQLObjectType type) {
				type.getFieldDefinitions()
					.stream()
					.filter((field) -> this.schema.guardsInputs(type.getName(), field))
					.forEach((field) -> fields
						.add(new ValueShape.Inputs(type.getName() + "." + field.getName(), field.getArguments())));
			}
		}
		return fields;
	}

	private void checkArgument(Condition.Argument condition, List<ValueShape> fields) {
		Set<String> valid = new LinkedHashSet<>();
		if (!fields.isEmpty() && fields.stream().noneMatch((field) -> leadsToValue(field, condition.path(), valid))) {
			String written = String.join(".", condition.path());
			valid.remove(written);
			this.problems.add(condition.position(), "No field of this policy has a scalar or enum at the argument path "
					+ Text.quote(written) + "; a path cannot pass through a list." + Text.suggest(written, valid));
		}
	}

	private static boolean leadsToValue(ValueShape field, List<String> path, Set<String> valid) {
		ValueShape shape = field;
		for (int i = 0; i < path.size() && shape != null; i++) {
			String prefix = (i == 0) ? "" : String.join(".", path.subList(0, i)) + ".";
			shape.members().forEach((member) -> valid.add(prefix + member));
			shape = shape.member(path.get(i));
		}
		return shape instanceof ValueShape.Scalar || shape instanceof ValueShape.Recoded
				|| shape instanceof ValueShape.Unknown;
	}

	// To a field that does not have the argument it is omitted, so one field must have
	// it.
	private void checkArguments(PathTest test, List<ValueShape> fields) {
		String first = test.path().get(0);
		List<ValueShape> having = fields.stream().filter((field) -> field.member(first) != null).toList();
		if (having.isEmpty() && !fields.isEmpty()) {
			this.problems.unknown(test.position(), "argument", first,
					() -> fields.stream().flatMap((field) -> field.members().stream()).distinct().toList());
		}
		requireOneFit(test, having);
	}

	private void checkRows(PathTest test, List<Rule> rules) {
		for (String type : types(rules, GuardedElement.Kind.ROW)) {
			Class<?> entity = this.extensions.entities().apply(type);
			if (entity != null) {
				PathFit fit = new PathFit(test, ValueShape.of(entity));
				fit.misfits().forEach(this.problems::add);
				fit.computed().forEach(this.warnings::add);
			}
			else {
				requireOneFit(test, classes(type));
			}
		}
	}

	private void checkParents(PathTest test, List<Rule> rules) {
		for (String type : types(rules, GuardedElement.Kind.FIELD, GuardedElement.Kind.ARGUMENT)) {
			if (this.schema.roots().stream().anyMatch((root) -> root.getName().equals(type))) {
				this.warnings.add(test.position(), "A field of " + type + " has no parent object for \"where\" to test,"
						+ " so it is denied. Test what it returns with a rule on \"rows\", or use \"where_argument\".");
			}
			else {
				requireOneFit(test, classes(type));
			}
		}
	}

	private List<String> types(List<Rule> rules, GuardedElement.Kind... kinds) {
		List<GuardedElement.Kind> wanted = List.of(kinds);
		return elements(rules).filter((element) -> wanted.contains(element.kind()))
			.map(GuardedElement::type)
			.distinct()
			.toList();
	}

	private List<ValueShape> classes(String type) {
		Class<?> entity = this.extensions.entities().apply(type);
		return Stream.concat(Stream.ofNullable(entity), this.extensions.returned().apply(type).stream())
			.map(ValueShape::of)
			.filter((shape) -> entity == null || !(shape instanceof ValueShape.Unknown))
			.toList();
	}

	private void requireOneFit(PathTest test, List<ValueShape> shapes) {
		if (!shapes.isEmpty() && shapes.stream().noneMatch((shape) -> new PathFit(test, shape).misfits().isEmpty())) {
			new PathFit(test, shapes.get(0)).misfits().forEach(this.problems::add);
		}
	}

}
