package dev.gatehouse.validation.internal.plan;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;

import org.springframework.util.CollectionUtils;

/**
 * An input object type, or the arguments of one field. Types can refer to each other, so
 * each is filled in after it is created; nothing changes once start-up is over.
 */
public final class InputType {

	private static final Feature[] FEATURES = Feature.values();

	private final String name;

	private final List<Hook> hooks;

	private final boolean oneOf;

	private final Set<Feature> features = EnumSet.noneOf(Feature.class);

	private final List<InputType> users = new ArrayList<>();

	private List<InputValue> inputValues = List.of();

	private Map<String, InputValue> byName = Map.of();

	public InputType(String name, List<Hook> hooks, boolean oneOf) {
		this.oneOf = oneOf;
		this.name = name;
		this.hooks = hooks;
	}

	void index(List<InputValue> inputValues) {
		this.inputValues = List.copyOf(inputValues);
		this.byName = CollectionUtils.newHashMap(inputValues.size());
		for (InputValue inputValue : inputValues) {
			this.byName.put(inputValue.name(), inputValue);
		}
	}

	public void fill(List<InputValue> inputValues) {
		index(inputValues);
		if (!this.hooks.isEmpty()) {
			spread(Feature.INPUT_HOOKS);
		}
		for (InputValue inputValue : inputValues) {
			if (inputValue.refusesNull() || !inputValue.rules().isEmpty()) {
				spread(Feature.DIRECTIVES);
			}
			if (!inputValue.hooks().isEmpty()) {
				spread(Feature.FIELD_HOOKS);
			}
			if (inputValue.object() != null) {
				inputValue.object().users.add(this);
				for (Feature feature : FEATURES) {
					if (inputValue.object().has(feature)) {
						spread(feature);
					}
				}
			}
		}
	}

	private void spread(Feature feature) {
		if (!this.features.add(feature)) {
			return;
		}
		Deque<InputType> pending = new ArrayDeque<>(this.users);
		while (!pending.isEmpty()) {
			InputType type = pending.remove();
			if (type.features.add(feature)) {
				pending.addAll(type.users);
			}
		}
	}

	public String name() {
		return this.name;
	}

	public boolean isOneOf() {
		return this.oneOf;
	}

	public List<InputValue> inputValues() {
		return this.inputValues;
	}

	public @Nullable InputValue inputValue(Object name) {
		return this.byName.get(name);
	}

	/**
	 * Returns the whole-input hooks of this very type.
	 */
	public List<Hook> hooks() {
		return this.hooks;
	}

	/**
	 * Whether this type, or any type inside it, has such rules.
	 */
	public boolean has(Feature feature) {
		return this.features.contains(feature);
	}

	public boolean hasRules() {
		return !this.features.isEmpty();
	}

	public enum Feature {

		DIRECTIVES, FIELD_HOOKS, INPUT_HOOKS

	}

}
