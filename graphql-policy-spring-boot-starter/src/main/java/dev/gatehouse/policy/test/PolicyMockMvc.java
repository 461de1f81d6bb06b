package dev.gatehouse.policy.test;

import java.util.Map;
import java.util.function.Consumer;

import dev.gatehouse.policy.internal.file.PolicyFile;
import dev.gatehouse.policy.internal.review.BadInputException;
import dev.gatehouse.policy.internal.review.JsonText;

import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.security.web.csrf.CsrfFilter;
import org.springframework.test.web.servlet.MvcResult;
import org.springframework.test.web.servlet.ResultMatcher;
import org.springframework.test.web.servlet.request.RequestPostProcessor;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;
import org.springframework.web.servlet.function.ServerResponse;

/**
 * Callers and result matchers for MockMvc. The matchers wait for an asynchronous response
 * by themselves.
 *
 * <pre class="code">
 * mockMvc.perform(post("/graphql").with(asCaller(ada)).contentType(APPLICATION_JSON).content(body))
 *     .andExpect(isDenied("books[0].cost"));
 * </pre>
 */
public final class PolicyMockMvc {

	private PolicyMockMvc() {
	}

	/**
	 * Sends the request as this caller. Like a request with a bearer token, it needs no
	 * CSRF token. Spring Security's filters must be applied to the MockMvc.
	 */
	public static RequestPostProcessor asCaller(TestCaller caller) {
		return (request) -> {
			CsrfFilter.skipRequest(request);
			return SecurityMockMvcRequestPostProcessors.authentication(caller.authentication())
				.postProcessRequest(request);
		};
	}

	/** As {@link PolicyAssert#isDenied(String)}. */
	public static ResultMatcher isDenied(String path) {
		return policy((response) -> response.isDenied(path));
	}

	/** As {@link PolicyAssert#isDenied(String, String)}. */
	public static ResultMatcher isDenied(String path, String code) {
		return policy((response) -> response.isDenied(path, code));
	}

	/** As {@link PolicyAssert#isAllowed(String)}. */
	public static ResultMatcher isAllowed(String path) {
		return policy((response) -> response.isAllowed(path));
	}

	/** As {@link PolicyAssert#isHidden(String)}. */
	public static ResultMatcher isHidden(String path) {
		return policy((response) -> response.isHidden(path));
	}

	/** As {@link PolicyAssert#hasRows(String, Object...)}. */
	public static ResultMatcher hasRows(String path, Object... values) {
		return policy((response) -> response.hasRows(path, values));
	}

	/** As {@link PolicyAssert#hasNoDenials()}. */
	public static ResultMatcher hasNoDenials() {
		return policy(PolicyAssert::hasNoDenials);
	}

	/** Runs any assertions. It fails if the body is not a GraphQL response. */
	public static ResultMatcher policy(Consumer<PolicyAssert> assertions) {
		return (result) -> assertions.accept(new PolicyAssert(body(result), (index) -> {
		}));
	}

	private static Map<String, Object> body(MvcResult result) throws Exception {
		MockHttpServletResponse response = result.getResponse();
		if (result.getRequest().isAsyncStarted() && result.getAsyncResult() instanceof ServerResponse pending
				&& result.getRequest()
					.getAttribute(RouterFunctions.REQUEST_ATTRIBUTE) instanceof ServerRequest request) {
			// Written to a spare response, so that the test can still dispatch its own.
			response = new MockHttpServletResponse();
			pending.writeTo(result.getRequest(), response, request::messageConverters);
		}
		String expectation = "Expected a GraphQL response, but got HTTP " + response.getStatus();
		try {
			Map<String, Object> body = JsonText.object(new PolicyFile("body", response.getContentAsByteArray()));
			if (body.containsKey("data") || body.containsKey("errors")) {
				return body;
			}
			throw new AssertionError(expectation + " with " + body);
		}
		catch (BadInputException ex) {
			throw new AssertionError(expectation + " with no JSON object in its body", ex);
		}
	}

}
