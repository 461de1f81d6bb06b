package dev.gatehouse.validation.internal.report;

import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import org.hibernate.validator.messageinterpolation.AbstractMessageInterpolator;
import org.hibernate.validator.resourceloading.PlatformResourceBundleLocator;
import org.hibernate.validator.spi.resourceloading.ResourceBundleLocator;
import org.jspecify.annotations.Nullable;

/**
 * The starter's own texts, in the language that the provider chooses for a locale, so
 * that one response is in one language. For a language that the starter lacks they are
 * English.
 */
final class BuiltInMessages {

	private static final String BUNDLE = "dev.gatehouse.validation.messages";

	private static final Set<String> LANGUAGES = Set.of("en", "de", "fr", "es", "pt", "zh", "ja");

	private static final ResourceBundleLocator PROVIDER = new PlatformResourceBundleLocator(
			AbstractMessageInterpolator.DEFAULT_VALIDATION_MESSAGES);

	private static final String JAKARTA = "{jakarta.validation.constraints.%s.message}";

	private static final String HIBERNATE = "{org.hibernate.validator.constraints.%s.message}";

	/** The provider's templates for two bounds, and our text for a lower one alone. */
	private static final Map<String, String> RANGES = Map.of(JAKARTA.formatted("Size"), "SizeAtLeast",
			HIBERNATE.formatted("Length"), "LengthAtLeast", HIBERNATE.formatted("CodePointLength"), "LengthAtLeast",
			HIBERNATE.formatted("Range"), "AtLeast");

	/** The provider's templates that some of its translations lack. */
	private static final Map<String, String> GAPS = Map.of(HIBERNATE.formatted("UUID"), "UUID",
			HIBERNATE.formatted("IpAddress"), "IpAddress", HIBERNATE.formatted("Normalized"), "Normalized");

	private final Locale locale;

	private @Nullable ResourceBundle provider;

	BuiltInMessages(Locale locale) {
		this.locale = locale;
	}

	String template(DirectiveRule rule) {
		return "is not valid".equals(rule.template()) ? text("NotValid") : rule.template();
	}

	String template(Violation violation) {
		boolean min = violation.meta().containsKey("min");
		boolean both = min && violation.meta().containsKey("max");
		return switch (violation.code()) {
			case "Required" -> JAKARTA.formatted("NotNull");
			case "EmptyString" -> JAKARTA.formatted("NotBlank");
			case "InvalidEmailFormat" -> JAKARTA.formatted("Email");
			case "NegativeValue" -> JAKARTA.formatted("PositiveOrZero");
			case "TypeMismatch", "InputTooDeep", "InputTooLarge" -> text(violation.code());
			case "NotInRange" -> both ? HIBERNATE.formatted("Range") : text(min ? "AtLeast" : "AtMost");
			case "LengthNotInRange" ->
				both ? HIBERNATE.formatted("Length") : text(min ? "LengthAtLeast" : "LengthAtMost");
			default -> text("NotValid");
		};
	}

	/**
	 * Replaces the provider's message where it names a bound that nobody set, or is not
	 * translated. A message that the application has worded is kept.
	 */
	String reword(String message, String template, Map<String, Object> attributes, @Nullable Object value) {
		String gap = GAPS.get(template);
		if (gap != null) {
			return message.equals(ResourceBundle.getBundle(BUNDLE, Locale.ENGLISH).getString(gap)) ? text(gap)
					: message;
		}
		String atLeast = RANGES.get(template);
		if (atLeast == null || !(attributes.get("max") instanceof Number max)
				|| !isUnset(max, "AtLeast".equals(atLeast) ? value : null)
				|| !LANGUAGES.contains(language().getLanguage())) {
			return message;
		}
		String min = String.valueOf(attributes.get("min"));
		String stock = provider().getString(template.substring(1, template.length() - 1));
		return message.equals(stock.replace("{min}", min).replace("{max}", max.toString()))
				? text(atLeast).replace("{min}", min) : message;
	}

	// A number can be above even the default bound, and then that bound is what it broke.
	private static boolean isUnset(Number max, @Nullable Object value) {
		if (!max.equals(Integer.MAX_VALUE) && !max.equals(Long.MAX_VALUE)) {
			return false;
		}
		try {
			return !(value instanceof Number || value instanceof CharSequence)
					|| Double.parseDouble(value.toString()) <= max.doubleValue();
		}
		catch (NumberFormatException ex) {
			return true;
		}
	}

	private String text(String key) {
		Locale language = language();
		return ResourceBundle.getBundle(BUNDLE, LANGUAGES.contains(language.getLanguage()) ? language : Locale.ENGLISH)
			.getString(key);
	}

	private Locale language() {
		Locale chosen = provider().getLocale();
		return chosen.getLanguage().isEmpty() ? Locale.ENGLISH : chosen;
	}

	private ResourceBundle provider() {
		if (this.provider == null) {
			this.provider = PROVIDER.getResourceBundle(this.locale);
		}
		return this.provider;
	}

}
