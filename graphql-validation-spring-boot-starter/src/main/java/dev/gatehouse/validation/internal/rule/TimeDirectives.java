package dev.gatehouse.validation.internal.rule;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.chrono.ChronoLocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.Calendar;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

import jakarta.validation.ValidatorFactory;
import org.hibernate.validator.HibernateValidatorFactory;
import org.jspecify.annotations.Nullable;

/**
 * Directives that compare a date or time with the validator's clock.
 */
final class TimeDirectives {

	private static final DateTimeFormatter ISO = new DateTimeFormatterBuilder().append(DateTimeFormatter.ISO_LOCAL_DATE)
		.appendOptional(new DateTimeFormatterBuilder().appendLiteral('T')
			.append(DateTimeFormatter.ISO_TIME)
			.toFormatter(Locale.ROOT))
		.toFormatter(Locale.ROOT);

	private final Supplier<BeanValidation> beanValidation;

	TimeDirectives(Supplier<BeanValidation> beanValidation) {
		this.beanValidation = beanValidation;
	}

	List<BuiltInDirective> all() {
		return List.of(time("Past", -1, false), time("PastOrPresent", -1, true), time("Future", 1, false),
				time("FutureOrPresent", 1, true));
	}

	private BuiltInDirective time(String name, int side, boolean present) {
		return new BuiltInDirective(name, "", BuiltInDirective.jakarta(name), AcceptedTypes.TIMES, (args) -> {
			ValidatorFactory factory = this.beanValidation.get().factory();
			Duration slack = factory.unwrap(HibernateValidatorFactory.class)
				.getTemporalValidationTolerance()
				.multipliedBy(-side);
			return (value) -> {
				Integer sign = compare(value, Clock.offset(factory.getClockProvider().getClock(), slack));
				return sign != null && (Integer.signum(sign) == side || (present && sign == 0));
			};
		});
	}

	@SuppressWarnings("JavaUtilDate")
	private static @Nullable Integer compare(Object value, Clock clock) {
		if (value instanceof String text) {
			try {
				return compare(ISO.parseBest(text, OffsetDateTime::from, LocalDateTime::from, LocalDate::from), clock);
			}
			catch (DateTimeParseException ex) {
				return null;
			}
		}
		if (value instanceof Date date) {
			return Long.compare(date.getTime(), clock.millis());
		}
		if (value instanceof Calendar calendar) {
			return calendar.toInstant().compareTo(clock.instant());
		}
		if (value instanceof TemporalAccessor time && time.isSupported(ChronoField.INSTANT_SECONDS)) {
			return Instant.from(time).compareTo(clock.instant());
		}
		return compareLocal(value, clock);
	}

	private static @Nullable Integer compareLocal(Object value, Clock clock) {
		if (value instanceof ChronoLocalDate date) {
			return Long.compare(date.toEpochDay(), LocalDate.now(clock).toEpochDay());
		}
		if (value instanceof LocalDateTime time) {
			return time.compareTo(LocalDateTime.now(clock));
		}
		if (value instanceof LocalTime time) {
			return time.compareTo(LocalTime.now(clock));
		}
		if (value instanceof OffsetTime time) {
			return time.compareTo(OffsetTime.now(clock));
		}
		if (value instanceof YearMonth month) {
			return month.compareTo(YearMonth.now(clock));
		}
		if (value instanceof MonthDay day) {
			return day.compareTo(MonthDay.now(clock));
		}
		return (value instanceof Year year) ? Integer.valueOf(year.compareTo(Year.now(clock))) : null;
	}

}
