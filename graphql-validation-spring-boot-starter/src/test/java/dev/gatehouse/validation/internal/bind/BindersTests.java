package dev.gatehouse.validation.internal.bind;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.validation.internal.bind.Targets.Code;
import dev.gatehouse.validation.internal.bind.Targets.Color;
import dev.gatehouse.validation.internal.bind.Targets.Line;
import dev.gatehouse.validation.internal.bind.Targets.Mixed;
import dev.gatehouse.validation.internal.bind.Targets.Strict;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.beans.BeanInstantiationException;
import org.springframework.core.ResolvableType;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.graphql.data.ArgumentValue;
import org.springframework.graphql.data.GraphQlArgumentBinder;
import org.springframework.graphql.data.GraphQlArgumentBinder.Options;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.BindException;
import org.springframework.validation.FieldError;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

class BindersTests {

	private static final int VALUES_PER_TYPE = Integer.getInteger("binding.values", 60);

	private static final Pattern UNDERSCORE = Pattern.compile("_([a-z])");

	private final List<Object> converted = new ArrayList<>();

	@ParameterizedTest(name = "conversions: {0}, names: {1}, field access: {2}")
	@CsvSource({ "none, same, false", "standard, same, false", "custom, same, false", "custom, snake, false",
			"standard, same, true", "custom, snake, true", "none, snake, true", "standard, lower, false",
			"standard, prefixed, false" })
	void givesTheObjectsAndFailuresOfSpringsBinder(String conversions, String names, boolean fieldAccess) {
		Map<String, List<String>> planned = compare(Targets.Arguments.class, conversions, names, fieldAccess);
		if (names.equals("prefixed")) {
			assertThat(planned).isEmpty();
			return;
		}
		assertThat(planned.values().stream().flatMap(List::stream)).hasSizeGreaterThan(2 * VALUES_PER_TYPE)
			.contains("bound", "mismatch", "refused");
		for (String type : List.of("Mixed", "Box", "Child", "Shelf", "Choice", "Chain")) {
			assertThat(planned.get(type)).as(type).contains("bound");
		}
		// Names in lower case miss most of its setters.
		if (!names.equals("lower")) {
			assertThat(planned.get("Lombok")).contains("bound", "mismatch");
			assertThat(planned.get("Fussy")).contains("bound");
		}
	}

	/**
	 * Gives both binders the same random values for each parameter of an interface.
	 * @return the outcomes of the objects that the plan bound, by the name of their class
	 */
	Map<String, List<String>> compare(Class<?> arguments, String conversions, String names, boolean fieldAccess) {
		Options options = options(conversions, names).fallBackOnDirectFieldAccess(fieldAccess);
		GraphQlArgumentBinder spring = new GraphQlArgumentBinder(options);
		Binders binders = new Binders(BinderOptions.of(options), true);
		RawValues values = new RawValues((conversions + names + fieldAccess).hashCode(), names.equals("snake"));
		Map<String, List<String>> planned = new HashMap<>();
		for (ResolvableType type : argumentTypes(arguments)) {
			ValueBinder binder = binders.forType(type);
			for (int i = 0; i < VALUES_PER_TYPE; i++) {
				Object raw = values.of(type, 0);
				boolean omitted = raw == null && values.oneIn(2);
				String expected = outcome(() -> spring.bind(raw, omitted, type));
				assertThat(outcome(() -> binder.bind(raw, omitted))).as("%s from %s", type, raw).isEqualTo(expected);
				if (raw instanceof Map && binder instanceof CompiledBinder compiled && compiled.plan().covers(raw)) {
					planned.computeIfAbsent(type.toClass().getSimpleName(), (name) -> new ArrayList<>())
						.add(expected.substring(0, expected.indexOf(' ')));
				}
			}
		}
		return planned;
	}

	@Test
	void planCoversRecordsWithRenamedFields() throws BindFailure {
		Map<String, Object> raw = Map.of("item_name", "Pen", "quantity", 2, "color", "RED");
		CompiledBinder binder = compiled(Line.class);
		assertThat(binder.plan().covers(raw)).isTrue();
		assertThat(binder.bind(raw, false)).isEqualTo(new Line("Pen", 2, Color.RED));
	}

	@Test
	void fieldWithNoParameterOrSetterGoesToSpring() throws BindFailure {
		Map<String, Object> raw = Map.of("count", 1, "id", "2", "unknown", 3);
		CompiledBinder binder = compiled(Mixed.class);
		assertThat(binder.plan().covers(raw)).isFalse();
		assertThat(binder.bind(raw, false)).hasToString("1/2/null");
	}

	@Test
	void collectionOfItselfBindsAtAnyDepth() throws BindFailure {
		CompiledBinder binder = compiled(Targets.Tree.class);
		List<?> raw = List.of();
		for (int depth = 0; depth < 12; depth++) {
			assertThat(describe(binder.bind(raw, false))).isEqualTo("Tree[".repeat(depth + 1) + "]".repeat(depth + 1));
			raw = List.of(raw);
		}
	}

	@Test
	void failureNamesEachPropertyThatRefusedItsValue() {
		assertThatExceptionOfType(BindFailure.class)
			.isThrownBy(() -> compiled(Line.class).bind(Map.of("color", "BLUE", "quantity", "x"), false))
			.satisfies((failure) -> assertThat(failure.properties()).containsExactly("quantity", "color"));
	}

	@Test
	void failureCarriesWhatTheConstructorThrew() {
		assertThatExceptionOfType(BindFailure.class)
			.isThrownBy(() -> compiled(Strict.class).bind(Map.of("count", -1), false))
			.withCauseInstanceOf(IllegalArgumentException.class);
	}

	@Test
	void everyTypeGoesToSpringWhenThePlanIsOff() {
		Binders binders = new Binders(BinderOptions.of(Options.create()), false);
		assertThat(argumentTypes(Targets.Arguments.class)).map(binders::forType)
			.hasOnlyElementsOfType(SpringBinder.class);
	}

	private CompiledBinder compiled(Class<?> type) {
		return (CompiledBinder) new Binders(BinderOptions.of(options("standard", "snake")), true)
			.forType(ResolvableType.forClass(type));
	}

	private Options options(String conversions, String names) {
		Options options = Options.create();
		DefaultFormattingConversionService service = new DefaultFormattingConversionService();
		if (conversions.equals("custom")) {
			service.addConverter(String.class, Code.class, this::code);
			// Spring asks even between a box and its primitive.
			service.addConverter(Integer.class, Integer.class, (number) -> number + 1);
			service.addConverter(String.class, Color.class, (text) -> text.isEmpty() ? null : Color.GREEN);
		}
		options.conversionService(conversions.equals("none") ? null : service);
		return switch (names) {
			case "snake" -> options.nameResolver(
					(name) -> UNDERSCORE.matcher(name).replaceAll((match) -> match.group(1).toUpperCase(Locale.ROOT)));
			case "lower" -> options.nameResolver((name) -> name.toLowerCase(Locale.ROOT));
			case "prefixed" -> options.nameResolver((name) -> "my" + name);
			default -> options;
		};
	}

	private Code code(String text) {
		this.converted.add(text);
		if (text.equals("boom")) {
			throw new UnsupportedOperationException(text);
		}
		return new Code(text.toUpperCase(Locale.ROOT));
	}

	private static List<ResolvableType> argumentTypes(Class<?> arguments) {
		return Stream.of(arguments.getMethods())
			.sorted(Comparator.comparing(Method::getName))
			.flatMap((method) -> IntStream.range(0, method.getParameterCount())
				.mapToObj((i) -> ResolvableType.forMethodParameter(method, i)))
			.toList();
	}

	/**
	 * Puts either binder's answer in the same words, with the converter calls it made.
	 */
	private String outcome(Callable<@Nullable Object> binding) {
		this.converted.clear();
		String outcome;
		try {
			outcome = "bound " + describe(binding.call());
		}
		catch (BindFailure ex) {
			outcome = (ex.getCause() != null) ? "refused " + ex.getCause() : "mismatch " + ex.properties();
		}
		catch (BindException ex) {
			outcome = ex.getFieldErrors().stream().anyMatch((error) -> "unknownType".equals(error.getCode()))
					? "broken " + IllegalStateException.class : "mismatch " + properties(ex);
		}
		catch (BeanInstantiationException ex) {
			outcome = String.valueOf(ex.getMessage()).contains("Constructor threw") ? "refused " + ex.getCause()
					: "broken " + ex.getMessage();
		}
		catch (Exception ex) {
			outcome = "broken " + ex.getClass();
		}
		return outcome + " after " + this.converted;
	}

	private static List<String> properties(BindException ex) {
		return ex.getFieldErrors()
			.stream()
			.map(FieldError::getField)
			.filter((field) -> field.startsWith("$."))
			.map((field) -> field.replaceAll("^\\$\\.(\\w+).*", "$1"))
			.distinct()
			.toList();
	}

	// Stricter than equals, which ignores the class and the order of a collection.
	private static String describe(@Nullable Object value) {
		if (value == null) {
			return "null";
		}
		Stream<?> parts;
		if (value instanceof Collection<?> collection) {
			parts = collection.stream();
		}
		else if (value instanceof Map<?, ?> map) {
			parts = Stream.concat(map.keySet().stream(), map.values().stream());
		}
		else if (value instanceof Optional<?> optional) {
			parts = optional.stream();
		}
		else if (value instanceof ArgumentValue<?> argument) {
			parts = Stream.of(argument.isOmitted(), argument.value());
		}
		else if (value.getClass().isArray()) {
			parts = Arrays.stream(ObjectUtils.toObjectArray(value));
		}
		else if (value instanceof Record) {
			parts = Stream.of(value.getClass().getRecordComponents())
				.map((component) -> ReflectionUtils.invokeMethod(component.getAccessor(), value));
		}
		else if (value.getClass().getPackage() == Targets.class.getPackage() && !(value instanceof Enum)) {
			List<@Nullable Object> fields = new ArrayList<>();
			ReflectionUtils.doWithFields(value.getClass(), (field) -> {
				ReflectionUtils.makeAccessible(field);
				fields.add(field.get(value));
			}, (field) -> !Modifier.isStatic(field.getModifiers()));
			parts = fields.stream();
		}
		else {
			return value.getClass().getSimpleName() + ":" + value;
		}
		return value.getClass().getSimpleName() + parts.map(BindersTests::describe).toList();
	}

}
