package dev.gatehouse.policy.internal.file;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

import org.jspecify.annotations.Nullable;

/** A JSON value that knows where it was written. */
public sealed interface Json {

	Position position();

	/** The value as unmodifiable maps, lists, strings, numbers and booleans. */
	@Nullable Object plain();

	/** An object, without its duplicate keys. */
	record Members(Position position, List<Member> members) implements Json {

		/** Searches the members, so it is for a few fixed keys. */
		public @Nullable Json get(String key) {
			for (Member member : this.members) {
				if (member.key().text().equals(key)) {
					return member.value();
				}
			}
			return null;
		}

		@Override
		public Object plain() {
			Map<String, @Nullable Object> map = new LinkedHashMap<>();
			this.members.forEach((member) -> map.put(member.key().text(), member.value().plain()));
			return Collections.unmodifiableMap(map);
		}

	}

	/** An array. */
	record Items(Position position, List<Json> items) implements Json {

		@Override
		public Object plain() {
			return this.items.stream().map(Json::plain).toList();
		}

	}

	/** A string, number, boolean or null. */
	record Scalar(Position position, @Nullable Object plain) implements Json {
	}

	/** One key of an object, with its value. */
	record Member(Name key, Json value) {
	}

}
