package dev.gatehouse.benchmarks;

import java.util.List;
import java.util.stream.Stream;

import javax.sql.DataSource;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.security.core.context.SecurityContextHolder;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * What the measured requests ask of PostgreSQL.
 */
@EnabledIf("dev.gatehouse.benchmarks.TicketDatabase#isAvailable")
@ExtendWith(OutputCaptureExtension.class)
class StatementTests {

	private static final String LOGGER = "org.hibernate.SQL";

	@AfterEach
	void cleanUp() {
		SecurityContextHolder.clearContext();
		LoggingSystem.get(getClass().getClassLoader()).setLogLevel(LOGGER, null);
	}

	@ParameterizedTest
	@CsvSource({ "DATABASE_PAGE, DATABASE_PAGE_BY_HAND", "DATABASE_MILLION, DATABASE_MILLION_BY_HAND" })
	void pageAndTotalAreTheStatementsWrittenByHandAndUseTheIndex(Work ours, Work byHand, CapturedOutput output) {
		List<String> expected = statements(byHand, output);
		assertThat(statements(ours, output)).hasSize(2).isEqualTo(expected);
		try (ConfigurableApplicationContext context = ours.scenario().application().start()) {
			JdbcTemplate sql = new JdbcTemplate(context.getBean(DataSource.class));
			for (String statement : expected) {
				Object[] values = Stream.<Object>of(Scenario.CALLER, 20, 20)
					.limit(statement.chars().filter((each) -> each == '?').count())
					.toArray();
				assertThat(String.join("\n", sql.queryForList("explain " + statement, String.class, values)))
					.contains("ticket_owner")
					.doesNotContain("Seq Scan");
			}
		}
	}

	@Test
	void hundredIdsAreCheckedWithOneStatement(CapturedOutput output) {
		assertThat(statements(Work.ROWID_100, output)).map((statement) -> statement.split(" ", -1)[0])
			.containsExactly("select", "update");
	}

	private static List<String> statements(Work work, CapturedOutput output) {
		Scenario scenario = work.scenario();
		try (ConfigurableApplicationContext context = scenario.application()
			.with("logging.level." + LOGGER, "debug")
			.start()) {
			int before = output.getOut().length();
			scenario.checkedService(context);
			return output.getOut()
				.substring(before)
				.lines()
				.filter((line) -> line.contains(LOGGER))
				.map((line) -> line.substring(line.indexOf(" : ") + 3))
				.toList();
		}
	}

}
