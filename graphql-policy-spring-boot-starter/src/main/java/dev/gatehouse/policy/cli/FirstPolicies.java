package dev.gatehouse.policy.cli;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;

import dev.gatehouse.policy.GraphQlPolicyProperties;
import dev.gatehouse.policy.internal.compile.GuardedElement;
import dev.gatehouse.policy.internal.compile.GuardedSchema;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.JsonText;
import graphql.schema.GraphQLObjectType;
import graphql.schema.GraphQLSchema;

/**
 * The texts of a first policy file and its test table. They name each field, so that one
 * which is added later stays closed, and they comment in {@code description}, so that any
 * JSON tool reads them.
 */
final class FirstPolicies {

	static final String JSON_SCHEMA = "graphql-policy.schema.json";

	private static final int LINE = 80;

	private final Map<Entry, List<GuardedElement>> entries = new EnumMap<>(Entry.class);

	private final List<String> staffRoles;

	FirstPolicies(GuardedSchema schema) {
		GraphQlPolicyProperties onlyMarks = new GraphQlPolicyProperties();
		onlyMarks.setProtect(GraphQlPolicyProperties.Protect.ANNOTATED);
		onlyMarks.setGuard(schema.properties().getGuard());
		GuardedSchema marked = new GuardedSchema(schema.schema(), onlyMarks);
		for (GuardedElement element : schema.elements()) {
			if (element.guarded() && !element.isMadeUp()) {
				this.entries.computeIfAbsent(entry(element, marked), (entry) -> new ArrayList<>()).add(element);
			}
		}
		this.staffRoles = schema.properties().getStaffRoles();
		if (this.entries.isEmpty()) {
			throw new BadInputException("Nothing in the schema is guarded, so there is nothing to grant. "
					+ "Mark a field with @policy, or change graphql.policy.protect.");
		}
	}

	private static Entry entry(GuardedElement element, GuardedSchema marked) {
		if (element.kind() == GuardedElement.Kind.ROW) {
			return Entry.ROWS;
		}
		if (element.root()) {
			GraphQLSchema schema = marked.schema();
			GraphQLObjectType type = schema.getObjectType(element.type());
			return schema.getQueryType().equals(type) ? Entry.QUERIES
					: Objects.equals(schema.getMutationType(), type) ? Entry.MUTATIONS : Entry.SUBSCRIPTIONS;
		}
		GuardedElement mark = marked.element(element.type(), element.member());
		return (mark != null && mark.guarded()) ? Entry.MARKED_FIELDS : Entry.OTHER_FIELDS;
	}

	boolean grantsToStaff() {
		return this.entries.keySet().stream().anyMatch((entry) -> entry.forStaff);
	}

	String policies() {
		List<String> policies = new ArrayList<>();
		this.entries.forEach((entry, elements) -> policies.add("""
				{
				  "id": "%s",
				  "description": %s,
				  "principal": "%s",
				  "allow": %s
				}""".formatted(entry.id(), JsonText.write(entry.comment), entry.forStaff ? "staff" : "authenticated",
				nested(rules(elements)))));
		return "{\n  \"$schema\": \"%s\",\n  \"policies\": %s\n}\n".formatted(JSON_SCHEMA,
				nested(block("[", policies, "]")));
	}

	private static String rules(List<GuardedElement> elements) {
		Map<String, Map<String, List<String>>> byType = new LinkedHashMap<>();
		for (GuardedElement element : elements) {
			byType.computeIfAbsent(element.type(), (type) -> new LinkedHashMap<>())
				.computeIfAbsent(key(element), (key) -> new ArrayList<>())
				.add(element.member());
		}
		List<String> rules = new ArrayList<>();
		byType.forEach((type, keys) -> rules.add("\"" + type + "\": " + block("{",
				keys.entrySet().stream().map((key) -> "\"" + key.getKey() + "\": " + names(key.getValue())).toList(),
				"}")));
		return block("{", rules, "}");
	}

	private static String key(GuardedElement element) {
		return switch (element.kind()) {
			case ARGUMENT -> "arguments";
			case ROW -> "rows";
			default -> "fields";
		};
	}

	String tests() {
		List<String> tests = new ArrayList<>();
		this.entries.forEach((entry, elements) -> {
			for (String subject : subjects(elements)) {
				if (!entry.forStaff || !this.staffRoles.isEmpty()) {
					tests.add(
							block("{",
									List.of(entry.forStaff ? "\"caller\": \"staff\"" : "\"caller\": \"member\"",
											subject, "\"expect\": \"allow\"", "\"policy\": \"" + entry.id() + "\""),
									"}"));
				}
				tests.add(block("{", List.of(
						entry.forStaff ? "\"caller\": [\"anonymous\", \"member\"]" : "\"caller\": \"anonymous\"",
						subject, "\"expect\": \"deny\""), "}"));
			}
		});
		String staff = grantsToStaff()
				? ", \"staff\": {\"roles\": " + names(this.staffRoles.stream().limit(1).toList()) + "}" : "";
		return "{\n  \"callers\": {\"member\": {}%s},\n  \"tests\": %s\n}\n".formatted(staff,
				nested(block("[", tests, "]")));
	}

	/** The keys that say what a test is about, for each test. */
	private static List<String> subjects(List<GuardedElement> elements) {
		if (elements.get(0).kind() == GuardedElement.Kind.ROW) {
			Map<String, List<String>> actions = elements.stream()
				.collect(Collectors.groupingBy(GuardedElement::type, TreeMap::new,
						Collectors.mapping(GuardedElement::member, Collectors.toList())));
			return actions.entrySet()
				.stream()
				.map((type) -> "\"rows\": \"" + type.getKey() + "\", \"action\": " + names(type.getValue()))
				.toList();
		}
		return List.of("\"field\": " + names(elements.stream().map(GuardedElement::coordinate).toList()));
	}

	private static String names(List<String> names) {
		return block("[", names.stream().map(JsonText::write).toList(), "]");
	}

	/** On one line if that is short, else with a line for each item. */
	private static String block(String open, List<String> items, String close) {
		String line = open + String.join(", ", items) + close;
		return (line.length() <= LINE && !line.contains("\n")) ? line
				: open + nested("\n" + String.join(",\n", items)) + "\n" + close;
	}

	private static String nested(String text) {
		return text.replace("\n", "\n  ");
	}

	private enum Entry {

		QUERIES(false,
				"Whoever is signed in may run these queries. "
						+ "Move public ones to a policy with the principal anyone."),

		MUTATIONS(false, "Whoever is signed in may run these mutations. "
				+ "Move signing in and registering to a policy for anyone, and the rest to role:NAME or perm:NAME."),

		SUBSCRIPTIONS(false, "Whoever is signed in may start these subscriptions."),

		OTHER_FIELDS(false, "These need a grant because graphql.policy.protect is everything."),

		MARKED_FIELDS(true, "These are marked, so only staff may use them until you name who else may."),

		ROWS(true, "Only staff may see and change these rows. "
				+ "Give others theirs in a policy with a where or owner condition.");

		private final boolean forStaff;

		private final String comment;

		Entry(boolean forStaff, String comment) {
			this.forStaff = forStaff;
			this.comment = comment;
		}

		String id() {
			return name().toLowerCase(Locale.ROOT).replace('_', '-');
		}

	}

}
