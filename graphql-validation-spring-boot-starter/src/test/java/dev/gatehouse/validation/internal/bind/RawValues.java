package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

import dev.gatehouse.validation.internal.bind.Targets.Code;
import dev.gatehouse.validation.internal.bind.Targets.Color;
import dev.gatehouse.validation.internal.bind.Targets.Line;
import dev.gatehouse.validation.internal.bind.Targets.Named;
import org.jspecify.annotations.Nullable;

import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes raw values that mostly suit a type, with every kind of mistake now and then.
 */
final class RawValues {

	private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

	private static final List<Object> ANY = List.of("", " ", "x", "7", " 7 ", "0x1F", "-1", "1,2", "RED", "red", "true",
			"boom", 0, 1, -1, 300, Long.MAX_VALUE, 1.5, true, BigDecimal.TEN, Color.GREEN, new Code("made"),
			new Line("made", 1, Color.RED), Optional.of("x"), List.of(), List.of("1", 2), Set.of("RED"), Map.of(),
			Map.of("value", "v"));

	private static final Map<Class<?>, List<Object>> SUITABLE = Map.of(Integer.class, List.of(0, 5, "12", -3),
			Long.class, List.of("42", 7, 9L), Double.class, List.of(1.5, 2), Boolean.class, List.of(true, "no"),
			Character.class, List.of("c"), BigDecimal.class, List.of("1.50", 2.5), UUID.class,
			List.of(new UUID(1, 2).toString(), new UUID(3, 4)), LocalDate.class, List.of("2020-02-29", LocalDate.EPOCH),
			Color.class, List.of("RED", "GREEN", Color.RED), Code.class,
			List.of("abc", Map.of("value", "abc"), new Code("made")));

	private final Random random;

	private final boolean snakeCase;

	RawValues(long seed, boolean snakeCase) {
		this.random = new Random(seed);
		this.snakeCase = snakeCase;
	}

	boolean oneIn(int times) {
		return this.random.nextInt(times) == 0;
	}

	@Nullable Object of(ResolvableType type, int depth) {
		Class<?> target = ClassUtils.resolvePrimitiveIfNecessary(type.toClass());
		if (oneIn(15) || depth > 4) {
			return null;
		}
		if (oneIn(20) || target == Object.class) {
			return pick(ANY);
		}
		if (target == Optional.class || target == ArgumentValue.class) {
			return of(type.getGeneric(0), depth);
		}
		if (Iterable.class.isAssignableFrom(target) || target.isArray()) {
			ResolvableType element = target.isArray() ? type.getComponentType() : type.as(Iterable.class).getGeneric(0);
			Collection<@Nullable Object> list = new ArrayList<>();
			for (int i = this.random.nextInt(4); i > 0; i--) {
				list.add(of(element, depth + 1));
			}
			return list;
		}
		if (target == Map.class) {
			return Collections.singletonMap("key", of(type.getGeneric(1), depth + 1));
		}
		if (SUITABLE.containsKey(target)) {
			return pick(SUITABLE.get(target));
		}
		return CharSequence.class.isAssignableFrom(target) ? "text " + this.random.nextInt(3) : object(type, depth);
	}

	private Map<String, @Nullable Object> object(ResolvableType type, int depth) {
		List<Map.Entry<String, ResolvableType>> members = new ArrayList<>();
		if (type.toClass() == Named.class) {
			members.add(Map.entry("firstName", ResolvableType.forClass(String.class)));
			members.add(Map.entry("age", ResolvableType.forClass(int.class)));
		}
		else {
			ReflectionUtils.doWithFields(type.toClass(),
					(field) -> members.add(Map.entry(field.getName(), ResolvableType.forField(field, type))),
					(field) -> !field.isSynthetic() && !Modifier.isTransient(field.getModifiers()));
		}
		Collections.shuffle(members, this.random);
		Map<String, @Nullable Object> map = new LinkedHashMap<>();
		for (Map.Entry<String, ResolvableType> member : members) {
			if (!oneIn(6)) {
				map.put(this.snakeCase ? snake(member.getKey()) : member.getKey(), of(member.getValue(), depth + 1));
			}
			if (oneIn(40)) {
				map.put(oneIn(2) ? snake(member.getKey()) : member.getKey(), of(member.getValue(), depth + 1));
			}
		}
		if (oneIn(40)) {
			map.put("unknown", pick(ANY));
		}
		return map;
	}

	private Object pick(List<Object> values) {
		return values.get(this.random.nextInt(values.size()));
	}

	private static String snake(String name) {
		return CAPITAL.matcher(name).replaceAll((capital) -> "_" + capital.group().toLowerCase(Locale.ROOT));
	}

}
