package dev.gatehouse.validation.internal.bind;

import java.beans.ConstructorProperties;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.UUID;

import org.jspecify.annotations.Nullable;

import org.springframework.graphql.data.ArgumentValue;

/**
 * Types to bind to: those that the plan covers, and those that it must leave to Spring.
 */
@SuppressWarnings({ "rawtypes", "ArrayRecordComponent", "UnusedVariable" })
public final class Targets {

	private Targets() {
	}

	/**
	 * Each parameter is a controller's argument.
	 */
	interface Arguments {

		void plain(Line line, Scalars scalars, Wrapped wrapped, Containers containers, Node node, Strict strict,
				Named named, List<Line> lines, Set<Strict> stricts, List<List<Long>> numbers, Optional<Line> optional,
				ArgumentValue<List<Line>> argument, ArgumentValue<Long> number, int primitive, Color color, Code code,
				Object anything, Map<String, Object> map, List<? extends Line> bounded);

		void beans(Lombok bean, List<Lombok> beans, Fussy fussy, Unusual unusual, Child child, Shelf<Line> shelf,
				Shelf<Long> numbers, Shelf<?> unknown, Shelf<List<Color>> nested, Box<Child> children,
				Box<Box<Color>> boxes, Choice<Color, Long> choice, Chain<Long> chain, Growing<Long> growing);

		<L extends Line> void awkward(Bean bean, Mixed mixed, Box<Line> box, Box<Long> number, Odd odd, Holder holder,
				Map<String, Line> typedMap, List untyped, List<?> unknown, Optional<?> maybe, Line[] array,
				Ambiguous ambiguous, Runnable unmakeable, L variable, Optional<Optional<Long>> twice,
				Iterable<Line> iterable, Alike alike, Unresolved unresolved);

	}

	public enum Color {

		RED, GREEN

	}

	public record Line(String itemName, int quantity, Color color) {
	}

	public record Scalars(long id, Long boxedId, double price, boolean active, char letter, BigDecimal amount, UUID key,
			LocalDate day, Code code, Object anything, CharSequence text) {
	}

	public record Wrapped(Optional<String> note, ArgumentValue<Integer> maxCount, ArgumentValue<Line> line,
			Optional<List<Color>> colors, List<Optional<Long>> ids, List<ArgumentValue<String>> words) {
	}

	public record Containers(List<Line> lines, Set<Long> ids, SortedSet<Integer> sorted, EnumSet<Color> colors,
			Collection<Strict> others, LinkedList<String> linked, Map<String, Object> json) {
	}

	public record Node(Long id, Node next, List<Node> children) {
	}

	public record Strict(Integer count, Code code) {

		public Strict {
			if (count == null || count < 0) {
				throw new IllegalArgumentException("count");
			}
		}

	}

	/**
	 * Made from text by a converter, and from a map by its constructor.
	 */
	public record Code(String value) {
	}

	public record Box<T>(T content, List<T> more) {
	}

	public record Odd(List untyped, List<?> unknown, int[] numbers, Map<String, Long> counts) {
	}

	public record Unresolved(String name, Optional<?> maybe) {
	}

	public record Holder(Long id, Bean bean, Box<Color> box, Strict strict) {
	}

	/**
	 * A name resolver can turn one of these names into the other.
	 */
	public record Alike(String itemName, String item_name) {
	}

	static final class Named {

		private final String text;

		@ConstructorProperties({ "firstName", "age" })
		Named(String a, int b) {
			this.text = a + "/" + b;
		}

		@Override
		public String toString() {
			return this.text;
		}

	}

	public static class Bean {

		private @Nullable Long id;

		private @Nullable Line hiddenLine;

		public void setId(Long id) {
			this.id = id;
		}

		@Override
		public String toString() {
			return this.id + "/" + this.hiddenLine;
		}

	}

	public static final class Mixed extends Bean {

		private final int count;

		public Mixed(int count) {
			this.count = count;
		}

		@Override
		public String toString() {
			return this.count + "/" + super.toString();
		}

	}

	public static class Lombok {

		private String itemName;

		private int xCoord;

		private boolean active;

		private Code code;

		private List<Line> lines;

		private Optional<Long> limit;

		private Strict strict;

		public String getItemName() {
			return this.itemName;
		}

		public void setItemName(String itemName) {
			this.itemName = itemName;
		}

		public int getXCoord() {
			return this.xCoord;
		}

		public void setXCoord(int xCoord) {
			this.xCoord = xCoord;
		}

		public boolean isActive() {
			return this.active;
		}

		public void setActive(boolean active) {
			this.active = active;
		}

		public Code getCode() {
			return this.code;
		}

		public void setCode(Code code) {
			this.code = code;
		}

		public List<Line> getLines() {
			return this.lines;
		}

		public void setLines(List<Line> lines) {
			this.lines = lines;
		}

		public Optional<Long> getLimit() {
			return this.limit;
		}

		public void setLimit(Optional<Long> limit) {
			this.limit = limit;
		}

		public Strict getStrict() {
			return this.strict;
		}

		public void setStrict(Strict strict) {
			this.strict = strict;
		}

	}

	/**
	 * Notes the order of its setters, which throw, return the object or are overloaded.
	 */
	static class Fussy {

		private final transient List<String> calls = new ArrayList<>();

		private final Long id;

		private String text = "default";

		private Integer count;

		private ArgumentValue<String> note;

		private Map<String, Object> json;

		private CharSequence label;

		Fussy(Long id) {
			this.id = id;
		}

		public void setId(Long id) {
			this.calls.add("id");
		}

		public Fussy setText(String text) {
			this.calls.add("text");
			this.text = text;
			return this;
		}

		public void setCount(Integer count) {
			this.calls.add("count");
			if (count < 0) {
				throw new IllegalArgumentException("count");
			}
			this.count = count;
		}

		public void setLabel(CharSequence label) {
			this.calls.add("label");
		}

		public void setLabel(Code label) {
			this.calls.add("code");
		}

		public void setNote(ArgumentValue<String> note) {
			this.note = note;
		}

		public void setJson(Map<String, Object> json) {
			this.json = json;
		}

	}

	public static class Unusual {

		private int[] numbers;

		private String readOnly;

		public void setNumbers(int[] numbers) {
			this.numbers = numbers;
		}

		public String getReadOnly() {
			return this.readOnly;
		}

	}

	public abstract static class Parent<I, E extends Enum<E>> {

		private I id;

		private E color;

		private List<E> colors;

		private String name;

		public I getId() {
			return this.id;
		}

		public void setId(I id) {
			this.id = id;
		}

		public E getColor() {
			return this.color;
		}

		public void setColor(E color) {
			this.color = color;
		}

		public List<E> getColors() {
			return this.colors;
		}

		public void setColors(List<E> colors) {
			this.colors = colors;
		}

		public String getName() {
			return this.name;
		}

		public void setName(String name) {
			this.name = name;
		}

	}

	public static class Child extends Parent<Long, Color> {

		private Line line;

		public void setLine(Line line) {
			this.line = line;
		}

	}

	public static class Shelf<T> {

		private T first;

		private List<T> rest;

		private Optional<T> spare;

		public T getFirst() {
			return this.first;
		}

		public void setFirst(T first) {
			this.first = first;
		}

		public List<T> getRest() {
			return this.rest;
		}

		public void setRest(List<T> rest) {
			this.rest = rest;
		}

		public Optional<T> getSpare() {
			return this.spare;
		}

		public void setSpare(Optional<T> spare) {
			this.spare = spare;
		}

	}

	public record Choice<E extends Enum<E>, N extends Number>(E color, N number, Set<E> others) {
	}

	public record Chain<T>(List<T> values, Chain<T> next) {
	}

	public record Growing<T>(List<T> values, Growing<List<T>> next) {
	}

	static final class Ambiguous {

		Ambiguous(String text) {
		}

		Ambiguous(int number) {
		}

	}

	@SuppressWarnings("serial")
	public static final class Tree extends ArrayList<Tree> {

	}

}
