package dev.gatehouse.policy.internal.file;

import java.util.List;

/**
 * One type's entry under {@code allow} or {@code deny}.
 *
 * @param rows the actions on the type's rows
 * @param query the root fields that limit it, or empty for no limit
 */
public record Clause(boolean deny, Name type, List<Name> fields, List<Name> arguments, List<Name> rows,
		List<Name> query) {
}
