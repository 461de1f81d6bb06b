package dev.gatehouse.validation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

import com.netflix.graphql.dgs.DgsComponent;
import com.netflix.graphql.dgs.DgsData;
import com.netflix.graphql.dgs.DgsDataFetchingEnvironment;
import com.netflix.graphql.dgs.DgsMutation;
import com.netflix.graphql.dgs.DgsQuery;
import com.netflix.graphql.dgs.DgsSubscription;
import com.netflix.graphql.dgs.InputArgument;
import com.netflix.graphql.dgs.ReloadSchemaIndicator;
import com.netflix.graphql.dgs.internal.DefaultInputObjectMapper;
import com.netflix.graphql.dgs.internal.InputObjectMapper;
import dev.gatehouse.validation.support.App;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import kotlin.reflect.KClass;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

import org.springframework.graphql.data.method.annotation.Argument;
import org.springframework.graphql.data.method.annotation.MutationMapping;
import org.springframework.graphql.data.method.annotation.QueryMapping;
import org.springframework.stereotype.Controller;

import static org.assertj.core.api.Assertions.assertThat;

@Tag("graphql-java-25")
class DgsTests {

	private static final String SCHEMA = """
			type Query {
				shows(first: Int @Range(min: 1, max: 50)): String
				show(id: ID, title: String): String
				plain(id: ID): String
				later(word: String): String
				spring(name: String): String
				film: Film
				unfit(input: PersonInput): String
			}
			interface Titled { title(length: Int): String }
			type Film implements Titled { title(length: Int): String }
			type Mutation {
				createTeam(input: TeamInput!): String
				createCast(input: CastInput!): String
				pay(input: PaymentInput!): String
				rename(name: String @NotBlank): Renamed @validationErrors
			}
			type Renamed { name: String, errors: [ValidationError!] }
			type Subscription { ticks(count: Int): Int }
			input TeamInput { email: String, size: ID, people: [PersonInput!] }
			input PersonInput { name: String }
			input CastInput { lead: PersonInput, extras: [PersonInput!], year: Int, label: String }
			input PaymentInput { cents: String, payer: PersonInput }
			""";

	private static final App APP = app().with("validate-only=true", "catalog.enabled=true");

	private static App app() {
		return App.ofDgs(SCHEMA, Fetchers.class, Beside.class, CastRules.class);
	}

	@Test
	void directiveNeedsNoDeclaration() {
		assertThat(APP.run("{ shows(first: 51) }").violations()).containsExactly("Range@first");
		assertThat(APP.run("{ shows(first: 5) }").text()).isEqualTo("5 shows");
	}

	@Test
	void parametersAreCheckedWithOrWithoutTheAnnotation() {
		assertThat(APP.run("{ show(id: 0, title: \" \") }").violations()).containsExactly("Positive@id",
				"NotBlank@title");
		assertThat(APP.run("{ show(title: \"Up\") }").violations()).containsExactly("Required@id");
		assertThat(APP.run("{ show(id: 1, title: \"Up\") }").text()).isEqualTo("1 Up {id=1, title=Up}");
	}

	@Test
	void recordsGiveTheSameEntriesAsInAController() {
		String query = "mutation { createTeam(input: {email: \"ada\", size: \"x\", people: [{name: \"A\"}, {name: \"\"}]}) }";
		assertThat(APP.run(query).violations()).containsExactly("Email@email", "TypeMismatch@size",
				"Size@people.1.name");
		assertThat(APP.run(query).body()).isEqualTo(App.of(SCHEMA, Teams.class).run(query).body());
		assertThat(APP.run("mutation { createTeam(input: {size: 2, people: [{name: \"A\"}]}) }").text())
			.isEqualTo("Team[email=null, size=2, people=[Person[name=A]]]");
	}

	@Test
	void classesWithFieldsAndSettersAreChecked() {
		assertThat(APP.run("mutation { createCast(input: {lead: {name: \"\"}, extras: [{name: \"\"}], year: 3000}) }")
			.violations()).containsExactly("Size@lead.name", "Size@extras.0.name", "Max@year");
		assertThat(APP.run("mutation { createCast(input: {lead: {name: \"A\"}, label: \"?\"}) }").violations())
			.containsExactly("TypeMismatch@label");
	}

	@Test
	void hooksReplaceValuesAndSeeWholeObjects() {
		assertThat(APP.run("mutation { createCast(input: {lead: {name: \"A\"}, label: \" b \"}) }").text())
			.isEqualTo("A b");
		assertThat(APP.run("mutation { createCast(input: {lead: {name: \"A\"}, year: 1800}) }").violations())
			.containsExactly("NotInRange@year");
	}

	@Test
	void fieldWithoutRulesReportsWhatDoesNotBindAndWhatItThrows() {
		assertThat(APP.run("{ plain(id: \"x\") }").violations()).containsExactly("TypeMismatch@id");
		assertThat(APP.run("{ plain(id: -1) }").violations()).containsExactly("NegativeValue@id");
		assertThat(APP.run("{ later(word: \"no\") }").violations()).containsExactly("EmptyString@word");
	}

	@Test
	void otherFailuresStayWithDgs() {
		assertThat(APP.run("{ plain(id: 0) }").extensions()).containsEntry("errorType", "INTERNAL");
		assertThat(APP.run("{ unfit(input: {name: \"A\"}) }").extensions()).containsEntry("errorType", "INTERNAL");
	}

	@Test
	void interfacesSubscriptionsAndControllersAreChecked() {
		assertThat(APP.run("{ film { title(length: 0) } }").violations()).containsExactly("Positive@length");
		assertThat(APP.run("subscription { ticks(count: 0) }").violations()).containsExactly("Positive@count");
		assertThat(APP.run("subscription { ticks(count: 2) }").events()).hasSize(2);
		assertThat(APP.run("{ spring }").violations()).containsExactly("NotNull@name");
	}

	@Test
	void payloadsDryRunsCoercionErrorsAndTheCatalogWork() {
		assertThat(APP.run("mutation { rename(name: \"\") { errors { code } } }").text()).contains("NotBlank");
		assertThat(APP.run("mutation @validateOnly { createTeam(input: {}) }").body()).containsEntry("extensions",
				Map.of("valid", true));
		assertThat(APP.run("{ shows(first: \"x\") }").violations()).containsExactly("TypeMismatch@first");
		assertThat(APP.run("{ validationErrorCodes { code } }").text()).contains("Email");
	}

	@Test
	void mapperOfTheApplicationGetsValuesAsSent() {
		App app = app().bean(InputObjectMapper.class, new Euros());
		assertThat(app.run("mutation { pay(input: {cents: \"2 EUR\", payer: {name: \"A\"}}) }").text())
			.isEqualTo("200");
		assertThat(app.run("mutation { pay(input: {cents: \"0 EUR\", payer: {name: \"\"}}) }").violations())
			.containsExactly("Positive@cents", "Size@payer.name");
	}

	@Test
	void reloadedSchemaKeepsItsChecks() {
		App app = app().bean(ReloadSchemaIndicator.class, () -> true);
		for (int i = 0; i < 2; i++) {
			assertThat(app.run("{ shows(first: 0) }").violations()).containsExactly("Range@first");
		}
	}

	@Test
	void directivesAreDeclaredWhenTheStarterIsOff() {
		assertThat(app().with("enabled=false").run("{ shows(first: 51) }").text()).isEqualTo("51 shows");
	}

	@Test
	void ruleThatCannotWorkStopsStartUp() {
		assertThat(App.ofDgs("type Query { f(a: Int @NotBlank): Int }").startUpReport()).contains("Query.f(a:)");
	}

	record Team(@Email String email, Integer size, List<Person> people) {
	}

	record Person(@Size(min = 1) String name) {
	}

	record Payment(@Positive long cents, Person payer) {
	}

	record Film() {
	}

	static class Unfit {

		@NotNull
		final String name;

		Unfit(String name) {
			this.name = name;
		}

	}

	public static class Cast {

		@Valid
		@NotNull
		private Person lead;

		private List<Person> extras;

		@Max(2100)
		private int year = 2000;

		private String label;

		public void setLabel(String label) {
			if ("?".equals(label)) {
				throw new IllegalArgumentException("secret");
			}
			this.label = label;
		}

	}

	static class Euros implements InputObjectMapper {

		@Override
		public <T> T mapToKotlinObject(Map<String, ?> fields, KClass<T> type) {
			return new DefaultInputObjectMapper().mapToKotlinObject(fields, type);
		}

		@Override
		@SuppressWarnings("unchecked")
		public <T> T mapToJavaObject(Map<String, ?> fields, Class<T> type) {
			return (type != Payment.class) ? new DefaultInputObjectMapper().mapToJavaObject(fields, type)
					: type.cast(new Payment(100 * Long.parseLong(((String) fields.get("cents")).replace(" EUR", "")),
							mapToJavaObject((Map<String, ?>) fields.get("payer"), Person.class)));
		}

	}

	@InputValidator("CastInput")
	static class CastRules {

		@ValidateField
		String label(String label) {
			return label.strip();
		}

		@ValidateInput
		void year(Cast cast) {
			if (cast.year < 1888) {
				throw new NotInRange(1888, null).at("year");
			}
		}

	}

	@DgsComponent
	public static class Fetchers {

		@DgsQuery
		public String shows(@InputArgument Integer first) {
			return first + " shows";
		}

		@DgsQuery
		public String show(@InputArgument("id") @Positive long number, @NotBlank String title,
				DgsDataFetchingEnvironment environment) {
			return number + " " + title + " " + environment.getArguments();
		}

		@DgsQuery
		public String plain(@InputArgument Long id) {
			throw (id < 0) ? new NegativeValue().at("id") : new IllegalStateException("down");
		}

		@DgsQuery
		public CompletableFuture<String> later(@InputArgument Optional<@Size(max = 5) String> word) {
			return CompletableFuture.supplyAsync(() -> {
				throw new EmptyString().at("word");
			});
		}

		@DgsQuery
		public String unfit(@InputArgument Unfit input) {
			return input.name;
		}

		@DgsQuery
		public Film film() {
			return new Film();
		}

		@DgsData(parentType = "Titled")
		public String title(@InputArgument @Positive Integer length) {
			return "Up";
		}

		@DgsMutation
		public String createTeam(@InputArgument Team input) {
			return input.toString();
		}

		@DgsMutation
		public String createCast(@InputArgument Cast input) {
			return input.lead.name() + " " + input.label;
		}

		@DgsMutation
		public long pay(@InputArgument Payment input) {
			return input.cents();
		}

		@DgsSubscription
		public Flux<Integer> ticks(@InputArgument @Positive Integer count) {
			return Flux.range(1, count);
		}

	}

	@Controller
	static class Beside {

		@QueryMapping
		String spring(@Argument @NotNull String name) {
			return name;
		}

	}

	@Controller
	static class Teams {

		@MutationMapping
		String createTeam(@Argument Team input) {
			return input.toString();
		}

	}

}
