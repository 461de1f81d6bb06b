package dev.gatehouse.validation.internal.report;

import java.util.Locale;
import java.util.Map;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.regex.Pattern;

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

	/** Translations of the provider's texts, under its own keys. */
	private static final String GAPS = "dev.gatehouse.validation.provider";

	private static final Set<String> LANGUAGES = Set.of("en", "de", "fr", "es", "pt", "zh", "ja");

	private static final ResourceBundleLocator PROVIDER = new PlatformResourceBundleLocator(
			AbstractMessageInterpolator.DEFAULT_VALIDATION_MESSAGES);

	private static final String JAKARTA = "{jakarta.validation.constraints.%s.message}";

	private static final String HIBERNATE = "{org.hibernate.validator.constraints.%s.message}";

	private static final String DIGITS = JAKARTA.formatted("Digits");

	/** The provider's templates for two bounds, and our text for a lower one alone. */
	private static final Map<String, String> RANGES = Map.of(JAKARTA.formatted("Size"), "SizeAtLeast",
			HIBERNATE.formatted("Length"), "LengthAtLeast", HIBERNATE.formatted("CodePointLength"), "LengthAtLeast",
			HIBERNATE.formatted("Range"), "AtLeast");

	/** What some of the provider's translations leave in English. */
	private static final Pattern ENGLISH = Pattern.compile("equal to|digits>|' days'");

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
	 * Returns a better text for one of the provider's templates, if that names a bound
	 * that nobody set, or is not wholly translated.
	 */
	@Nullable String improve(String template, Map<String, Object> attributes, @Nullable Object value) {
		String atLeast = RANGES.get(template);
		if (atLeast != null) {
			return (attributes.get("max") instanceof Number max
					&& isUnset(max, "AtLeast".equals(atLeast) ? value : null)
					&& LANGUAGES.contains(language().getLanguage())) ? text(atLeast) : null;
		}
		if (DIGITS.equals(template) && !attributes.containsKey("fraction")) {
			return text("IntegerDigits");
		}
		Locale language = language();
		if (!template.startsWith("{") || "en".equals(language.getLanguage())
				|| !LANGUAGES.contains(language.getLanguage())) {
			return null;
		}
		ResourceBundle gaps = ResourceBundle.getBundle(GAPS, language);
		String key = key(template);
		return (gaps.containsKey(key) && provider().containsKey(key) && hasEnglish(key)) ? gaps.getString(key) : null;
	}

	/**
	 * Returns the provider's own text for a template that can be improved.
	 */
	String providerText(String template) {
		return provider().getString(key(template));
	}

	private static String key(String template) {
		return template.replace("{", "").replace("}", "");
	}

	private boolean hasEnglish(String key) {
		String text = provider().getString(key);
		return ENGLISH.matcher(text).find() || text.equals(PROVIDER.getResourceBundle(Locale.ENGLISH).getString(key));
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
