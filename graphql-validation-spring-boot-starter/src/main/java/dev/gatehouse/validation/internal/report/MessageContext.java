package dev.gatehouse.validation.internal.report;

import java.util.Collections;
import java.util.Map;

import jakarta.validation.Path;
import jakarta.validation.ValidationException;
import jakarta.validation.metadata.ConstraintDescriptor;
import org.hibernate.validator.messageinterpolation.ExpressionLanguageFeatureLevel;
import org.hibernate.validator.messageinterpolation.HibernateMessageInterpolatorContext;
import org.jspecify.annotations.Nullable;

/**
 * What an interpolator is told about a violation. It notes whether the value was asked
 * for, since only a message that does not depend on it can be used again.
 */
final class MessageContext implements HibernateMessageInterpolatorContext {

	private final ConstraintDescriptor<?> constraint;

	private final @Nullable Object value;

	private final Map<String, Object> parameters;

	private final Map<String, Object> variables;

	private final @Nullable HibernateMessageInterpolatorContext original;

	private boolean valueRead;

	MessageContext(ConstraintDescriptor<?> constraint, @Nullable Object value, Map<String, Object> parameters,
			Map<String, Object> variables, @Nullable HibernateMessageInterpolatorContext original) {
		this.constraint = constraint;
		this.value = value;
		this.parameters = parameters;
		this.variables = variables;
		this.original = original;
	}

	boolean isReusable() {
		return !this.valueRead;
	}

	@Override
	public ConstraintDescriptor<?> getConstraintDescriptor() {
		return this.constraint;
	}

	@Override
	public @Nullable Object getValidatedValue() {
		this.valueRead = true;
		return this.value;
	}

	@Override
	public Map<String, Object> getMessageParameters() {
		return this.parameters;
	}

	@Override
	public Map<String, Object> getExpressionVariables() {
		return this.variables;
	}

	@Override
	public ExpressionLanguageFeatureLevel getExpressionLanguageFeatureLevel() {
		return (this.original != null) ? this.original.getExpressionLanguageFeatureLevel()
				: ExpressionLanguageFeatureLevel.BEAN_PROPERTIES;
	}

	@Override
	public Class<?> getRootBeanType() {
		this.valueRead = true;
		return (this.original != null) ? this.original.getRootBeanType() : Object.class;
	}

	@Override
	public Path getPropertyPath() {
		this.valueRead = true;
		return (this.original != null) ? this.original.getPropertyPath() : Collections::emptyIterator;
	}

	@Override
	public <T> T unwrap(Class<T> type) {
		if (!type.isInstance(this)) {
			throw new ValidationException("Cannot unwrap to " + type);
		}
		return type.cast(this);
	}

}
