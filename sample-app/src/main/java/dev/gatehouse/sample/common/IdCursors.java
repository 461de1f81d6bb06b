package dev.gatehouse.sample.common;

import java.util.Map;

import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.graphql.data.pagination.CursorStrategy;

/**
 * Cursors of the connections that Spring pages, newest first. A cursor is a row's id, so
 * a page does not shift when rows come and go.
 */
public final class IdCursors implements CursorStrategy<ScrollPosition> {

	public static final Sort ORDER = Sort.by("id").descending();

	@Override
	public boolean supports(Class<?> type) {
		return ScrollPosition.class.isAssignableFrom(type);
	}

	@Override
	public String toCursor(ScrollPosition position) {
		return String.valueOf(((KeysetScrollPosition) position).getKeys().get("id"));
	}

	@Override
	public ScrollPosition fromCursor(String cursor) {
		if (!cursor.matches("[0-9]{1,18}")) {
			throw new ClientException(ClientException.Kind.BAD_REQUEST, "The cursor is malformed");
		}
		return ScrollPosition.forward(Map.of("id", Long.valueOf(cursor)));
	}

}
