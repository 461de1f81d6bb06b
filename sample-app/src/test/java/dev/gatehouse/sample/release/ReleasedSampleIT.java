package dev.gatehouse.sample.release;

import java.net.http.HttpRequest;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import dev.gatehouse.policy.test.PolicyTestTable;
import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.Fixtures;
import dev.gatehouse.sample.support.Instance;
import graphql.introspection.IntrospectionQuery;
import graphql.schema.diff.SchemaDiff;
import graphql.schema.diff.SchemaDiffSet;
import graphql.schema.diff.reporting.CapturingReporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.graphql.GraphQlResponse;

import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

/** The released sample fills a database, and today's sample takes it over. */
@EnabledIfSystemProperty(named = Release.DIR, matches = ".+")
class ReleasedSampleIT {

	/** Reaches every table but that of failed sign-ins. */
	private static final String EVERYTHING = """
			{ getBooks { books { id title author isbn version coverUrl priceBought shipper { id }
			    borrowings { id borrower borrowedAt dueOn returnedAt book { id } } } }
			  shippers { id ShipperName Phone version }
			  me { username email roles } users { username email roles } roles { name permissions }
			  myCards { name lastFour expiry } }""";

	private static final String COVER = "\u0089PNG\r\n\u001a\nthe rest";

	@TempDir
	private Path folder;

	@Test
	void h2DatabaseOpensWhole() throws Exception {
		upgrade("spring.datasource.url=jdbc:h2:file:" + this.folder.resolve("library") + ";WRITE_DELAY=0");
	}

	@Test
	void postgresDatabaseOpensWhole() throws Exception {
		String schema = "release_" + UUID.randomUUID().toString().replace("-", "");
		upgrade("spring.profiles.active=postgres,demo", "spring.datasource.url=" + System.getenv("SAMPLE_POSTGRES_URL"),
				"spring.datasource.username=" + System.getenv("SAMPLE_POSTGRES_USER"),
				"spring.datasource.password=" + System.getenv("SAMPLE_POSTGRES_PASSWORD"),
				"spring.datasource.hikari.schema=" + schema, "spring.flyway.schemas=" + schema);
	}

	/** These need the application, whose database holds the roles' permissions. */
	@Test
	void policyFileAndTablesOpenInTodaysSample() {
		try (Instance today = Instance
			.start("graphql.policy.locations=" + Release.path("sample-app/src/main/resources/policies.json").toUri())) {
			for (String table : List.of("policy-tests.json", "role-tests.json")) {
				String location = Release.path("sample-app/src/test/resources/" + table).toUri().toString();
				assertThat(PolicyTestTable.load(today.context(), location).tests()).isNotEmpty()
					.allSatisfy((test) -> assertThatNoException().as(test.getDisplayName())
						.isThrownBy(test.getExecutable()::execute));
			}
		}
	}

	private void upgrade(String... database) throws Exception {
		List<String> properties = new ArrayList<>(List.of(database));
		properties.add("sample.tokens.signing-keys=" + Fixtures.newSigningKey(this.folder));
		Before before = Release.withSample(properties, (anonymous) -> {
			fill(anonymous);
			return new Before(answers(anonymous), schema(anonymous),
					text(anonymous.getJwt("ada", "ada-password"), "getJWT.refreshToken"));
		});
		try (Instance today = Instance.start(properties.toArray(String[]::new))) {
			Client anonymous = today.anonymous();
			assertThat(answers(anonymous)).isEqualTo(before.answers());
			assertThat(classificationOf(anonymous.getJwt("guessed", "wrong"))).isEqualTo("TOO_MANY_REQUESTS");
			succeed(anonymous, "refreshJWT(refreshToken: \"%s\") { expiresIn }".formatted(before.refreshToken()));

			Client ada = anonymous.signIn("ada", "ada-password");
			succeed(ada, "returnBook(id: 6) { returnedAt }");
			assertThat(ada.createBook("After the upgrade")).isEqualTo("Book:7");
			succeed(ada, "createReview(bookId: 6, text: \"Long\") { viewerCanUpdate }");
			assertThat(text(ada.send("{ borrowings { totalCount } }"), "borrowings.totalCount")).isEqualTo("1");

			CapturingReporter changes = new CapturingReporter();
			new SchemaDiff().diffSchema(SchemaDiffSet.diffSetFromIntrospection(before.schema(), schema(anonymous)),
					changes);
			assertThat(changes.getBreakages()).as("Breaking changes to the schema").isEmpty();
		}
	}

	private static void fill(Client anonymous) {
		anonymous.register("ada").errors().verify();
		IntStream.range(0, 5).forEach((i) -> anonymous.getJwt("guessed", "wrong"));
		Client staff = anonymous.signIn("staff", "staff-password");
		succeed(staff, """
				saveRole(name: "helper", permissions: ["book:write"]) { name }
				grantRole(username: "ada", role: "helper") { username }
				createShipper(ShipperName: "Été Express", Phone: "+33 1 23 45 67 89") { id }
				importBooks(input: {shipper: 4, books: {title: "Draft", author: "紫式部", isbn: "1-5230-9513-X"}}) { id }
				updateBook(id: 6, version: 0, title: "源氏物語", priceBought: 12.30) { id }""");
		succeed(anonymous.signIn("ada", "ada-password"),
				"""
						borrowBook(id: 6) { __typename }
						registerCard(input: {number: "4000000000000002", cvc: 123, expiry: "2099-05-04", name: "Ada"}) { success }""");
		String upload = """
				--b\r
				Content-Disposition: form-data; name="operations"\r
				\r
				{"query": "mutation($f: Upload!) { uploadCover(id: 6, file: $f) { id } }", "variables": {"f": null}}\r
				--b\r
				Content-Disposition: form-data; name="map"\r
				\r
				{"0": ["variables.f"]}\r
				--b\r
				Content-Disposition: form-data; name="0"; filename="cover.png"\r
				Content-Type: image/png\r
				\r
				%s\r
				--b--\r
				""".formatted(COVER);
		staff.post(HttpRequest.BodyPublishers.ofString(upload, StandardCharsets.ISO_8859_1), "Content-Type",
				"multipart/form-data; boundary=b", "GraphQL-Require-Preflight", "1");
	}

	/** What several callers get, denials included. */
	private static List<Object> answers(Client anonymous) {
		assertThat(anonymous.get("/covers/6").body()).isEqualTo(COVER);
		List<Object> answers = new ArrayList<>();
		for (Client caller : List.of(anonymous, anonymous.signIn("ada", "ada-password"),
				anonymous.signIn("staff", "staff-password"))) {
			GraphQlResponse response = caller.send(EVERYTHING).returnResponse();
			answers.add(response.getData());
			answers.add(response.getErrors()
				.stream()
				.map((error) -> error.getPath() + " " + error.getExtensions().get("code"))
				.collect(Collectors.toSet()));
		}
		assertThat(answers.toString()).contains("源氏物語", "borrower=ada", "lastFour=0002", "helper");
		return answers;
	}

	private static Map<String, Object> schema(Client client) {
		return client.send(IntrospectionQuery.INTROSPECTION_QUERY).returnResponse().getData();
	}

	private static void succeed(Client client, String mutations) {
		client.send("mutation { " + mutations + " }").errors().verify();
	}

	private record Before(List<Object> answers, Map<String, Object> schema, String refreshToken) {

	}

}
