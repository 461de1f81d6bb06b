package dev.gatehouse.validation.internal.report;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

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

	/**
	 * Stands for a placeholder that differs from value to value, until the provider is
	 * done. What then takes its place is never read as a template.
	 */
	private static final String MARK = "<" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ">";

	private static final Pattern MARKED = Pattern
		.compile("\\$" + MARK + "(validatedValue)|" + MARK + "(validatedValue|size|path)");

	private static final String PROVIDER_KEY = "{org.hibernate.validator.";

	private final Map<Object, String> worded = new HashMap<>();

	private final MessageSource messageSource;

	private final BeanValidation beanValidation;

	private final Locale locale;

	private final Supplier<Map<String, Object>> arguments;

	private final BuiltInMessages builtIn;

	private @Nullable Set<String> risky;

	Messages(MessageSource messageSource, BeanValidation beanValidation, @Nullable Locale locale,
			Supplier<Map<String, Object>> arguments) {
		this.messageSource = messageSource;
		this.beanValidation = beanValidation;
		this.locale = Locales.known(locale);
		this.builtIn = new BuiltInMessages(this.locale);
		this.arguments = arguments;
	}

	String word(ViolationSource source, @Nullable List<Object> path) {
		if (source instanceof ViolationSource.Constraint constraint) {
			return improve(constraint.localized() ? constraint.message() : localize(constraint), constraint.template(),
					constraint.descriptor().getAttributes(), constraint.value());
		}
		if (source instanceof ViolationSource.Thrown thrown) {
			Violation violation = thrown.violation();
			return this.worded.computeIfAbsent(violation, (key) -> violation(violation));
		}
		ViolationSource.Directive directive = (ViolationSource.Directive) source;
		DirectiveRule rule = directive.rule();
		Object value = directive.value();
		String message = improve(directive(rule, value), rule.template(), rule.attributes(), value);
		return !message.contains(MARK) ? message : MARKED.matcher(message)
			.replaceAll((marked) -> Matcher.quoteReplacement(switch (String.valueOf(marked.group(2))) {
				case "path" -> ReportedViolation.join((path != null) ? path : List.of());
				case "size" -> String.valueOf(size(value));
				default -> Objects.toString(value, "");
			}));
	}

	// A message that the application has worded differs from the provider's, and is kept.
	private String improve(String message, String template, Map<String, Object> attributes, @Nullable Object value) {
		String better = this.builtIn.improve(template, attributes, value);
		return (better == null) ? message
				: this.worded.computeIfAbsent(List.of(better, message),
						(key) -> message.equals(interpolate(this.builtIn.providerText(template), attributes))
								? interpolate(better, attributes) : message);
	}

	private String directive(DirectiveRule rule, @Nullable Object value) {
		String message = this.worded.get(rule);
		if (message == null) {
			Map<String, Object> variables = asParameters(rule.attributes());
			Map<String, Object> parameters = new HashMap<>(variables);
			List.of("validatedValue", "size", "path").forEach((name) -> parameters.putIfAbsent(name, MARK + name));
			MessageContext context = new MessageContext(neutral(), value, parameters, variables, null);
			message = interpolate(template(rule), context);
			if (context.isReusable()) {
				this.worded.put(rule, message);
			}
		}
		return message;
	}

	private static int size(@Nullable Object value) {
		if (value instanceof Collection<?> list) {
			return list.size();
		}
		return (value instanceof Map<?, ?> object) ? object.size() : Objects.toString(value, "").length();
	}

	private String template(DirectiveRule rule) {
		String own = rule.message();
		if (own == null || own.equals(key(rule.name()))) {
			return Objects.requireNonNullElseGet(lookUp(key(rule.name())), () -> this.builtIn.template(rule));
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
		return interpolate((template != null) ? template : this.builtIn.template(violation), violation.meta());
	}

	private String interpolate(String template, Map<String, Object> attributes) {
		Map<String, Object> parameters = asParameters(attributes);
		return interpolate(template, new MessageContext(neutral(), null, parameters, parameters, null));
	}

	private ConstraintDescriptor<?> neutral() {
		return factory().getValidator()
			.getConstraintsForClass(Neutral.class)
			.getConstraintsForProperty("value")
			.getConstraintDescriptors()
			.iterator()
			.next();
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
				parameters, original.getExpressionVariables(), original);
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
		Map<String, Object> parameters = asParameters(Attributes.meta(constraint));
		String message = interpolate(template,
				new MessageContext(constraint, shown(template, violation.value()), parameters, parameters, null));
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

	/**
	 * An interpolator needs a constraint. This one has no attributes of its own.
	 */
	public record Neutral(@NotNull String value) {

	}

}
