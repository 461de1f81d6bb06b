package dev.gatehouse.policy.internal.value;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import dev.gatehouse.policy.internal.file.Json;
import dev.gatehouse.policy.internal.file.Operand;
import dev.gatehouse.policy.internal.file.PathTest;
import dev.gatehouse.policy.internal.file.Position;
import dev.gatehouse.policy.internal.file.Problem;
import dev.gatehouse.policy.internal.file.Text;
import org.jspecify.annotations.Nullable;

/** How well one test's paths, literals and operators fit one type. */
public final class PathFit {

	private final List<Problem> misfits = new ArrayList<>();

	private final List<Problem> computed = new ArrayList<>();

	public PathFit(PathTest test, ValueShape shape) {
		check(test, shape);
	}

	public List<Problem> misfits() {
		return this.misfits;
	}

	/** The properties on the way that an entity has but does not store. */
	public List<Problem> computed() {
		return this.computed;
	}

	private void check(PathTest test, ValueShape start) {
		ValueShape shape = follow(test, start);
		if (shape == null || shape instanceof ValueShape.Unknown || test instanceof PathTest.IsNull
				|| (shape instanceof ValueShape.OfClass known && known.isOpen()
						&& !(test instanceof PathTest.Elements))) {
			return;
		}
		String what = (test.path().isEmpty() ? "The element" : Text.quote(String.join(".", test.path()))) + " is ";
		ValueShape element = shape.element();
		ValueType value = shape.value();
		if (test instanceof PathTest.Elements elements) {
			if (element == null) {
				misfit(test.position(), what + "of the type " + shape.name() + ", not a collection. Test it without "
						+ (elements.every() ? "\"$every\"." : "\"$some\"."));
			}
			else {
				elements.tests().forEach((each) -> check(each, element));
			}
		}
		else if (element != null) {
			misfit(test.position(), what + "a collection. Put the test under \"$some\" or \"$every\".");
		}
		else if (shape instanceof ValueShape.Recoded) {
			misfit(test.position(), what + "of the enum " + shape.name()
					+ ", which is wired to values other than its names. Guard its values with @policy instead.");
		}
		else if (value == null) {
			misfit(test.position(), what + "of the type " + shape.name()
					+ ", which is not one value. Go on to one of its properties." + Text.suggest("", shape.members()));
		}
		else if (test instanceof PathTest.Compares compares) {
			checkLimit(compares, what, shape, value);
		}
		else if (((PathTest.Equals) test).operand() instanceof Operand.Literals literals) {
			literals.values().forEach((literal) -> checkLiteral(literal, what, shape, value));
		}
	}

	private @Nullable ValueShape follow(PathTest test, ValueShape start) {
		ValueShape shape = start;
		for (int i = 0; i < test.path().size() && !(shape instanceof ValueShape.Unknown); i++) {
			String step = test.path().get(i);
			if (shape.element() != null) {
				String rest = String.join(".", test.path().subList(i, test.path().size()));
				misfit(test.position(), "The path crosses a collection before " + Text.quote(step)
						+ ". End it there, and write {\"$some\": {" + Text.quote(rest) + ": ...}} or \"$every\".");
				return null;
			}
			ValueShape member = shape.member(step);
			if (member == null) {
				misfit(test.position(), "Unknown " + ((shape instanceof ValueShape.Inputs) ? "input" : "property")
						+ " of " + shape.name() + " " + Text.quote(step) + "." + Text.suggest(step, shape.members()));
				return null;
			}
			if (shape instanceof ValueShape.OfClass known && known.computes(step)) {
				this.computed.add(new Problem(test.position(), shape.name() + " does not store " + Text.quote(step)
						+ ", so the rule cannot go into a query, and its getter may load. Test a stored property."));
			}
			shape = member;
		}
		return shape;
	}

	private void checkLimit(PathTest.Compares test, String what, ValueShape shape, ValueType value) {
		if (!value.isOrdered()) {
			misfit(test.position(), what + "of the type " + shape.name()
					+ ". Only numbers, dates and times are less or greater; give it a value or a list of values.");
		}
		else if (test.operand() instanceof Operand.Now && !value.admitsLimit(Instant.EPOCH)) {
			misfit(test.position(), what + "of the type " + shape.name() + ", and \"$now\" is a time. Give a number.");
		}
		else if (test.operand() instanceof Operand.Literals literals) {
			literals.values()
				.stream()
				.filter((literal) -> !value.admitsLimit(Objects.requireNonNull(literal.plain())))
				.forEach((literal) -> wrongLiteral(literal, what, shape, value));
		}
	}

	private void checkLiteral(Json literal, String what, ValueShape shape, ValueType value) {
		Object given = Objects.requireNonNull(literal.plain());
		Object converted = value.convert(given);
		if (!shape.constants().isEmpty() && !shape.constants().contains(given.toString())) {
			misfit(literal.position(), "Unknown value of " + shape.name() + " " + Text.quote(given.toString()) + "."
					+ Text.suggest(given.toString(), shape.constants()));
		}
		else if (converted == null
				|| (converted instanceof String && !(given instanceof String) && !shape.name().equals("ID"))) {
			wrongLiteral(literal, what, shape, value);
		}
	}

	private void wrongLiteral(Json literal, String what, ValueShape shape, ValueType value) {
		String given = String.valueOf(literal.plain());
		misfit(literal.position(), what + "of the type " + shape.name() + ", which " + Text.quote(given)
				+ " is not. Write " + value.example() + ".");
	}

	private void misfit(Position position, String message) {
		this.misfits.add(new Problem(position, message));
	}

}
