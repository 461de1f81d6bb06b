package dev.gatehouse.benchmarks;

import java.util.Map;
import java.util.stream.Stream;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.graphql.execution.GraphQlSource;
import org.springframework.security.core.context.SecurityContextHolder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

class WorkTests {

	@AfterEach
	void signOut() {
		SecurityContextHolder.clearContext();
	}

	@ParameterizedTest
	@EnumSource
	void givesTheRightResponseAgainAndAgain(Work work) {
		assumeTrue(TicketDatabase.isAvailable() || !work.needsDatabase(),
				"Needs PostgreSQL, which .ci/services starts");
		Scenario scenario = work.scenario();
		try (ConfigurableApplicationContext context = scenario.application().start()) {
			assertThat(scenario.execute(scenario.checkedService(context))).matches(scenario.isRight());
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "STARTUP_STOCK", "STARTUP" })
	void largeApplicationStartsAndAnswers(String work) {
		StartupBenchmark benchmark = new StartupBenchmark();
		benchmark.work = work;
		benchmark.writeFiles();
		benchmark.start();
		assertThatNoException().isThrownBy(benchmark::checkAndStop);
	}

	@Test
	void stockHasNoBeanOfEitherStarter() {
		try (ConfigurableApplicationContext stock = Records.stock().start();
				ConfigurableApplicationContext ours = Records.annotations().start()) {
			assertThat(startersIn(stock)).isEmpty();
			assertThat(startersIn(ours)).containsExactlyInAnyOrder("policy", "validation");
		}
	}

	@Test
	void chainThatSkipsIdleCallbacksIsOutermost() {
		try (ConfigurableApplicationContext both = Records.annotations().start()) {
			assertThat(both.getBean(GraphQlSource.class).graphQl().getInstrumentation().getClass().getPackageName())
				.startsWith("dev.gatehouse.policy.");
		}
	}

	private static Stream<String> startersIn(ConfigurableApplicationContext context) {
		return context.getBeansOfType(Object.class)
			.values()
			.stream()
			.map((bean) -> bean.getClass().getPackageName())
			.filter((name) -> name.startsWith("dev.gatehouse.") && !name.endsWith(".benchmarks"))
			.map((name) -> name.split("\\.", -1)[2])
			.distinct();
	}

	@Test
	void wrongResponseStopsABenchmark() {
		Scenario scenario = new Scenario(Rows.stock(), "{ first { id } }", Map.of(), Scenario.answers(Map.of(), 0));
		try (ConfigurableApplicationContext context = scenario.application().start()) {
			assertThatIllegalStateException().isThrownBy(() -> scenario.checkedService(context))
				.withMessageContaining("Wrong response");
		}
	}

}
