package dev.gatehouse.policy.internal.value;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition.Operator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;

/**
 * How the values of one class compare. The test in memory, the query and the checks on
 * loading all ask it, and so agree.
 */
public final class ValueType {

	private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

	private static final List<String> FACTORIES = List.of("valueOf", "of", "from", "fromString", "parse",
			"getInstance");

	private static final ClassValue<ValueType> BY_CLASS = new ClassValue<>() {
		@Override
		protected ValueType computeValue(Class<?> type) {
			// A constant with a body has a class of its own.
			Class<?> parent = type.getSuperclass();
			return new ValueType(
					(parent != null && parent.isEnum()) ? parent : MethodType.methodType(type).wrap().returnType());
		}
	};

	private final Class<?> type;

	private final @Nullable Numbers numbers;

	private final @Nullable Times times;

	/** For a record or a class around one value, that value. */
	private final @Nullable Field component;

	private final boolean hasText;

	/**
	 * What makes a value of an application's own class from its component or its text.
	 */
	private final @Nullable Executable factory;

	private ValueType(Class<?> type) {
		this.type = type;
		this.numbers = Numbers.BY_CLASS.get(type);
		this.times = Times.BY_CLASS.get(type);
		this.hasText = !Future.class.isAssignableFrom(type) && !Publisher.class.isAssignableFrom(type) && Stream
			.of((LazyLoading.isProxy(type) ? type.getSuperclass() : type).getMethods())
			.anyMatch((method) -> method.getName().equals("toString") && method.getDeclaringClass() != Object.class);
		boolean own = !isBuiltIn(type) && (type.isRecord() || !ClassProperties.of(type).isMapped());
		Executable parser = (own && this.hasText && !type.isRecord()) ? parser(type) : null;
		Field only = own ? onlyField(type) : null;
		Executable wrapper = (only != null) ? accessible(Stream.of(type.getDeclaredConstructors()), only.getType())
				: null;
		boolean wraps = wrapper != null && (parser == null || parser.equals(wrapper));
		this.component = wraps ? only : null;
		this.factory = wraps ? wrapper : parser;
	}

	public static ValueType of(Class<?> type) {
		return BY_CLASS.get(type);
	}

	private static boolean isBuiltIn(Class<?> type) {
		return Numbers.BY_CLASS.containsKey(type) || Times.BY_CLASS.containsKey(type) || type.isEnum()
				|| List.of(String.class, Character.class, Boolean.class, UUID.class).contains(type);
	}

	private static @Nullable Field onlyField(Class<?> type) {
		List<Field> fields = Stream.of(type.getDeclaredFields())
			.filter((field) -> !Modifier.isStatic(field.getModifiers()))
			.toList();
		boolean single = fields.size() == 1 && (type.isRecord() || type.getSuperclass() == Object.class)
				&& isBuiltIn(MethodType.methodType(fields.get(0).getType()).wrap().returnType());
		return (single && ClassProperties.of(type).property(fields.get(0).getName()) != null) ? fields.get(0) : null;
	}

	private static @Nullable Executable parser(Class<?> type) {
		Stream<Method> methods = Stream.of(type.getMethods())
			.filter((method) -> Modifier.isStatic(method.getModifiers()) && FACTORIES.contains(method.getName())
					&& method.getReturnType() == type);
		return accessible(Stream.concat(methods, Stream.of(type.getDeclaredConstructors())), String.class,
				CharSequence.class);
	}

	private static @Nullable Executable accessible(Stream<? extends Executable> candidates, Class<?>... from) {
		return candidates
			.filter((each) -> each.getParameterCount() == 1 && List.of(from).contains(each.getParameterTypes()[0]))
			.filter(Executable::trySetAccessible)
			.findFirst()
			.orElse(null);
	}

	/**
	 * Whether {@code toString} can stand for a value: not for a future, or by default.
	 */
	public boolean hasText() {
		return this.hasText;
	}

	/** Whether a path may go on to its properties, as it may not for a text or a time. */
	boolean hasProperties() {
		return !isBuiltIn(this.type) || this.type.isEnum();
	}

	/** Whether it is one value, which a literal or a claim can equal. */
	public boolean isComparable() {
		return isBuiltIn(this.type) || this.factory != null;
	}

	/** Whether it is a number, date or time. */
	public boolean isOrdered() {
		return this.numbers != null || this.times != null;
	}

	/** The names of an enum's constants; else empty. */
	public List<String> constants() {
		return this.type.isEnum()
				? Arrays.stream(this.type.getEnumConstants()).map((constant) -> ((Enum<?>) constant).name()).toList()
				: List.of();
	}

	/** How to write a literal of it, for a message. */
	public String example() {
		if (this.numbers != null) {
			return this.numbers.whole() ? "a whole number that it can hold" : "a number";
		}
		if (this.times != null) {
			return "it as in \"" + this.times.example() + '"';
		}
		if (this.component != null) {
			return of(this.component.getType()).example();
		}
		return (this.type == Boolean.class) ? "true or false" : "its text, in quotes";
	}

	@Override
	public String toString() {
		return this.type.getSimpleName();
	}

	/** The value of this class that equals a literal or claim, or null if none does. */
	public @Nullable Object convert(Object given) {
		Object plain = of(given.getClass()).plain(given);
		if (plain == null) {
			return null;
		}
		if (this.numbers != null) {
			BigDecimal number = Numbers.parse(plain);
			return (number != null) ? this.numbers.exactly(number) : null;
		}
		if (this.times != null) {
			return this.times.exactly(plain);
		}
		if (this.factory != null) {
			return this.type.isInstance(given) ? given : make(this.factory, plain);
		}
		if (this.type == Boolean.class) {
			return List.of("true", "false").contains(plain.toString()) ? Boolean.valueOf(plain.toString()) : null;
		}
		String text = text(plain);
		return (text != null) ? fromText(text) : null;
	}

	private static @Nullable String text(Object plain) {
		if (plain instanceof Enum<?> constant) {
			return constant.name();
		}
		Numbers numbers = Numbers.BY_CLASS.get(plain.getClass());
		return (plain instanceof String || plain instanceof Character || plain instanceof UUID
				|| (numbers != null && numbers.whole())) ? plain.toString() : null;
	}

	private @Nullable Object fromText(String text) {
		if (this.type == UUID.class) {
			return UUID_TEXT.matcher(text).matches() ? UUID.fromString(text) : null;
		}
		if (this.type == Character.class) {
			return (text.length() == 1) ? text.charAt(0) : null;
		}
		if (this.type.isEnum()) {
			int index = constants().indexOf(text);
			return (index >= 0) ? this.type.getEnumConstants()[index] : null;
		}
		return (this.type == String.class) ? text : null;
	}

	private @Nullable Object make(Executable factory, Object plain) {
		Object argument = of((this.component != null) ? this.component.getType() : String.class).convert(plain);
		if (argument == null) {
			return null;
		}
		try {
			Object made = (factory instanceof Method method) ? method.invoke(null, argument)
					: ((Constructor<?>) factory).newInstance(argument);
			// A class that tidies its text would make a claim equal another one's rows.
			return (made != null && argument.equals(plain(made))) ? made : null;
		}
		catch (ReflectiveOperationException ex) {
			return null;
		}
	}

	/** What a value of an application's own class stands for; any other is itself. */
	@Nullable Object plain(Object value) {
		if (this.factory == null) {
			return value;
		}
		return (this.component != null) ? ObjectProperties.read(value, this.component.getName()) : value.toString();
	}

	/**
	 * Whether a literal is of this kind at all. 2.5 is for an {@code Integer}: it is a
	 * number, and merely equals none.
	 */
	boolean admits(Object literal) {
		return (this.numbers != null) ? Numbers.parse(literal) != null : convert(literal) != null;
	}

	/**
	 * Whether a literal, or an instant for {@code $now}, can be a limit for this class.
	 */
	public boolean admitsLimit(Object given) {
		return (this.times != null) ? this.times.limit(given) != null : isOrdered() && admits(given);
	}

	/** The limit in this class that the same values pass, or null if none does. */
	Map.@Nullable Entry<Operator, Object> limit(Operator operator, Object given) {
		if (this.numbers != null) {
			BigDecimal number = Numbers.parse(given);
			return (number != null) ? this.numbers.limit(operator, number) : null;
		}
		Object time = (this.times != null) ? this.times.limit(given) : null;
		return (time != null) ? Map.entry(operator, time) : null;
	}

	/** A value of this class in a form whose {@code equals} and order are the rule's. */
	@Nullable Object key(Object value) {
		if (this.factory != null) {
			Object plain = plain(value);
			if (this.component == null && make(this.factory, value.toString()) == null) {
				throw new UnreadableValueException("A " + this.type.getName()
						+ " cannot be made from its text, so no text equals it. Go on to one of its properties");
			}
			return (plain != null) ? of(plain.getClass()).key(plain) : null;
		}
		if (this.numbers != null) {
			return Numbers.key(value);
		}
		return (this.times != null) ? Times.key(value) : value;
	}

}
