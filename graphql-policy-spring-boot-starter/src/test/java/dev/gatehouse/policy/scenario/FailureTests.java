package dev.gatehouse.policy.scenario;

import java.util.Map;
import java.util.stream.Stream;

import dev.gatehouse.policy.PermissionSource;
import dev.gatehouse.policy.PolicyCondition;
import dev.gatehouse.policy.PolicyContext;
import dev.gatehouse.policy.PolicyPrincipal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import reactor.core.publisher.Mono;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.graphql.ExecutionGraphQlService;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class FailureTests extends Scenario {

	private static <T> T fail() {
		throw new IllegalStateException("internal detail");
	}

	private TestApp guarded(String... policies) {
		return app("type Query { a(id: ID): Int, b: Int }", policies).data("Query.a", 1).data("Query.b", 2);
	}

	static Stream<Arguments> faults() {
		return Stream.of("'callerPrincipal'", "'fieldPrincipal'", "['anyone', 'callerPrincipal']",
				"['anyone', 'error']", "'perm:p'", "'anyone', 'conditions': {'principals': 'perm:p'}",
				"'anyone', 'conditions': {'callerCondition': 1}",
				"'fieldPrincipal', 'conditions': {'where_argument': {'id': null}}",
				"'anyone', 'conditions': {'principals': 'fieldPrincipal', 'fieldCondition': 1}",
				"'anyone', 'conditions': {'not': {'fieldCondition': 1}}", "'anyone', 'conditions': {'readsField': 1}")
			.flatMap((who) -> Stream.of(Arguments.of(who, "allow"), Arguments.of(who, "deny")));
	}

	@ParameterizedTest
	@MethodSource("faults")
	void throwingCodeDeniesItsFieldThoughAnotherPolicyAllowsIt(String who, String effect, CapturedOutput output) {
		TestApp app = guarded(OPEN_QUERIES, "{'principal': " + who + ", '" + effect + "': {'query': {'fields': 'a'}}}")
			.bean(PolicyPrincipal.class, PolicyPrincipal.ofCaller("callerPrincipal", (caller, value) -> fail()))
			.bean(PolicyPrincipal.class, PolicyPrincipal.ofField("fieldPrincipal", (context, value) -> fail()))
			.bean(PolicyPrincipal.class, PolicyPrincipal.ofCaller("error", (caller, value) -> {
				throw new NoClassDefFoundError("internal detail");
			}))
			.bean(PolicyCondition.class, PolicyCondition.ofCaller("callerCondition", (caller, value) -> fail()))
			.bean(PolicyCondition.class, PolicyCondition.ofField("fieldCondition", (context, value) -> fail()))
			.bean(PolicyCondition.class, new ReadsField())
			.bean(PermissionSource.class, (role) -> fail())
			.start();
		Reply reply = app.run(user("ann", "ROLE_r"), "{ a b again: a }");
		reply.is("{a=null, b=2, again=null}", "QUERY_NOT_ALLOWED a", "QUERY_NOT_ALLOWED again");
		assertThat(reply.whole()).doesNotContain("internal", "Exception", "FAILED");
		assertThat(app.calls).containsExactly("Query.b");
		assertThat(output.getAll()).containsOnlyOnce("Denied because a check failed");
	}

	@Test
	void conditionIsNotAskedAboutACallerWhomItsPolicyDoesNotName() {
		guarded(OPEN_QUERIES,
				"{'principal': ['staff', 'never'], 'conditions': {'broken': 1}, 'deny': {'query': {'fields': 'a'}}}")
			.bean(PolicyPrincipal.class, PolicyPrincipal.ofField("never", (context, value) -> false))
			.bean(PolicyCondition.class, PolicyCondition.ofField("broken", (context, value) -> fail()))
			.start()
			.run(user("ann"), "{ a }")
			.is("{a=1}");
	}

	@Test
	void callerWhoCannotBeReadIsDeniedEvenWhatAnyoneMayHave() {
		TestApp broken = guarded(OPEN_QUERIES).bean(RoleHierarchy.class, (authorities) -> fail()).start();
		broken.run(user("ann"), "{ a }").is("{a=null}", "JWT_NOT_FOUND a");
		TestApp app = guarded(OPEN_QUERIES).start();
		new Reply(app.context.getBean(ExecutionGraphQlService.class)
			.execute(TestApp.request("{ a }", Map.of()))
			.contextWrite(ReactiveSecurityContextHolder
				.withSecurityContext(Mono.error(new IllegalStateException("internal detail"))))
			.block()
			.getExecutionResult()).is("{a=null}", "JWT_NOT_FOUND a");
		assertThat(app.calls).isEmpty();
	}

	private static final class ReadsField implements PolicyCondition {

		@Override
		public String name() {
			return "readsField";
		}

		@Override
		public boolean dependsOnCallerAlone() {
			return true;
		}

		@Override
		public boolean holds(PolicyContext context, Object value) {
			return context.field().source() == null;
		}

	}

}
