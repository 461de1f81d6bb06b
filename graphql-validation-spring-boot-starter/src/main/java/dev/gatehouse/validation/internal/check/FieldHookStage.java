package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import dev.gatehouse.validation.internal.plan.Hook;
import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.InputValue;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/**
 * Stage 2: field hooks. They write into a copy, because a variable's value is shared by
 * every field that uses it.
 */
final class FieldHookStage {

	private final List<HookCalls.Step> steps = new ArrayList<>();

	private final HookCalls calls;

	private final FoundViolations violations;

	FieldHookStage(HookCalls calls, FoundViolations violations) {
		this.calls = calls;
		this.violations = violations;
	}

	List<HookCalls.Step> steps() {
		return this.steps;
	}

	/**
	 * Copies an object, and lists the steps that will fill the copy, inner values first.
	 */
	@SuppressWarnings("unchecked")
	Map<String, Object> prepare(InputType type, Map<?, ?> sent, InputPath place) {
		Map<String, Object> copy = new LinkedHashMap<>((Map<String, Object>) sent);
		for (InputValue inputValue : type.inputValues()) {
			Object value = sent.get(inputValue.name());
			InputType inner = inputValue.object();
			if (value != null && inner != null && inner.has(InputType.Feature.FIELD_HOOKS)) {
				copy.put(inputValue.name(), prepareValue(inner, value, place.field(inputValue.name())));
			}
			if (value != null && !inputValue.hooks().isEmpty()) {
				Target target = new Target(copy, inputValue.name(), sent, place.field(inputValue.name()));
				inputValue.hooks().forEach((hook) -> this.steps.add(() -> target.call(hook)));
			}
		}
		return copy;
	}

	private Object prepareValue(InputType type, Object value, InputPath place) {
		if (value instanceof Collection<?> list) {
			List<@Nullable Object> copy = new ArrayList<>(list.size());
			for (Object element : list) {
				copy.add((element != null) ? prepareValue(type, element, place.element(copy.size())) : null);
			}
			return copy;
		}
		return (value instanceof Map<?, ?> object) ? prepare(type, object, place) : value;
	}

	private final class Target implements HookCalls.Outcome {

		private final Map<String, Object> owner;

		private final String name;

		private final Map<?, ?> siblings;

		private final InputPath place;

		private boolean replaces;

		private boolean converts;

		private boolean rejected;

		Target(Map<String, Object> owner, String name, Map<?, ?> siblings, InputPath place) {
			this.owner = owner;
			this.name = name;
			this.siblings = siblings;
			this.place = place;
		}

		@Nullable Mono<Void> call(Hook hook) throws Exception {
			Object value = this.owner.get(this.name);
			if (value == null) {
				return null;
			}
			this.converts = hook.converts();
			if (this.rejected || FieldHookStage.this.violations.failedEarlier(this.place)) {
				rejected();
				return null;
			}
			this.replaces = hook.replaces();
			return FieldHookStage.this.calls.call(hook, value, this.siblings, this.place, this);
		}

		@Override
		@SuppressWarnings("NullAway") // Argument maps hold explicit nulls.
		public void returned(@Nullable Object result) {
			if (this.replaces) {
				Object value = (result instanceof Optional<?> optional) ? optional.orElse(null) : result;
				this.owner.put(this.name, (this.owner.get(this.name) instanceof List<?> before)
						? ReorderedList.track(value, before) : value);
			}
		}

		@Override
		public void rejected() {
			this.rejected = true;
			if (this.converts) {
				FieldHookStage.this.violations.unconverted(this.place);
			}
		}

	}

}
