package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

import dev.gatehouse.validation.internal.plan.InputType;
import dev.gatehouse.validation.internal.plan.Member;
import dev.gatehouse.validation.internal.plan.ObjectShape;
import dev.gatehouse.validation.internal.plan.ResolverMethod;
import dev.gatehouse.validation.internal.plan.Shape;
import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

import org.springframework.beans.PropertyAccessor;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.CollectionUtils;
import org.springframework.util.NumberUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Shows what hooks made of a field's arguments to whoever authorized them as they were
 * sent. That party puts a function into the request's context under {@link #KEY}, so
 * neither needs the other's classes. The resolver waits for the function's future, and
 * does not run if it fails.
 */
final class ReplacedArguments {

	static final String KEY = "dev.gatehouse.checkReplacedArguments";

	/** The objects in the arguments themselves, from field hooks and custom scalars. */
	private final Set<Object> supplied = Collections.newSetFromMap(new IdentityHashMap<>());

	private final Map<BoundValue, @Nullable Object> bound = new LinkedHashMap<>();

	private final Function<DataFetchingEnvironment, CompletableFuture<?>> check;

	private final Map<String, Object> sent;

	private Map<String, Object> beforeInputHooks;

	private ReplacedArguments(Function<DataFetchingEnvironment, CompletableFuture<?>> check,
			Map<String, Object> arguments) {
		this.check = check;
		this.sent = copyOf(arguments);
		this.beforeInputHooks = this.sent;
	}

	/**
	 * Notes the arguments as sent. Returns null if there are no hooks, or nobody asks.
	 */
	static @Nullable ReplacedArguments watch(InputType type, DataFetchingEnvironment environment) {
		Function<DataFetchingEnvironment, CompletableFuture<?>> check = (type.has(InputType.Feature.FIELD_HOOKS)
				|| type.has(InputType.Feature.INPUT_HOOKS)) ? environment.getGraphQlContext().get(KEY) : null;
		return (check != null) ? new ReplacedArguments(check, environment.getArguments()) : null;
	}

	/**
	 * Notes the arguments and their objects before whole-input hooks, which can change
	 * either in place.
	 */
	void beforeInputHooks(Map<String, Object> arguments, BoundInput input) {
		this.beforeInputHooks = copyOf(arguments);
		Set<ResolverMethod.Input> seen = Collections.newSetFromMap(new IdentityHashMap<>());
		for (BoundValue node : input.nodes) {
			// A projection reads the arguments themselves.
			if (!node.input.projected() && seen.add(node.input)) {
				this.bound.put(node, read(node));
			}
		}
	}

	/**
	 * Returns one step for each form of the arguments that the resolver can see and that
	 * was not sent.
	 */
	List<HookCalls.Step> steps(DataFetchingEnvironment environment) {
		List<HookCalls.Step> steps = new ArrayList<>();
		Map<String, Object> current = copyOf(environment.getArguments());
		// An object of a custom scalar may have been changed in place.
		if (!current.equals(this.sent) || !this.supplied.isEmpty()) {
			steps.add(() -> call(environment));
		}
		Set<Map<String, Object>> others = new LinkedHashSet<>();
		this.bound.forEach((node, before) -> {
			Map<String, Object> arguments = asArguments(node, before);
			if (!arguments.equals(current) && !arguments.equals(this.sent)) {
				others.add(arguments);
			}
		});
		others.forEach((arguments) -> steps.add(() -> call(CheckedEnvironment.withArguments(environment, arguments))));
		return steps;
	}

	private @Nullable Mono<Void> call(DataFetchingEnvironment environment) {
		CompletableFuture<?> checked = this.check.apply(environment);
		return (checked.isDone() && !checked.isCompletedExceptionally()) ? null : Mono.fromFuture(checked, true).then();
	}

	/**
	 * Returns the arguments that would be bound to a parameter's value as it is now.
	 */
	@SuppressWarnings("unchecked")
	private Map<String, Object> asArguments(BoundValue node, @Nullable Object before) {
		Object after = read(node);
		String name = node.input.member().name();
		return (Map<String, Object>) Objects.requireNonNull(node.input.takesAll()
				? withChanges(this.beforeInputHooks, before, after) : withChanges(this.beforeInputHooks,
						Collections.singletonMap(name, before), Collections.singletonMap(name, after)));
	}

	private static @Nullable Object withChanges(@Nullable Object raw, @Nullable Object before, @Nullable Object after) {
		if (Objects.equals(before, after)) {
			return raw;
		}
		if (raw instanceof Map<?, ?> fields && before instanceof Map<?, ?> old && after instanceof Map<?, ?> now) {
			Map<Object, @Nullable Object> changed = new LinkedHashMap<>(fields);
			now.forEach((name, value) -> {
				if (!Objects.equals(old.get(name), value)) {
					changed.put(name, withChanges(fields.get(name), old.get(name), value));
				}
			});
			return changed;
		}
		return after;
	}

	private @Nullable Object read(BoundValue node) {
		return read(node.shape, node.value, Collections.newSetFromMap(new IdentityHashMap<>()));
	}

	/**
	 * Turns a bound value back into maps and lists.
	 * @param enclosing the objects around it, to which it may refer back
	 */
	private @Nullable Object read(@Nullable Shape shape, @Nullable Object held, Set<Object> enclosing) {
		Object value = (held instanceof ArgumentValue<?> argument) ? argument.value()
				: ((held instanceof Optional<?> optional) ? optional.orElse(null) : held);
		if (value instanceof Collection<?> || ObjectUtils.isArray(value)) {
			Shape element = (shape instanceof Shape.Elements elements) ? elements.element() : shape;
			List<@Nullable Object> list = new ArrayList<>();
			for (Object each : (value instanceof Collection<?> all) ? all : CollectionUtils.arrayToList(value)) {
				list.add(read(element, each, enclosing));
			}
			return list;
		}
		if (value instanceof Map<?, ?> entries) {
			Map<Object, @Nullable Object> map = new LinkedHashMap<>();
			entries.forEach((key, each) -> {
				Member member = (shape instanceof ObjectShape object) ? object.member(String.valueOf(key)) : null;
				map.put(key, read((member != null) ? member.shape() : null, each, enclosing));
			});
			return map;
		}
		if (!(shape instanceof ObjectShape object) || value == null || this.supplied.contains(value)
				|| !enclosing.add(value)) {
			return value;
		}
		Map<String, @Nullable Object> fields = new LinkedHashMap<>();
		for (Member member : object.members()) {
			fields.put(member.name(), read(member.shape(), property(value, member.property().name()), enclosing));
		}
		enclosing.remove(value);
		return fields;
	}

	// The field comes first, since a getter may compute, or throw for an omitted value.
	private static @Nullable Object property(Object object, String name) {
		if (ReflectionUtils.findField(object.getClass(), name) != null) {
			return PropertyAccessorFactory.forDirectFieldAccess(object).getPropertyValue(name);
		}
		PropertyAccessor getters = PropertyAccessorFactory.forBeanPropertyAccess(object);
		return getters.isReadableProperty(name) ? getters.getPropertyValue(name) : null;
	}

	@SuppressWarnings("unchecked")
	private Map<String, Object> copyOf(Map<String, Object> arguments) {
		return (Map<String, Object>) Objects.requireNonNull(copy(arguments));
	}

	private @Nullable Object copy(@Nullable Object value) {
		if (value instanceof Map<?, ?> fields) {
			Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
			fields.forEach((name, each) -> copy.put(name, copy(each)));
			return copy;
		}
		if (value instanceof Collection<?> list) {
			return list.stream().map(this::copy).toList();
		}
		if (value != null && !isImmutable(value)) {
			this.supplied.add(value);
		}
		return value;
	}

	// Not every Number or CharSequence is.
	private static boolean isImmutable(Object value) {
		return value instanceof String || value instanceof Boolean || value instanceof Enum
				|| NumberUtils.STANDARD_NUMBER_TYPES.contains(value.getClass());
	}

}
