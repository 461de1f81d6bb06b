package dev.gatehouse.policy.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * A random schema with its data, and a source of policies, callers and queries for it.
 */
final class RandomWorld {

	static final List<String> TYPES = List.of("Ant", "Bee", "Cat");

	static final List<String> ROOTS = List.of("one", "ones", "two");

	static final List<String> FIELDS = List.of("x", "y", "next");

	private static final List<String> PRINCIPALS = List.of("anyone", "anyone", "authenticated", "staff", "role:a",
			"role:b", "perm:p", "perm:q", "scope:s", "user:ann");

	final String protect;

	final Set<String> guarded = new TreeSet<>();

	final Set<String> implementers = new TreeSet<>(Set.of("Ant"));

	final Map<String, List<Map<String, Object>>> data = new HashMap<>();

	final StringBuilder schema = new StringBuilder();

	private final Map<String, String> targets = new HashMap<>();

	private final Random random;

	RandomWorld(Random random) {
		this.random = random;
		this.protect = pick(List.of("operations", "annotated", "everything"));
		this.implementers.addAll(some(TYPES));
		boolean onInterface = chance(4);
		this.schema.append("interface Item { x(k: ID): Int" + (onInterface ? " @policy" : "") + " }\ntype Query {");
		for (String root : ROOTS) {
			this.schema.append(" " + root + ": [" + target("Query." + root) + "]"
					+ mark("Query." + root, !this.protect.equals("annotated")));
		}
		for (String type : TYPES) {
			boolean implementer = this.implementers.contains(type);
			boolean whole = chance(6);
			boolean all = whole || this.protect.equals("everything");
			this.schema.append(" }\ntype " + type + (implementer ? " implements Item" : "") + (whole ? " @policy" : "")
					+ " { x(k: ID" + mark(type + ".x.k", false) + "): Int"
					+ mark(type + ".x", all || (implementer && onInterface)) + " y: Int" + mark(type + ".y", all)
					+ " next: " + target(type + ".next") + mark(type + ".next", all));
		}
		this.schema.append(" }");
		ROOTS.forEach((root) -> this.data.put(root, List.of(object("Query." + root, 2), object("Query." + root, 2))));
	}

	private String mark(String coordinate, boolean already) {
		boolean marked = chance(2);
		if (marked || already) {
			this.guarded.add(coordinate);
		}
		return marked ? " @policy" : "";
	}

	private String target(String coordinate) {
		return this.targets.computeIfAbsent(coordinate, (key) -> chance(3) ? "Item" : pick(TYPES));
	}

	private String concrete(String type) {
		return type.equals("Item") ? pick(List.copyOf(this.implementers)) : type;
	}

	private Map<String, Object> object(String coordinate, int depth) {
		String type = concrete(target(coordinate));
		Map<String, Object> object = new HashMap<>(Map.of("type", type, "x", 1, "y", 2));
		object.put("owner", pick(Arrays.asList("ann", "bob", null)));
		object.put("next", (depth > 0) ? object(type + ".next", depth - 1) : null);
		return object;
	}

	Map<String, Object> claims() {
		if (chance(6)) {
			return Map.of();
		}
		Map<String, Object> claims = new HashMap<>(
				Map.of("sub", pick(List.of("ann", "bob")), "roles", some(List.of("a", "b", "staff")), "permissions",
						some(List.of("p", "q")), "scope", some(List.of("s", "t"))));
		if (chance(2)) {
			claims.put("groups", chance(3) ? "g" : some(List.of("g", "h", "gh")));
		}
		return claims;
	}

	Map<String, Object> policy(String effect) {
		Map<String, Object> rules = new TreeMap<>();
		for (int tries = 0; tries < 3 || (rules.isEmpty() && tries < 50); tries++) {
			String key = pick(List.of("*", "query", "ant", "Bee", "CAT", "Item"));
			String section = chance(4) ? "arguments" : "fields";
			String pattern = pick(section.equals("fields") ? List.of("*", "x", "y", "n*t", "one*", "*o*", "two")
					: List.of("*", "x.k"));
			if (isValid(key, section, pattern)) {
				rules.put(key, chance(3) ? Map.of(section, pattern, "query", pick(List.of("one", "one*", "*s", "two")))
						: Map.of(section, List.of(pattern)));
			}
		}
		rules.putIfAbsent("*", Map.of("fields", effect.equals("allow") ? "*" : "*y"));
		if (rules.size() > 1 && !chance(4)) {
			rules.remove("*");
		}
		Map<String, Object> policy = new TreeMap<>(
				Map.of("principal", List.of(pick(PRINCIPALS), pick(PRINCIPALS)), effect, rules));
		if (!chance(3)) {
			policy.put("conditions",
					conditions(2, rules.containsKey("Item"), !rules.containsKey("*") && !rules.containsKey("query")));
		}
		return policy;
	}

	/** Whether start-up accepts the rule: it matches something, and nothing unguarded. */
	private boolean isValid(String key, String section, String pattern) {
		ReferenceModel model = new ReferenceModel(List.of(), this.guarded, this.implementers, Map.of());
		List<String> matched = new ArrayList<>();
		for (String type : List.of("Query", "Ant", "Bee", "Cat")) {
			List<String> members = type.equals("Query") ? ROOTS : FIELDS;
			if (section.equals("arguments")) {
				members = type.equals("Query") ? List.of() : List.of("x.k");
			}
			members.stream()
				.filter((member) -> model.names(key, type, member) && ReferenceModel.glob(pattern, member))
				.forEach((member) -> matched.add(type + "." + member));
		}
		return !matched.isEmpty() && (this.guarded.containsAll(matched) || (key.equals("*") && pattern.contains("*")));
	}

	private Map<String, Object> conditions(int depth, boolean hasArgument, boolean hasParent) {
		Map<String, Object> conditions = new TreeMap<>();
		do {
			switch (this.random.nextInt((depth > 0) ? 12 : 8)) {
				case 0 ->
					conditions.put("claim", Map.of("name", "groups", "includes", chance(2) ? "g" : List.of("g", "h")));
				case 1 -> conditions.put("is_claim_present", "groups");
				case 2 -> conditions.put("principals", List.of(pick(PRINCIPALS), pick(PRINCIPALS)));
				case 3 -> conditions.put("ownedBy", "bob");
				case 4, 5 -> conditions.putAll((hasArgument && chance(2)) ? Map.of("argument", Map.of("name", "k"))
						: Map.of("owner", Map.of("property", "owner")));
				case 6 -> conditions.putAll(hasParent ? Map.of("where", test(pick(List.of("owner", "next.owner"))))
						: Map.of("is_claim_present", "sub"));
				case 7 -> conditions
					.putAll(hasArgument ? Map.of("where_argument", test("k")) : Map.of("is_claim_present", "sub"));
				case 8, 9 -> conditions.put("not", conditions(depth - 1, hasArgument, hasParent));
				default -> conditions.put("any_of", List.of(conditions(depth - 1, hasArgument, hasParent),
						conditions(depth - 1, hasArgument, hasParent)));
			}
		}
		while (chance(4));
		return conditions;
	}

	private Map<String, Object> test(String path) {
		return Collections.singletonMap(path, pick(Arrays.asList(null, "bob", List.of("ann", "bob"),
				Map.of("$claim", "sub"), Map.of("$claim", "missing"), Map.of("$caller", "name"))));
	}

	List<Pick> query() {
		List<String> roots = some(ROOTS);
		return (roots.isEmpty() ? ROOTS : roots).stream()
			.map((root) -> new Pick("Query", root, null, picks(target("Query." + root), 1)))
			.toList();
	}

	private List<Pick> picks(String type, int depth) {
		String on = concrete(type);
		List<Pick> picks = new ArrayList<>(
				List.of(new Pick(type, "x", pick(Arrays.asList("ann", "bob", null)), List.of())));
		if (chance(2)) {
			picks.add(new Pick(on, "y", null, List.of()));
		}
		if (depth > 0 && chance(2)) {
			picks.add(new Pick(on, "next", null, picks(target(on + ".next"), depth - 1)));
		}
		return picks;
	}

	/** Writes the query; in disguise it is shuffled, aliased and moved into fragments. */
	String text(List<Pick> query, boolean disguised) {
		List<String> fragments = new ArrayList<>();
		return text(query, disguised, fragments) + String.join("", fragments);
	}

	private String text(List<Pick> picks, boolean disguised, List<String> fragments) {
		List<String> parts = new ArrayList<>();
		for (Pick pick : picks) {
			String field = (disguised ? "as_" + pick.field() + ": " : "") + pick.field()
					+ ((pick.argument() != null) ? "(k: \"" + pick.argument() + "\")" : "")
					+ (pick.below().isEmpty() ? "" : text(pick.below(), disguised, fragments));
			if (disguised && chance(2)) {
				fragments.add(" fragment F" + fragments.size() + " on " + pick.on() + " { " + field + " }");
				parts.add("...F" + (fragments.size() - 1));
			}
			else {
				parts.add("... on " + pick.on() + " { " + field + " }");
			}
		}
		if (disguised) {
			Collections.shuffle(parts, this.random);
		}
		return " { " + String.join(" ", parts) + " }";
	}

	private boolean chance(int oneIn) {
		return this.random.nextInt(oneIn) == 0;
	}

	private <T> T pick(List<T> values) {
		return values.get(this.random.nextInt(values.size()));
	}

	private List<String> some(List<String> values) {
		return values.stream().filter((value) -> chance(2)).toList();
	}

	/** One selected field, on the type named by {@code on}. */
	record Pick(String on, String field, String argument, List<Pick> below) {
	}

}
