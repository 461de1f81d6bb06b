package dev.gatehouse.validation.internal.plan;

import java.lang.reflect.Method;
import java.util.Optional;
import java.util.regex.Pattern;

import dev.gatehouse.validation.SkipValidation;
import org.jspecify.annotations.Nullable;

import org.springframework.core.KotlinDetector;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.graphql.data.ArgumentValue;

/**
 * A place in Java that takes a value: a parameter, a setter, a field or a getter of a
 * projection.
 *
 * @param name its Java name
 * @param type its declared type
 * @param index its position among the parameters, or -1
 * @param required whether it cannot be left null
 * @param skipped whether it has {@link SkipValidation}
 * @param getter how to read it from a projection
 */
public record JavaProperty(String name, ResolvableType type, int index, boolean required, boolean skipped,
		@Nullable Method getter) {

	private static final Pattern DECORATION = Pattern.compile("^(is|has|m|f)(?=\\p{Lu})|_");

	/**
	 * Whether two Java names are spellings of one property, as Lombok's field
	 * {@code isAgreed} and its property {@code agreed} are, or {@code mName} and
	 * {@code name}.
	 */
	public static boolean isSameName(String one, String other) {
		return DECORATION.matcher(one).replaceAll("").equalsIgnoreCase(DECORATION.matcher(other).replaceAll(""));
	}

	public static JavaProperty of(MethodParameter parameter, String name, ResolvableType type, boolean skipped) {
		boolean kotlin = KotlinDetector.isKotlinReflectPresent()
				&& KotlinDetector.isKotlinType(parameter.getDeclaringClass());
		boolean required = kotlin ? !parameter.isOptional() && !isWrapper(type)
				: parameter.getParameterType().isPrimitive();
		return new JavaProperty(name, type, parameter.getParameterIndex(), required,
				skipped || parameter.hasParameterAnnotation(SkipValidation.class), null);
	}

	public static boolean isWrapper(ResolvableType type) {
		return type.toClass() == Optional.class || type.toClass() == ArgumentValue.class;
	}

	public static ResolvableType unwrap(ResolvableType type) {
		return isWrapper(type) ? type.getGeneric(0) : type;
	}

}
