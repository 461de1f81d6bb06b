package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.internal.plan.Hook;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import org.jspecify.annotations.Nullable;

/**
 * Stage 5: whole-input hooks, innermost first. An object's hooks are skipped once
 * something inside it has been rejected.
 */
final class InputHookStage {

	private final List<HookCalls.Step> steps = new ArrayList<>();

	private final HookCalls calls;

	private final BoundInput bound;

	private InputHookStage(HookCalls calls, BoundInput bound) {
		this.calls = calls;
		this.bound = bound;
	}

	static List<HookCalls.Step> steps(InputType type, Map<String, Object> arguments, HookCalls calls,
			BoundInput bound) {
		InputHookStage stage = new InputHookStage(calls, bound);
		stage.visit(type, arguments, InputPath.ROOT, null);
		return stage.steps;
	}

	private void visit(InputType type, @Nullable Object value, InputPath place, @Nullable Scope outer) {
		if (value instanceof Collection<?> list) {
			int index = 0;
			for (Object element : list) {
				visit(type, element, place.element(ReorderedList.position(list, index++)), outer);
			}
		}
		else if (value instanceof Map<?, ?> object) {
			Scope scope = new Scope(outer);
			for (InputValue inputValue : type.inputValues()) {
				InputType inner = inputValue.object();
				if (inner != null && inner.has(InputType.Feature.INPUT_HOOKS)) {
					visit(inner, object.get(inputValue.name()), place.field(inputValue.name()), scope);
				}
			}
			for (Hook hook : type.hooks()) {
				this.steps.add(() -> scope.rejectedInside ? null
						: this.calls.call(hook, this.bound.as(hook.valueClass(), object), object, place, scope));
			}
		}
	}

	private static final class Scope implements HookCalls.Outcome {

		private final @Nullable Scope outer;

		private boolean rejectedInside;

		Scope(@Nullable Scope outer) {
			this.outer = outer;
		}

		@Override
		public void returned(@Nullable Object result) {
			// Whole-input hooks replace nothing.
		}

		@Override
		public void rejected() {
			for (Scope scope = this.outer; scope != null; scope = scope.outer) {
				scope.rejectedInside = true;
			}
		}

	}

}
