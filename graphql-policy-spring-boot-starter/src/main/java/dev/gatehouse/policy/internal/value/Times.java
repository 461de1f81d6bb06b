package dev.gatehouse.policy.internal.value;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * One of Java's date and time classes. Moments compare as instants, whatever their zone.
 *
 * @param form the class that its values are compared in
 */
record Times(Class<?> form, Function<Object, Object> fromForm) {

	static final Map<Class<?>, Times> BY_CLASS = Map.of(Instant.class, of(Instant.class, (time) -> time),
			OffsetDateTime.class, of(Instant.class, (time) -> time.atOffset(ZoneOffset.UTC)), ZonedDateTime.class,
			of(Instant.class, (time) -> time.atZone(ZoneOffset.UTC)), Date.class, of(Instant.class, Timestamp::from),
			Timestamp.class, of(Instant.class, Timestamp::from), LocalDateTime.class,
			of(LocalDateTime.class, (time) -> time), LocalDate.class, of(LocalDate.class, (time) -> time),
			java.sql.Date.class, of(LocalDate.class, java.sql.Date::valueOf), LocalTime.class,
			of(LocalTime.class, (time) -> time), Time.class, of(LocalTime.class, Time::valueOf));

	private static final Pattern BARE_OFFSET = Pattern.compile("([-+][0-9]{2})([0-9]{2})$");

	private static <T> Times of(Class<T> form, Function<T, Object> fromForm) {
		return new Times(form, (time) -> fromForm.apply(form.cast(time)));
	}

	/**
	 * An instant, a local date or time, or both, from a time or its ISO text; else null.
	 */
	static @Nullable Object parse(Object given) {
		if (!(given instanceof String text)) {
			return BY_CLASS.containsKey(given.getClass()) ? key(given) : null;
		}
		try {
			// A sign would start a year that no database holds.
			if (text.isEmpty() || !Character.isDigit(text.charAt(0))) {
				return null;
			}
			if (text.indexOf('T') > 0 || text.indexOf(' ') > 0) {
				String iso = BARE_OFFSET.matcher(text.replace(' ', 'T')).replaceFirst("$1:$2");
				return key(DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from));
			}
			return (text.indexOf(':') > 0) ? LocalTime.parse(text) : LocalDate.parse(text);
		}
		catch (DateTimeException ex) {
			return null;
		}
	}

	/** A time in the form that it is compared in. */
	static Object key(Object time) {
		if (time instanceof OffsetDateTime offset) {
			return offset.toInstant();
		}
		if (time instanceof ZonedDateTime zoned) {
			return zoned.toInstant();
		}
		if (time instanceof java.sql.Date date) {
			return date.toLocalDate();
		}
		if (time instanceof Time clock) {
			return clock.toLocalTime();
		}
		return (time instanceof Date date) ? date.toInstant() : time;
	}

	@Nullable Object exactly(Object given) {
		Object time = parse(given);
		if (time instanceof Instant instant && this.form == LocalDateTime.class) {
			time = local(instant);
		}
		return (time != null && this.form.isInstance(time)) ? this.fromForm.apply(time) : null;
	}

	/** As {@link #exactly}, but a moment such as now also stands for its day or hour. */
	@Nullable Object limit(Object given) {
		if (given instanceof Instant instant && this.form == LocalDate.class) {
			return exactly(local(instant).toLocalDate());
		}
		return exactly((given instanceof Instant instant && this.form == LocalTime.class) ? local(instant).toLocalTime()
				: given);
	}

	// The zone that LocalDateTime.now() used when the application wrote the row.
	private static LocalDateTime local(Instant instant) {
		return LocalDateTime.ofInstant(instant, ZoneId.systemDefault());
	}

	String example() {
		if (this.form == Instant.class) {
			return "2030-01-31T12:00:00Z";
		}
		if (this.form == LocalDateTime.class) {
			return "2030-01-31T12:00:00";
		}
		return (this.form == LocalDate.class) ? "2030-01-31" : "12:00:00";
	}

}
