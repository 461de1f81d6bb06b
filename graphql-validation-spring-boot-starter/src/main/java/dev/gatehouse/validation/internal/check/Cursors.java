package dev.gatehouse.validation.internal.check;

import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.time.DateTimeException;
import java.util.List;
import java.util.Objects;
import java.util.Set;

import graphql.schema.DataFetchingEnvironment;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.codec.CodecException;
import org.springframework.graphql.data.pagination.CursorStrategy;

/**
 * Recognizes a failure that a client's cursor caused. Spring decodes {@code after} and
 * {@code before} for a {@code Subrange} parameter or a repository, and its exception does
 * not say so. After a failure the cursor is decoded again, to see if it fails alike.
 */
public final class Cursors {

	private static final List<String> ARGUMENTS = List.of("after", "before");

	private static final Set<Class<?>> WRAPPERS = Set.of(RuntimeException.class, IllegalStateException.class,
			UncheckedIOException.class);

	private Cursors() {
	}

	/**
	 * Returns the violation, or null if no cursor is at fault.
	 */
	public static @Nullable FoundViolations explain(Throwable failure, DataFetchingEnvironment environment,
			BeanFactory beans) {
		if (!isOfParser(failure)) {
			return null;
		}
		for (String name : ARGUMENTS) {
			if (environment.getArguments().get(name) instanceof String cursor
					&& beans.getBeanProvider(CursorStrategy.class)
						.stream()
						.anyMatch((strategy) -> failsAlike(strategy, cursor, failure))) {
				FoundViolations violations = new FoundViolations(Integer.MAX_VALUE);
				violations.add(FoundViolation.TYPE_MISMATCH, InputPath.ROOT.field(name));
				return violations;
			}
		}
		return null;
	}

	// Anything else, such as a store that is down, is the server's. An exception of the
	// application's own class is left to its handlers.
	private static boolean isOfParser(Throwable failure) {
		Throwable thrown = WRAPPERS.contains(failure.getClass()) ? failure.getCause() : failure;
		return thrown instanceof IllegalArgumentException || thrown instanceof IndexOutOfBoundsException
				|| thrown instanceof DateTimeException || thrown instanceof BufferUnderflowException
				|| thrown instanceof CodecException
				|| (thrown != null && thrown.getClass().getName().contains(".jackson."));
	}

	private static boolean failsAlike(CursorStrategy<?> strategy, String cursor, Throwable failure) {
		try {
			strategy.fromCursor(cursor);
			return false;
		}
		catch (RuntimeException ex) {
			return ex.getClass() == failure.getClass() && Objects.equals(ex.getMessage(), failure.getMessage());
		}
	}

}
