package dev.gatehouse.policy.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Seeded rules, callers and data for the type {@code Story}. Values come from small sets,
 * so that they often meet. Properties are often null, and claims missing or of the wrong
 * type.
 */
public final class RandomRows {

	/** The request's time, around which the data lies. */
	public static final Instant NOW = Instant.parse("2030-01-01T00:00:00Z");

	/** The actions that the rules use. The last must be declared on the type. */
	public static final List<String> ACTIONS = List.of("read", "update", "delete", "publish");

	private static final List<String> TEXTS = List.of("ann", "bob", "Ann", "editor", "7", "");

	private static final List<String> TEAMS = List.of("aaaaaaaa-0000-4000-8000-000000000001",
			"bbbbbbbb-0000-4000-8000-000000000002");

	private final Random random;

	private final List<Writer> writers = new ArrayList<>();

	private final List<Story> stories = new ArrayList<>();

	public RandomRows(long seed) {
		this.random = new Random(seed);
		for (long id = 1; id <= 8; id++) {
			this.writers.add(writer(id));
		}
		for (long id = 1; id <= 30; id++) {
			this.stories.add(story(id));
		}
	}

	/** The writers, each after its mentor. */
	public List<Writer> writers() {
		return this.writers;
	}

	public List<Story> stories() {
		return this.stories;
	}

	private Writer writer(long id) {
		Writer writer = new Writer();
		writer.id = id;
		writer.login = orNull(pick(TEXTS));
		writer.karma = orNull(small());
		writer.mentor = this.writers.isEmpty() ? null : orNull(pick(this.writers));
		writer.badges.addAll(several(0, () -> pick(TEXTS)));
		return writer;
	}

	private Story story(long id) {
		Story story = new Story();
		story.id = id;
		story.title = orNull(pick(TEXTS));
		story.status = orNull(one(Story.Status.values()));
		story.tenant = orNull((long) small());
		story.views = orNull(small());
		story.price = orNull(BigDecimal.valueOf(50L * small(), 2));
		story.flagged = orNull(this.random.nextBoolean());
		story.team = orNull(UUID.fromString(pick(TEAMS)));
		story.created = orNull(time());
		story.due = orNull(date());
		// JPA reads an embeddable whose columns are all null as null.
		Story.Place place = new Story.Place();
		place.city = orNull(pick(TEXTS));
		place.zip = orNull(small());
		story.place = (place.city != null || place.zip != null) ? orNull(place) : null;
		story.author = orNull(pick(this.writers));
		story.editors.addAll(several(0, () -> pick(this.writers)));
		story.tags.addAll(several(0, () -> pick(TEXTS)));
		return story;
	}

	/** A token's claims, with "sub" and "roles"; empty for a caller who is anonymous. */
	public Map<String, Object> claims() {
		Map<String, Object> claims = new LinkedHashMap<>();
		if (this.random.nextInt(8) > 0) {
			claims.put("sub", one("ann", "bob", "Ann", "7"));
			claims.put("roles", several(0, () -> one("editor", "DRAFT", "ann")));
			claims.put("num", one(small(), "" + small(), 1.5, "1.0", "0x1", "01", "abc", 3_000_000_000L, true,
					List.of(small(), "" + small(), "x"), List.of()));
			claims.put("text", one(pick(TEXTS), "PUBLISHED", "draft", 7, several(0, () -> pick(TEXTS)),
					List.of("DRAFT", "ARCHIVED", "GONE")));
			claims.put("uuid", one(pick(TEAMS), pick(TEAMS).toUpperCase(Locale.ROOT), "1-1-1-1-1", TEAMS));
			claims.put("when", one(time().toString(), date().toString(), "2030-01-01T02:00:00+02:00", "soon", 5));
			claims.put("flag", one(true, false, "true", "yes", 1));
			Stream.of("num", "text", "uuid", "when", "flag").filter((name) -> chance(5)).forEach(claims::remove);
		}
		return claims;
	}

	/** A policy file, as JSON values, with rules on rows only. */
	public List<Map<String, Object>> policies() {
		List<Map<String, Object>> policies = new ArrayList<>();
		several(1, () -> policy("allow")).forEach(policies::add);
		several(0, () -> policy("deny")).stream().limit(2).forEach(policies::add);
		Collections.shuffle(policies, this.random);
		return policies;
	}

	private Map<String, Object> policy(String effect) {
		Map<String, Object> policy = new LinkedHashMap<>();
		policy.put("principal", one("anyone", "anyone", "anyone", "authenticated", List.of("role:editor", "user:bob")));
		if (!chance(effect.equals("allow") ? 8 : 30)) {
			policy.put("conditions", conditions(2));
		}
		policy.put(effect, Map.of(one("Story", "Story", "*"),
				Map.of("rows", one("*", "*", "read", List.of("read", pick(ACTIONS.subList(1, 4))), pick(ACTIONS)))));
		return policy;
	}

	private Map<String, Object> conditions(int depth) {
		Map<String, Object> conditions = new LinkedHashMap<>();
		do {
			switch (this.random.nextInt((depth > 0) ? 12 : 7)) {
				case 0 -> conditions.put("owner", one(Map.of("property", "author.login"), owner("tenant", "num"),
						owner("team", "uuid"), owner("status", "text")));
				case 1 ->
					conditions.putAll(one(Map.of("is_claim_present", "num"), Map.of("principals", "role:editor")));
				case 7, 8, 9 -> conditions.put("not", conditions(depth - 1));
				case 10, 11 -> conditions.put("any_of", several(1, () -> conditions(depth - 1)));
				default -> conditions.put("where", where());
			}
		}
		while (chance(6));
		return conditions;
	}

	private static Map<String, Object> owner(String property, String claim) {
		return new TreeMap<>(Map.of("property", property, "claim", claim));
	}

	/** The value of a {@code where} on a story. */
	public Map<String, Object> where() {
		Map<String, Object> tests = new LinkedHashMap<>();
		do {
			switch (this.random.nextInt(15)) {
				case 0 -> tests.put(one("title", "place.city"), textTest());
				case 1 -> tests.put("status", equality(() -> one(Story.Status.values()).name(), "text"));
				case 2, 3 -> tests.put(one("tenant", "views", "place.zip", "id"), numberTest(this::small));
				case 4 -> tests.put("price", numberTest(() -> one(0, 0.5, 1, new BigDecimal("1.500"))));
				case 5 -> tests.put("flagged", equality(this.random::nextBoolean, "flag"));
				case 6 -> tests.put("team", equality(() -> pick(TEAMS), "uuid"));
				case 7 -> tests.put("created", timeTest(() -> time().toString()));
				case 8 -> tests.put("due", timeTest(() -> date().toString()));
				case 9 -> tests.put(one("author", "place"), null);
				case 10 -> tests.put("tags", elements(textTest()));
				case 11, 12 -> tests.put("editors", elements(writerTests("")));
				default -> tests.putAll(writerTests("author."));
			}
		}
		while (chance(6));
		return tests;
	}

	private Map<String, Object> writerTests(String prefix) {
		Map<String, Object> tests = new LinkedHashMap<>();
		do {
			String path = chance(4) ? prefix + "mentor." : prefix;
			switch (this.random.nextInt(6)) {
				case 0, 1 -> tests.put(path + one("karma", "id"), numberTest(this::small));
				case 2 -> tests.put(path + "mentor", null);
				case 3 -> tests.put(path + "badges", elements(textTest()));
				default -> tests.put(path + "login", textTest());
			}
		}
		while (chance(3));
		return tests;
	}

	private Object elements(Object test) {
		return Collections.singletonMap(one("$some", "$every"), test);
	}

	private Object textTest() {
		return chance(3) ? Map.of("$caller", one("name", "roles")) : equality(() -> pick(TEXTS), one("text", "sub"));
	}

	private Object numberTest(Supplier<Object> literal) {
		return chance(2) ? equality(literal, "num")
				: limits(() -> one(literal.get(), 1.5, -0.5, 3_000_000_000L, Map.of("$claim", "num")));
	}

	private Object timeTest(Supplier<Object> literal) {
		return chance(4) ? equality(literal, "when") : limits(
				() -> one(literal.get(), Map.of("$now", one("P0D", "-P1D", "PT36H")), Map.of("$claim", "when")));
	}

	private Object equality(Supplier<Object> literal, String claim) {
		return one(literal.get(), several(1, literal), null, Map.of("$claim", claim), Map.of("$claim", claim));
	}

	private Object limits(Supplier<Object> limit) {
		Map<String, Object> limits = new LinkedHashMap<>();
		do {
			limits.put(one("$lt", "$lte", "$gt", "$gte"), limit.get());
		}
		while (chance(4));
		return limits;
	}

	private int small() {
		return this.random.nextInt(4);
	}

	private Instant time() {
		return NOW.plus(Duration.ofDays(small() - 1));
	}

	private LocalDate date() {
		return LocalDate.of(2029, 12, 31).plusDays(small());
	}

	private boolean chance(int oneIn) {
		return this.random.nextInt(oneIn) == 0;
	}

	private <T> T orNull(T value) {
		return chance(4) ? null : value;
	}

	private <T> List<T> several(int least, Supplier<T> item) {
		return Stream.generate(item).limit(least + this.random.nextInt(4 - least)).toList();
	}

	private <T> T pick(List<T> values) {
		return values.get(this.random.nextInt(values.size()));
	}

	@SafeVarargs
	@SuppressWarnings("varargs")
	private <T> T one(T... values) {
		return pick(Arrays.asList(values));
	}

}
