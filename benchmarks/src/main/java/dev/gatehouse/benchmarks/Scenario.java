package dev.gatehouse.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import graphql.ExecutionResult;

import org.springframework.context.ApplicationContext;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.graphql.support.DefaultExecutionGraphQlRequest;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.oauth2.jwt.Jwt;
import org.springframework.security.oauth2.server.resource.authentication.JwtAuthenticationToken;

/**
 * One request to one application, and what its response must be.
 *
 * @param callers gives the caller of each request
 */
record Scenario(Application application, String document, Map<String, Object> variables,
		Predicate<ExecutionResult> isRight, Supplier<Authentication> callers) {

	static final String CALLER = "caller";

	private static final Authentication READER = caller(CALLER, "reader");

	Scenario(Application application, String document, Map<String, Object> variables,
			Predicate<ExecutionResult> isRight) {
		this(application, document, variables, isRight, () -> READER);
	}

	static Authentication caller(String name, String... roles) {
		Jwt token = Jwt.withTokenValue("token")
			.header("alg", "none")
			.subject(name)
			.claim("roles", List.of(roles))
			.build();
		return new JwtAuthenticationToken(token,
				AuthorityUtils.createAuthorityList(Stream.of(roles).map((role) -> "ROLE_" + role).toList()));
	}

	/**
	 * The same request, from each of the callers in turn.
	 */
	Scenario sentBy(List<Authentication> all) {
		AtomicInteger turn = new AtomicInteger();
		return new Scenario(this.application, this.document, this.variables, this.isRight,
				() -> all.get(Math.floorMod(turn.getAndIncrement(), all.size())));
	}

	/**
	 * Checks the response once.
	 * @return the service to send the request to from now on
	 */
	ExecutionGraphQlService checkedService(ApplicationContext context) {
		ExecutionGraphQlService service = context.getBean(ExecutionGraphQlService.class);
		check(service);
		return service;
	}

	void check(ExecutionGraphQlService service) {
		ExecutionResult result = execute(service);
		if (!this.isRight.test(result)) {
			throw new IllegalStateException("Wrong response: %.2000s".formatted(result.toSpecification()));
		}
	}

	ExecutionResult execute(ExecutionGraphQlService service) {
		SecurityContextHolder.getContext().setAuthentication(this.callers.get());
		var request = new DefaultExecutionGraphQlRequest(this.document, null, this.variables, null, "1", null);
		return Objects.requireNonNull(service.execute(request).block()).getExecutionResult();
	}

	/**
	 * The same request for a dozen rows, if it asks for all of them. Only for warming up.
	 */
	Scenario shortened() {
		return new Scenario(this.application, this.document.replace("{ rows ", "{ few "), this.variables, this.isRight,
				this.callers);
	}

	static Predicate<ExecutionResult> answers(Object data, int errors) {
		return (result) -> data.equals(result.getData()) && result.getErrors().size() == errors;
	}

}
