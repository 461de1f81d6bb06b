package com.example;

import java.util.function.Supplier;

import dev.gatehouse.policy.FieldAccess;
import dev.gatehouse.policy.PolicyAuthorizationManager;
import dev.gatehouse.policy.PolicyDecision;
import dev.gatehouse.policy.test.PolicyMockMvc;
import dev.gatehouse.policy.test.TestCaller;
import dev.gatehouse.validation.test.ValidationMockMvc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.web.servlet.AutoConfigureMockMvc;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.http.MediaType;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

@SpringBootTest
@AutoConfigureMockMvc
@ExtendWith(OutputCaptureExtension.class)
class DeskApplicationTests {

	@Autowired
	private MockMvcTester mvc;

	@Test
	void startUpSaysThatRequestsCannotBeCancelled(CapturedOutput output) {
		assertThat(output).contains("This GraphQL Java cannot cancel a request");
	}

	@Test
	void healthShowsThePolicies() {
		assertThat(this.mvc.get().uri("/actuator/health/graphQlPolicy")).bodyJson().isLenientlyEqualTo("""
				{"status": "UP", "details": {"policies": 2, "mode": "enforce"}}""");
	}

	@Test
	void endpointExplainsAField() {
		assertThat(this.mvc.get().uri("/actuator/graphqlpolicy/explain?field=Desk.price")).hasStatusOk()
			.bodyText()
			.contains("Desk.price");
	}

	@Test
	void mockMvcMatchersReadTheResponse() {
		assertThat(this.mvc.post().uri("/graphql").contentType(MediaType.APPLICATION_JSON).content("""
				{"query": "mutation { book(input: {guest: \\"Annabel\\"}) }"}"""))
			.matches(ValidationMockMvc.hasViolation("guest", "Size"))
			.matches(PolicyMockMvc.hasNoDenials());
	}

	@Test
	@SuppressWarnings("deprecation")
	void authorizationManagerAnswersTheMethodsOfSpringSecurity6(@Autowired PolicyAuthorizationManager manager) {
		FieldAccess price = FieldAccess.of("Desk", "price");
		Supplier<Authentication> clerk = TestCaller.named("ann").roles("clerk")::authentication;
		Supplier<Authentication> guest = TestCaller.named("bob")::authentication;
		assertThat(manager.authorize(clerk, price)).isInstanceOfSatisfying(PolicyDecision.class,
				(decision) -> assertThat(decision.isGranted()).isTrue());
		assertThat(manager.check(clerk, price).isGranted()).isTrue();
		assertThatExceptionOfType(AccessDeniedException.class).isThrownBy(() -> manager.verify(guest, price));
	}

}
