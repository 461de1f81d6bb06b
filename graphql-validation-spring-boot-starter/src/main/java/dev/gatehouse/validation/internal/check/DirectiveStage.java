package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.internal.plan.FieldPlan;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import graphql.schema.GraphQLList;
import graphql.schema.GraphQLNonNull;
import graphql.schema.GraphQLType;
import org.jspecify.annotations.Nullable;

/**
 * Stage 1: directives, on the values as sent. The current place is kept on a stack, so
 * valid input allocates nothing per value.
 */
final class DirectiveStage {

	private final FoundViolations violations;

	private @Nullable String[] names = new String[8];

	private int[] positions = new int[8];

	private int depth;

	private DirectiveStage(FoundViolations violations) {
		this.violations = violations;
	}

	static void run(FieldPlan plan, Map<String, Object> arguments, FoundViolations violations) {
		if (plan.arguments().has(InputType.Feature.DIRECTIVES)) {
			new DirectiveStage(violations).object(plan.arguments(), arguments);
		}
		for (List<String> path : plan.nonNullPaths()) {
			new DirectiveStage(violations).refuseNull(plan.arguments(), arguments, path);
		}
	}

	private void object(InputType type, Map<?, ?> object) {
		List<InputValue> inputValues = type.inputValues();
		for (int i = 0; i < inputValues.size(); i++) {
			InputValue inputValue = inputValues.get(i);
			Object value = object.get(inputValue.name());
			push(inputValue.name(), -1);
			if (value != null) {
				inputValue(inputValue, value);
			}
			else if (inputValue.refusesNull() && object.containsKey(inputValue.name())) {
				fail(DirectiveRule.NOT_NULL, null);
			}
			this.depth--;
		}
	}

	private void inputValue(InputValue inputValue, Object value) {
		InputType type = inputValue.object();
		InputType inner = (type != null && type.has(InputType.Feature.DIRECTIVES)) ? type : null;
		apply(inputValue.rules(), false, value);
		if (inner != null || !inputValue.rules().isEmpty()) {
			elements(inputValue, inputValue.type(), inner, value);
		}
	}

	// Goes by the schema type, since a custom scalar's own value can be a list too.
	private void elements(InputValue inputValue, GraphQLType type, @Nullable InputType inner, Object value) {
		GraphQLType bare = (type instanceof GraphQLNonNull nonNull) ? nonNull.getWrappedType() : type;
		if (bare instanceof GraphQLList listType && value instanceof Collection<?> list) {
			int position = 0;
			for (Object element : list) {
				if (element != null && !this.violations.isFull()) {
					push(null, position);
					elements(inputValue, listType.getWrappedType(), inner, element);
					this.depth--;
				}
				position++;
			}
			return;
		}
		apply(inputValue.rules(), true, value);
		if (inner != null && value instanceof Map<?, ?> object) {
			object(inner, object);
		}
	}

	private void apply(List<DirectiveRule> rules, boolean onElements, Object value) {
		for (int i = 0; i < rules.size(); i++) {
			DirectiveRule rule = rules.get(i);
			if (rule.onElements() == onElements && !rule.test().test(value)) {
				fail(rule, value);
			}
		}
	}

	private void refuseNull(@Nullable InputType type, @Nullable Object value, List<String> path) {
		if (value instanceof Collection<?> list) {
			int position = 0;
			for (Object element : list) {
				push(null, position++);
				refuseNull(type, element, path);
				this.depth--;
			}
			return;
		}
		InputValue inputValue = (type != null) ? type.inputValue(path.get(0)) : null;
		if (inputValue != null && value instanceof Map<?, ?> object && object.containsKey(inputValue.name())) {
			push(inputValue.name(), -1);
			if (path.size() > 1) {
				refuseNull(inputValue.object(), object.get(inputValue.name()), path.subList(1, path.size()));
			}
			else if (object.get(inputValue.name()) == null && !inputValue.refusesNull()) {
				fail(DirectiveRule.NOT_NULL, null);
			}
			this.depth--;
		}
	}

	private void push(@Nullable String name, int position) {
		if (this.depth == this.names.length) {
			this.names = Arrays.copyOf(this.names, this.depth * 2);
			this.positions = Arrays.copyOf(this.positions, this.depth * 2);
		}
		this.names[this.depth] = name;
		this.positions[this.depth++] = position;
	}

	private void fail(DirectiveRule rule, @Nullable Object value) {
		List<Object> path = new ArrayList<>(this.depth);
		for (int i = 0; i < this.depth; i++) {
			String name = this.names[i];
			path.add((name != null) ? name : Integer.valueOf(this.positions[i]));
		}
		this.violations.add(new FoundViolation(rule.name(), path, new ViolationSource.Directive(rule, value)));
	}

}
