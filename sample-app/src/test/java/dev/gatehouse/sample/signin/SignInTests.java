package dev.gatehouse.sample.signin;

import java.time.Duration;
import java.util.List;
import java.util.Map;

import dev.gatehouse.sample.support.Client;
import dev.gatehouse.sample.support.RunningSample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.graphql.test.tester.GraphQlTester.Response;

import static dev.gatehouse.sample.support.Fixtures.newName;
import static dev.gatehouse.sample.support.Fixtures.race;
import static dev.gatehouse.sample.support.Responses.classificationOf;
import static dev.gatehouse.sample.support.Responses.errorOf;
import static dev.gatehouse.sample.support.Responses.text;
import static dev.gatehouse.sample.support.Responses.texts;
import static dev.gatehouse.validation.test.ValidationAssertions.assertThatValidation;
import static org.assertj.core.api.Assertions.assertThat;

class SignInTests extends RunningSample {

	private static final String CHANGE_PASSWORD = "mutation { changePassword(newPassword: \"another-password\") { refreshToken } }";

	@ParameterizedTest
	@ValueSource(strings = { "customer", "librarian", "staff" })
	void demoAccountsSignInAndAreStoredHashed(String name) {
		assertThat(texts(anonymous().signIn(name, name + "-password").send("{ me { roles } }"), "me.roles"))
			.containsExactly(name);
		assertThat(this.jdbc.queryForObject("select password_hash from account where username = ?", String.class, name))
			.startsWith("{bcrypt}");
	}

	@Test
	void registrationMakesACustomerWhoCanSignIn() {
		String name = newCustomer();
		assertThat(texts(anonymous().signIn(name, name + "-password").send("{ me { roles } }"), "me.roles"))
			.containsExactly("customer");
	}

	@Test
	void registrationChecksItsInput() {
		assertThatValidation(anonymous().send("""
				mutation { register(input: {username: "A B", email: "nope", password: "short"}) { username } }"""))
			.hasViolation("username", "Pattern")
			.hasViolation("email", "Email")
			.hasViolation("password", "Password");
		assertThatValidation(anonymous().register("staff")).hasViolation("username", "UsernameTaken");
	}

	@Test
	void passwordThatBcryptWouldCutShortIsRefused() {
		assertThatValidation(as("customer").send(CHANGE_PASSWORD.replace("another-password", "é".repeat(37))))
			.hasViolation("newPassword", "Password");
	}

	@Test
	void longestPasswordWithMoreBehindItIsWrong() {
		String name = newCustomer();
		String longest = "p".repeat(72);
		as(name).send(CHANGE_PASSWORD.replace("another-password", longest)).errors().verify();
		assertThat(classificationOf(anonymous().getJwt(name, longest + "!"))).isEqualTo("UNAUTHORIZED");
		assertThat(classificationOf(anonymous().getJwt(name, longest))).isEqualTo("OK");
	}

	@Test
	void wrongNameAndWrongPasswordLookTheSame() {
		Response wrongPassword = anonymous().getJwt(newCustomer(), "wrong");
		assertThat(classificationOf(wrongPassword)).isEqualTo("UNAUTHORIZED");
		for (String name : List.of(newName(), "", "\0".repeat(500))) {
			assertThat(anonymous().getJwt(name, "x".repeat(100)).returnResponse().toMap())
				.isEqualTo(wrongPassword.returnResponse().toMap());
		}
	}

	@Test
	void fiveFailuresLockANameForFiveMinutes() {
		String name = newCustomer();
		failToSignIn(name, 5);
		assertThat(classificationOf(anonymous().getJwt(name, name + "-password"))).isEqualTo("TOO_MANY_REQUESTS");
		assertThat(classificationOf(anonymous().getJwt("customer", "customer-password"))).isEqualTo("OK");
		this.clock.advance(Duration.ofSeconds(301));
		assertThat(classificationOf(anonymous().getJwt(name, name + "-password"))).isEqualTo("OK");
	}

	@Test
	void successForgetsEarlierFailures() {
		String name = newCustomer();
		failToSignIn(name, 4);
		anonymous().signIn(name, name + "-password");
		failToSignIn(name, 2);
	}

	@Test
	void parallelGuessesAtAnUnknownNameAreThrottledToo() {
		String name = newName();
		assertThat(race(12, (i) -> classificationOf(anonymous().getJwt(name, "guess"))))
			.filteredOn("TOO_MANY_REQUESTS"::equals)
			.hasSizeGreaterThanOrEqualTo(7);
	}

	@Test
	void refreshTokenOutlivesTheAccessTokenButNotForever() {
		Response tokens = anonymous().getJwt("customer", "customer-password");
		this.clock.advance(Duration.ofMinutes(16));
		assertThat(anonymous().withToken(text(tokens, "getJWT.accessToken")).post("{ me { username } }").statusCode())
			.isEqualTo(401);
		String refreshToken = text(tokens, "getJWT.refreshToken");
		assertThat(text(refreshed(refreshToken).send("{ me { username } }"), "me.username")).isEqualTo("customer");
		this.clock.advance(Duration.ofDays(30));
		assertThat(classificationOf(refresh(refreshToken))).isEqualTo("UNAUTHORIZED");
	}

	@Test
	void neitherKindOfTokenPassesForTheOther() {
		Response tokens = anonymous().getJwt("staff", "staff-password");
		assertThat(anonymous().withToken(text(tokens, "getJWT.refreshToken")).post("{ me { username } }").statusCode())
			.isEqualTo(401);
		assertThat(classificationOf(refresh(text(tokens, "getJWT.accessToken")))).isEqualTo("UNAUTHORIZED");
		assertThat(classificationOf(refresh("garbage"))).isEqualTo("UNAUTHORIZED");
	}

	@Test
	void refreshingDoesNotMakeATokenFresh() {
		String name = newCustomer();
		String refreshToken = text(anonymous().getJwt(name, name + "-password"), "getJWT.refreshToken");
		this.clock.advance(Duration.ofMinutes(6));
		assertThat(errorOf(refreshed(refreshToken).send(CHANGE_PASSWORD)).getExtensions()).containsEntry("code",
				"JWT_NOT_FRESH");
	}

	@Test
	void changingThePasswordEndsEarlierRefreshTokens() {
		String name = newCustomer();
		Response before = anonymous().getJwt(name, name + "-password");
		Response after = anonymous().withToken(text(before, "getJWT.accessToken")).send(CHANGE_PASSWORD);
		assertThat(classificationOf(refresh(text(before, "getJWT.refreshToken")))).isEqualTo("UNAUTHORIZED");
		assertThat(classificationOf(refresh(text(after, "changePassword.refreshToken")))).isEqualTo("OK");
		assertThat(classificationOf(anonymous().getJwt(name, name + "-password"))).isEqualTo("UNAUTHORIZED");
		assertThat(classificationOf(anonymous().getJwt(name, "another-password"))).isEqualTo("OK");
	}

	private void failToSignIn(String name, int times) {
		for (int i = 0; i < times; i++) {
			assertThat(classificationOf(anonymous().getJwt(name, "wrong"))).isEqualTo("UNAUTHORIZED");
		}
	}

	private Response refresh(String token) {
		return anonymous().send("mutation($t: String!) { refreshJWT(refreshToken: $t) { accessToken } }",
				Map.of("t", token));
	}

	private Client refreshed(String token) {
		return anonymous().withToken(text(refresh(token), "refreshJWT.accessToken"));
	}

}
