package dev.gatehouse.policy.internal.file;

import java.time.Duration;
import java.time.Instant;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Collectors;

/** What a {@link PathTest} compares a value with. */
public sealed interface Operand {

	/** All of it in words, without its position. */
	String words();

	/** One or more strings, numbers and booleans. */
	record Literals(List<Json> values) implements Operand {

		@Override
		public String words() {
			String words = this.values.stream()
				.map((value) -> (value.plain() instanceof String text) ? Text.quoteWhole(text)
						: String.valueOf(value.plain()))
				.sorted()
				.collect(Collectors.joining(", "));
			return (this.values.size() > 1) ? "one of " + words : words;
		}

	}

	/** {@code $claim}. */
	record Claim(ClaimName name) implements Operand {

		@Override
		public String words() {
			return "claim " + this.name.text();
		}

	}

	/** {@code $caller}. */
	enum OfCaller implements Operand {

		NAME, ROLES;

		@Override
		public String words() {
			return (this == NAME) ? "the caller's name" : "one of the caller's roles";
		}

	}

	/** {@code $now}, with the duration as it was written and in its two halves. */
	record Now(String text, Period period, Duration duration) implements Operand {

		/** In whole milliseconds, so that no database rounds it. */
		public Instant from(Instant now) {
			return now.atOffset(ZoneOffset.UTC)
				.plus(this.period)
				.plus(this.duration)
				.toInstant()
				.truncatedTo(ChronoUnit.MILLIS);
		}

		@Override
		public String words() {
			if (this.period.isZero() && this.duration.isZero()) {
				return "now";
			}
			return this.text.startsWith("-") ? "now minus " + this.text.substring(1) : "now plus " + this.text;
		}

	}

}
