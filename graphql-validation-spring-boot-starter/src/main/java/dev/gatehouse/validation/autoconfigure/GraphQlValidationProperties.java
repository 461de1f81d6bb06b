package dev.gatehouse.validation.autoconfigure;

import java.util.List;
import java.util.Map;
import java.util.Set;

import dev.gatehouse.validation.internal.plan.Settings;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;

/**
 * The properties under {@code graphql.validation}. They are read once, at start-up.
 */
@ConfigurationProperties("graphql.validation")
public final class GraphQlValidationProperties {

	/**
	 * Whether to validate GraphQL inputs. When false, the directives still parse.
	 */
	private final boolean enabled;

	/**
	 * Input-object arguments whose name is left out of error paths.
	 */
	private final List<String> wrapperArguments;

	/**
	 * New names for error codes, by their original name.
	 */
	private final Map<String, String> codes;

	/**
	 * Whether each violation has a message.
	 */
	private final boolean includeMessages;

	/**
	 * Where violations are reported.
	 */
	private final Report report;

	/**
	 * Field of a result type that holds violations reported as data.
	 */
	private final String payloadField;

	/**
	 * Most violations reported for one rejected field, or for one field over the rows of
	 * a list.
	 */
	private final int maxViolations;

	/**
	 * Deepest nesting of objects and lists allowed in an argument.
	 */
	private final int maxDepth;

	/**
	 * Most values allowed in the arguments of one field.
	 */
	private final int maxValues;

	private final Catalog catalog;

	/**
	 * Whether to append each rule to its description in the schema.
	 */
	private final boolean describe;

	/**
	 * Whether clients can check a mutation without running it.
	 */
	private final boolean validateOnly;

	/**
	 * Whether to bind common shapes with a plan compiled at start-up. When false,
	 * Spring's binder binds every shape.
	 */
	private final boolean compiledBinding;

	GraphQlValidationProperties(@DefaultValue("true") boolean enabled,
			@DefaultValue("input") List<String> wrapperArguments, @DefaultValue Map<String, String> codes,
			@DefaultValue("true") boolean includeMessages, @DefaultValue("extensions") Report report,
			@DefaultValue("errors") String payloadField, @DefaultValue("100") int maxViolations,
			@DefaultValue("64") int maxDepth, @DefaultValue("1000000") int maxValues, @DefaultValue Catalog catalog,
			@DefaultValue("false") boolean describe, @DefaultValue("false") boolean validateOnly,
			@DefaultValue("true") boolean compiledBinding) {
		Assert.isTrue(maxViolations > 0, "graphql.validation.max-violations must be at least 1");
		Assert.isTrue(maxDepth > 0, "graphql.validation.max-depth must be at least 1");
		Assert.isTrue(maxValues > 0, "graphql.validation.max-values must be at least 1");
		Assert.hasText(payloadField, "graphql.validation.payload-field must name a field");
		codes.forEach((code, name) -> Assert.hasText(name, "graphql.validation.codes." + code + " must not be empty"));
		this.enabled = enabled;
		this.wrapperArguments = List.copyOf(wrapperArguments);
		this.codes = Map.copyOf(codes);
		this.includeMessages = includeMessages;
		this.report = report;
		this.payloadField = payloadField;
		this.maxViolations = maxViolations;
		this.maxDepth = maxDepth;
		this.maxValues = maxValues;
		this.catalog = catalog;
		this.describe = describe;
		this.validateOnly = validateOnly;
		this.compiledBinding = compiledBinding;
	}

	public boolean isEnabled() {
		return this.enabled;
	}

	public List<String> getWrapperArguments() {
		return this.wrapperArguments;
	}

	public Map<String, String> getCodes() {
		return this.codes;
	}

	public boolean isIncludeMessages() {
		return this.includeMessages;
	}

	public Report getReport() {
		return this.report;
	}

	public String getPayloadField() {
		return this.payloadField;
	}

	public int getMaxViolations() {
		return this.maxViolations;
	}

	public int getMaxDepth() {
		return this.maxDepth;
	}

	public int getMaxValues() {
		return this.maxValues;
	}

	public Catalog getCatalog() {
		return this.catalog;
	}

	public boolean isDescribe() {
		return this.describe;
	}

	public boolean isValidateOnly() {
		return this.validateOnly;
	}

	public boolean isCompiledBinding() {
		return this.compiledBinding;
	}

	Settings toSettings() {
		return new Settings(Set.copyOf(this.wrapperArguments), this.codes, this.includeMessages,
				this.report == Report.PAYLOAD, this.report == Report.EXCEPTION, this.payloadField, this.maxViolations,
				this.maxDepth, this.maxValues, this.catalog.isEnabled(), this.describe, this.validateOnly);
	}

	/**
	 * Where violations are reported.
	 */
	public enum Report {

		/**
		 * In the extensions of a GraphQL error.
		 */
		EXTENSIONS,

		/**
		 * In the field's result, if its type has the payload field.
		 */
		PAYLOAD,

		/**
		 * As Spring's own exceptions, which the application formats.
		 */
		EXCEPTION

	}

	/**
	 * The queries through which clients read the rules.
	 */
	public static final class Catalog {

		/**
		 * Whether to add the queries validationErrorCodes and validationSchema.
		 */
		private final boolean enabled;

		Catalog(@DefaultValue("false") boolean enabled) {
			this.enabled = enabled;
		}

		public boolean isEnabled() {
			return this.enabled;
		}

	}

}
