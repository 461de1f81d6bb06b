package dev.gatehouse.policy.internal.file;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Parses JSON as people save it, and reports every fault as a problem. */
public final class JsonReader {

	private static final int MAX_DEPTH = 128;

	private static final int MAX_VALUES = 1_000_000;

	private static final int MAX_HELD = 100_000;

	// Most objects have a few keys, which are searched sooner than they are indexed.
	private static final int FEW_KEYS = 8;

	private static final JsonFactory FACTORY = JsonFactory.builder()
		.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS,
				JsonReadFeature.ALLOW_TRAILING_COMMA)
		.disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
		.build();

	private final String file;

	private final JsonParser parser;

	private final Problems problems;

	private final @Nullable Consumer<Json> policies;

	private int values;

	/** The values in memory: those of one policy, where policies are handed on. */
	private int held;

	private JsonReader(String file, JsonParser parser, Problems problems, @Nullable Consumer<Json> policies) {
		this.file = file;
		this.parser = parser;
		this.problems = problems;
		this.policies = policies;
	}

	/** Returns the file's one value, or null after reporting why there is none. */
	public static @Nullable Json read(PolicyFile file, Problems problems) {
		return read(file, problems, null);
	}

	/**
	 * Hands each policy to the consumer instead of keeping it in the result, so that a
	 * large file is never in memory as a tree.
	 */
	static @Nullable Json read(PolicyFile file, Problems problems, @Nullable Consumer<Json> policies) {
		CharBuffer text = file.text(problems);
		if (text == null) {
			return null;
		}
		try (JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), text.array(), 0, text.limit())) {
			return new JsonReader(file.name(), parser, problems, policies).document();
		}
	}

	private @Nullable Json document() {
		try {
			if (this.parser.nextToken() == null) {
				throw new Refusal(Position.of(this.file), "The file is empty. Write [] for a file with no entries.");
			}
			Json root = value(0, true);
			if (this.parser.nextToken() != null) {
				throw new Refusal(here(), "More follows the end of the top-level value. Put all entries in one list.");
			}
			return root;
		}
		catch (Refusal ex) {
			this.problems.add(ex.problem.position(), ex.problem.message());
		}
		catch (JacksonException ex) {
			TokenStreamLocation location = (ex.getLocation() != null) ? ex.getLocation()
					: this.parser.currentLocation();
			this.problems.add(position(location), "Not valid JSON: " + withoutParserAdvice(ex.getOriginalMessage()));
		}
		catch (NumberFormatException ex) {
			this.problems.add(here(), "The number is out of range.");
		}
		return null;
	}

	private static String withoutParserAdvice(String message) {
		return Text.oneLine(message.replaceFirst(
				"(?s)(: enable `|, from `| \\(consider enabling| \\((for \\w+ starting|start marker) at| \\(?\\[Source).*",
				""));
	}

	private Json value(int depth, boolean holdsPolicies) {
		Position position = here();
		if (depth > MAX_DEPTH) {
			throw new Refusal(position,
					"Nested too deeply. Conditions may be nested " + ConditionReader.MAX_DEPTH + " deep.");
		}
		if (++this.values > MAX_VALUES) {
			throw new Refusal(position,
					"The file holds more than the limit of a million values. Split it into several files.");
		}
		if (this.policies != null && ++this.held > MAX_HELD) {
			throw new Refusal(position,
					"The policy holds more than the limit of 100,000 values. Split it into several policies.");
		}
		return switch (this.parser.currentToken()) {
			case START_OBJECT -> members(position, depth);
			case START_ARRAY -> (holdsPolicies && this.policies != null) ? handOn(position, depth, this.policies)
					: items(position, depth);
			case VALUE_STRING -> new Json.Scalar(position, this.parser.getString());
			case VALUE_NUMBER_INT -> new Json.Scalar(position, this.parser.getNumberValue());
			case VALUE_NUMBER_FLOAT -> new Json.Scalar(position, this.parser.getDecimalValue());
			case VALUE_TRUE, VALUE_FALSE -> new Json.Scalar(position, this.parser.getBooleanValue());
			default -> new Json.Scalar(position, null);
		};
	}

	private Json members(Position position, int depth) {
		List<Json.Member> members = new ArrayList<>(2);
		Map<String, Json.Member> index = null;
		while (this.parser.nextToken() != JsonToken.END_OBJECT) {
			Name key = new Name(this.parser.currentName(), here());
			this.parser.nextToken();
			Json.Member member = new Json.Member(key, value(depth + 1, depth == 0 && key.text().equals("policies")));
			Json.Member first = (index != null) ? index.putIfAbsent(key.text(), member)
					: Json.Members.find(members, key.text());
			if (first != null) {
				this.problems.add(key.position(), "Duplicate key " + Text.quote(key.text()) + "; the first is on line "
						+ first.key().position().line() + ". Merge the two.");
			}
			else {
				members.add(member);
			}
			if (index == null && members.size() > FEW_KEYS) {
				index = byKey(members);
			}
		}
		return new Json.Members(position, members);
	}

	private static Map<String, Json.Member> byKey(List<Json.Member> members) {
		Map<String, Json.Member> index = new HashMap<>();
		members.forEach((member) -> index.put(member.key().text(), member));
		return index;
	}

	private Json items(Position position, int depth) {
		List<Json> items = new ArrayList<>(2);
		while (this.parser.nextToken() != JsonToken.END_ARRAY) {
			items.add(value(depth + 1, false));
		}
		return new Json.Items(position, items);
	}

	private Json handOn(Position position, int depth, Consumer<Json> consumer) {
		int before = this.held;
		while (this.parser.nextToken() != JsonToken.END_ARRAY) {
			consumer.accept(value(depth + 1, false));
			this.held = before;
		}
		return new Json.Items(position, List.of());
	}

	private Position here() {
		return position(this.parser.currentTokenLocation());
	}

	private Position position(TokenStreamLocation location) {
		return new Position(this.file, Math.max(1, location.getLineNr()), Math.max(1, location.getColumnNr()));
	}

	@SuppressWarnings("serial")
	private static final class Refusal extends RuntimeException {

		private final transient Problem problem;

		Refusal(Position position, String message) {
			super(message, null, false, false);
			this.problem = new Problem(position, message);
		}

	}

}
