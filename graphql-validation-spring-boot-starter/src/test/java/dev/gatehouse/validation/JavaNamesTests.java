package dev.gatehouse.validation;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;

import dev.gatehouse.validation.support.App;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * A path has the schema's names, however Java spells them.
 */
class JavaNamesTests {

	private static final App APP = App
		.of("""
				type Query { form(input: Form): String, consent(input: Consent): String, trip(input: Trip): String }
				input Form { agreed: Boolean, quiet: Boolean, title: String, xCoord: Int, nick: String, home: Stop }
				input Consent { isAgreed: Boolean = true, hasRead: Boolean = true, hasLicense: Boolean = true, license: String }
				input Trip { at: String, stops: [Stop], grid: [[Stop]] }
				input Stop { city: String }
				""",
				Resolvers.class)
		.with("catalog.enabled=true");

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			form(input: {agreed: false})                           | AssertTrue@agreed
			form(input: {agreed: true, title: "long"})             | Size@title
			form(input: {agreed: true, xCoord: -1})                | PositiveOrZero@xCoord
			form(input: {agreed: true, nick: "long"})              | Size@nick
			form(input: {agreed: true, home: {city: "long"}})      | Size@home.city
			consent(input: {isAgreed: false})                      | AssertTrue@isAgreed
			consent(input: {hasRead: false})                       | AssertTrue@hasRead
			consent(input: {hasLicense: false, license: "B"})      | AssertTrue@hasLicense
			consent(input: {hasLicense: true, license: "long"})    | Size@license
			""")
	void violationOfAFieldOrGetterIsAtItsInputField(String field, String expected) {
		assertThat(APP.run("{ " + field + " }").violations()).containsExactly(expected);
	}

	@Test
	void optingOutOnSuchAFieldCounts() {
		assertThat(APP.run("{ form(input: {agreed: true, quiet: false}) }").text()).isEqualTo("ok");
	}

	@Test
	void exportedRuleIsOnItsInputField() {
		assertThat(APP.run("{ validationSchema(type: \"Form\") }").text()).contains("enum=[true, null]");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			stops[0].city   | stops.0.city
			stops.1.city    | stops.1.city
			stops[1]        | stops.1
			grid[0][1].city | grid.0.1.city
			stops[7].city   | stops
			stops[0].secret | stops.0
			stops[99999999999].city | stops
			nothing.city    | ''
			""")
	void propertyNodeMayBeAWholePath(String node, String expected) {
		String query = "query($at: String) { trip(input: {at: $at, stops: [{}, {}], grid: [[{}, {}]]}) }";
		assertThat(APP.run(query, Map.of("at", node)).violations()).containsExactly("Route@" + expected);
	}

	public static class Form {

		@AssertTrue
		private boolean isAgreed;

		@AssertTrue
		@SkipValidation
		private boolean isQuiet;

		@Size(max = 2)
		private String mTitle;

		@PositiveOrZero
		private int xCoord;

		@Size(max = 2)
		private String displayName;

		@Valid
		private Stop _home;

		public boolean isAgreed() {
			return this.isAgreed;
		}

		public void setAgreed(boolean agreed) {
			this.isAgreed = agreed;
		}

		public void setQuiet(boolean quiet) {
			this.isQuiet = quiet;
		}

		public void setTitle(String title) {
			this.mTitle = title;
		}

		public void setXCoord(int xCoord) {
			this.xCoord = xCoord;
		}

		public void setNick(String nick) {
			this.displayName = nick;
		}

		public void setHome(Stop home) {
			this._home = home;
		}

	}

	record Consent(@AssertTrue boolean isAgreed, @AssertTrue boolean hasRead, @AssertTrue boolean hasLicense,
			@Size(max = 2) String license) {

	}

	record Stop(@Size(max = 2) String city) {

	}

	@Route
	record Trip(String at, List<Stop> stops, List<List<Stop>> grid) {

	}

	@Retention(RetentionPolicy.RUNTIME)
	@Constraint(validatedBy = Route.Check.class)
	@interface Route {

		String message() default "";

		Class<?>[] groups() default {};

		Class<? extends Payload>[] payload() default {};

		class Check implements ConstraintValidator<Route, Trip> {

			@Override
			public boolean isValid(Trip trip, ConstraintValidatorContext context) {
				context.disableDefaultConstraintViolation();
				context.buildConstraintViolationWithTemplate("no").addPropertyNode(trip.at()).addConstraintViolation();
				return false;
			}

		}

	}

	@Controller
	static class Resolvers {

		@QueryMapping
		String form(@Argument Form input) {
			return "ok";
		}

		@QueryMapping
		String consent(@Argument Consent input) {
			return "ok";
		}

		@QueryMapping
		String trip(@Argument Trip input) {
			return "ok";
		}

	}

}
