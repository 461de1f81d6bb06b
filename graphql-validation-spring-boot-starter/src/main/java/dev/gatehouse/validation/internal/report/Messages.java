package dev.gatehouse.validation.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import dev.gatehouse.validation.Violation;
import dev.gatehouse.validation.internal.check.ViolationSource;
import dev.gatehouse.validation.internal.plan.Attributes;
import dev.gatehouse.validation.internal.rule.BeanValidation;
import dev.gatehouse.validation.internal.rule.DirectiveRule;
import jakarta.validation.MessageInterpolator;
import jakarta.validation.ValidatorFactory;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;

/**
 * Words the violations of one field in the request's locale.
 */
public final class Messages {

	private static final Map<String, String> BUILT_IN = Map.of("Required", jakarta("NotNull"), "TypeMismatch",
			"is not of the expected type or format", "InputTooDeep", "must not be nested more than {max} levels deep",
			"InputTooLarge", "must not hold more than {max} values", "EmptyString", jakarta("NotBlank"),
			"InvalidEmailFormat", jakarta("Email"), "NegativeValue", jakarta("PositiveOrZero"));

	private static final String PROVIDER_KEY = "{org.hibernate.validator.";

	private final Map<Object, String> worded = new HashMap<>();

	private final MessageSource messageSource;

	private final BeanValidation beanValidation;

	private final Locale locale;

	private final Supplier<Map<String, Object>> arguments;

	private @Nullable Set<String> risky;

	Messages(MessageSource messageSource, BeanValidation beanValidation, @Nullable Locale locale,
			Supplier<Map<String, Object>> arguments) {
		this.messageSource = messageSource;
		this.beanValidation = beanValidation;
		this.locale = Locales.known(locale);
		this.arguments = arguments;
	}

	String word(ViolationSource source, @Nullable List<Object> path) {
		if (source instanceof ViolationSource.Constraint constraint) {
			return constraint.localized() ? constraint.message() : localize(constraint);
		}
		if (source instanceof ViolationSource.Thrown thrown) {
			Violation violation = thrown.violation();
			return this.worded.computeIfAbsent(violation, (key) -> violation(violation));
		}
		DirectiveRule rule = ((ViolationSource.Directive) source).rule();
		String message = this.worded.computeIfAbsent(rule, (key) -> interpolate(template(rule), rule.attributes()));
		return message.contains("{path}")
				? message.replace("{path}", ReportedViolation.join((path != null) ? path : List.of())) : message;
	}

	private String template(DirectiveRule rule) {
		String own = rule.message();
		if (own == null || own.equals(key(rule.name()))) {
			return Objects.requireNonNullElse(lookUp(key(rule.name())), rule.template());
		}
		// As in graphql-java-extended-validation, a bare key names a message too.
		if (own.matches("[\\w.-]+") && !interpolate("{" + own + "}", Map.of()).equals("{" + own + "}")) {
			return "{" + own + "}";
		}
		return own;
	}

	private String violation(Violation violation) {
		String template = lookUp(key(violation.code()));
		if (template == null && violation.message() != null) {
			return violation.message();
		}
		return interpolate((template != null) ? template : builtIn(violation), violation.meta());
	}

	private static String builtIn(Violation violation) {
		boolean length = "LengthNotInRange".equals(violation.code());
		if (!length && !"NotInRange".equals(violation.code())) {
			return BUILT_IN.getOrDefault(violation.code(), "is not valid");
		}
		boolean min = violation.meta().containsKey("min");
		if (min && violation.meta().containsKey("max")) {
			return PROVIDER_KEY + "constraints." + (length ? "Length" : "Range") + ".message}";
		}
		return (length ? "length " : "") + (min ? "must be at least {min}" : "must be at most {max}");
	}

	private String interpolate(String template, Map<String, Object> attributes) {

		ConstraintDescriptor<?> neutral = factory().getValidator()
			.getConstraintsForClass(Neutral.class)
			.getConstraintsForProperty("value")
			.getConstraintDescriptors()
			.iterator()
			.next();
		return interpolate(template, new MessageContext(neutral, null, asParameters(attributes), null));
	}

	private static Map<String, Object> asParameters(Map<String, Object> attributes) {
		Map<String, Object> parameters = new HashMap<>();
		attributes.forEach((name, value) -> parameters.put(name,
				(value instanceof Number || value instanceof Boolean) ? value : ClientText.escape(value.toString())));
		return parameters;
	}

	/**
	 * Words a constraint's violation for the provider, while it validates.
	 */
	public String constraint(String template, MessageInterpolator.Context given) {
		HibernateMessageInterpolatorContext original = given.unwrap(HibernateMessageInterpolatorContext.class);
		ConstraintDescriptor<?> constraint = original.getConstraintDescriptor();
		boolean plain = original.getExpressionVariables().isEmpty();
		Object key = List.of(constraint, template, original.getMessageParameters());
		String known = plain ? this.worded.get(key) : null;
		if (known != null) {
			return known;
		}
		if (!template.equals(constraint.getMessageTemplate())) {
			template = ClientText.defuse(template, risky(original.getValidatedValue()));
		}
		Map<String, Object> parameters = new HashMap<>(original.getMessageParameters());
		// A parameter that repeats an attribute, as a pattern does, is not the client's.
		parameters
			.replaceAll((name, value) -> (value instanceof String text && !constraint.getAttributes().containsKey(name))
					? ClientText.defuse(text, risky(null)) : value);
		MessageContext context = new MessageContext(constraint, shown(template, original.getValidatedValue()),
				parameters, original);
		String message = interpolate(template, context);
		if (plain && context.isReusable()) {
			this.worded.put(key, message);
		}
		return message;
	}

	// Deeper code worded it without the request's locale. Only a declared template is
	// safe to redo.
	private String localize(ViolationSource.Constraint violation) {
		ConstraintDescriptor<?> constraint = violation.descriptor();
		String template = violation.template();
		if (!this.beanValidation.derivable() || !constraint.getMessageTemplate().equals(template)) {
			return violation.message();
		}
		String message = interpolate(template, new MessageContext(constraint, shown(template, violation.value()),
				asParameters(Attributes.meta(constraint)), null));
		boolean lostParameters = message.contains("{") && !violation.message().contains("{");
		return lostParameters ? violation.message() : message;
	}

	// A few of the provider's own messages quote the value, card numbers among them.
	private static @Nullable Object shown(String template, @Nullable Object value) {
		return template.startsWith(PROVIDER_KEY) ? "***" : value;
	}

	private Set<String> risky(@Nullable Object validated) {
		if (this.risky == null) {
			this.risky = ClientText.risky(this.arguments.get());
		}
		if (validated instanceof CharSequence) {
			this.risky.addAll(ClientText.risky(validated));
		}
		return this.risky;
	}

	private String interpolate(String template, MessageContext context) {
		boolean onlyKey = template.lastIndexOf('{') == 0 && template.indexOf('}') == template.length() - 1;
		String own = onlyKey ? lookUp(template.substring(1, template.length() - 1)) : null;
		return factory().getMessageInterpolator().interpolate((own != null) ? own : template, context, this.locale);
	}

	private @Nullable String lookUp(String key) {
		String message = this.messageSource.getMessage(key, null, null, this.locale);
		return key.equals(message) ? null : message;
	}

	private ValidatorFactory factory() {
		return this.beanValidation.factory();
	}

	private static String key(String code) {
		return "graphql.validation." + code + ".message";
	}

	private static String jakarta(String constraint) {
		return "{jakarta.validation.constraints." + constraint + ".message}";
	}

	/**
	 * An interpolator needs a constraint. This one has no attributes of its own.
	 */
	public record Neutral(@NotNull String value) {

	}

}
