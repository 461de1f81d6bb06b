package dev.gatehouse.policy.jooq;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

import dev.gatehouse.policy.RowFilter;
import dev.gatehouse.policy.jooq.JooqConditions.Link;
import dev.gatehouse.policy.jooq.JooqConditions.Rows;
import dev.gatehouse.policy.model.Story;
import org.jooq.Condition;
import org.jooq.DSLContext;
import org.jooq.Field;
import org.jooq.Table;
import org.jooq.impl.DSL;
import org.jooq.impl.EnumConverter;

/**
 * The tables of stories and writers, for one query. Generated classes would be shorter.
 */
public final class StoryTables {

	private int aliases;

	private StoryTables() {
	}

	public static List<Long> allowedIds(DSLContext sql, RowFilter allowed) {
		StoryTables tables = new StoryTables();
		Table<?> story = tables.table("Story");
		return sql.select(key(story, "id"))
			.from(story)
			.where(JooqConditions.of(allowed.condition(), tables.stories(story)))
			.orderBy(1)
			.fetch(key(story, "id"));
	}

	private Rows stories(Table<?> story) {
		Map<String, Field<?>> columns = new HashMap<>();
		Map.of("id", Long.class, "title", String.class, "tenant", Long.class, "views", Integer.class, "price",
				BigDecimal.class, "flagged", Boolean.class, "team", UUID.class, "created", Instant.class, "due",
				LocalDate.class)
			.forEach((name, type) -> columns.put(name, column(story, name, type)));
		columns.put("status",
				column(story, "status", String.class).convert(new EnumConverter<>(String.class, Story.Status.class)));
		Field<String> city = column(story, "city", String.class);
		Field<Integer> zip = column(story, "zip", Integer.class);
		columns.putAll(Map.of("place.city", city, "place.zip", zip, "place", DSL.coalesce(DSL.length(city), zip)));
		return new Rows(story, columns, Map.of("author", () -> writer(key(story, "author_id")), "editors",
				() -> editors(story), "tags", () -> texts(story, "Story", "tags")));
	}

	private Rows writers(Table<?> writer) {
		return new Rows(writer,
				Map.of("", key(writer, "id"), "id", key(writer, "id"), "login", column(writer, "login", String.class),
						"karma", column(writer, "karma", Integer.class)),
				Map.of("mentor", () -> writer(key(writer, "mentor_id")), "badges",
						() -> texts(writer, "Writer", "badges")));
	}

	private Link writer(Field<Long> id) {
		Table<?> writer = table("Writer");
		return new Link(writers(writer), key(writer, "id").eq(id));
	}

	private Link editors(Table<?> story) {
		Table<?> writer = table("Writer");
		Table<?> pair = table("Story_Writer");
		Condition edits = key(writer, "id")
			.in(DSL.select(key(pair, "editors_id")).from(pair).where(key(pair, "Story_id").eq(key(story, "id"))));
		return new Link(writers(writer), edits);
	}

	private Link texts(Table<?> owner, String entity, String name) {
		Table<?> texts = table(entity + "_" + name);
		return new Link(new Rows(texts, Map.of("", column(texts, name, String.class)), Map.of()),
				key(texts, entity + "_id").eq(key(owner, "id")));
	}

	private Table<?> table(String name) {
		return DSL.table(DSL.unquotedName(name)).as(DSL.unquotedName("t" + this.aliases++));
	}

	private static Field<Long> key(Table<?> table, String name) {
		return column(table, name, Long.class);
	}

	private static <T> Field<T> column(Table<?> table, String name, Class<T> type) {
		return DSL.field(DSL.unquotedName(table.getName(), name), type);
	}

}
