package dev.gatehouse.validation.internal.check;

import java.util.ArrayList;
import java.util.List;

import dev.gatehouse.validation.Violation;
import org.jspecify.annotations.Nullable;

/**
 * One violation, before anything has been worded for the client.
 *
 * @param code the code, before any renaming
 * @param path the argument's name and the way down from it; null if unknown
 * @param source what failed
 */
public record FoundViolation(String code, @Nullable List<Object> path, ViolationSource source) {

	public static final Violation REQUIRED = Violation.of("Required");

	public static final Violation TYPE_MISMATCH = Violation.of("TypeMismatch");

	public static FoundViolation of(Violation violation, List<Object> base) {
		List<Object> path = new ArrayList<>(base);
		path.addAll(violation.path());
		return new FoundViolation(violation.code(), path, new ViolationSource.Thrown(violation));
	}

}
