package dev.gatehouse.benchmarks;

import java.util.Collection;

import javax.sql.DataSource;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;

import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;
import org.springframework.orm.jpa.persistenceunit.PersistenceManagedTypes;
import org.springframework.orm.jpa.vendor.HibernateJpaVendorAdapter;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.util.Assert;

/**
 * A table of tickets in the PostgreSQL that {@code .ci/services} starts, with one schema
 * for each size. Spring Boot's JPA modules would start in every other application too.
 */
@EnableJpaRepositories(considerNestedRepositories = true)
@EnableTransactionManagement
class TicketDatabase {

	/**
	 * How many rows the caller owns, whatever the table's size.
	 */
	static final int OWN = 1000;

	/**
	 * The caller's ids are the first multiples of this, so they lie far apart.
	 */
	static final int STRIDE = 100;

	private static final String URL = "SAMPLE_POSTGRES_URL";

	static boolean isAvailable() {
		return System.getenv(URL) != null;
	}

	@Bean
	HikariDataSource dataSource(@Value("${tickets.rows}") int rows) {
		Assert.state(isAvailable(), "This work needs PostgreSQL. Run the command through .ci/services");
		HikariDataSource database = new HikariDataSource();
		database.setJdbcUrl(System.getenv(URL));
		database.setUsername(System.getenv("SAMPLE_POSTGRES_USER"));
		database.setPassword(System.getenv("SAMPLE_POSTGRES_PASSWORD"));
		database.setSchema("tickets_" + rows);
		database.setMaximumPoolSize(2);
		fill(new JdbcTemplate(database), rows);
		return database;
	}

	private static void fill(JdbcTemplate sql, int rows) {
		if (sql.queryForObject("select to_regclass('ticket')::text", String.class) != null) {
			return;
		}
		sql.execute(
				"""
						create schema tickets_%1$d;
						create table ticket as select id::bigint, 'Title ' || id as title, false as closed,
						  case when id %% %2$d = 0 and id <= %2$d * %3$d then '%4$s' else 'user' || id %% (%1$d / %3$d) end as owner
						  from generate_series(1, %1$d) id;
						alter table ticket add primary key (id);
						create index ticket_owner on ticket (owner, id)"""
					.formatted(rows, STRIDE, OWN, Scenario.CALLER));
		sql.execute("vacuum analyze ticket");
	}

	@Bean
	LocalContainerEntityManagerFactoryBean entityManagerFactory(DataSource database) {
		LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
		factory.setDataSource(database);
		factory.setJpaVendorAdapter(new HibernateJpaVendorAdapter());
		factory.setManagedTypes(PersistenceManagedTypes.of(Ticket.class.getName()));
		return factory;
	}

	@Bean
	JpaTransactionManager transactionManager(EntityManagerFactory factory) {
		return new JpaTransactionManager(factory);
	}

	interface TicketRepository extends JpaRepository<Ticket, Long>, JpaSpecificationExecutor<Ticket> {

		@Modifying
		@Query("update Ticket set closed = true where id in :ids")
		int close(Collection<Long> ids);

	}

	@Entity(name = "Ticket")
	public static class Ticket {

		@Id
		private long id;

		private String title = "";

		private String owner = "";

		private boolean closed;

		public long getId() {
			return this.id;
		}

		public String getTitle() {
			return this.title;
		}

		public String getOwner() {
			return this.owner;
		}

		public boolean isClosed() {
			return this.closed;
		}

		Ticket rename(String title) {
			this.title = title;
			return this;
		}

	}

}
