package dev.gatehouse.policy.scenario;

import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import graphql.GraphQL;
import graphql.execution.instrumentation.ChainedInstrumentation;
import graphql.execution.instrumentation.Instrumentation;
import graphql.execution.instrumentation.SimplePerformantInstrumentation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.Enhancer;
import org.springframework.cglib.proxy.MethodInterceptor;
import org.springframework.cglib.proxy.NoOp;
import org.springframework.graphql.execution.GraphQlSource;

import static org.assertj.core.api.Assertions.assertThat;

/** The starter skips callbacks that nobody implements, and must skip no other. */
class OtherInstrumentationsTests extends Scenario {

	private static final String QUERY = "{ books { title } }";

	/** These need a subscription or a deferred part. */
	private static final List<String> NOT_IN_A_QUERY = List.of("beginSubscribedFieldEvent", "beginDeferredField",
			"beginReactiveResults");

	static Stream<String> callbacks() {
		return Stream.of(Instrumentation.class.getMethods())
			.map(Method::getName)
			.filter((name) -> !NOT_IN_A_QUERY.contains(name))
			.sorted();
	}

	@ParameterizedTest
	@MethodSource("callbacks")
	void onlyCallbackOfANestedMemberIsCalledAsOftenAsWithoutTheStarter(String callback) {
		List<String> calls = new ArrayList<>();
		Instrumentation member = new ChainedInstrumentation(implementing(callback, calls));
		TestApp app = app("type Query { books: [Book] } type Book { title: String }", OPEN_QUERIES)
			.data("Query.books", Collections.nCopies(2, Map.of("title", "T")))
			.with("protect=annotated")
			.bean(Instrumentation.class, member)
			.start();
		app.run(NOBODY, QUERY).is("{books=[{title=T}, {title=T}]}");
		List<String> withStarter = List.copyOf(calls);
		calls.clear();
		GraphQL.newGraphQL(app.context.getBean(GraphQlSource.class).schema())
			.instrumentation(member)
			.build()
			.execute(QUERY);
		assertThat(withStarter).isNotEmpty().isEqualTo(calls);
	}

	private static Instrumentation implementing(String callback, List<String> calls) {
		Enhancer subclass = new Enhancer();
		subclass.setSuperclass(Idle.class);
		subclass.setUseFactory(false);
		subclass.setCallbackFilter((method) -> method.getName().equals(callback) ? 1 : 0);
		subclass.setCallbacks(new Callback[] { NoOp.INSTANCE, (MethodInterceptor) (self, method, values, inherited) -> {
			calls.add(method.getName());
			return callback.startsWith("begin") ? context(method.getReturnType(), calls)
					: inherited.invokeSuper(self, values);
		} });
		return (Instrumentation) subclass.create();
	}

	private static Object context(Class<?> type, List<String> calls) {
		return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] { type }, (self, method, values) -> {
			calls.add(method.getName());
			return null;
		});
	}

	public static class Idle extends SimplePerformantInstrumentation {

	}

}
