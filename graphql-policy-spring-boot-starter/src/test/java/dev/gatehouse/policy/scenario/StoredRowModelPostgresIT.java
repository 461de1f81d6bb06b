package dev.gatehouse.policy.scenario;

import java.sql.SQLException;
import java.sql.Statement;

import org.springframework.jdbc.datasource.SingleConnectionDataSource;

import static org.assertj.core.api.Assertions.assertThat;

/** The same cases on PostgreSQL, in a schema of their own. */
class StoredRowModelPostgresIT extends StoredRowModelTests {

	@Override
	SingleConnectionDataSource connect() throws SQLException {
		String url = System.getenv("SAMPLE_POSTGRES_URL");
		assertThat(url).as("SAMPLE_POSTGRES_URL, which .ci/services sets").isNotNull();
		SingleConnectionDataSource database = new SingleConnectionDataSource(url, System.getenv("SAMPLE_POSTGRES_USER"),
				System.getenv("SAMPLE_POSTGRES_PASSWORD"), true);
		try (Statement statement = database.getConnection().createStatement()) {
			// Without statistics the planner would find these subqueries worth compiling.
			statement.execute("drop schema if exists stories cascade; create schema stories;"
					+ " set search_path = stories; set jit = off");
		}
		return database;
	}

}
