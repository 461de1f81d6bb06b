package dev.gatehouse.validation.internal.catalog;

import java.math.BigDecimal;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

import dev.gatehouse.validation.internal.plan.RuleDescription;
import graphql.schema.GraphQLEnumType;
import graphql.schema.GraphQLScalarType;
import graphql.schema.GraphQLType;
import org.jspecify.annotations.Nullable;

/**
 * The JSON Schema keywords of one value.
 */
final class Keywords {

	private static final Set<String> REFUSE_NULL = Set.of("NotNull", "NotBlank", "NotEmpty", "Required");

	/** Anything that {@code String.trim} keeps, as the directive has it. */
	private static final String NOT_TRIMMED = "[^\\u0000-\\u0020]";

	/** Anything but {@code Character.isWhitespace}, as the annotation has it. */
	private static final String NOT_WHITESPACE = "[^\\u0009-\\u000D\\u001C-\\u0020\\u1680\\u2000-\\u2006\\u2008-\\u200A"
			+ "\\u2028\\u2029\\u205F\\u3000]";

	/** By the name of a rule, a scalar or a class of the JDK, in lower case. */
	private static final Map<String, String> FORMATS = Map.ofEntries(Map.entry("email", "email"),
			Map.entry("emailaddress", "email"), Map.entry("url", "uri"), Map.entry("uuid", "uuid"),
			Map.entry("date", "date"), Map.entry("localdate", "date"), Map.entry("datetime", "date-time"),
			Map.entry("offsetdatetime", "date-time"), Map.entry("zoneddatetime", "date-time"),
			Map.entry("instant", "date-time"), Map.entry("time", "time"), Map.entry("offsettime", "time"));

	private final Map<String, Object> schema = new LinkedHashMap<>();

	private final List<Object> repeated = new ArrayList<>();

	private final String kind;

	/**
	 * Starts with the type.
	 * @param jsonType empty for a custom scalar, whose JSON form is unknown
	 */
	Keywords(GraphQLType type, String jsonType, boolean nullable) {
		this.kind = (type instanceof GraphQLEnumType) ? "enum" : jsonType;
		if (!jsonType.isEmpty()) {
			this.schema.put("type", nullable ? List.of(jsonType, "null") : jsonType);
		}
		else if (!nullable) {
			this.schema.put("not", Map.of("type", "null"));
		}
		if (type instanceof GraphQLScalarType scalar) {
			format(scalar.getName());
		}
		if ("integer".equals(jsonType)) {
			this.schema.put("minimum", Integer.MIN_VALUE);
			this.schema.put("maximum", Integer.MAX_VALUE);
		}
		if (type instanceof GraphQLEnumType constants) {
			List<@Nullable String> names = new ArrayList<>();
			constants.getValues().forEach((constant) -> names.add(constant.getName()));
			if (nullable) {
				names.add(null);
			}
			this.schema.put("enum", names);
		}
	}

	static boolean refusesNull(RuleDescription described) {
		return described.origin() != RuleDescription.Origin.DIRECTIVE
				&& described.origin() != RuleDescription.Origin.CUSTOM && REFUSE_NULL.contains(described.name());
	}

	Map<String, Object> schema() {
		return this.schema;
	}

	/**
	 * Adds the keywords for a rule, and says whether there are any that mean the same.
	 */
	boolean express(RuleDescription described) {
		if (described.origin() == RuleDescription.Origin.CUSTOM) {
			return false;
		}
		return switch (described.name()) {
			case "NotNull", "Required" -> true;
			case "Email", "URL", "UUID" -> {
				// No two validators agree on a format, so the rule stays unexpressed.
				format(described.name());
				yield false;
			}
			case "Null" -> put("type", "null");
			case "AssertTrue", "AssertFalse" ->
				"boolean".equals(this.kind) && put("enum", Arrays.asList("AssertTrue".equals(described.name()), null));
			default -> switch (this.kind) {
				case "string" -> text(described);
				case "integer", "number" -> number(described);
				case "array" -> size(described, "Items");
				default -> false;
			};
		};
	}

	/**
	 * Adds the format of the class that the value is converted to.
	 */
	void boundTo(@Nullable Class<?> type) {
		// Only java.time says which form a date has.
		if (type != null && "string".equals(this.kind)
				&& (type == UUID.class || type == URL.class || type.getName().startsWith("java.time."))) {
			format(type.getSimpleName());
		}
	}

	private void format(String name) {
		String format = FORMATS.get(name.toLowerCase(Locale.ROOT));
		if (format != null) {
			this.schema.putIfAbsent("format", format);
		}
	}

	private boolean text(RuleDescription described) {
		return switch (described.name()) {
			case "NotBlank" ->
				put("pattern", (described.origin() == RuleDescription.Origin.DIRECTIVE) ? NOT_TRIMMED : NOT_WHITESPACE);
			case "Pattern" -> {
				String pattern = described.meta().containsKey("flags") ? null
						: PortablePatterns.translate(String.valueOf(described.attributes().get("regexp")));
				yield pattern != null && put("pattern", pattern);
			}
			default -> size(described, "Length");
		};
	}

	private boolean size(RuleDescription described, String unit) {
		return switch (described.name()) {
			case "NotEmpty", "ContainerNotEmpty" -> bound("min" + unit, 1);
			case "Size", "ContainerSize", "Length" ->
				bound("min" + unit, described.meta().get("min")) && bound("max" + unit, described.meta().get("max"));
			default -> false;
		};
	}

	private boolean number(RuleDescription described) {
		Map<String, Object> attributes = described.attributes();
		boolean inclusive = !Boolean.FALSE.equals(attributes.get("inclusive"));
		return switch (described.name()) {
			case "Min", "DecimalMin" -> bound(inclusive ? "minimum" : "exclusiveMinimum", attributes.get("value"));
			case "Max", "DecimalMax" -> bound(inclusive ? "maximum" : "exclusiveMaximum", attributes.get("value"));
			case "Range" -> bound("minimum", attributes.get("min")) && bound("maximum", attributes.get("max"));
			case "Positive" -> bound("exclusiveMinimum", 0);
			case "PositiveOrZero" -> bound("minimum", 0);
			case "Negative" -> bound("exclusiveMaximum", 0);
			case "NegativeOrZero" -> bound("maximum", 0);
			default -> false;
		};
	}

	// Of two bounds on one side, the tighter one holds.
	private boolean bound(String keyword, @Nullable Object limit) {
		if (limit != null) {
			Object number = (limit instanceof String text) ? new BigDecimal(text) : limit;
			int tighter = keyword.toLowerCase(Locale.ROOT).contains("min") ? 1 : -1;
			this.schema.merge(keyword, number, (old,
					next) -> (new BigDecimal(next.toString()).compareTo(new BigDecimal(old.toString())) == tighter)
							? next : old);
		}
		return true;
	}

	private boolean put(String keyword, Object value) {
		if (this.schema.putIfAbsent(keyword, value) != null) {
			this.repeated.add(Map.of(keyword, value));
			this.schema.put("allOf", this.repeated);
		}
		return true;
	}

}
