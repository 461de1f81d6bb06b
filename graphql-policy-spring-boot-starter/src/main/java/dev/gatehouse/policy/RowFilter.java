package dev.gatehouse.policy;

import java.util.function.Predicate;

import org.jspecify.annotations.Nullable;

/**
 * The rows of one type that one caller may use for one action. It belongs to one request
 * and is thread-safe. Applications receive filters and do not implement this interface.
 * <p>
 * In audit mode it allows every row.
 */
public interface RowFilter extends Predicate<Object> {

	/**
	 * Whether the caller may use this row. It may load a lazy association that the rule
	 * reads, so call it inside the transaction. Only for the action {@code read}, a row
	 * that cannot answer is looked up by its id, which costs a statement.
	 * @return {@code false} also for {@code null}, and for a row whose properties cannot
	 * be read; the log then says why
	 */
	@Override
	boolean test(@Nullable Object row);

	/**
	 * Returns the row if it passes {@link #test}.
	 * @throws org.springframework.security.access.AccessDeniedException if it does not;
	 * the client then gets the code {@code ROW_NOT_ALLOWED}
	 */
	<T> T require(T row);

	/** The same rule as a tree, to be turned into a query. */
	RowCondition condition();

}
