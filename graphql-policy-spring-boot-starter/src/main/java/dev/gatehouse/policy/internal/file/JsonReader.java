package dev.gatehouse.policy.internal.file;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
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

	private static final JsonFactory FACTORY = JsonFactory.builder()
		.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS,
				JsonReadFeature.ALLOW_TRAILING_COMMA)
		.disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
		.build();

	private final String file;

	private final JsonParser parser;

	private final Problems problems;

	private final @Nullable Consumer<JsonReader> policies;

	private int depth;

	private int values;

	/** The values in memory: those of one policy, where policies are handed on. */
	private int held;

	private JsonReader(String file, JsonParser parser, Problems problems, @Nullable Consumer<JsonReader> policies) {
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
	 * Leaves the policies out of the result, so that a large file is never in memory as a
	 * tree. The consumer is called at the start of each, and must read it to its end.
	 */
	static @Nullable Json read(PolicyFile file, Problems problems, @Nullable Consumer<JsonReader> policies) {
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
			Json root = value(true);
			if (this.parser.nextToken() != null) {
				throw new Refusal(here(), "More follows the end of the top-level value. Put all entries in one list.");
			}
			return root;
		}
		catch (Refusal ex) {
			this.problems.add(ex.problem);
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

	boolean isAt(JsonToken token) {
		return this.parser.currentToken() == token;
	}

	/** Goes into the object or list that starts here, and returns its position. */
	Position enter() {
		Position position = count();
		this.depth++;
		return position;
	}

	/**
	 * Moves to the value of the object's next key, which the caller must read. Returns
	 * null at the object's end. A repeated key is reported and passed over.
	 */
	@Nullable Name nextKey(Keys seen) {
		while (this.parser.nextToken() != JsonToken.END_OBJECT) {
			Name key = new Name(this.parser.currentName(), here());
			this.parser.nextToken();
			Name first = seen.add(key);
			if (first == null) {
				return key;
			}
			value(holdsPolicies(key));
			this.problems.add(key.position(), "Duplicate key " + Text.quote(key.text()) + "; the first is on line "
					+ first.position().line() + ". Merge the two.");
		}
		this.depth--;
		return null;
	}

	/** Moves to the list's next item, which the caller must read; false at its end. */
	boolean nextItem() {
		if (this.parser.nextToken() != JsonToken.END_ARRAY) {
			return true;
		}
		this.depth--;
		return false;
	}

	/** Reads the string that is here. */
	Name string() {
		Position position = count();
		return new Name(this.parser.getString(), position);
	}

	private boolean holdsPolicies(Name key) {
		return this.depth == 1 && key.text().equals("policies");
	}

	/** Reads the value that starts here. */
	Json value() {
		return value(false);
	}

	private Json value(boolean holdsPolicies) {
		return switch (this.parser.currentToken()) {
			case START_OBJECT -> members();
			case START_ARRAY -> items(holdsPolicies ? this.policies : null);
			case VALUE_STRING -> new Json.Scalar(count(), this.parser.getString());
			case VALUE_NUMBER_INT -> new Json.Scalar(count(), this.parser.getNumberValue());
			case VALUE_NUMBER_FLOAT -> new Json.Scalar(count(), this.parser.getDecimalValue());
			case VALUE_TRUE, VALUE_FALSE -> new Json.Scalar(count(), this.parser.getBooleanValue());
			default -> new Json.Scalar(count(), null);
		};
	}

	private Json members() {
		Position position = enter();
		List<Json.Member> members = new ArrayList<>();
		Keys seen = new Keys();
		for (Name key = nextKey(seen); key != null; key = nextKey(seen)) {
			members.add(new Json.Member(key, value(holdsPolicies(key))));
		}
		return new Json.Members(position, members);
	}

	private Json items(@Nullable Consumer<JsonReader> consumer) {
		Position position = enter();
		List<Json> items = new ArrayList<>(2);
		int before = this.held;
		while (nextItem()) {
			if (consumer != null) {
				consumer.accept(this);
				this.held = before;
			}
			else {
				items.add(value(false));
			}
		}
		return new Json.Items(position, items);
	}

	/** Counts the value that starts here against the limits, and returns its position. */
	private Position count() {
		Position position = here();
		if (this.depth > MAX_DEPTH) {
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
		return position;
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
