package dev.gatehouse.policy.internal.decide;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Currency;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import dev.gatehouse.policy.RowCondition;
import dev.gatehouse.policy.RowCondition.Operator;
import dev.gatehouse.policy.internal.compile.Extensions;
import dev.gatehouse.policy.model.RandomRows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

/** The property's type rules each comparison, in memory and in the tree. */
class ComparisonTests {

	private static final UUID ID = UUID.fromString("0000000a-0001-0001-0001-000000000001");

	private static final Instant NOW = RandomRows.NOW;

	private static final LocalDateTime LOCAL = LocalDateTime.ofInstant(NOW, ZoneId.systemDefault());

	private static PartialDecision rule(String test, Object claim) {
		Map<String, Object> claims = new HashMap<>(Map.of("sub", "ann", "auth_time", NOW.getEpochSecond()));
		claims.put("c", claim);
		return RowRules.reading(Extensions.NONE, claims, RowRules.policy("allow", "{'where': {'v': " + test + "}}"));
	}

	private static String answer(PartialDecision rule, Object value) {
		return RowRules.answer(rule.on(Facts.ofRow(Collections.singletonMap("v", value))));
	}

	static Stream<Arguments> claims() {
		return Stream.of(
				arguments(1L, List.of("1", 1, 1.0, "1.0"),
						List.of("abc", "0x1", "01", "+1", " 1", "1e0", 1.5, true, 2)),
				arguments((byte) 1, List.of(1), List.of(257, -255)), arguments((short) 1, List.of(1), List.of(65_537)),
				arguments(1, List.of(1L, BigInteger.ONE),
						List.of(4_294_967_297L, Double.NaN, new BigDecimal("1e999999999"))),
				arguments(Integer.MAX_VALUE, List.of(Integer.MAX_VALUE), List.of(2_147_483_648L)),
				arguments(Integer.MIN_VALUE, List.of(Integer.MIN_VALUE), List.of(-2_147_483_649L)),
				arguments(Long.MAX_VALUE, List.of("9223372036854775807"), List.of("9223372036854775806")),
				arguments(BigInteger.TEN, List.of(10), List.of(10.5)), arguments(-0.0, List.of(0), List.of(0.1)),
				arguments(0.1f, List.of(0.1), List.of(0.2)),
				arguments(new BigDecimal("2.50"), List.of(2.5), List.of(2)),
				arguments("ann", List.of("ann", Map.of("value", "ann")), List.of("Ann", "ann ", Map.of("a", "ann"))),
				arguments("7", List.of(7, '7'), List.of(7.0)), arguments("true", List.of("true"), List.of(true)),
				arguments('a', List.of("a"), List.of("ab", "")),
				arguments(false, List.of(false, "false"), List.of("no", 0, true)),
				arguments(Shade.DARK, List.of("DARK", Shade.DARK), List.of("dark", "night", 0, "LIGHT")),
				arguments(ID, List.of(ID, ID.toString().toUpperCase(Locale.ROOT)),
						List.of("a-1-1-1-1", new UUID(1, 1))),
				arguments(new Tenant(5), List.of(5, "5", new Tenant(5)), List.of(6, "x", -1)),
				arguments(new Login("ann"), List.of("ann"), List.of("ANN", "bob")),
				arguments(new Team(5), List.of(5, "5", new Team(5)), List.of(6, "Team(number=5)")),
				arguments(Currency.getInstance("EUR"), List.of("EUR"), List.of("USD", "euro")),
				arguments(YearMonth.of(2030, 1), List.of("2030-01"), List.of("2030-02")),
				arguments(NOW,
						List.of("2030-01-01T01:00:00+01:00", "2030-01-01 00:00:00Z", "2029-12-31T18:30:00-0530", NOW),
						List.of("2030-01-01", "2030-01-01T00:00:00", "", 1)),
				arguments(OffsetDateTime.parse("2030-01-01T02:00:00+02:00"), List.of(NOW), List.of(NOW.plusNanos(1))),
				arguments(ZonedDateTime.ofInstant(NOW, ZoneId.of("Asia/Tokyo")), List.of(Date.from(NOW)),
						List.of("now")),
				arguments(Date.from(NOW), List.of(NOW), List.of(NOW.plusNanos(1))),
				arguments(Timestamp.from(NOW), List.of(NOW), List.of(NOW.plusMillis(1))),
				arguments(LOCAL, List.of(NOW, LOCAL.toString()), List.of(LOCAL.toLocalDate().toString())),
				arguments(java.sql.Date.valueOf("2030-01-01"), List.of("2030-01-01"), List.of("2030-01-02", NOW)),
				arguments(Time.valueOf("09:30:00"), List.of("09:30"), List.of("09:31", "25:00")),
				arguments(Optional.of(1), List.of(1), List.of(2)), arguments(OptionalInt.of(1), List.of(1), List.of(2)),
				arguments(OptionalLong.of(1), List.of(1), List.of(2)),
				arguments(OptionalDouble.of(1), List.of(1), List.of(2)));
	}

	@ParameterizedTest
	@MethodSource("claims")
	void claimEqualsOnlyInThePropertysType(Object value, List<Object> equal, List<Object> others) {
		assertThat(equal)
			.allSatisfy((claim) -> assertThat(answer(rule("{'$claim': 'c'}", claim), value)).isEqualTo("yes"));
		assertThat(others)
			.allSatisfy((claim) -> assertThat(answer(rule("{'$claim': 'c'}", claim), value)).isEqualTo("no"));
		assertThat(answer(rule("{'$claim': 'c'}", others), value)).isEqualTo("no");
		assertThat(answer(rule("{'$claim': 'c'}", Arrays.asList(null, others, equal.get(0))), value)).isEqualTo("yes");
	}

	static Stream<Arguments> tests() {
		return Stream.of(arguments("{'$lt': 2.5}", 2, 3), arguments("{'$lte': 2.5}", 2, 3),
				arguments("{'$gt': 2.5}", 3, 2), arguments("{'$gte': 2.5}", 3, 2), arguments("{'$lt': -2.5}", -3L, -2L),
				arguments("{'$lt': 2.5}", 2.4, 2.5), arguments("{'$gte': 0}", -0.0, Double.NaN),
				arguments("{'$lt': 1e30}", Integer.MAX_VALUE, 1e31), arguments("{'$gt': -1e30}", Long.MIN_VALUE, -1e31),
				arguments("{'$gte': 1e30}", 1e31, Integer.MAX_VALUE),
				arguments("{'$lte': -1e30}", -1e31, Integer.MIN_VALUE), arguments("{'$lt': 10}", "9", "10"),
				arguments("{'$lt': {'$now': 'P0D'}}", NOW.minusMillis(1), NOW),
				arguments("{'$gte': {'$now': '-P1Y1M1DT1H'}}", Instant.parse("2028-11-29T23:00:00Z"),
						Instant.parse("2028-11-29T22:59:59Z")),
				arguments("{'$lte': {'$now': 'PT0S'}}", LOCAL, LOCAL.plusSeconds(1)),
				arguments("{'$lt': {'$now': 'P1W'}}", LOCAL.toLocalDate().plusDays(5), LOCAL.toLocalDate().plusDays(8)),
				arguments("{'$lt': {'$now': 'P0D'}}", "2029-12-31T23:59:59Z", "2030-01-01T00:00:00Z"),
				arguments("{'$lte': {'$now': 'P0D'}}", LOCAL.toLocalTime(), LOCAL.toLocalTime().plusSeconds(1)),
				arguments("{'$gt': '09:00'}", LocalTime.of(9, 1), LocalTime.of(9, 0)),
				arguments("{'$gte': {'$claim': 'auth_time'}}", NOW, NOW.minusSeconds(1)), arguments("2.5", 2.5, 2),
				arguments("null", Optional.empty(), ""), arguments("null", OptionalInt.empty(), 0),
				arguments("{'$some': 2}", new int[] { 1, 2 }, new int[] { 1 }),
				arguments("{'$some': null}", Arrays.asList(1, null), List.of(1)),
				arguments("{'$every': {'$some': 1}}", List.of(List.of(1, 2)), List.of(List.of(1), List.of())),
				arguments("{'$some': 1, '$every': 1}", List.of(Optional.of(1)), List.of()),
				arguments("{'$every': {'$claim': 'missing'}}", null, List.of(1)),
				arguments("{'$some': {'a': 1, 'b': 2}}", List.of(Map.of("a", 1, "b", 2)),
						List.of(Map.of("a", 1), Map.of("b", 2))));
	}

	@ParameterizedTest
	@MethodSource("tests")
	void oneRuleTellsTheseApart(String test, Object passing, Object failing) {
		PartialDecision rule = rule(test, null);
		assertThat(List.of(answer(rule, passing), answer(rule, failing), answer(rule, passing))).containsExactly("yes",
				"no", "yes");
	}

	static Stream<Arguments> misfits() {
		return Stream.of(arguments("'abc'", 1), arguments("[1, 'abc']", 1), arguments("'NIGHT'", Shade.DARK),
				arguments("true", "true"), arguments("1", List.of(1)), arguments("{'$claim': 'sub'}", Map.of()),
				arguments("{'$claim': 'sub'}", new Object()), arguments("{'$claim': 'sub'}", new Author("ann")),
				arguments("{'$lt': 1}", "abc"), arguments("{'$lt': 1}", NOW),
				arguments("{'$lt': {'$claim': 'sub'}}", Shade.DARK), arguments("{'$lt': {'$now': 'P0D'}}", 1),
				arguments("{'$lt': '2030-01-01'}", NOW), arguments("{'$every': 1}", 1),
				arguments("{'$some': {'empty': true}}", List.of(List.of())));
	}

	@ParameterizedTest
	@MethodSource("misfits")
	void whatDoesNotFitFailsRatherThanSwitchADenyOff(String test, Object value) {
		PartialDecision rule = RowRules.reading(Extensions.NONE, Map.of("sub", "ann"), RowRules.policy("allow", "{}"),
				RowRules.policy("deny", "{'where': {'v': " + test + "}}"));
		assertThat(answer(rule, value)).isEqualTo("unreadable");
	}

	@Test
	void limitThatIsAListOrOfAnotherTypeLetsNothingPass() {
		assertThat(List.of(List.of(5), "five", NOW, Map.of()))
			.allSatisfy((claim) -> assertThat(answer(rule("{'$lt': {'$claim': 'c'}}", claim), 1)).isEqualTo("no"));
	}

	@Test
	void claimWithTenThousandValuesWorks() {
		PartialDecision rule = rule("{'$claim': 'c'}", IntStream.range(0, 10_000).mapToObj(String::valueOf).toList());
		assertThat(IntStream.range(0, 20_000).filter((id) -> answer(rule, (long) id).equals("yes")).summaryStatistics())
			.satisfies((shown) -> assertThat(List.of(shown.getCount(), (long) shown.getMax())).containsExactly(10_000L,
					9_999L));
		assertThat(((RowCondition.In) rule.condition()).values().as(Long.class)).hasSize(10_000);
	}

	@Test
	void treeGivesValuesAndLimitsInAColumnsType() {
		RowCondition.Values values = ((RowCondition.In) rule("{'$claim': 'c'}", List.of("1", 1, "0x2", 3)).condition())
			.values();
		assertThat(values.given()).containsExactly("1", 1, "0x2", 3);
		assertThat(values.as(long.class)).containsExactly(1L, 3L);
		assertThat(values.as(Tenant.class)).containsExactly(new Tenant(1), new Tenant(3));
		assertThat(values.as(UUID.class)).isEmpty();
		assertThatIllegalArgumentException().isThrownBy(() -> values.as(Object.class));
		RowCondition.Limit<?> limit = ((RowCondition.Compare) rule("{'$lt': 200.5}", null).condition()).limit();
		assertThat(List.of(limit.as(int.class), limit.as(Byte.class), limit.as(Double.class)))
			.map((each) -> List.<Object>of(each.operator(), each.value()))
			.containsExactly(List.of(Operator.LT, 201), List.of(Operator.LTE, (byte) 127), List.of(Operator.LT, 200.5));
		assertThatIllegalArgumentException().isThrownBy(() -> limit.as(LocalDate.class));
	}

	@Test
	void treeHasNoConstantsInsideAndCountsAnUnknownAgainstTheCaller() {
		RowCondition a = new RowCondition.IsNull(List.of("a"));
		RowCondition b = new RowCondition.IsNull(List.of("b"));
		String either = "{'any_of': [{'where': {'a': null}}, {'where': {'b': null}}, {'principals': 'staff'}]}";
		assertThat(tree(RowRules.policy("allow", either))).isEqualTo(new RowCondition.Or(List.of(a, b)));
		for (String unknown : List.of("{'office': 1}",
				"{'not': {'office': 1, 'where': {'a': {'$claim': 'sub'}}}, 'office': 2}")) {
			assertThat(tree(RowRules.policy("allow", unknown))).isEqualTo(RowCondition.Constant.FALSE);
			assertThat(tree(RowRules.policy("allow", "{}"), RowRules.policy("deny", unknown)))
				.isEqualTo(RowCondition.Constant.FALSE);
		}
		assertThat(tree(RowRules.policy("allow", "{'not': {'office': 1, 'where': {'a': null}}}")))
			.isEqualTo(new RowCondition.Not(a));
		assertThat(tree(RowRules.policy("allow", "{'where': {'a': null}}").replace("anyone", "tenant")))
			.isEqualTo(RowCondition.Constant.FALSE);
		assertThat(tree(RowRules.policy("allow", "{}"),
				RowRules.policy("deny", "{'where': {'a': null}}").replace("anyone", "tenant")))
			.isEqualTo(new RowCondition.Not(a));
	}

	/** A query of several types uses one tree for all whose trees are equal. */
	@Test
	void treesAreEqualOnlyIfTheyTestTheSame() {
		List<String> tests = List.of("1", "2", "{'$claim': 'c'}", "{'$lt': 1}", "{'$lt': 2}", "{'$gt': 1}",
				"{'$lt': {'$claim': 'c'}}");
		for (String one : tests) {
			assertThat(tests).filteredOn((other) -> rule(one, 3).condition().equals(rule(other, 3).condition()))
				.containsExactly(one);
		}
	}

	private static RowCondition tree(String... policies) {
		return RowRules.reading(Extensions.absent(List.of("tenant"), List.of("office")), Map.of("sub", "ann"), policies)
			.condition();
	}

	enum Shade {

		DARK {
			@Override
			public String toString() {
				return "night";
			}
		},
		LIGHT

	}

	record Tenant(long number) {

		Tenant {
			if (number < 0) {
				throw new IllegalArgumentException();
			}
		}

	}

	static final class Team {

		private final long number;

		Team(long number) {
			this.number = number;
		}

		@Override
		public String toString() {
			return "Team(number=" + this.number + ")";
		}

	}

	/** Looks as if it were made from its text, but is not. */
	static final class Author {

		private final String login;

		private final int karma = 1;

		Author(String login) {
			this.login = login;
		}

		@Override
		public String toString() {
			return this.login + " (" + this.karma + ")";
		}

	}

	record Login(String text) {

		Login {
			text = text.toLowerCase(Locale.ROOT);
		}

	}

}
